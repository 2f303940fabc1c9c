// What a reader sees and does in a browser.
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "hlbm/report.hpp"
#include "hlbm/tables.hpp"
#include "report/run/comparison.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::viewing {
namespace {

using Json = nlohmann::json;

/// A shear layer at uniform pressure, in a box of 6 to 1.
std::string page_of(const std::vector<std::string>& keys) {
  const ScratchFolder folder;
  const Case c = parse_case(R"toml(
    grid.cells = [96, 16]
    flow.mach = 0
    scheme.preset = 'clean'
    time.steps = 20
    output = {frames = 2, samples = 4}
    [initial]
    type = 'formula'
    velocity_x = '60 * sin(2 * pi * y / ly)'
    velocity_y = '10 * sin(2 * pi * x)'
    temperature = 't0 * (1 + 0.3 * cos(2 * pi * y / ly))')toml",
                            keys);
  return report::html(run(c, {.folder = folder.path()}), folder.path());
}

TEST_CASE("a zoom keeps a map to scale and lasts across frames, and round-off is flat",
          "[page][browser]") {
  if (lacks_browser()) return;
  const Json seen = Json::parse(evaluate_in_page(page_of({}), R"js(
    const [panel] = panels;
    const stretch = ({_fullLayout: {xaxis, yaxis}}) => Math.abs(xaxis._m / yaxis._m);
    const seen = {whole: stretch(panel), height: panel._fullLayout.yaxis._length};
    await Plotly.relayout(panel, {"xaxis.range": [0.2, 0.3], "yaxis.range": [0, 0.15]});
    seen.zoomed = stretch(panel);
    seen.before = [...panel._fullLayout.xaxis.range];

    const pressure = panels.find((p) => figures[p.dataset.figure].title === "Pressure");
    const values = () => new Set(pressure.data[0].z.flat()).size;
    seen.lastValues = values();
    const slider = document.querySelector(".slider input");
    slider.value = 0;
    slider.dispatchEvent(new Event("input"));
    await until(() => pressure.textContent.includes("Uniform at 101325."));
    seen.firstValues = values();
    seen.after = [...panel._fullLayout.xaxis.range];
    seen.moved = stretch(panel);

    const saved = await savedPicture(panel, figures[panel.dataset.figure]);
    seen.dated = saved.includes("step 0");
    const image = new DOMParser().parseFromString(saved, "image/svg+xml").querySelector(".hm image");
    const png = new DataView(decodeBase64(image.getAttribute("xlink:href").split(",")[1]).buffer);
    seen.fineness = png.getUint32(20) / image.getAttribute("height");
    // A newer plotly gives each cell one pixel, and tells the viewer not to smooth them.
    seen.pixelated = (image.getAttribute("style") ?? "").includes("pixelated") &&
                     png.getUint32(20) === figures[panel.dataset.figure].map.ys.length;
    seen.sharedNames = figures.length - new Set(figures.map((_, n) => fileName(figures, n))).size;

    panel.querySelector('[data-val="reset"]').dispatchEvent(new Event("click"));
    await until(() => panel._fullLayout.xaxis.range[1] > 0.9);
    await new Promise((resolve) => setTimeout(resolve, 500));
    seen.kept = Object.keys(panel.zoom).length;
    return seen;)js"));
  CAPTURE(seen);
  for (const char* view : {"whole", "zoomed", "moved"})
    CHECK(seen[view].get<double>() == Approx(1).epsilon(0.01));
  CHECK(seen["height"] > 150);
  CHECK(seen["before"][1].get<double>() == Approx(0.3));
  CHECK(seen["after"] == seen["before"]);
  CHECK(seen["kept"] == 0);
  CHECK(seen["lastValues"] > 100);
  CHECK(seen["firstValues"] == 1);
  CHECK(seen["dated"] == true);
  CHECK((seen["fineness"] > 2 || seen["pixelated"] == true));
  CHECK(seen["sharedNames"] == 0);
}

TEST_CASE("a late divergence is marked, and a link opens at its section", "[page][browser]") {
  if (lacks_browser()) return;
  const ScratchFolder folder;
  const Case c = parse_case(R"toml(
    grid = {cells = [16, 64], length = 1}
    flow = {velocity = [20, 0], kinematic_viscosity = 0.5}
    scheme.preset = 'clean'
    time.steps = 1000
    output = {frames = 2, samples = 4}
    [boundary]
    left = {type = 'inflow', temperature = 't > 0.07 && abs(y - 3) < 0.05 ? -1 : 300'}
    right = {type = 'outflow', pressure = 'p0'})toml");
  const RunResult result = run(c, {.folder = folder.path()});
  const Divergence failure = result.summary.divergence.value_or(Divergence{});
  REQUIRE(failure.step > 500);
  const Json seen = Json::parse(evaluate_in_page(report::html(result, folder.path()), R"js(
    const [panel] = panels;
    const mark = panel.data.find((trace) => trace.name?.includes("failed"));
    const {xaxis, yaxis} = panel._fullLayout;
    const points = (p) => Math.max(...p.data.map(({y}) => y.filter((v) => v !== null).length));
    return {
      mark: [mark.x[0], mark.y[0]],
      drawn: panel.querySelectorAll(".scatterlayer .point").length,
      stretch: Math.abs(xaxis._m / yaxis._m),
      fewest: Math.min(...panels.map(points)),
      top: document.getElementById("section-2").getBoundingClientRect().top,
    };)js",
                                                 "section-2"));
  CAPTURE(seen);
  CHECK(seen["mark"][0] == node_positions(c)[0][failure.i]);
  CHECK(seen["mark"][1] == node_positions(c)[1][failure.j]);
  CHECK(seen["drawn"] == 1);
  CHECK(seen["stretch"].get<double>() == Approx(1).epsilon(0.01));
  CHECK(seen["fewest"] > 1);
  CHECK(std::abs(seen["top"].get<double>()) < 30);

  Case early = c;
  early.output.samples = 1;
  CHECK_THAT(report::html(run(early)),
             Contains("no history to draw") && !Contains("At the boundaries"));
}

