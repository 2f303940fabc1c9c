#include <nlohmann/json.hpp>
#include <set>

#include "report/paper/catalogue.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::report::reproduce {

using Json = nlohmann::json;

TEST_CASE("every figure has its files, and every file its figure", "[reproduce]") {
  const Json listed = Json::parse(test::run_hlbm({"reproduce", "--list", "--json"}).out)["figures"];
  REQUIRE(listed.size() == 22);
  CHECK(listed.back()["figure"] == "A.23");
  std::set<std::string> used;
  for (const Json& figure : listed) {
    CHECK(!figure["files"].empty());
    for (const Json& name : figure["files"]) used.insert(name.get<std::string>());
  }
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("cases/paper"))) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with("figure-")) CHECK(used.contains(name));
  }
}

TEST_CASE("figures are named as people write them", "[reproduce]") {
  std::vector<int> numbers;
  for (const PaperFigure& figure : select_figures({"A.22", "Fig.7", "07", "figure-4", "23"})) {
    numbers.push_back(figure.number);
  }
  CHECK(numbers == std::vector{4, 7, 22, 23});
  CHECK_THROWS_WITH(select_figures({"9"}), Contains("diagram"));
  for (const char* name : {"24", "0", "", "7x", "-1"}) {
    CHECK_THROWS_WITH(select_figures({name}), Contains("has no figure"));
  }
}

TEST_CASE("the paper's verdicts on single schemes are computed", "[reproduce]") {
  const test::Outcome outcome = test::run_hlbm(
      {"reproduce", "1", "4", "5", "7", "12", "13", "22", "23", "--quick", "--json"});
  REQUIRE(outcome.status == 0);
  const Json result = Json::parse(outcome.out);
  REQUIRE(result["figures"].size() == 8);
  for (const Json& figure : result["figures"]) {
    const bool differs = figure["figure"] == "13";
    REQUIRE(figure["findings"].size() == (differs ? 2 : 3));
    for (const Json& finding : figure["findings"]) {
      CHECK_THAT(finding, Contains(differs ? "the paper finds it" : "as in the paper"));
    }
  }
}

TEST_CASE("spectra, studies and runs share one page", "[reproduce][browser]") {
  if (test::lacks_browser()) return;
  const test::ScratchFolder out;
  std::vector<std::string> arguments{"reproduce", "3",       "8",     "19",
                                     "20",        "--quick", "--out", out.path()};
  for (const char* key : {"time.steps=20", "study.tolerance=0.5", "study.angles=2"}) {
    arguments.insert(arguments.end(), {"--set", key});
  }
  REQUIRE(test::run_hlbm(arguments).status == 0);
  CHECK(test::read_file(out / "cases/figure-19.toml") ==
        test::read_file(test::source_path("cases/paper/figure-19.toml")));
  const test::OpenedPage page = test::open_page(out / "figures.html");
  CHECK(page.figures >= 19);
  CAPTURE(page.faults);
  CHECK(page.faults.empty());
  CHECK_THAT(page.dom, Contains("Every case is changed by --set"));
  CHECK_THAT(page.dom, Contains("the share of shear peaks at 67"));
}

TEST_CASE("a faulty --set is refused before anything is written", "[reproduce]") {
  const char* key =
      GENERATE("scheme.sigmma=0", "scheme.energy=none", "scheme.lattice=D1Q3", "flow.mach=0");
  const test::ScratchFolder scratch;
  const test::Outcome outcome =
      test::run_hlbm({"reproduce", "19", "20", "--set", key, "--out", scratch / "out"});
  CHECK(outcome.status == 2);
  CHECK(!std::filesystem::exists(scratch / "out"));
}

}  // namespace hlbm::report::reproduce
