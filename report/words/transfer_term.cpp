#include "report/words/transfer_term.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/modes/navier_stokes.hpp"
#include "analysis/series/long_waves.hpp"
#include "common/case/units.hpp"
#include "report/words/stability.hpp"

namespace hlbm::report {

std::string derivative(int order) { return std::array{"∂", "∂²", "∂³", "∂⁴"}.at(order - 1); }

std::optional<std::string> describe_term(const Case& c, const SpuriousTransfer& transfer) {
  const auto term = strongest_term(make_model(c), transfer.from, transfer.to);
  if (!term) return {};
  return fmt::format(
      "In the scheme's equivalent equations, the largest term from {0} to {1} at {2:g} points per "
      "wavelength is ∂t {1} = {3:.3g} {4} {0}, in cells and steps, for waves along {5}. hlbm "
      "spectrum --series {6:g}{7} shows the rest.",
      wave_name(transfer.from), wave_name(transfer.to), weighed_wavelength, term->coefficient,
      derivative(term->order), format_heading(term->degrees, term->elevation), term->degrees,
      term->elevation == 0 ? "" : fmt::format(" --elevation {:g}", term->elevation));
}

Json term_json(const Case& c, const SpuriousTransfer& transfer) {
  const auto term = strongest_term(make_model(c), transfer.from, transfer.to);
  if (!term) return {};
  Json json{{"order", term->order}, {"coefficient", term->coefficient}, {"angle", term->degrees}};
  if (dimensions_of(c.scheme.lattice) == 3) json["elevation"] = term->elevation;
  return json;
}

std::string describe_gain(const TransientGain& gain, int dimensions, std::string_view norm) {
  if (gain.after == 0) {
    return fmt::format("No disturbance grows {}, even for a while, within {} steps.", norm,
                       gain.steps);
  }
  const std::string size = !std::isfinite(gain.gain) ? "without bound"
                           : gain.gain < 2 ? fmt::format("by at most {}", percent(gain.gain - 1))
                                           : fmt::format("at most {:.3g}-fold", gain.gain);
  return fmt::format(
      "Within {} steps a disturbance grows {} {}. The one that gains most has k = {}, and peaks "
      "after {} step{}.",
      gain.steps, size, norm, format_wavenumber(gain.k, {.dimensions = dimensions}), gain.after,
      gain.after == 1 ? "" : "s");
}

Json gain_json(const TransientGain& gain) {
  return {{"gain", gain.gain}, {"k", gain.k}, {"after", gain.after}, {"steps", gain.steps}};
}

}  // namespace hlbm::report
