// A run with bodies, and what the validations read of it, in SI units.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/case/units.hpp"
#include "solver/stepper.hpp"
#include "tests/validation/bounded_flows.hpp"

namespace hlbm::test {

/// Of a force that swings, over its last whole periods.
struct Swing {
  double frequency = 0;
  double mean_drag = 0, greatest_drag = 0;
  double greatest_lift = 0, least_lift = 0;
  double unsettled = 0;  ///< how much the last period changed the swing of the lift, relatively
};

class BodyRun {
 public:
  /// `file` lies in the checkout.
  BodyRun(const std::string& file, const Keys& overrides);

  /// Throws DivergenceError.
  void advance(std::int64_t steps);
  void go_on_for(double seconds) { advance(std::llround(seconds / units.time)); }
  double time() const { return time_at(description, stepper_.step()); }
  Fields fields() const;

  BodyAccount account(std::size_t body = 0) const { return body_accounts(stepper_.ledger())[body]; }
  /// On the first body, as a mean over some more steps. In two dimensions it is for each metre.
  std::array<double, 3> force(std::int64_t steps = 2);
  /// Of that force, in a further run of this length.
  Swing swing(double seconds, int periods);

  /// What surfaces.csv has for the first body's point that is nearest to this place.
  double surface_pressure(double x, double y) const;

  const Case description;
  const Model model = make_model(description);
  const Units units = make_units(description);

 private:
  Stepper stepper_;
};

}  // namespace hlbm::test
