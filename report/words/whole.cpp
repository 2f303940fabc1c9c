#include "report/words/whole.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

using Site = WholeVerdict::Site;

bool is_body(const Site& site) { return site.place.starts_with("body "); }
bool is_gradient(const Site& site) { return !is_body(site) && site.place.ends_with("gradient"); }
bool is_corner(const Site& site) { return !is_body(site) && site.place.ends_with("corner"); }

std::string describe_site_mode(const Site& site) {
  const double period = 2 * std::numbers::pi / site.frequency;
  std::string in_time =
      period > 999 ? "hardly oscillates" : fmt::format("has a period of {:.3g} steps", period);
  if (!(site.wavelength < 1e4)) return in_time;
  return fmt::format("is {:.2g} cells long, and {}", site.wavelength, in_time);
}

std::string describe_stable_places(const Case& c, const WholeVerdict& whole) {
  std::string text;
  if (is_bounded(c)) {
    text = fmt::format("No mode grows enough to matter at any side{}, in the gas beside it.",
                       std::ranges::any_of(whole.sites, is_corner) ? " or corner" : "");
  }
  if (std::ranges::any_of(whole.sites, is_body)) {
    text += fmt::format("{}No mode grows on a surface like that of a body, in gas at rest.",
                        text.empty() ? "" : " ");
  }
  if (std::ranges::any_of(whole.sites, is_gradient)) {
    text += fmt::format(
        "{}In the steepest gradients nothing grows faster than the flow itself can feed; `hlbm "
        "modes` "
        "finds the flow's own instabilities.",
        text.empty() ? "" : " ");
  }
  return text;
}

}  // namespace

std::string place_text(const Case& c, double x, double y, double z) {
  if (!std::isnan(z)) return fmt::format("({:.4g}, {:.4g}, {:.4g}) m", x, y, z);
  if (c.scheme.lattice == Lattice::d1q3) return fmt::format("x = {:.4g} m", x);
  return fmt::format("({:.4g}, {:.4g}) m", x, y);
}

std::string where_text(const Site& site) {
  if (is_body(site)) return "at the " + site.place;
  return is_gradient(site) || is_corner(site) ? "in the " + site.place
                                              : "at the " + site.place + " side";
}

std::string describe_whole(const Case& c, const WholeVerdict& whole) {
  if (whole.max_growth == 0) return describe_stable_places(c, whole);
  const Site& site = whole.sites.front();
  const std::int64_t steps = std::llround(whole.gain / whole.max_growth);
  std::string text = fmt::format(
      "{} {}, near {}, where the gas {}. A mode grows there at Im ω Δt = {:.3g}, or {:.3g}/s, and "
      "nothing in the flow can feed it. It {}. Over {} steps it grows by {}{}.",
      whole.stable ? "The scheme is weakly unstable" : "The scheme is unstable", where_text(site),
      place_text(c, site.position[0], site.position[1], site.z),
      site.mach < 1e-6
          ? "rests"
          : fmt::format("moves at Mach {:.3g} and {:.0f}°", site.mach, site.angle + 0.0),
      site.growth, site.growth / make_units(c).time, describe_site_mode(site), steps,
      format_amplification(site.growth, steps),
      whole.stable ? ", which is too little to put the run at risk" : "");
  std::vector<std::string> others;
  for (const Site& other : whole.sites) {
    const std::string where = where_text(other);
    if (other.growth * static_cast<double>(steps) >= harmful_whole_gain &&
        other.place != site.place && std::ranges::count(others, where) == 0) {
      others.push_back(where);
    }
  }
  if (!others.empty()) text += fmt::format(" Modes also grow {}.", fmt::join(others, " and "));
  return text;
}

std::string describe_oscillation(const RunResult& run) {
  const Summary& s = run.summary;
  const Oscillation& o = s.oscillation.value();
  const std::string side =
      o.sides.empty() ? "" : fmt::format(" at the {} side,", fmt::join(o.sides, " and the "));
  const bool explained =
      (s.whole && !s.whole->stable) || !s.stability.stable || (s.local && !s.local->stable);
  return fmt::format(
      "An oscillation on the scale of the grid {}{} near {}. It has been a notable part of the "
      "flow "
      "since step {}, and ends with an amplitude of {:.2g} in ρ/ρ̄ or u/c.{}",
      o.grows ? "grew" : "stays", side,
      place_text(run.description, o.position[0], o.position[1], o.position_z.value_or(no_value)),
      o.since, o.size,
      explained ? ""
                : " No mode of the scheme accounts for it, so the likely cause is a layer or an "
                  "eddy there that is too small for the grid.");
}

std::string describe_disturbance(const RunResult& run) {
  constexpr std::array names{"the velocity along x", "the velocity along y", "the pressure",
                             "the temperature"};
  std::vector<std::string> parts;
  double worst = 0;
  for (std::size_t f = 0; f < names.size(); ++f) {
    const double error = run.summary.disturbance_error.value()[f];
    if (std::isnan(error)) continue;
    parts.push_back(fmt::format("{} in {}", percent(error), names[f]));
    worst = std::max(worst, error);
  }
  const std::string start = "The run starts as a weak disturbance of a steady flow. ";
  if (worst <= close_error && !parts.empty())
    return start + fmt::format("The linearised run differs from it by {}.", fmt::join(parts, ", "));
  const auto parted = std::ranges::find_if(run.history, [](const Sample& sample) {
    const Disturbance& d = sample.disturbance;
    return !(std::ranges::max(d.difference) <= close_error * std::ranges::max(d.measured));
  });
  if (parted == run.history.end()) {
    return start + fmt::format("The linearised run follows its larger fields, and differs by {}.",
                               fmt::join(parts, ", "));
  }
  return start + fmt::format(
                     "By step {} the linearised run differs from it by over {}, so from there on "
                     "the disturbance is not linear.",
                     parted->step, percent(close_error));
}

std::string reflections_text(const Case& c, const WholeVerdict& whole) {
  using Reflection = WholeVerdict::Reflection;
  if (whole.reflections.empty()) return {};
  const std::size_t angles = c.scheme.lattice == Lattice::d1q3 ? 1 : Reflection::angles.size();
  std::vector<std::vector<std::string>> rows{{"side", "wavelength"}};
  for (std::size_t a = 0; a < angles; ++a)
    rows[0].push_back(fmt::format("{:g}°", Reflection::angles[a]));
  for (const Reflection& side : whole.reflections) {
    for (std::size_t w = 0; w < side.ratios.size(); ++w) {
      auto& row = rows.emplace_back();
      row = {w == 0 ? side.side : "", fmt::format("{:g} cells", Reflection::wavelengths[w])};
      for (std::size_t a = 0; a < angles; ++a) {
        const double ratio = side.ratios[w][a];
        row.push_back(std::isfinite(ratio) ? fmt::format("{:.1f}%", 100 * ratio) : "-");
      }
    }
  }
  return "\nPressure of sound that an open side reflects, by angle from its normal\n" +
         text_table(rows);
}

}  // namespace hlbm::report
