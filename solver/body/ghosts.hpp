// The state of the solid nodes, from that of the gas beside them.
#pragma once

#include <cmath>
#include <map>
#include <span>
#include <type_traits>
#include <vector>

#include "common/physics/boundaries/curved.hpp"
#include "common/physics/state.hpp"
#include "solver/body/bodies.hpp"
#include "solver/body/stencil.hpp"

namespace hlbm {

/// The Ghosts of any lattice.
template <class T>
class AnyGhosts {
 public:
  virtual ~AnyGhosts() = default;
  /// As those of Bodies, but `step` is that of the state which is set.
  virtual void lay_out(const StateLayout& layout) = 0;
  virtual void turn_to(std::int64_t step, const Surroundings& surroundings) = 0;
  virtual void set(T* state, const Worker& worker) = 0;
};

template <class L, class T>
class Ghosts final : public AnyGhosts<T> {
 public:
  /// `bodies` must outlive it.
  Ghosts(const Model& model, const BodySurfaces& bodies, int reach) : m_(model), bodies_(bodies) {
    m_.forced = false;
    // A step reads a diagonal neighbour of a neighbour too. The gas next to the first layer takes
    // its fluxes from it, and sees those behind only in differences of higher order.
    const double first_layer = std::sqrt(L::dimensions);
    const double deepest = std::max(reach + 0.5, first_layer);
    std::map<std::size_t, std::size_t> sample_of;
    const auto add = [&](const Stencil& stencil) {
      Terms added{terms_.size(), terms_.size() + stencil.terms.size(), stencil.distance};
      for (const Stencil::Term& term : stencil.terms) {
        const auto [at, is_new] = sample_of.try_emplace(term.node, sampled_.size());
        if (is_new) sampled_.push_back(term.node);
        const auto slope = Direction::of([&](int a) { return term.slope[a]; });
        terms_.push_back({at->second, term.weight, slope});
        added.lever = added.lever + slope;
      }
      return added;
    };
    for (const std::size_t node : bodies.solids().nodes) {
      const auto number = bodies.ghost_at(node);
      const Solids::Ghost* ghost = number ? &bodies.solids().ghosts[*number] : nullptr;
      const Stencil probe = ghost != nullptr && ghost->depth <= deepest
                                ? probe_stencil(bodies, *ghost, L::dimensions)
                                : Stencil{};
      if (probe.terms.empty()) {
        resting_.push_back(node);
        continue;
      }
      const bool fitted = ghost->depth <= first_layer;
      ghosts_.push_back({ghost, foot_of(*ghost), add(probe),
                         add(fitted ? fitted_stencil(bodies, *ghost, L::dimensions) : Stencil{})});
    }
    samples_.resize(sampled_.size());
    Model at_rest = m_;
    at_rest.ux = at_rest.uy = at_rest.uz = 0;
    rest_ = mean_state(at_rest);
  }

  void lay_out(const StateLayout& layout) override {
    const std::vector<Component> components = components_of(m_);
    for (std::size_t p = 0; p < components.size(); ++p)
      offsets_[static_cast<int>(components[p])] = layout.planes[p];
    planes_ = layout.planes;
    sample_places_.clear();
    resting_places_.clear();
    for (const std::size_t node : sampled_) sample_places_.push_back(layout.places_of(node)[0]);
    for (Ghost& ghost : ghosts_) ghost.places = layout.places_of(ghost.geometry->node);
    for (const std::size_t node : resting_) {
      for (const std::ptrdiff_t place : layout.places_of(node)) resting_places_.push_back(place);
    }
  }

  void turn_to(std::int64_t step, const Surroundings& surroundings) override {
    for (Ghost& ghost : ghosts_) {
      ghost.foot.given = bodies_.prescribed(*ghost.geometry, step);
      if (!surroundings.forced()) continue;
      const NodeIndex at = bodies_.extent().node(ghost.geometry->node);
      ghost.foot.acceleration = dot(ghost.foot.normal, surroundings.acceleration(at));
    }
  }

  void set(T* state, const Worker& worker) override {
    if constexpr (std::is_same_v<T, double>) {
      set_quickly(state, worker);
    } else {
      set_all(state, worker);
    }
  }

 private:
  [[gnu::flatten]] void set_quickly(T* state, const Worker& worker) { set_all(state, worker); }

  void set_all(T* state, const Worker& worker) {
    const auto own = [&worker](std::size_t size, auto visit) {
      const std::size_t end = size * (worker.number + 1) / worker.count;
      for (std::size_t n = size * worker.number / worker.count; n < end; ++n) visit(n);
    };
    own(samples_.size(), [&](std::size_t n) {
      samples_[n] = sample_at({{}, state + sample_places_[n], offsets_});
    });
    for (std::size_t p = 0; p < planes_.size(); ++p) {
      T* plane = state + planes_[p];
      const T value = physics::Math<T>::constant(rest_[p]);
      own(resting_places_.size(), [&](std::size_t n) { plane[resting_places_[n]] = value; });
    }
    if (worker.count > 1) worker.wait_for_all();
    own(ghosts_.size(), [&](std::size_t n) { set_ghost(ghosts_[n], state); });
  }

