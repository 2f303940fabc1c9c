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

void SteadyWatch::look(std::int64_t step, const Primitives& flow) {
  if (step == step_) return;
  if (std::exchange(step_, step) >= 0) {
    const auto largest = [&](std::vector<double> Primitives::*field) {
      double most = 0;
      for (std::size_t n = 0; n < (flow.*field).size(); ++n)
        if (!flow.is_solid(n))
          most = std::max(most, std::abs((flow.*field)[n] - (last_.*field)[n]));
      return most;
    };
    const double of_velocity =
        std::max({largest(&Primitives::ux), largest(&Primitives::uy), largest(&Primitives::uz)});
    record(step_, std::max({largest(&Primitives::rho), of_velocity / model_.sound_speed,
                            largest(&Primitives::theta) / model_.theta}));
  }
  last_ = flow;
}

void SteadyWatch::save(PacketWriter& out) const {
  out.integer(step_).number(change_);
  out.numbers(last_.rho).numbers(last_.ux).numbers(last_.uy).numbers(last_.theta);
  if (model_.dimensions == 3) out.numbers(last_.uz);
}

void SteadyWatch::restore(PacketReader& in, const State& state) {
  step_ = in.integer();
  change_ = in.number();
  last_ = {state.nx, state.ny, in.numbers(), in.numbers(), in.numbers(), in.numbers(), state.nz};
  if (model_.dimensions == 3) last_.uz = in.numbers();
  in.require(step_ < 0 || (last_.cells() == state.cells() &&
                           last_.velocity(model_.dimensions - 1).size() == state.cells()));
}

}  // namespace hlbm
