// The verdict of local stability beside what the run did, and what it costs.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "analysis/local/local.hpp"
#include "common/case/file/case_file.hpp"
#include "common/case/units.hpp"
#include "hlbm/run.hpp"
#include "solver/initial/initial.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

using Keys = std::vector<std::string>;

struct StrongFlow {
  const char* name;
  const char* file;
  Keys keys;
  std::vector<Keys> settings;
};

Keys with(const char* theta, const char* sigma = nullptr) {
  Keys keys{std::string("scheme.theta=") + theta};
  if (sigma != nullptr) keys.push_back(std::string("scheme.sigma=") + sigma);
  return keys;
}

std::vector<StrongFlow> strong_flows() {
  const Keys both = with("auto", "auto");
  return {
      {"Shu's vortex",
       "tests/cases/shu-vortex.toml",
       {},
       {with("0.5"),
        with("0.3"),
        with("0.2"),
        with("0.15"),
        with("0.1"),
        with("0.05"),
        with("0.1", "0.7"),
        with("0.05", "0.7"),
        with("0.1", "0"),
        with("auto"),
        both,
        {"scheme.preset=shock", "scheme.theta=auto"}}},
      {"Shu's vortex, 200²",
       "tests/cases/shu-vortex.toml",
       {"grid.cells=[200,200]"},
       {with("0.2"), with("0.15"), both}},
      {"Kelvin–Helmholtz",
       "tests/cases/kh.toml",
       {},
       {with("0.8"), with("0.5"), with("0.25"), with("0.1"), with("0.25", "0.95"),
        with("0.5", "0.95"), with("0.25", "0.7"), with("0.25", "0"), with("auto"), both}},
      {"Lax's tube",
       "tests/cases/lax.toml",
       {},
       {with("0.4"), with("0.25"), with("0.18"), with("0.1"), with("0.1", "0.9"), with("auto"),
        both}},
      {"Shu–Osher",
       "tests/cases/shu-osher.toml",
       {},
       {with("0.2"), with("0.1"), with("0.05"), with("0.02"), with("auto")}},
      {"Gresho's vortex",
       "cases/gresho.toml",
       {},
       {with("1"), with("0.5"), with("0.5", "1"), with("0.1", "0"), both}},
      {"Stream at Mach 1.1",
       "tests/cases/stream-in-formula.toml",
       {},
       {with("0.5"),
        with("0.2"),
        {"scheme.preset=clean", "scheme.theta=0.3"},
        {"scheme.preset=clean", "scheme.theta=0.7"},
        {"scheme.preset=clean", "scheme.theta=auto"}}},
      {"Hot spot",
       "cases/spot.toml",
       {"grid.cells=[64,64]", "time.passes=3", "scheme.form=conservative"},
       {{"scheme.entropy_zero=mean"},
        {"scheme.entropy_zero=mean", "initial.amplitude=0.2"},
        {"scheme.entropy_zero=reference"},
        {"scheme.form=primitive", "initial.amplitude=1"},
        {"scheme.form=primitive", "initial.amplitude=4"},
        {"scheme.form=primitive", "initial.amplitude=4", "scheme.theta=auto"}}},
      {"Fast vortex",
       "cases/vortex.toml",
       {"grid.cells=[64,64]", "scheme.form=primitive", "flow.mach=0.4", "time.passes=4"},
       {{"initial.mach=0.2"},
        {"initial.mach=0.6"},
        {"initial.mach=0.6", "scheme.sigma=0.9"},
        {"initial.mach=0.6", "scheme.theta=auto", "scheme.sigma=auto"}}},
      {"Turbulence",
       "cases/turbulence.toml",
       {"grid.cells=[96,96]"},
       {{"initial.mach=0.2"},
        {"initial.mach=0.4", "scheme.theta=0.9"},
        {"initial.mach=0.4", "scheme.theta=auto"}}},
      {"Double shear layer",
       "cases/double-shear-layer.toml",
       {"flow.viscosity=3.45e-5"},
       {{"scheme.collision=bgk"}, {"scheme.collision=rr"}, {"scheme.collision=hrr"}}},
  };
}

struct Tally {
  int runs = 0, diverged = 0, missed = 0, missed_later = 0, false_alarms = 0;
};

void print_row(const StrongFlow& flow, const Keys& settings, Tally& tally) {
  Keys keys{"output.prediction=false", "output.diagnostics=false"};
  for (const Keys* more : {&flow.keys, &settings})
    keys.insert(keys.end(), more->begin(), more->end());
  Case c = CaseFile::read(test::source_path(flow.file)).with(keys).base();
  const RunResult result = run(c);
  c = result.description;
  const LocalVerdict local = local_stability(c);
  const bool diverged = result.summary.divergence.has_value();
  const auto entered = findings_of(result).entered;
  ++tally.runs;
  tally.diverged += diverged ? 1 : 0;
  tally.missed += diverged && local.stable ? 1 : 0;
  tally.missed_later += diverged && local.stable && !entered ? 1 : 0;
  tally.false_alarms += !diverged && !local.stable ? 1 : 0;
  std::string shown;
  for (const std::string& key : settings) shown += key.substr(key.find('.') + 1) + ' ';
  fmt::print("| {} | {}| {} | {} | {:.2g} | {:.3g} | {:.2f} | {} | {}{} |\n", flow.name, shown,
             c.scheme.theta, make_model(c).sigma, local.max_growth, local.gain, local.max_cfl,
             local.stable ? "safe" : "at risk",
             diverged ? fmt::format("diverged at {} of {}", result.summary.steps, total_steps(c))
                      : "finished",
             entered ? fmt::format(", warned at {}", entered->step) : "");
}

void print_verdicts() {
  fmt::print(
      "| Flow | Settings | θ | σ | Growth | Gain | CFL | Verdict | Run "
      "|\n|---|---|---|---|---|---|---|---|---|\n");
  Tally tally;
  for (const StrongFlow& flow : strong_flows()) {
    for (const Keys& settings : flow.settings) print_row(flow, settings, tally);
  }
  fmt::print(
      "\nOf {} runs, {} diverged. {} of those were called safe, and {} had no warning during the "
      "run either. Of the {} that finished, {} were called at risk.\n",
      tally.runs, tally.diverged, tally.missed, tally.missed_later, tally.runs - tally.diverged,
      tally.false_alarms);
}

/// Shu's vortex has many unstable states, which are the dearest.
void print_costs() {
  for (const char* file : {"cases/vortex.toml", "tests/cases/shu-vortex.toml"}) {
    const Case c = load_case(test::source_path(file), {"grid.cells=[1024,1024]"});
    at_most(fmt::format("Seconds for check of {} at 1024²", file), seconds([&] { check(c); }), 2);
    const Primitives flow = initial_flow(c);
    // One verdict for each sample and one with the jumps, and a map at each end.
    const double analysis =
        (c.output.samples + 4) * best_seconds(2, [&] { LocalStability(c, flow).verdict(c, 1); });
    constexpr std::int64_t steps = 40;
    Simulation simulation(
        load_case(test::source_path(file), {"grid.cells=[1024,1024]", "scheme.theta=0.1"}));
    const double stepping = best_seconds(2, [&] { simulation.advance(steps); }) *
                            static_cast<double>(total_steps(c)) / steps;
    at_most("The local analysis over the stepping of its one pass", analysis / stepping, 0.1);
  }
}

const Section verdicts_section{"local", "local stability beside what strong flows did",
                               print_verdicts};
const Section costs_section{"local-cost", "the time that local stability takes at 1024²",
                            print_costs};

}  // namespace
}  // namespace hlbm::bench
