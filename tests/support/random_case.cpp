#include "tests/support/random_case.hpp"

#include <fmt/format.h>

#include <cmath>
#include <initializer_list>

#include "common/case/units.hpp"
#include "common/physics/collisions/list.hpp"

namespace hlbm::test {
namespace {

double uniform(std::mt19937& random, double low, double high) {
  return low + (high - low) * (static_cast<double>(random()) / std::mt19937::max());
}

template <class T>
T pick(std::mt19937& random, std::initializer_list<T> choices) {
  return choices.begin()[random() % choices.size()];
}

}  // namespace

void draw_collision(Scheme& s, std::mt19937& random) {
  // The paper's collision is drawn twice as often as the others.
  const std::size_t count = physics::collision_traits.size();
  do {
    const std::size_t place = random() % (count + 1);
    s.collision = place < count ? static_cast<Collision>(place) : Collision::hrr;
  } while ((traits_of(s.collision).needs_plane && s.lattice == Lattice::d1q3) ||
           traits_of(s.collision).most_dimensions < dimensions_of(s.lattice));
  s.equilibrium = pick(random, {Equilibrium::second, Equilibrium::third, Equilibrium::product,
                                Equilibrium::pressure});
  s.sigma = uniform(random, 0, 1);
  s.magic = uniform(random, 0.01, 0.5);
  const auto rate = [&]() -> std::optional<double> {
    if (pick(random, {true, false, false})) return {};
    return uniform(random, 0.5, 1.9);
  };
  const CollisionTraits& traits = traits_of(s.collision);
  if (traits.takes("bulk_rate")) s.bulk_rate = rate();
  if (traits.takes("third_rate") && pick(random, {true, false})) {
    s.third_rate = rate();
    s.fourth_rate = rate();
  }
  if (traits.takes("stabiliser")) s.stabiliser = uniform(random, 0.5, 2);
}

Case random_case(std::mt19937& random) {
  Case c;
  Scheme& s = c.scheme;
  s.lattice = pick(random, {Lattice::d2q9, Lattice::d2q9, Lattice::d2q9, Lattice::d1q3});
  draw_collision(s, random);
  s.theta = uniform(random, 0.3, 1);
  s.energy = pick(random, {Energy::none, Energy::entropy, Energy::internal, Energy::total});
  s.form = pick(random, {Form::primitive, Form::conservative});
  s.integrator = pick(random, {Integrator::rk4co2, Integrator::rk1upo1, Integrator::muscl});
  s.pressure_work = pick(random, {true, true, false});
  s.mach_correction =
      pick(random, {MachCorrection::none, MachCorrection::centered, MachCorrection::upwind,
                    MachCorrection::upwind2, MachCorrection::upwind3, MachCorrection::centered4,
                    MachCorrection::blended, MachCorrection::matched, MachCorrection::matched4});
  s.central_correction = pick(random, {true, false});
  s.cold_correction = uniform(random, 0, 1);
  if (pick(random, {true, false})) s.long_sigma = uniform(random, 0, 1);
  s.bulk_correction = pick(random, {true, true, false});
  s.bulk_correction_in_stress = pick(random, {true, true, false});
  s.entropy_zero = pick(random, {EntropyZero::reference, EntropyZero::mean, EntropyZero::offset});
  s.entropy_offset = uniform(random, -1, 1);
  s.fourth_order_equilibrium = pick(random, {true, false});
  s.traceless_stress = pick(random, {true, false, false});

  c.gas.gamma = uniform(random, 1.1, 1.67);
  c.gas.prandtl = uniform(random, 0.5, 2);
  c.flow.mach = uniform(random, 0.05, 0.6);
  c.flow.angle = pick(random, {0.0, 90.0, 180.0, 270.0});
  c.flow.angle += uniform(random, 10, 80);
  c.flow.tau = std::pow(10.0, uniform(random, -6, -1));
  if (s.lattice == Lattice::d1q3) c.grid.ny = 1;
  if (pick(random, {true, false, false}) && !s.bulk_rate && !s.stabiliser) {
    c.flow.bulk_viscosity =
        uniform(random, 0.1, 2) * c.flow.tau * c.flow.pressure * make_units(c).time;
  }
  return c;
}

Primitives noisy_flow(const Model& model, const Extent& extent, double amplitude,
                      std::mt19937& random) {
  Primitives flow = uniform_flow(model, extent);
  const auto noise = [&] { return uniform(random, -amplitude, amplitude); };
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    flow.rho[n] *= 1 + noise();
    for (int a = 0; a < model.dimensions; ++a) flow.velocity(a)[n] += model.sound_speed * noise();
    if (model.thermal()) flow.theta[n] *= 1 + noise();
  }
  return flow;
}

std::string describe(const Model& m) {
  const auto number = [](auto option) { return static_cast<int>(option); };
  return fmt::format(
      "D {} collision {} equilibrium {} magic {} rates {} {} {} stabiliser {} energy {} form {} "
      "integrator {} limiter {} E1 {} E2 {} (in stress {}) "
      "pressure work {} fourth order {} traceless {} sensor {} sigma {} theta {} u ({}, {}) tau {} "
      "bulk {} central {} cold {} added sigma {}",
      m.dimensions, number(m.collision), number(m.equilibrium), m.magic, m.bulk_rate, m.third_rate,
      m.fourth_rate, m.stabiliser, number(m.energy), number(m.form), number(m.integrator),
      number(m.limiter), number(m.mach_correction), m.bulk_correction, m.bulk_correction_in_stress,
      m.pressure_work, m.fourth_order_equilibrium, m.traceless_stress, m.shock_sensor, m.sigma,
      m.theta, m.ux, m.uy, m.tau, m.bulk_ratio, m.central_correction, m.cold_correction,
      m.added_sigma);
}

}  // namespace hlbm::test
