#include "analysis/linearisation.hpp"

#include <algorithm>

#include "analysis/dual.hpp"
#include "common/physics/plain_grid.hpp"

namespace hlbm {
namespace {

using physics::Field;
using physics::Pass;
using DualGrid = physics::PlainGrid<Dual>;
using Node = DualGrid::Node;

/// A periodic grid just wide enough that the response to an impulse at node 0 does not meet itself.
class Impulse {
 public:
  Impulse(const Model& model, int reach)
      : reach_x_(reach), reach_y_(model.dimensions == 2 ? reach : 0), grid_(nx(), ny()) {}

  DualGrid& grid() { return grid_; }

  /// The mean state, with one derivative along each of its components at node 0.
  void seed(const Model& model) {
    const auto components = components_of(model);
    const auto mean = mean_state(model);
    for (std::size_t c = 0; c < components.size(); ++c) {
      auto& plane = grid_.plane(components[c]);
      std::ranges::fill(plane, Dual{mean[c]});
      plane[0].slope[c] = 1;
    }
  }

  /// The node at −δ sees the impulse at offset δ.
  Stencil response(const std::vector<Component>& rows, int columns) {
    Stencil stencil;
    for (int dy = -reach_y_; dy <= reach_y_; ++dy) {
      for (int dx = -reach_x_; dx <= reach_x_; ++dx) {
        const Node node(grid_, -dx, -dy);
        RealMatrix weights{static_cast<int>(rows.size()), columns};
        for (int r = 0; r < weights.rows; ++r) {
          std::copy_n(node.get(rows[r]).slope.begin(), columns, &weights(r, 0));
        }
        if (std::ranges::any_of(weights.values, [](double w) { return w != 0; })) {
          stencil.taps.push_back({dx, dy, weights});
        }
      }
    }
    return stencil;
  }

 private:
  int nx() const { return 2 * reach_x_ + 1; }
  int ny() const { return 2 * reach_y_ + 1; }

  int reach_x_;
  int reach_y_;
  DualGrid grid_;
};

/// The model without the switches that are silent, or have no derivative, in a uniform flow.
Model smooth(Model model) {
  model.limiter = Limiter::none;
  model.shock_sensor = false;
  return model;
}

/// A model whose state holds every moment of the lattice.
Model with_all_moments(Model model) {
  model.collision = Collision::bgk;
  model.traceless_stress = false;
  model.bulk_correction_in_stress = true;
  return model;
}

/// One step of `model` on the variables of `stored`.
Stencil step_response(const Model& model, const Model& stored) {
  Impulse impulse(model, Stencil::max_reach);
  impulse.seed(stored);
  for (const Pass pass : physics::passes_of(model)) {
    impulse.grid().run(pass, pass == Pass::stream ? stored : model);
  }
  const auto components = components_of(stored);
  return impulse.response(components, static_cast<int>(components.size()));
}

/// Replaces a node's state by its rate of change, with centered differences for derivatives.
void set_continuous_rates(const Model& m, Node& node) {
  using physics::Axis;
  const auto flow = physics::flow_at(m, node);
  const auto g = physics::stored_moments(m, node);
  const auto eq = physics::equilibrium(m, node, flow, g.jx, g.jy);
  const auto e = physics::corrections(m, node, flow.pressure());
  const auto transport = physics::moments_of(m, [&](int cx, int cy) {
    return -physics::sum_over_axes(m, [&](Axis axis) {
      const auto population = physics::line(node, physics::population(cx, cy), axis);
      return (axis == Axis::x ? cx : cy) * physics::centered(population);
    });
  });
  const auto departure = physics::non_equilibrium(m, node, flow, g, eq, {});
  physics::store_moments(
      m, node, physics::combine(m, transport, Dual{-1 / m.tau}, departure, 1, force(m, e)));
  if (m.thermal()) {
    node.set(Component::q, physics::centered_rate(m, node, Field::q, Field::theta,
                                                  physics::viscous_heating(m, node)));
  }
}

/// Σ_δ weights × symbol(k·δ).
template <class Symbol>
ComplexMatrix transform(const Stencil& stencil, const Wavenumber& k, Symbol symbol) {
  ComplexMatrix sum{stencil.taps.front().weights.rows, stencil.taps.front().weights.columns};
  for (const auto& tap : stencil.taps) {
    const std::complex<double> factor = symbol(k[0] * tap.dx + k[1] * tap.dy);
    for (int r = 0; r < sum.rows; ++r) {
      for (int c = 0; c < sum.columns; ++c) sum(r, c) += tap.weights(r, c) * factor;
    }
  }
  return sum;
}

}  // namespace

ComplexMatrix Stencil::at(const Wavenumber& k) const {
  return transform(*this, k, [](double phase) { return std::polar(1.0, phase); });
}

Stencil linear_step(const Model& model) { return step_response(smooth(model), model); }

Stencil full_linear_step(const Model& model) {
  return step_response(smooth(model), with_all_moments(model));
}

Stencil linear_start(const Model& model) {
  const physics::Point<Dual> mean{{1}, {model.ux}, {model.uy}, {model.theta}};
  physics::Point<Dual> seeded = mean;
  seeded.rho.slope[0] = 1;
  seeded.ux.slope[1] = model.sound_speed;
  seeded.uy.slope[2] = model.dimensions == 2 ? model.sound_speed : 0;
  seeded.theta.slope[3] = model.thermal() ? model.theta : 0;

  Impulse impulse(model, Stencil::max_reach);
  impulse.grid().start(smooth(model), [&](std::size_t node) { return node == 0 ? seeded : mean; });
  return impulse.response(components_of(model), 4);
}

RealMatrix macroscopic_part(const Model& model) {
  Impulse impulse(model, 0);
  impulse.seed(model);
  const auto flow = physics::flow_from_state(model, Node(impulse.grid(), 0, 0));
  RealMatrix part{4, static_cast<int>(components_of(model).size())};
  for (int c = 0; c < part.columns; ++c) {
    part(0, c) = flow.rho.slope[c];
    part(1, c) = flow.ux.slope[c] / model.sound_speed;
    part(2, c) = flow.uy.slope[c] / model.sound_speed;
    part(3, c) = flow.theta.slope[c] / model.theta;
  }
  return part;
}

ContinuousSystem::ContinuousSystem(const Model& model) {
  Model m = with_all_moments(smooth(model));
  if (m.mach_correction != MachCorrection::none) m.mach_correction = MachCorrection::centered;
  Impulse impulse(m, 1);
  impulse.seed(m);
  DualGrid& grid = impulse.grid();
  grid.run(Pass::flow, m);
  grid.for_each_node(
      [&](Node& node) { physics::set_populations(m, node, physics::stored_moments(m, node)); });
  grid.for_each_node([&](Node& node) { set_continuous_rates(m, node); });
  const auto components = components_of(m);
  rates_ = impulse.response(components, static_cast<int>(components.size()));
  macroscopic_ = macroscopic_part(m);
}

// Centered differences are exact on a quadratic, so the Taylor polynomial of exp(i k·δ) in place of
// the exponential turns each of them into the true derivative.
ComplexMatrix ContinuousSystem::at(const Wavenumber& k) const {
  return transform(rates_, k,
                   [](double phase) { return std::complex(1 - phase * phase / 2, phase); });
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
