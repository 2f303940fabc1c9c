#include "analysis/linearisation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "analysis/impulse.hpp"
#include "common/physics/passes/step.hpp"

namespace hlbm {
namespace {

using physics::Field;

int size_of(const Model& model) { return static_cast<int>(components_of(model).size()); }

/// Sets the mean state, with one derivative at the origin along each component from the `first`.
template <class L>
void seed(ImpulseGrid<L>& grid, const Model& model, int first) {
  const auto components = components_of(model);
  const auto mean = mean_state(model);
  grid.run(L{}, [&](auto& node) {
    for (int c = 0; c < std::ssize(components); ++c) {
      typename ImpulseGrid<L>::Dual value{mean[c]};
      if (first <= c && c < first + grid.directions) value.slope[c - first] = 1;
      node.set(components[c], value);
    }
  });
}

/// The derivatives of the state of `model` at each node, after work(lattice, grid, first) has put
/// impulses into the columns from the `first`. The node at −δ sees the origin at δ.
template <class Work>
Stencil response(const Model& model, int columns, Work work) {
  return physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    using Impulse = ImpulseGridFor<L>;
    const auto rows = components_of(model);
    const int size = size_of(model);
    Stencil stencil;
    stencil.taps.reserve(64);
    std::array<std::size_t, Impulse::nodes> taps{};  // 1 + the place of each node's tap
    for (int first = 0; first < columns; first += Impulse::directions) {
      const auto grid = std::make_unique<Impulse>();
      work(L{}, *grid, first);
      for (int n = Impulse::nodes - 1; n >= 0; --n) {
        for (int r = 0; r < size; ++r) {
          const auto* value = grid->moved(rows[r], n);
          if (value == nullptr || value->slope == typename Impulse::Dual{}.slope) continue;
          if (taps[n] == 0) {
            const physics::Offset d = -Impulse::place_of(n);
            stencil.taps.push_back({d[0], d[1], {size, columns}, d[2]});
            taps[n] = stencil.taps.size();
          }
          std::copy_n(value->slope.begin(), std::min(Impulse::directions, columns - first),
                      &stencil.taps[taps[n] - 1].weights(r, first));
        }
      }
    }
    return stencil;
  });
}

/// A model whose state holds every moment of the lattice.
Model with_all_moments(Model model) {
  model.stores_all_moments = true;
  model.traceless_stress = false;
  return model;
}

/// The passes that smooth() turns off, and that need not be compiled for it.
using SmoothedAway =
    physics::List<physics::Sense, physics::PublishSpreadingStress, physics::PredictFaceGases,
                  physics::FinishSpreading, physics::Accelerate, physics::AddSources>;

template <class P>
void run_pass(auto lattice, auto& grid, const Model& model) {
  grid.run(lattice, [&](auto& node) { P::apply(model, node); });
}

/// One step of `model` on the variables of `stored`.
Stencil step_response(const Model& model, const Model& stored) {
  return response(stored, size_of(stored), [&]<class L>(L, auto& grid, int first) {
    seed(grid, stored, first);
    for (const int pass : physics::passes_of(model)) {
      // The collision reads the moments that it needs, and the passes after it keep all.
      const Model& in_force = pass > physics::pass<physics::Collide> ? stored : model;
      physics::with_pass<L>(pass, [&]<class P>(auto lattice, P) {
        if constexpr (!SmoothedAway::holds<P>) run_pass<P>(lattice, grid, in_force);
      });
    }
  });
}

/// Replaces a node's state by its rate of change, with centered differences for derivatives.
template <class Node>
void set_continuous_rates(const Model& m, Node& node) {
  using namespace physics;
  const auto flow = flow_at(m, node);
  const auto g = stored_moments(m, node);
  const auto eq = equilibrium(m, node, flow, momentum_of(g));
  const auto ahead = moments_of_populations(node, 1);
  const auto behind = moments_of_populations(node, -1);
  const auto transport =
      Node::Moments::of([&]<Moment n>() { return 0.5 * (ahead[n] - behind[n]); });
  const auto relaxation =
      scaled(typename Node::Scalar{-1 / m.tau}, non_equilibrium(m, node, flow, g, eq, {}));
  store_moments(
      m, node, combine(transport, 1, Correction<Node>(m, node, flow.pressure()).psi(), relaxation));
  if (m.thermal()) {
    node.set(Component::q,
             centered_rate(m, node, Field::q, Field::theta, viscous_heating(m, node)));
  }
}

}  // namespace

std::vector<int> variables_in(int dimensions, bool thermal) {
  std::vector<int> places{0};
  for (int axis = 0; axis < dimensions; ++axis) places.push_back(velocity_variable(axis));
  if (thermal) places.push_back(temperature_variable);
  return places;
}

