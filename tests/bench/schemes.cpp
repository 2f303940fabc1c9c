// The table of docs/schemes.md: what each good scheme gives, and what it costs.
#include <fmt/format.h>

#include "analysis/stability/mach_limit.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

struct Candidate {
  const char* name;
  std::vector<std::string> keys;
};

/// The shipped case with the candidate's scheme, run for one pass.
std::pair<Measures, Summary> one_pass(const char* file, const Scheme& scheme) {
  Case c = load_case(test::source_path("cases") / file);
  c.scheme = scheme;
  return {Prediction(make_model(c), initial_state(c)).measures(0), hlbm::run(c).summary};
}

/// The last state before a divergence depends on round-off, and is no result.
std::string unless_diverged(const Summary& run, const std::string& figure) {
  return run.divergence ? "diverges" : figure;
}

std::string made(const Summary& run, double Measures::*what) {
  return unless_diverged(run,
                         fmt::format("{:.2e} ({:.2e})", run.measured.*what, run.predicted.*what));
}

std::string kept(const Summary& run, const Measures& start, double Measures::*what) {
  return unless_diverged(run, fmt::format("{:.2f}%", 100 * run.measured.*what / start.*what));
}

void print_good_schemes() {
  const std::vector<Candidate> candidates{
      {"default", {}},
      {"σ = 0.5", {"scheme.sigma=0.5"}},
      {"RK1UPO1", {"scheme.integrator=rk1upo1"}},
      {"conservative, σ = 0.5", {"scheme.form=conservative", "scheme.sigma=0.5"}},
      {"the same, zero at the mean",
       {"scheme.form=conservative", "scheme.sigma=0.5", "scheme.entropy_zero=mean"}},
      {"fourth-order equilibrium", {"scheme.fourth_order_equilibrium=true"}},
      {"clean", {"scheme.preset=clean"}},
      {"clean, σ = 0.2, θ = 0.3", {"scheme.preset=clean", "scheme.sigma=0.2", "scheme.theta=0.3"}},
      {"sharp", {"scheme.preset=sharp"}},
      {"shock, θ = 0.5", {"scheme.preset=shock", "scheme.theta=0.5"}},
      {"fastest flow",
       {"scheme.preset=clean", "scheme.sigma=0.25", "scheme.theta=0.25",
        "scheme.fourth_order_equilibrium=false"}},
  };
  fmt::print(
      "| Scheme | Mach limit | Vortex: entropy made (predicted) | Spot: vorticity made (predicted) "
      "| "
      "Vorticity kept | Entropy kept | Time a step |\n|---|---|---|---|---|---|---|\n");
  Stepping reference(Scheme{}, 200, 200, 1);
  for (const Candidate& candidate : candidates) {
    const Case c = parse_case("flow.tau = 5e-5\nstudy.tolerance = 0.0125", candidate.keys);
    const auto [vortex_start, vortex] = one_pass("vortex.toml", c.scheme);
    const auto [spot_start, spot] = one_pass("spot.toml", c.scheme);
    Stepping own(c.scheme, 200, 200, 1);
    const auto speeds =
        median_of_turns({[&] { return reference.mlups(); }, [&] { return own.mlups(); }});
    fmt::print("| {} | {:.2f} | {} | {} | {} | {} | {:.2f} |\n", candidate.name,
               MachSearch().limit(c).max_mach, made(vortex, &Measures::entropy_rms),
               made(spot, &Measures::vorticity_rms),
               kept(vortex, vortex_start, &Measures::vorticity_rms),
               kept(spot, spot_start, &Measures::entropy_rms), speeds[0] / speeds[1]);
  }
}

const Section good_schemes_section{
    "schemes", "limit, transfers, damping and cost of the good schemes", print_good_schemes, true};

}  // namespace
}  // namespace hlbm::bench
