// The tables and figures of docs/validation.md on shocks, and of docs/shocks.md on the filter.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/linearisation.hpp"
#include "analysis/prediction/prediction.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "hlbm/tables.hpp"
#include "report/page/page.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/shock_tube.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::bench {
namespace {

namespace page = report::page;

void print_tube_errors() {
  fmt::print(
      "| Tube | Athena++ | hlbm | Ratio | Overshoot on 1600 cells |\n|---|---|---|---|---|\n");
  for (const test::Tube& tube : test::reference_tubes()) {
    const double error = test::run_tube(tube, 200).density_error();
    fmt::print("| {} | {:.4f} | {:.4f} | {:.2f} | {:.1f}% |\n", tube.name, tube.athena_error, error,
               error / tube.athena_error, 100 * test::run_tube(tube, 1600).overshoot());
  }
}

void print_shock_strengths() {
  fmt::print(
      "\n| Pressure ratio | Shock Mach number | Plateaus | Shock speed | Overshoot | Plateaus with "
      "the entropy equation |\n|---|---|---|---|---|---|\n");
  for (const double ratio : {1.1, 2.0, 10.0, 25.0, 65.0, 255.0}) {
    const test::Tube tube = test::pressure_tube(ratio);
    const test::TubeRun run = test::run_tube(tube, 1600);
    std::string by_entropy = "diverges";
    try {
      const test::TubeRun other =
          test::run_tube(tube, 1600,
                         {"scheme.energy=entropy", "scheme.form=primitive", "scheme.filter=0",
                          "scheme.limiter=koren", "scheme.shock_sensor=true"});
      by_entropy = fmt::format("{:.2f}%", 100 * other.plateau_error());
    } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): it is in the table.
    }
    fmt::print("| {} | {:.2f} | {:.2f}% | {:+.2f}% | {:.1f}% | {} |\n", ratio, run.shock_mach(),
               100 * run.plateau_error(), 100 * run.shock_speed_error(), 100 * run.overshoot(),
               by_entropy);
  }
}

page::Chart sod_chart() {
  const test::TubeRun run = test::run_tube(test::reference_tubes()[0], 200);
  page::Series found{"hlbm", run.x, {}, {page::Colour::blue, page::Line::none, page::Marker::dot}};
  page::Series exact{"exact", run.x, {}, {page::Colour::vermilion}};
  for (std::size_t n = 0; n < run.x.size(); ++n) {
    found.y.push_back(run.found[n].density);
    exact.y.push_back(run.exact[n].density);
  }
  return {"Sod's tube, 200 cells", {"x"}, {"density"}, {found, exact}};
}

/// A shipped case at the end of its run.
struct Finished {
  Case c;
  Primitives flow;

  explicit Finished(const char* name)
      : c(resolved(load_case(test::source_path("cases") / name))), flow(test::final_flow(c)) {}
};

page::Chart shu_osher_chart() {
  const Finished run("shu-osher.toml");
  fmt::print("\nShu and Osher's shock stands at {:.4f}.\n", test::shu_osher_shock(run.c, run.flow));
  return {run.c.title, {"x"}, {"density"}, {{"", node_positions(run.c)[0], run.flow.rho}}};
}

page::Map density_map(const Finished& run) {
  fmt::print("{}: the density differs from its diagonal image by {:.1e}.\n", run.c.title,
             test::diagonal_asymmetry(run.flow));
  const auto [x, y] = node_positions(run.c);
  return {run.c.title, {"x"}, {"y"}, x, y, run.flow.rho, {"density"}};
}

void print_tubes() {
  print_tube_errors();
  print_shock_strengths();
}

void draw_shock_cases() {
  const Finished blast("blast.toml");
  fmt::print("The blast's radius along the diagonal is {:+.2f}% of that along x.\n",
             100 * test::blast_ovality(blast.flow));
  page::Page sheet("Shocks");
  sheet.figures({sod_chart(), shu_osher_chart()});
  sheet.figures({density_map(blast), density_map(Finished("lax-liu-3.toml")),
                 density_map(Finished("lax-liu-12.toml"))});
  std::filesystem::create_directories("results");
  sheet.save("results/shocks.html");
  fmt::print("\nThe figures are in results/shocks.html.\n");
}

/// The vortex of cases/vortex.toml along x at this Mach number, at a CFL number of 0.45.
Case fast_flow(double mach, std::vector<std::string> keys) {
  keys.insert(keys.begin(),
              {"scheme.preset=shock", fmt::format("flow.mach={}", mach), "time.passes=10",
               fmt::format("scheme.theta={}", 3 / 1.4 * std::pow(0.45 / (1 + mach), 2)),
               "output.diagnostics=false", "output.prediction=false", "output.samples=1"});
  return load_case(test::source_path("cases/vortex.toml"), keys);
}

bool is_stable_at_every_angle(Case c) {
  for (c.flow.angle = 0; c.flow.angle <= 45; c.flow.angle += 7.5) {
    if (!stability_verdict(make_model(c)).stable) return false;
  }
  return true;
}

/// The least uniform filter that makes the flow stable, to 0.01, if the preset's does. A far
/// stronger one need not.
std::string least_filter(Case c) {
  int high = static_cast<int>(std::ceil(100 * smooth(make_model(c)).filter - 1e-9));
  c.scheme.adaptive_filter = false;
  const auto suffices = [&](int hundredths) {
    c.scheme.filter = hundredths / 100.0;
    return is_stable_at_every_angle(c);
  };
  int low = -1;
  if (!suffices(high)) return "none";
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    (suffices(middle) ? high : low) = middle;
  }
  return fmt::format("{:.2f}", high / 100.0);
}

std::string vorticity_kept(const Case& c) {
  if (!is_stable_at_every_angle(c)) return "unstable";
  const Summary end = hlbm::run(c).summary;
  if (end.divergence) return "diverges";
  const Measures start = Prediction(make_model(c), initial_state(c)).measures(0);
  return fmt::format("{:.1f}%", 100 * end.measured.vorticity_rms / start.vorticity_rms);
}

void print_filters() {
  fmt::print(
      "| Mach number | `fourth_order_equilibrium` | Least uniform filter | The preset's filter | "
      "Vorticity kept |\n|---|---|---|---|---|\n");
  for (const auto& [mach, fourth_order] :
       {std::pair{0.5, true}, {1.5, true}, {2.0, true}, {3.0, true}, {3.0, false}, {5.0, false}}) {
    const Case c =
        fast_flow(mach, {fmt::format("scheme.fourth_order_equilibrium={}", fourth_order)});
    fmt::print("| {} | {} | {} | {:.2f} | {} |\n", mach, fourth_order, least_filter(c),
               smooth(make_model(c)).filter, vorticity_kept(c));
  }
}

const Section tubes_section{"tubes", "shock tubes against exact solutions", print_tubes, true};
const Section shocks_section{"shocks", "the shipped flows with shocks", draw_shock_cases, true};
const Section filter_section{"filter", "the filter that each Mach number needs, and its damping",
                             print_filters, true};

}  // namespace
}  // namespace hlbm::bench