Model smooth(Model model) {
  model.limiter = Limiter::none;
  model.shock_sensor = model.shock_fallback = false;
  model.holds_stabiliser = true;
  model.forced = model.has_source = model.has_layer = false;
  model.viscosity_law = ViscosityLaw::constant;
  model.filter = physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    return filter_strength(model, physics::mean_flow<L>(model));
  });
  model.adaptive_filter = false;
  return model;
}

Stencil linear_step(const Model& model) {
  Stencil step = step_response(smooth(model), smooth(model));
  // As θ → 0 the waves merge into one defective eigenvalue. Round-off moves them by up to ε/θ, and
  // by √ε in the limit.
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  step.growth_error =
      std::clamp(epsilon / model.theta, neutral_growth, std::sqrt(epsilon)) - neutral_growth;
  return step;
}

Stencil full_linear_step(const Model& model) {
  return step_response(smooth(model), with_all_moments(smooth(model)));
}

Stencil linear_start(const Model& model) {
  const Model m = smooth(model);
  return response(m, flow_variables(m.dimensions),
                  [&]<class L>(L lattice, ImpulseGridFor<L>& grid, int) {
                    const auto mean = physics::mean_flow<L, typename ImpulseGridFor<L>::Dual>(m);
                    auto seeded = mean;
                    seeded.rho.slope[0] = 1;
                    for (int a = 0; a < L::dimensions; ++a)
                      seeded.u[a].slope[velocity_variable(a)] = m.sound_speed;
                    seeded.theta.slope[temperature_variable] = m.thermal() ? m.theta : 0;
                    grid.run(lattice, [&](auto& node) {
                      physics::PublishFlow::publish(m, node, node.far ? mean : seeded);
                    });
                    run_pass<physics::Start>(lattice, grid, m);
                  });
}

RealMatrix macroscopic_part(const Model& model) {
  return physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    using Impulse = ImpulseGridFor<L>;
    RealMatrix part{flow_variables(L::dimensions), size_of(model)};
    for (int first = 0; first < part.columns; first += Impulse::directions) {
      const auto grid = std::make_unique<Impulse>();
      seed(*grid, model, first);
      const auto flow =
          physics::flow_from_state(model, typename Impulse::template Node<L>{{}, {grid.get()}});
      for (int n = 0; n < std::min(Impulse::directions, part.columns - first); ++n) {
        part(0, first + n) = flow.rho.slope[n];
        for (int a = 0; a < L::dimensions; ++a)
          part(velocity_variable(a), first + n) = flow.u[a].slope[n] / model.sound_speed;
        part(temperature_variable, first + n) = flow.theta.slope[n] / model.theta;
      }
    }
    return part;
  });
}

ContinuousSystem::ContinuousSystem(const Model& model) {
  if (model.tau == 0) {
    throw InputError(
        "the continuous system relaxes at the rate 1/τ*, so it needs a viscosity above 0; give a "
        "small one, such as flow.tau = 1e-5");
  }
  Model m = with_all_moments(smooth(model));
  if (m.mach_correction != MachCorrection::none) m.mach_correction = MachCorrection::centered;
  rates_ = response(m, size_of(m), [&](auto lattice, auto& grid, int first) {
    seed(grid, m, first);
    run_pass<physics::PublishFlow>(lattice, grid, m);
    grid.run(lattice, [&](auto& node) { set_populations(node, stored_moments(m, node)); });
    grid.run(lattice, [&](auto& node) { set_continuous_rates(m, node); });
  });
  macroscopic_ = macroscopic_part(m);
}

// Centered differences are exact on a quadratic, so the Taylor polynomial of exp(i k·δ) in place of
// the exponential turns each of them into the true derivative.
ComplexMatrix ContinuousSystem::at(const Wavenumber& k) const {
  return rates_.sum(k, [](double phase) { return std::complex(1 - phase * phase / 2, phase); });
}

bool rests_on_upwind_at_zero(const Model& model) {
  bool rests = false;
  for (int a = 0; a < model.dimensions; ++a) rests = rests || model.velocity(a) == 0;
  if (!rests) return false;
  // At zero velocity an upwind difference acts, to first order, on u' (θ̄ − 1) or on u' q̄.
  const bool upwind_e1 = model.mach_correction == MachCorrection::upwind ||
                         model.mach_correction == MachCorrection::upwind2 ||
                         model.mach_correction == MachCorrection::upwind3;
  const bool upwind_flux = model.thermal() && model.form == Form::conservative &&
                           model.integrator == Integrator::rk1upo1;
  return (upwind_e1 && model.theta != 1) || (upwind_flux && mean_state(model).back() != 0);
}

}  // namespace hlbm
