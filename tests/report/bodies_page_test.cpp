// The page and the words of a run with a body.
#include <cmath>

#include "hlbm/report.hpp"
#include "report/run/figures.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::body_page {
namespace {

Case disc_case() {
  return parse_case(R"toml(
    flow = {velocity = [30, 0], kinematic_viscosity = 3}
    grid.cells = [32, 24]
    time.steps = 60
    output = {frames = 1, samples = 3, probe_steps = 2, average_from = 0}
    body.disc = {shape = 'hypot(x - 0.4, y - 0.4) - 0.2', temperature = 320})toml");
}

TEST_CASE("a map blanks a body and draws its outline, and the verdict has its drag", "[report]") {
  const RunResult result = run(disc_case());
  CHECK_THAT(report::text(result), Contains("body.disc") && !Contains("nan"));
  const auto map =
      std::get<report::page::Map>(report::field_figure(result, report::pictures::pressure));
  for (std::size_t n = 0; n < map.values.size(); ++n) {
    const double radius = std::hypot(map.xs[n % 32] - 0.4, map.ys[n / 32] - 0.4);
    REQUIRE(std::isnan(map.values[n]) == (radius < 0.2));
  }
  REQUIRE(map.overlay.size() == 1);
  const report::page::Series& outline = map.overlay[0];
  CHECK(std::hypot(outline.x[7] - 0.4, outline.y[7] - 0.4) == Approx(0.2));
  CHECK(outline.x.end()[-2] == outline.x.front());
}

TEST_CASE("the page of a run with a body draws every figure", "[report][browser]") {
  if (lacks_browser()) return;
  const ScratchFolder folder;
  run(disc_case(), {.folder = folder.path(), .monitor = {.stored = report::write_report}});
  const OpenedPage page = open_page(folder / "report.html");
  CHECK(page.faults.empty());
  CHECK_THAT(page.dom, Contains("On the bodies") && Contains("Friction, disc"));
}

}  // namespace
}  // namespace hlbm::test::body_page
