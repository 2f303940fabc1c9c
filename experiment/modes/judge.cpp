#include "experiment/modes/judge.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm::whole {
namespace {

using Reason = ModeEvidence::Reason;

void conclude(GlobalMode& mode, Reason reason) {
  mode.evidence.reason = reason;
  mode.kind = reason <= Reason::converged  ? ModeKind::physical
              : reason <= Reason::vanishes ? ModeKind::numerical
                                           : ModeKind::unresolved;
}

}  // namespace

Judge::Judge(const Case& c, double neutral, double feedable)
    : case_(c), time_step_(make_units(c).time), neutral_(neutral), feedable_(feedable) {}

GlobalMode Judge::first_look(const Found& found) const {
  constexpr double turn = 2 * std::numbers::pi;
  const auto& [pair, shape] = found;
  const bool stays = std::abs(pair.value - 1.0) <= neutral_ && shape.k == std::array{0.0, 0.0};
  const Node peak = peak_of(shape);
  const auto in_si = [&](double rate) {
    return std::abs(rate) <= neutral_ ? 0 : rate / time_step_;
  };
  GlobalMode mode{.growth = in_si(pair.growth()),
                  .omega = in_si(pair.frequency()),
                  .evidence = {.residual = pair.residual,
                               .cells_per_wavelength = std::ranges::min(wavelengths_of(shape)),
                               .visible = shape.visible},
                  .position = position_of(case_, peak[0], peak[1]),
                  .shape = normalised(shape).fields};
  if (pair.residual > largest_mode_residual) {
    conclude(mode, Reason::unconfirmed);
  } else if (shape.visible < least_visible_share) {
    conclude(mode, Reason::hidden);
  } else if (mode.evidence.cells_per_wavelength < grid_scale_wavelength ||
             std::abs(pair.frequency()) > turn / grid_scale_wavelength) {
    conclude(mode, Reason::grid_scale);
  } else if (stays) {
    conclude(mode, Reason::conserved);
  } else if (pair.growth() > std::max(unexplained_growth * feedable_, least_whole_growth)) {
    conclude(mode, Reason::unfed);
  }
  return mode;
}

void Judge::compare(GlobalMode& mode, const Found& found, const std::vector<Found>& others,
                    double coarser) const {
  // A symmetry repeats an eigenvalue, and then any sum of its vectors is a mode.
  const Found* match = nullptr;
  mode.evidence.likeness = 0;
  for (const Found& other : others) {
    std::vector<Shape> shapes;
    for (const Found& same : others) {
      if (std::abs(same.pair.value - other.pair.value) <= 10 * neutral_)
        shapes.push_back(same.shape);
    }
    if (const double alike = likeness(found.shape, shapes); alike > mode.evidence.likeness) {
      mode.evidence.likeness = alike;
      match = &other;
    }
  }
  if (match == nullptr || mode.evidence.likeness < same_mode_likeness) return;

  ModeEvidence& e = mode.evidence;
  e.other_growth = match->pair.growth() / (coarser * time_step_);
  e.other_omega = match->pair.frequency() / (coarser * time_step_);
  const auto error = [&](double own, double other) {
    return (other - own) / (coarser * coarser - 1);
  };
  e.limit_growth = mode.growth - error(mode.growth, e.other_growth);
  e.limit_omega = mode.omega - error(mode.omega, e.other_omega);
  // Near its onset a mode's growth is the small difference of its feed and its friction.
  const double k = 2 * std::numbers::pi / e.cells_per_wavelength;
  const double friction = make_model(case_).viscosity * k * k / time_step_;
  const double scale = std::max({std::abs(mode.growth), friction / 2, neutral_ / time_step_});
  if (std::abs(e.limit_growth - mode.growth) <= resolved_growth_error * scale &&
      std::abs(e.limit_omega - mode.omega) <=
          std::max(resolved_frequency_error * std::abs(mode.omega),
                   resolved_growth_error * scale)) {
    conclude(mode, Reason::converged);
  } else if (mode.growth > 0 && e.limit_growth < vanishing_growth_share * mode.growth) {
    conclude(mode, Reason::vanishes);
  } else {
    conclude(mode, Reason::differs);
  }
}

}  // namespace hlbm::whole