  using Gas = physics::Probed<L, T>;
  using Direction = typename physics::Foot<L>::Direction;
  using Stress = physics::Tensor<L, T>;
  using Offsets = std::array<std::ptrdiff_t, max_components>;

  struct Sample {
    Gas gas;
    Stress stress;  ///< out of equilibrium
  };
  struct Term {
    std::size_t sample;
    double weight;
    Direction slope;
  };
  struct Terms {
    std::size_t first, end;
    double distance;
    Direction lever{};  ///< the sum of their slopes
  };
  struct Ghost {
    const Solids::Ghost* geometry;
    physics::Foot<L> foot;
    Terms probe, fit;
    std::vector<std::ptrdiff_t> places{};
  };

  struct Node : physics::CellOf<L, T> {
    T* place;
    const Offsets& offsets;

    T& at(Component c) const { return place[offsets[static_cast<int>(c)]]; }
    T get(Component c) const { return at(c); }
  };

  physics::Foot<L> foot_of(const Solids::Ghost& ghost) const {
    const Bending bending = bending_at(bodies_, ghost, L::dimensions);
    const auto curvature = physics::Tensor<L, double>::of(
        [&](int a) { return Direction::of([&](int b) { return bending.curvature[a][b]; }); });
    const auto normal = Direction::of([&](int a) { return -ghost.normal[a]; });
    return {bodies_.condition(ghost.body), {}, normal, curvature, ghost.depth, bending.sharpness};
  }

  Sample sample_at(const Node& node) const {
    using namespace physics;
    auto flow = flow_from_state(m_, node);
    auto eq = equilibrium(m_, flow);
    Sample sample{Gas::of(flow), {}};
    unrolled<L::dimensions * L::dimensions>([&]<int k>() {
      constexpr int a = k / L::dimensions, b = k % L::dimensions;
      sample.stress[a][b] = node.get(component<L, moment(a, b)>) - eq[moment(a, b)];
    });
    return sample;
  }

  std::span<const Term> terms_of(const Terms& terms) const {
    return std::span(terms_).subspan(terms.first, terms.end - terms.first);
  }

  auto ghost_of(const Ghost& ghost) const {
    using namespace physics;
    ProbeReading<L, T> probe{.distance = ghost.probe.distance};
    for (const Term& term : terms_of(ghost.probe)) {
      probe.gas = probe.gas + term.weight * samples_[term.sample].gas;
      probe.stress = probe.stress + term.weight * samples_[term.sample].stress;
    }
    const CurvedSurface<L, T> surface(m_, ghost.foot);
    if (ghost.fit.end == ghost.fit.first) return surface.ghost(probe);
    FitReading<L, T> fit{.arm = ghost.fit.distance + ghost.foot.depth, .lever = ghost.fit.lever};
    for (const Term& term : terms_of(ghost.fit)) {
      const Gas& gas = samples_[term.sample].gas;
      fit.gas = fit.gas + term.weight * gas;
      fit.gradient = fit.gradient + Stress::of([&](int a) { return term.slope[a] * gas.u; });
    }
    return surface.ghost(probe, fit);
  }

  /// Of its moments out of equilibrium, it has the stress alone.
  void set_ghost(const Ghost& ghost, T* state) const {
    using namespace physics;
    auto found = ghost_of(ghost);
    if (!m_.thermal()) found.gas.theta = Math<T>::constant(m_.theta);
    auto flow = found.gas.point();
    auto g = equilibrium(m_, flow);
    for_each_axis<L>([&](int a) {
      for (int b = 0; b <= a; ++b) g[moment(a, b)] += found.stress[a][b];
    });
    T q = m_.thermal() ? energy_variable(m_, flow) : T{};
    for (const std::ptrdiff_t place : ghost.places) {
      const Node node{{}, state + place, offsets_};
      for_each_stored<L>(m_, [&]<Moment n>() { node.at(component<L, n>) = g[n]; });
      if (m_.thermal()) node.at(Component::q) = q;
    }
  }

  Model m_;
  const BodySurfaces& bodies_;
  std::vector<Ghost> ghosts_;
  std::vector<Term> terms_;
  std::vector<std::size_t> sampled_, resting_;  ///< gas nodes that are read, and deep solid ones
  std::vector<Sample> samples_;
  std::vector<double> rest_;  ///< the state of the deep ones
  Offsets offsets_{};
  std::vector<std::ptrdiff_t> planes_, sample_places_, resting_places_;
};

}  // namespace hlbm
