#include "report/words/stability.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "analysis/modes/modes.hpp"
#include "common/case/units.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

/// The factor exp(growth × steps), which may be far beyond a double: "0.6%", "a factor of 12".
std::string describe_consequence(double growth, std::int64_t steps) {
  const double exponent = growth * static_cast<double>(steps);
  const std::string size = fmt::format("Over this run's {} steps it grows by {}", steps,
                                       format_amplification(growth, steps));
  if (exponent < std::log(2.0)) return size + ", which does little harm.";
  if (!spoils_run(growth, steps)) return size + ".";
  return size + ": round-off alone is enough to spoil the run.";
}

}  // namespace

std::string format_amplification(double growth, std::int64_t steps) {
  const double exponent = growth * static_cast<double>(steps);
  if (exponent < std::log(1.99)) return fmt::format("{:.2g}%", 100 * std::expm1(exponent));
  if (exponent < std::log(999.0)) return fmt::format("a factor of {:.3g}", std::exp(exponent));
  return fmt::format("a factor of about 1e{:.0f}", exponent / std::numbers::ln10);
}

std::string format_wavenumber(const Wavenumber& k, const Model& model) {
  if (model.dimensions == 1) return fmt::format("{:.4g}", k[0]);
  if (model.dimensions == 2) return fmt::format("({:.4g}, {:.4g})", k[0], k[1]);
  return fmt::format("({:.4g}, {:.4g}, {:.4g})", k[0], k[1], k[2]);
}

std::string format_heading(double degrees, double elevation) {
  if (elevation == 0) return fmt::format("{:g}°", degrees);
  return fmt::format("{:g}° at an elevation of {:g}°", degrees, elevation);
}

std::string describe_strand(Strand strand) {
  return strand.second ? "second shear" : std::string(wave_name(strand.wave));
}

std::string describe_instability(const Case& c, const Verdict& verdict,
                                 std::optional<std::int64_t> steps) {
  const Model model = make_model(c);
  const double length = length_of(verdict.k);
  const std::string wavelength =
      length > 0 ? fmt::format("{:.3g} points per wavelength", 2 * std::numbers::pi / length)
                 : "a uniform change";
  return fmt::format(
      "The scheme is unstable in this flow: {} at k = {}, {}, grows at Im ω Δt = {:.3g}. {}",
      verdict.mode ? describe_mode(*verdict.mode) : "a mode", format_wavenumber(verdict.k, model),
      wavelength, verdict.max_growth,
      steps ? describe_consequence(verdict.max_growth, *steps)
            : fmt::format("It doubles every {:.3g} steps.", std::log(2.0) / verdict.max_growth));
}

std::vector<std::string> describe_omissions(const Omissions& omissions) {
  std::vector<std::string> limits;
  if (omissions.limiter) {
    limits.emplace_back(
        "A limiter has no linearisation: the analysis is of the unlimited scheme, and a run damps "
        "extrema more than it says.");
  }
  if (omissions.shock_sensor) {
    limits.emplace_back(
        "The analysis leaves out the shock sensor: it holds for smooth flow, where the sensor adds "
        "no viscosity.");
  }
  if (omissions.upwind_at_zero) {
    limits.emplace_back(
        "An upwind difference has no true linearisation where a component of the mean velocity is "
        "zero, as here. The analysis looks backward, while a run follows the sign of each "
        "perturbation and may differ.");
  }
  if (omissions.stabiliser) {
    limits.emplace_back(
        "The collision kbc has no linearisation: the analysis holds the stabiliser at twice the "
        "relaxation time, where it relaxes the higher moments at the rate 1. A run adapts it, and "
        "may differ.");
  }
  if (omissions.handed_over) {
    limits.emplace_back(
        "The mean flow is too fast for the lattice, so the fallback carries all of it, and is "
        "stable up to its CFL limit. The fallback has no linearisation: modes and predictions are "
        "those of the lattice, and do not describe a run.");
  }
  return limits;
}

std::string describe_cure(const Cure& cure) {
  const std::string name = "scheme.preset = \"subsonic\"";
  if (!cure.stable)
    return name + " cures this transfer at lower speeds, but is unstable in this flow.";
  return fmt::format("With {}, {} to {} would be {}; try it with --set scheme.preset=subsonic.",
                     name, wave_name(cure.from), wave_name(cure.to), percent(cure.left));
}

}  // namespace hlbm::report
