// The tables of docs/validation.md on bounded flows, and what walls cost.
#include <fmt/format.h>

#include <cmath>

#include "common/case/units.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/validation/bounded_flows.hpp"

namespace hlbm::bench {
namespace {

const test::Keys flux_form{"scheme.preset=shock", "scheme.theta=0.3"};

void print_convergence(const char* header,
                       const std::function<std::vector<double>(int)>& errors_on) {
  std::vector<double> before;
  for (const int cells : {8, 16, 32, 64}) {
    const std::vector<double> errors = errors_on(cells);
    if (before.empty()) {
      fmt::print("\n| Cells | {} |\n|---|", header);
      for (std::size_t n = 0; n < errors.size(); ++n) fmt::print("---|");
      fmt::print("\n");
    }
    fmt::print("| {} |", cells);
    for (std::size_t n = 0; n < errors.size(); ++n) {
      fmt::print(" {:.2e}{} |", errors[n],
                 before.empty() ? "" : fmt::format(" ({:.2f})", std::log2(before[n] / errors[n])));
    }
    fmt::print("\n");
    before = errors;
  }
}

void print_channels() {
  print_convergence("Poiseuille, early | Poiseuille, late | The same, `shock`", [](int cells) {
    return std::vector{test::poiseuille_error(cells, 0.05), test::poiseuille_error(cells, 1),
                       test::poiseuille_error(cells, 1, flux_form)};
  });
  print_convergence(
      "Velocity | Temperature | Velocity, `shock` | Temperature, `shock`", [](int cells) {
        const auto clean = test::couette_errors(cells);
        const auto flux = test::couette_errors(cells, flux_form);
        return std::vector{clean.velocity, clean.temperature, flux.velocity, flux.temperature};
      });
  print_convergence("Mach number | Pressure | Mach number, `shock` | Pressure, `shock`",
                    [](int cells) {
                      const auto clean = test::stratified_errors(cells);
                      const auto flux = test::stratified_errors(cells, flux_form);
                      return std::vector{clean[0], clean[1], flux[0], flux[1]};
                    });
}

void print_compared(const char* what, double reference, double found) {
  fmt::print("| {} | {:.4f} | {:.4f} | {:+.2f}% |\n", what, reference, found,
             100 * (found / reference - 1));
}

void print_cavities() {
  fmt::print("| Quantity | Benchmark | hlbm | Relative difference |\n|---|---|---|---|\n");
  const auto [u, up, down] = test::cavity_extremes();
  print_compared("Least u", -0.3885698, u);
  print_compared("Greatest v", 0.3769447, up);
  print_compared("Least v", -0.5270771, down);
  const auto [hot, cold] = test::nusselt_numbers();
  print_compared("Nusselt number of the hot wall", 4.519, hot);
  print_compared("Nusselt number of the cold wall", 4.519, cold);
}

void print_open_ends() {
  fmt::print("| Preset | Mach number | Sound | Sound, with a pressure |\n|---|---|---|---|\n");
  for (const std::string preset : {"none", "clean", "shock"}) {
    for (const double mach : {0.0, 0.3}) {
      test::Keys keys{"scheme.preset=" + preset, "scheme.theta=0.4",
                      fmt::format("flow.mach={}", mach)};
      const double free = test::reflected_sound(keys);
      keys.emplace_back("boundary.right.pressure=1");
      fmt::print("| `{}` | {} | {:.2f}% | {:.2f}% |\n", preset, mach, 100 * free,
                 100 * test::reflected_sound(keys));
    }
  }
  fmt::print("\nA vortex leaves {:.2f}% behind, and {:.2f}% with the shock preset.\n\n",
             100 * test::vortex_remainder(), 100 * test::vortex_remainder(flux_form));
  const auto found = test::reflected_shock();
  print_compared("Angle of the reflected shock", test::exact_reflected_shock().angle, found.angle);
  print_compared("Pressure behind it", test::exact_reflected_shock().pressure, found.pressure);
}

void print_wall_cost() {
  const test::Keys classical{"scheme.collision=bgk", "scheme.energy=none", "scheme.theta=1",
                             "scheme.mach_correction=none"};
  for (const test::Keys& keys :
       {test::Keys{"scheme.preset=none"}, {"scheme.preset=clean"}, flux_form, classical}) {
    Case c = parse_case("flow = {mach = 0, tau = 0.3}\ngrid.cells = [512, 512]", keys);
    const Model model = make_model(c);
    const State start = Stepping::waves(model, 512, 512);
    Stepping periodic(model, start, 1);
    const Boundary wall{BoundaryType::wall};
    c.boundary = {wall, wall, wall, wall};
    Stepping boxed(model, start, 1, Surroundings(c));
    const auto rates =
        median_of_turns({[&] { return periodic.mlups(); }, [&] { return boxed.mlups(); }}, 5);
    at_most("time with four walls over that without, at 512², " + keys[0], rates[0] / rates[1],
            1.1);
  }
}

const Section channels_section{"channels", "Poiseuille and Couette flow, and a gas at rest",
                               print_channels, true};
const Section cavities_section{"cavities", "the lid-driven and the heated cavity", print_cavities,
                               true};
const Section open_section{"open-ends", "what an outflow and a slip wall reflect", print_open_ends,
                           true};
const Section walls_section{"walls", "what four walls cost", print_wall_cost};

}  // namespace
}  // namespace hlbm::bench
