#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "common/case/units.hpp"
#include "common/io/csv.hpp"
#include "common/io/vtk/vtk.hpp"
#include "hlbm/check.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/random_case.hpp"
#include "tests/support/reference.hpp"

namespace hlbm::report {
namespace {

using Json = nlohmann::json;
using Arguments = std::vector<std::string>;

test::Outcome on_case(const std::string& command, const std::string& name, const Arguments& more) {
  Arguments all{command, test::source_path("cases/" + name + ".toml").string()};
  all.insert(all.end(), more.begin(), more.end());
  return test::run_hlbm(all);
}

/// The numbers of one column of a CSV file.
std::vector<double> column(const std::filesystem::path& file, const std::string& name) {
  const auto rows = parse_csv(test::read_file(file));
  const auto place = std::find(rows.at(0).begin(), rows[0].end(), name) - rows[0].begin();
  std::vector<double> values;
  for (std::size_t n = 1; n < rows.size(); ++n) values.push_back(csv_number(rows[n].at(place)));
  return values;
}

}  // namespace

TEST_CASE("the solver's own modes match theory for any scheme and wavenumber", "[spectrum]") {
  std::mt19937 random(5);
  for (int trial = 0; trial < 120; ++trial) {
    Case c = test::random_case(random);
    if (trial % 3 == 0) c.flow.angle = 0;
    if (trial % 7 == 0) c.flow.mach = 0;
    if (trial % 5 == 0) c.scheme.limiter = Limiter::koren;
    CAPTURE(test::describe(make_model(c)));
    std::vector<SpectrumPoint> points;
    for (Wavenumber k : {Wavenumber{0.7, -0.4}, {0.01, 0.02}, {-2.9, 1.3}, {0, 0}}) {
      if (c.scheme.lattice == Lattice::d1q3) k[1] = 0;
      points.push_back(spectrum_point(c, k));
    }
    CHECK(measure_modes(c, points) < 1e-6);
    for (const SpectrumPoint& point : points) CHECK(point.measured.size() == point.modes.size());
  }
}

TEST_CASE("a measurement tells one scheme from another", "[spectrum]") {
  SpectrumPoint point = spectrum_point(Case{}, {0.7, -0.4});
  CHECK(measure_modes(parse_case("", {"scheme.sigma=0.26"}), {&point, 1}) > 1e-5);
}

TEST_CASE("spectrum --k gives a reference row, from theory and from the solver", "[spectrum]") {
  const Json row = test::reference_rows("spectra.json")[0];
  Arguments arguments{"--k", "0.7,-0.4", "--measure", "--json"};
  for (const std::string& key : test::overrides_of(row))
    arguments.insert(arguments.end(), {"--set", key});
  const test::Outcome outcome = on_case("spectrum", "spot", arguments);
  REQUIRE(outcome.status == 0);
  const Json result = Json::parse(outcome.out);
  for (const char* list : {"modes", "measured"}) {
    REQUIRE(result[list].size() == row["modes"].size());
    for (std::size_t n = 0; n < row["modes"].size(); ++n) {
      for (const int part : {0, 1}) {
        const double expected = row["modes"][n]["omega"][part];
        CHECK(std::abs(result[list][n]["omega"][part].get<double>() - expected) < 1e-8);
      }
    }
    CHECK(result[list][0]["wave"] == "spurious");
    CHECK(result[list][1]["wave"] == "shear");
    CHECK(result[list][1]["shares"]["acoustic-"] == Approx(0.007048).margin(1e-5));
    CHECK(result[list][0]["branch"] == "entropy");
    CHECK(result[list][1]["branch"] == "shear");
    CHECK(result[list][1]["energy_shares"]["shear"] > 0.9995);
    CHECK(result[list].back()["branch"].is_null());
  }
}

TEST_CASE("spectrum --line writes curves and their data", "[spectrum][browser]") {
  if (test::lacks_browser()) return;
  const test::ScratchFolder out;
  REQUIRE(on_case("spectrum", "spot",
                  {"--line", "45", "--points", "20", "--measure", "--out", out.path()})
              .status == 0);
  CHECK(column(out / "line.csv", "kx").back() == Approx(std::numbers::pi));
  const std::vector<double> theory = column(out / "line.csv", "omega_im");
  const std::vector<double> measured = column(out / "line.csv", "measured_omega_im");
  REQUIRE(theory.size() == 20 * 7);
  for (std::size_t n = 0; n < theory.size(); ++n) CHECK(std::abs(theory[n] - measured[n]) < 1e-6);
  const test::OpenedPage page = test::open_page(out / "line.html");
  CHECK(page.figures == 10);
  CAPTURE(page.faults);
  CHECK(page.faults.empty());
  CHECK_THAT(page.dom, Contains("No mode grows along this line"));
}

TEST_CASE("spectrum names sound to the end of a line, and says what starts mixed", "[spectrum]") {
  const test::ScratchFolder out;
  Arguments arguments{"--line", "22.5", "--points", "9", "--out", out.path()};
  CHECK_THAT(on_case("spectrum", "vortex", arguments).out, Contains("the shear branch is mixed"));
  const auto rows = parse_csv(test::read_file(out / "line.csv"));
  REQUIRE(rows.at(0).at(17) == "branch");
  const std::vector<double> energy = column(out / "line.csv", "energy_share_acoustic_plus");
  int sound = 0;
  for (std::size_t n = 1; n < rows.size(); ++n) {
    if (rows[n].at(17) != "acoustic+") continue;
    CHECK(rows[n][4] == (sound == 0 ? "acoustic+" : "spurious"));
    if (++sound == 2) CHECK(energy[n - 1] > 0.99);
  }
  CHECK(sound == 9);

  arguments.emplace_back("--json");
  const Json branches = Json::parse(on_case("spectrum", "vortex", arguments).out)["branches"];
  CHECK(branches["shear"]["mixed"] == true);
  CHECK(branches["shear"]["pure_up_to"] == 0);
  CHECK(branches["shear"]["pure_below"] > 0);
  CHECK(branches["acoustic+"]["mixed"] == false);
  CHECK(branches["acoustic+"]["pure_up_to"] > branches["acoustic+"]["identified_up_to"]);
  CHECK_THAT(on_case("spectrum", "vortex", {"--k", "0.5,0.2"}).out, Contains("is mixed"));
  CHECK_THAT(on_case("spectrum", "vortex", {"--k", "0.5,0"}).out, !Contains("is mixed"));
}

TEST_CASE("spectrum --series gives the term that check quotes", "[spectrum]") {
  const Json series = Json::parse(on_case("spectrum", "spot", {"--series", "22.5", "--json"}).out);
  CHECK(series["series"]["shear"][1][1] == Approx(-1e-5 * 0.5 / 3));
  CHECK(series["equations"][0][0][1] == Approx(-std::cos(std::numbers::pi / 8)));
  const Json check =
      Json::parse(on_case("check", "spot", {"--json", "--set", "grid.cells=50"}).out);
  const Json term = check["transfers"].at(0)["term"];
  CHECK(term["angle"] == 22.5);
  const auto own = std::ranges::find_if(series["transfers"], [](const Json& transfer) {
    return transfer["from"] == "entropy" && transfer["to"] == "shear";
  });
  CHECK(own->at("order") == term["order"]);
  CHECK(own->at("coefficient") == term["coefficient"]);
  CHECK(check["transient"]["gain"] > 1);

  CHECK_THAT(on_case("spectrum", "spot", {"--series", "0"}).out, Contains("hyperviscosity"));
  CHECK(on_case("spectrum", "spot", {"--series", "0", "--continuous"}).status == 2);
  CHECK_THAT(on_case("spectrum", "sod", {"--series", "30"}).err, Contains("0 or 180"));
}

TEST_CASE("spectrum --plane writes maps, and the same data as CSV and VTK", "[spectrum][browser]") {
  if (test::lacks_browser()) return;
  const test::ScratchFolder out;
  REQUIRE(
      on_case("spectrum", "vortex", {"--plane", "--points", "41", "--out", out.path()}).status ==
      0);
  const Image image = read_vti(out / "plane.vti", std::array{41, 21});
  CHECK(image.grid.origin[0] == Approx(-std::numbers::pi));
  CHECK(image.find("growth")->values == column(out / "plane.csv", "growth"));

  // This scheme keeps its shear wave along the axes, and loses it between them.
  const std::size_t on_axis = 22;
  const std::size_t off_axis = on_axis + 41;
  const std::vector<double> error = column(out / "plane.csv", "shear_dispersion_error");
  CHECK(std::abs(error[on_axis]) < 1e-3);
  CHECK(std::isnan(error[off_axis]));
  CHECK(image.find("shear_identified")->values[off_axis] == 0);
  CHECK(image.find("shear_dispersion_error")->values[off_axis] == 0);
  CHECK(image.find("shear_to_entropy")->values[on_axis] < 1e-9);
  CHECK(image.find("shear_to_entropy")->values[off_axis] > 1e-3);

  // Its branches have an error everywhere, and their purity says where to believe it.
  for (const double own : column(out / "plane.csv", "shear_branch_dispersion_error")) {
    REQUIRE(std::isfinite(own));
  }
  CHECK(image.find("shear_branch_dispersion_error")->values[on_axis] == error[on_axis]);
  CHECK(image.find("shear_branch_purity")->values[on_axis] == Approx(1));
  CHECK(image.find("shear_branch_purity")->values[off_axis] < 0.5);

  const test::OpenedPage page = test::open_page(out / "plane.html");
  CHECK(page.figures == 18);
  CAPTURE(page.faults);
  CHECK(page.faults.empty());
}

TEST_CASE("spectrum refuses what makes no sense, and writes nothing", "[spectrum]") {
  const auto fault = GENERATE(table<Arguments, std::string>({
      {{"--plane", "--measure"}, "--measure goes with"},
      {{"--line", "0", "--measure", "--continuous"}, "leave out --continuous"},
      {{"--k", "0.5"}, "--k 0.5,0"},
      {{"--plane", "--set", "scheme.lattice=D1Q3"}, "no plane"},
      {{"--line", "30", "--set", "scheme.lattice=D1Q3"}, "must be 0 or 180"},
      {{"--plane", "--points", "100000"}, "--points 100000"},
  }));
  const test::ScratchFolder scratch;
  Arguments arguments = std::get<0>(fault);
  arguments.insert(arguments.end(), {"--out", scratch / "out"});
  const test::Outcome outcome = on_case("spectrum", "spot", arguments);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains(std::get<1>(fault)));
  CHECK(!std::filesystem::exists(scratch / "out"));
}

}  // namespace hlbm::report
