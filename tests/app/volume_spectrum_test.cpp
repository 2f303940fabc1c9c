// hlbm spectrum and hlbm check in three dimensions.
#include <nlohmann/json.hpp>

#include "common/io/csv.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

test::Outcome on_oblique_spot(const std::string& command, std::vector<std::string> more) {
  more.insert(more.begin(), {command, test::source_path("cases/spot.toml").string(), "--set",
                             "grid.cells=[24,24,24]", "--set", "scheme.lattice=D3Q19", "--set",
                             "flow.angle=25", "--set", "flow.elevation=35"});
  return test::run_hlbm(more);
}

}  // namespace

TEST_CASE("spectrum takes three numbers in three dimensions, and the solver agrees", "[spectrum]") {
  const auto outcome = on_oblique_spot("spectrum", {"--k=0.3,0.1,0.2", "--measure", "--json"});
  REQUIRE(outcome.status == 0);
  const auto json = nlohmann::json::parse(outcome.out);
  CHECK(json["k"] == nlohmann::json{0.3, 0.1, 0.2});
  CHECK(json["measurement_error"] < 1e-8);
  std::vector<bool> second;
  for (const auto& mode : json["modes"]) {
    CHECK(mode["group_velocity"].size() == 3);
    if (mode["branch"] == "shear") second.push_back(mode["second_shear"]);
  }
  REQUIRE(second.size() == 2);
  CHECK(second[0] != second[1]);

  CHECK_THAT(on_oblique_spot("spectrum", {"--k=0.3,0.1"}).err, Contains("--k takes KX,KY,KZ"));
  CHECK_THAT(on_oblique_spot("spectrum", {"--plane", "--normal=0,0,0"}).err, Contains("not zero"));
  const std::string flat = test::source_path("cases/spot.toml").string();
  CHECK_THAT(test::run_hlbm({"spectrum", flat, "--elevation=10"}).err,
             Contains("need three dimensions"));
}

TEST_CASE("A line of wavenumbers follows the flow out of the plane", "[spectrum]") {
  const test::ScratchFolder folder;
  REQUIRE(on_oblique_spot("spectrum", {"--points=5", "--k-max=1", "--out", folder.path().string()})
              .status == 0);
  const auto rows = parse_csv(test::read_file(folder.path() / "line.csv"));
  const std::size_t kz = rows[0].size() - 2;
  REQUIRE(rows[0][kz] == "kz");
  CHECK(csv_number(rows.back()[kz]) == Approx(0.573576));
  CHECK_THAT(test::read_file(folder.path() / "line.html"), Contains("second shear"));
}

}  // namespace hlbm
