// The figures of docs/whole-problem.md.
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "analysis/prediction/transfer.hpp"
#include "common/case/units.hpp"
#include "experiment/run/outlook.hpp"
#include "experiment/whole/verdict.hpp"
#include "hlbm/modes.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/instabilities.hpp"

namespace hlbm::bench {
namespace {

void time_whole_problem() {
  fmt::print(
      "| Case | Cells | Sides, corners and gradients (s) | All of check (s) | Verdict "
      "|\n|---|---|---|---|---|\n");
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"cases/cavity", {}},
      {"cases/cavity", {"grid.cells=[4096, 4096]"}},
      {"cases/heated-cavity", {}},
      {"cases/blast", {}},
      {"cases/double-mach", {}},
      {"cases/lax-liu-3", {}},
      {"cases/lax-liu-12", {}},
      {"cases/oblique-shock", {}},
      {"cases/rayleigh-taylor", {}},
      {"tests/cases/sides/outflow-along-stream", {}},
      {"tests/cases/sides/outflow-along-stream", {"grid.cells=[5000, 1000]"}}};
  double longest = 0;
  for (const auto& [name, overrides] : cases) {
    const Case c = resolved(load_case(test::source_path(name + ".toml"), overrides));
    const Primitives flow = shown_flow(c).flow;
    bool stable = true;
    const double own = seconds([&] {
      stable = whole_verdict(c, flow, predicted_steps(c)).stable;
      reflections_of(c, flow);
    });
    fmt::print("| {} | {} × {} | {:.2f} | {:.2f} | {} |\n", name, c.grid.nx, c.grid.ny, own,
               seconds([&] { check(c); }), stable ? "stable" : "unstable");
    longest = std::max(longest, own);
  }
  fmt::print("\n");
  at_most("The most that the sides add to check, in s", longest, 1);

  const Case cavity = load_case(test::source_path("cases/cavity.toml"));
  GlobalModes modes;
  const double search = seconds([&] { modes = global_modes(cavity, {.about = About::steady}); });
  at_most("The steady flow of the cavity at 128² and six of its modes, in s", search, 60);
  at_least("The modes that were found", static_cast<double>(modes.modes.size()), 6);
  Simulation settling(cavity);
  fmt::print("- That is {:.2f} times as long as its run takes to settle.\n",
             search / seconds([&] { settling.run(); }));
}

/// The error on each grid, and the order from the differences between three grids.
void print_convergence(const char* what, const std::vector<int>& rows, double exact,
                       const std::function<double(int)>& value_on) {
  std::vector<double> values;
  for (const int count : rows) {
    const double value = values.emplace_back(value_on(count));
    const std::size_t n = values.size() - 1;
    fmt::print("| {} | {} | {:.7g} | {:+.3f}% | {} |\n", n == 0 ? what : "", count, value,
               100 * (value / exact - 1),
               n < 2 ? ""
                     : fmt::format("{:.2f}", std::log2((values[n - 2] - values[n - 1]) /
                                                       (values[n - 1] - value))));
  }
}

void print_instabilities() {
  fmt::print("| Case | check | Run | Difference |\n|---|---|---|---|\n");
  for (const std::string name : {"trt-inflow", "still-air"}) {
    const double found =
        whole_stability(load_case(test::source_path("tests/cases/" + name + ".toml"))).max_growth;
    const double shown = test::growth_in_run(test::undisturbed(name));
    fmt::print("| {} | {:.3e} | {:.3e} | {:+.1f}% |\n", name, found, shown,
               100 * (found / shown - 1));
  }
  fmt::print("\n| Quantity | Rows | Value | Error | Order |\n|---|---|---|---|---|\n");
  print_convergence("Onset of convection", {16, 32, 64, 128}, test::exact_onset,
                    test::convection_onset);
  print_convergence("Growth of the shear layer", {128, 256, 512, 1024}, test::exact_shear_growth,
                    test::shear_layer_growth);
  std::map<int, std::complex<double>> speeds;
  for (const int rows : {128, 256, 512, 1024}) speeds[rows] = test::channel_wave_speed(rows);
  print_convergence("Speed of the channel's wave", {128, 256, 512, 1024},
                    test::exact_wave_speed.real(), [&](int rows) { return speeds[rows].real(); });
  print_convergence("Its growth", {128, 256, 512, 1024}, test::exact_wave_speed.imag(),
                    [&](int rows) { return speeds[rows].imag(); });
}

const Section whole_section{"whole", "the time to check the sides, and to find modes",
                            time_whole_problem};
const Section instabilities_section{"instabilities", "growth rates against runs and theory",
                                    print_instabilities, true};

}  // namespace
}  // namespace hlbm::bench
