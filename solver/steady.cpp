#include "solver/steady.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/case/units.hpp"
#include "common/physics/numbers.hpp"
#include "solver/boundary/unsteady.hpp"

namespace hlbm {

SteadyWatch::SteadyWatch(const Case& c)
    : model_(make_model(c)), tolerance_(c.time.steady), settled_(settled_step(c)) {}

void SteadyWatch::record(std::int64_t step, double change) {
  const bool too_soon = change < tolerance_ && step - interval < settled_;
  change_ = too_soon ? not_a_number : change;
}

void SteadyWatch::look(const Stepper& stepper) {
  if (stepper.step() == step_) return;
  std::swap(before_, now_);
  stepper.read(now_);
  if (std::exchange(step_, stepper.step()) < 0) return;
  const auto largest = [&](std::vector<double> Primitives::*field) {
    double most = 0;
    for (std::size_t n = 0; n < now_.cells(); ++n) {
      if (!now_.is_solid(n))
        most = std::max(most, std::abs((now_.*field)[n] - (before_.*field)[n]));
    }
    return most;
  };
  const double of_velocity = std::max(largest(&Primitives::ux), largest(&Primitives::uy));
  record(step_, std::max({largest(&Primitives::rho), of_velocity / model_.sound_speed,
                          largest(&Primitives::theta) / model_.theta}));
}

void SteadyWatch::save(PacketWriter& out) const {
  out.integer(step_).number(change_);
  out.numbers(now_.rho).numbers(now_.ux).numbers(now_.uy).numbers(now_.theta);
}

void SteadyWatch::restore(PacketReader& in, const State& state) {
  step_ = in.integer();
  change_ = in.number();
  now_ = {state.nx, state.ny, in.numbers(), in.numbers(), in.numbers(), in.numbers()};
  in.require(step_ < 0 || now_.cells() == state.cells());
}

}  // namespace hlbm
