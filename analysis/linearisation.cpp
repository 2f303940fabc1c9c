#include "analysis/linearisation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/impulse.hpp"
#include "common/physics/passes/step.hpp"

namespace hlbm {
namespace {

using physics::Field;
using Slopes = Dual<max_components>;

/// Calls visit(grid) with an impulse grid of the model's lattice.
template <class Visit>
auto on_impulse_grid(const Model& model, Visit visit) {
  return physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    ImpulseGrid<L> grid;
    return visit(grid);
  });
}

/// Sets the mean state, with one derivative along each of its components at the origin.
void seed(auto& grid, const Model& model) {
  const auto components = components_of(model);
  const auto mean = mean_state(model);
  grid.run([&](auto& node) {
    for (std::size_t c = 0; c < components.size(); ++c) {
      Slopes value{mean[c]};
      value.slope[c] = 1;
      node.set(components[c], value);
    }
  });
}

/// The derivatives of the state of `model` at each node. The node at −δ sees the origin at δ.
template <class L>
Stencil response(ImpulseGrid<L>& grid, const Model& model, int columns) {
  const auto rows = components_of(model);
  const int size = static_cast<int>(rows.size());
  Stencil stencil;
  stencil.taps.reserve(64);
  for (int dy = -Stencil::max_reach; dy <= Stencil::max_reach; ++dy) {
    for (int dx = -Stencil::max_reach; dx <= Stencil::max_reach; ++dx) {
      const typename ImpulseGrid<L>::Node node{{}, &grid, -dx, -dy};
      RealMatrix* weights = nullptr;
      for (int r = 0; r < size; ++r) {
        const Slopes value = node.get(rows[r]);
        if (value.slope == Slopes{}.slope) continue;
        if (weights == nullptr) {
          stencil.taps.push_back({dx, dy, {size, columns}});
          weights = &stencil.taps.back().weights;
        }
        std::copy_n(value.slope.begin(), columns, &(*weights)(r, 0));
      }
    }
  }
  return stencil;
}

int size_of(const Model& model) { return static_cast<int>(components_of(model).size()); }

/// A model whose state holds every moment of the lattice.
Model with_all_moments(Model model) {
  model.stores_all_moments = true;
  model.traceless_stress = false;
  return model;
}

/// One step of `model` on the variables of `stored`.
Stencil step_response(const Model& model, const Model& stored) {
  return on_impulse_grid(model, [&](auto& grid) {
    seed(grid, stored);
    for (const int pass : physics::passes_of(model)) {
      // The collision reads the moments that it needs, and the passes after it keep all.
      const Model& in_force = pass > physics::pass<physics::Collide> ? stored : model;
      physics::Passes::choose(
          pass, [&]<class P>(P) { grid.run([&](auto& node) { P::apply(in_force, node); }); });
    }
    return response(grid, stored, size_of(stored));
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
  const auto relaxation = scaled(Slopes{-1 / m.tau}, non_equilibrium(m, node, flow, g, eq, {}));
  store_moments(
      m, node, combine(transport, 1, Correction<Node>(m, node, flow.pressure()).psi(), relaxation));
  if (m.thermal()) {
    node.set(Component::q,
             centered_rate(m, node, Field::q, Field::theta, viscous_heating(m, node)));
  }
}

}  // namespace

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
  return on_impulse_grid(m, [&]<class L>(ImpulseGrid<L>& grid) {
    const auto mean = physics::mean_flow<L, Slopes>(m);
    auto seeded = mean;
    seeded.rho.slope[0] = 1;
    for (int a = 0; a < L::dimensions; ++a) seeded.u[a].slope[1 + a] = m.sound_speed;
    seeded.theta.slope[3] = m.thermal() ? m.theta : 0;
    grid.run([&](auto& node) { physics::PublishFlow::publish(m, node, node.far ? mean : seeded); });
    grid.run([&](auto& node) { physics::Start::apply(m, node); });
    return response(grid, m, 4);
  });
}

RealMatrix macroscopic_part(const Model& model) {
  return on_impulse_grid(model, [&]<class L>(ImpulseGrid<L>& grid) {
    seed(grid, model);
    const auto flow = physics::flow_from_state(model, typename ImpulseGrid<L>::Node{{}, &grid});
    RealMatrix part{4, size_of(model)};
    for (int c = 0; c < part.columns; ++c) {
      part(0, c) = flow.rho.slope[c];
      for (int a = 0; a < L::dimensions; ++a)
        part(1 + a, c) = flow.u[a].slope[c] / model.sound_speed;
      part(3, c) = flow.theta.slope[c] / model.theta;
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
  rates_ = on_impulse_grid(m, [&](auto& grid) {
    seed(grid, m);
    grid.run([&](auto& node) { physics::PublishFlow::apply(m, node); });
    grid.run([&](auto& node) { set_populations(node, stored_moments(m, node)); });
    grid.run([&](auto& node) { set_continuous_rates(m, node); });
    return response(grid, m, size_of(m));
  });
  macroscopic_ = macroscopic_part(m);
}

// Centered differences are exact on a quadratic, so the Taylor polynomial of exp(i k·δ) in place of
// the exponential turns each of them into the true derivative.
ComplexMatrix ContinuousSystem::at(const Wavenumber& k) const {
  return rates_.sum(k, [](double phase) { return std::complex(1 - phase * phase / 2, phase); });
}

bool rests_on_upwind_at_zero(const Model& model) {
  if (model.ux != 0 && (model.dimensions == 1 || model.uy != 0)) return false;
  // At zero velocity an upwind difference acts, to first order, on u' (θ̄ − 1) or on u' q̄.
  const bool upwind_e1 = model.mach_correction == MachCorrection::upwind ||
                         model.mach_correction == MachCorrection::upwind2 ||
                         model.mach_correction == MachCorrection::upwind3;
  const bool upwind_flux = model.thermal() && model.form == Form::conservative &&
                           model.integrator == Integrator::rk1upo1;
  return (upwind_e1 && model.theta != 1) || (upwind_flux && mean_state(model).back() != 0);
}

}  // namespace hlbm
