#include "report/words/local.hpp"

#include <fmt/format.h>

#include "common/case/places.hpp"
#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"
#include "hlbm/report.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"
#include "report/words/whole.hpp"

namespace hlbm::report {

bool adds_to(const LocalVerdict& local, const Verdict& mean) {
  return mean.stable || local.outruns_fallback || local.outruns_diffusion ||
         local.max_growth > 2 * mean.max_growth;
}

std::string describe_local_state(const Case& c, const LocalVerdict& local) {
  const Model model = make_model(c);
  if (local.outruns_diffusion) {
    return fmt::format(
        "the time step is too long for {}, which take{} explicit steps. The diffusion number "
        "2DνΔt/Δx² "
        "reaches {:.2g}. More viscosity or a finer grid makes that worse, and a lower θ cures it.",
        model.shock_fallback ? "conduction and the viscosity of the fallback" : "conduction",
        model.shock_fallback ? "" : "s", local.max_diffusion);
  }
  if (local.outruns_fallback) {
    return fmt::format(
        "the time step is too long for the fallback, which acts at shocks and wherever the grid "
        "barely resolves the flow. The CFL number reaches {:.2g}, and the fallback is stable up to "
        "{:.2g}.",
        local.max_cfl, fallback_cfl_limit(model.dimensions) * (1 - local.max_diffusion));
  }
  const LocalVerdict::State& s = local.state;
  const std::string place = place_text(c, local.position[0], local.position[1],
                                       has_three_axes(c) ? local.position[2] : no_value);
  const bool feels_density = model.energy == Energy::entropy && model.form == Form::conservative;
  return fmt::format(
      "{} Mach {:.3g}, {}with a local θ of {:.3g} and a CFL number of {:.3g}. In a uniform flow of "
      "that state, the mode at k = {} grows at Im ω Δt = {:.3g}.",
      local.after_jump ? fmt::format("the {} near {} will make a stream of",
                                     is_bounded(c) ? "boundary or jump" : "jump", place)
                       : "near " + place + " the gas moves at",
      s.mach,
      feels_density ? fmt::format("{:.4g} kg/m³ and {:.4g} K, ", s.density, s.temperature) : "",
      s.theta, s.cfl, format_wavenumber(local.k, model), local.max_growth);
}

std::string describe_local(const Case& c, const LocalVerdict& local) {
  const bool shocks = local.shock_mach > weakest_shock;
  const std::string jumps =
      shocks ? fmt::format("The jumps of the initial field{} make shocks of up to Mach {:.3g}. ",
                           is_bounded(c) ? " and at the boundaries" : "", local.shock_mach)
             : "";
  if (!local.stable)
    return jumps +
           (is_bounded(c) ? "The initial field and the boundaries put" : "The initial field puts") +
           " the run at risk of diverging: " + describe_local_state(c, local);
  const char* states = shocks          ? "before or behind them"
                       : is_bounded(c) ? "of the initial field or at a boundary"
                                       : "of the initial field";
  if (local.max_growth == 0) {
    return jumps + fmt::format("No state {} is unstable; the largest CFL number is {:.2g}.", states,
                               local.max_cfl);
  }
  return jumps + fmt::format(
                     "Some states {} are unstable, with Im ω Δt up to {:.2g} near {}, but too "
                     "weakly or too briefly to put the run at risk.",
                     states, local.max_growth,
                     place_text(c, local.position[0], local.position[1],
                                has_three_axes(c) ? local.position[2] : no_value));
}

std::string describe_entry(const Case& c, const Sample& sample) {
  const LocalGrowth& g = sample.growth;
  return fmt::format(
      "By step {} the flow had entered states in which the scheme is unstable: near {} the gas "
      "moved at Mach {:.3g}, with a local θ of {:.3g}. In a uniform flow of that state, a mode "
      "grows at Im ω Δt = {:.3g}.",
      sample.step, place_text(c, g.x, g.y, g.z), g.mach, g.theta, g.max);
}

std::string warning(const RunResult& run) {
  const Summary& s = run.summary;
  if (s.local && !s.local->stable) return describe_local(run.description, *s.local);
  if (s.whole && !s.whole->stable) return describe_whole(run.description, *s.whole);
  if (run.history.empty() || !run.history.back().growth.is_risk()) return {};
  return describe_entry(run.description, run.history.back()) + " The run is at risk of diverging.";
}

}  // namespace hlbm::report