TEST_CASE("a page opens with the picture that suits its flow", "[report]") {
  const auto first_title = [](const std::string& page) {
    return page.substr(page.find("\"title\":"), 30);
  };
  const std::string walls =
      page_of({"boundary.bottom.type=wall", "boundary.top.type=slip", "output.average_from=0",
               "output.average_steps=2", "probes.p=[0.3, 0.1]", "output.probe_steps=1",
               "lines.cut.from=[0.5, 0]", "lines.cut.to=[0.5, 0.1]"});
  CHECK_THAT(first_title(walls), Contains("Streamlines"));
  for (const char* part : {"Friction, bottom", "Pressure, top", "less its time average",
                           "Pressure, spectrum", "Reynolds stress", "Velocity along x, cut"})
    CHECK_THAT(walls, Contains(part));
  CHECK_THAT(walls, !Contains("Friction, top"));
  CHECK_THAT(first_title(page_of({"scheme.preset=shock", "scheme.theta=auto",
                                  "initial.pressure=abs(x - 0.5) < 0.2 ? 5 * p0 : p0"})),
             Contains("Schlieren"));
}

TEST_CASE("a sweep over the grid gives the order and the limit", "[report]") {
  const ScratchFolder folder;
  std::vector<std::filesystem::path> runs;
  // A shear wave at rest decays as exp(−ν k² t). The ratios of the grids differ.
  for (const int cells : {12, 18, 36}) {
    const Case c = parse_case(R"toml(
      flow = {mach = 0, kinematic_viscosity = 0.05, temperature = 1}
      gas.gas_constant = 1200
      scheme = {energy = 'none', collision = 'bgk', theta = 1}
      initial = {type = 'formula', velocity_y = '0.01 * cos(2 * pi * x)'}
      probes.crest = [0.5, 0]
      output.frames = 0
      time.duration = 1)toml",
                              {"grid.cells=[" + std::to_string(cells) + ", 4]"});
    run(c, {.folder = runs.emplace_back(folder / std::to_string(cells))});
  }
  report::write_comparison(folder / "all", runs);
  const std::string page = read_file(folder / "all/report.html");
  std::vector<double> cells;
  for (std::size_t at = page.find("probe_crest_velocity_y"); cells.size() < 5;) {
    REQUIRE(at != std::string::npos);
    cells.push_back(std::stod(page.substr((at = page.find("<td>", at + 1)) + 4, 20)));
  }
  const double exact = -0.01 * std::exp(-0.05 * 4 * std::numbers::pi * std::numbers::pi);
  CAPTURE(cells, exact);
  CHECK(cells[3] == Approx(2).margin(0.1));
  CHECK(std::abs(cells[4] - exact) < 0.1 * std::abs(cells[2] - exact));
  CHECK_THAT(page, Contains("Over the first"));
}

}  // namespace
}  // namespace hlbm::test::viewing
