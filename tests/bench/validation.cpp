// The tables and the figure of docs/validation.md on smooth flows.
#include <fmt/format.h>

#include <cmath>

#include "common/physics/numbers.hpp"
#include "report/page/page.hpp"
#include "tests/bench/bench.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::bench {
namespace {

using namespace report::page;

void print_waves() {
  fmt::print(
      "| θ | Ma | Angle | Sound speed | Shear decay | Thermal decay "
      "|\n|---|---|---|---|---|---|\n");
  for (const auto& row : test::wave_errors()) {
    fmt::print("| {} | {} | {}° | {:+.4f}% | {:+.2f}% | {:+.2f}% |\n", row.theta, row.mach,
               row.angle, 100 * row.sound_speed, 100 * row.shear_decay, 100 * row.thermal_decay);
  }
}

Chart taylor_green() {
  Series errors{.name = "hlbm", .style = nth_style(0)};
  fmt::print("\n| Cells | Error | Order |\n|---|---|---|\n");
  for (const int cells : {16, 32, 64, 128, 256}) {
    const double error = test::taylor_green_error(cells);
    fmt::print("| {}² | {:.3e} | {} |\n", cells, error,
               errors.y.empty() ? "" : fmt::format("{:.2f}", std::log2(errors.y.back() / error)));
    errors.x.push_back(cells);
    errors.y.push_back(error);
  }
  const double top = 2 * errors.y.front();
  const Series slope{"second order", {16, 256}, {top, top / 256}, {Colour::grey, Line::dashed}};
  return {"Taylor–Green", {"cells a side", true}, {"error of the velocity", true}, {errors, slope}};
}

void print_shu_vortex() {
  fmt::print("\n| Cells | Density | Order | Velocity | Order |\n|---|---|---|---|---|\n");
  test::VortexErrors last;
  for (const int cells : {50, 100, 200, 400}) {
    const test::VortexErrors now = test::shu_vortex_errors(cells);
    const auto columns = [](double before, double error) {
      return fmt::format("{:.3e} | {}", error,
                         before > 0 ? fmt::format("{:.2f}", std::log2(before / error)) : "");
    };
    fmt::print("| {}² | {} | {} |\n", cells, columns(last.density, now.density),
               columns(last.velocity, now.velocity));
    last = now;
  }
}

void print_validation() {
  print_waves();
  print_shu_vortex();
  Page page("Validation");
  page.figures({taylor_green()});
  std::filesystem::create_directories("results");
  page.save("results/validation.html");
  fmt::print("\nThe figure is in results/validation.html.\n");
}

const Section validation_section{"validation", "errors against exact solutions", print_validation,
                                 true};

}  // namespace
}  // namespace hlbm::bench
