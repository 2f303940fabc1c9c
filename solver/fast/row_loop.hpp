// The jobs of the row kernels, their loop, and the choice among the variants of one.
//
// The physics branches on the model's options. A kernel "pins" some of them to constants, and the
// compiler then drops the other branches. Each pass has a kernel with nothing pinned, which serves
// any model, so pinning is a matter of tuning alone.
#pragma once

#include <algorithm>
#include <functional>
#include <type_traits>

#include "solver/fast/streamer.hpp"
#include "solver/fast/vector_cell.hpp"

namespace hlbm::HLBM_ISA {

/// Pins one option of the model.
template <auto option, auto value>
struct Pin {
  static void apply(Model& m) { m.*option = value; }
};

template <class... Pins>
struct All {
  static void apply([[maybe_unused]] Model& m) { (Pins::apply(m), ...); }
};

struct Tuning {
  int vectors = 1;        ///< only exp and log, with their long chains, gain from two at once
  bool is_short = false;  ///< a few dozen instructions; a longer pass gains nothing from unrolling
  bool holds = false;     ///< see VectorCell
  /// The lines of later rows of the state that it prefetches for each group of its own; if
  /// negative, all of a group's but so many. The passes of a walk together fetch about as much as
  /// they use. Those with the most arithmetic do it, since the others keep the second-level cache
  /// busy.
  int prefetch = 0;
  /// In a volume, even a tile's state has left the cache by the time that a pass reads or writes
  /// it, so the pass fetches that of the cells just ahead.
  bool fetches_old = false, fetches_new = false;
};

/// Prefetches the state of some groups, a little beyond that at `state`.
inline void fetch_ahead(const double* state, int group_doubles, int groups) {
  constexpr std::ptrdiff_t distance = 6;
  for (int n = 0; n < groups * group_doubles; n += line_doubles)
    __builtin_prefetch(state + distance * group_doubles + n, 1, 3);
}

/// What the cells of a row share.
template <class L>
struct RowView {
  const Model& m;
  const Rows& rows;
  Streamer<L> streamer{m, rows.streaming};
  Places<L> places{rows};
  Vec lowest = broadcast(1);  ///< of the densities and temperatures
  Vec sum{};                  ///< finite for as long as every flow is
  Vec slack = broadcast(1);   ///< positive for as long as no cell needs the filter
  bool was_rough = false;

  template <int vectors = 1, bool holds = false>
  VectorCell<L, Pack<vectors>, holds> cell() const {
    return {{}, m, places};
  }
};

/// One pass. That which publishes the flow also watches it for values that no gas has.
template <class P, Tuning tuned>
struct Work {
  static constexpr Tuning tuning = tuned;

  template <class L>
  static void apply(RowView<L>& view) {
    auto cell = view.template cell<tuning.vectors, tuning.holds>();
    if constexpr (!std::is_same_v<P, physics::PublishFlow>) {
      P::apply(view.m, cell);
    } else {
      auto flow = P::apply(view.m, cell);
      auto speeds = physics::join_over_axes<L>(std::multiplies{}, [&](int a) { return flow.u[a]; });
      physics::unrolled<tuning.vectors>([&]<int n>() {
        view.lowest = min(view.lowest, min(flow.rho.parts[n], flow.theta.parts[n]));
        view.sum += flow.rho.parts[n] * flow.theta.parts[n];
        view.sum += speeds.parts[n];
      });
    }
  }
};

/// The pass Sense. Where the last cells were smooth, a quick test is likely to clear these too.
struct Sensing {
  static constexpr Tuning tuning{};

  static void apply(auto& view) {
    using namespace physics;
    using T = Pack<1>;
    auto cell = view.cell();
    // No face of a tile takes α from beyond the first ghost column. Further out the sensor would
    // see where one row ends and the next starts, and send every later pass the long way there.
    auto inside = [&](T x) {
      const T outer{min(load(view.places.ghosts - 1), load(view.places.ghosts + 1))};
      return by_sign(-outer, x, T{});
    };
    if (!view.was_rough && surely_needless(inside(doubt_of_smoothness(view.m, cell))))
      return cell.set(Field::fallback, T{});
    T weight = inside(fallback_weight(view.m, cell));
    view.was_rough = !Math<T>::surely_zero(weight);
    cell.set(Field::fallback, weight);
  }
};

struct StreamingCollision {
  static constexpr Tuning tuning{.prefetch = -3};

  static void apply(auto& view) {
    auto cell = view.cell();
    view.streamer.push(view.places.state - view.rows.state,
                       physics::Collide::collided(view.m, cell));
  }
};

struct FilterSurvey {
  static constexpr Tuning tuning{};

  static void apply(auto& view) {
    const Vec demand = filter_demand(view.m, flow_from_state(view.m, view.cell())).parts[0];
    view.slack = min(view.slack, max(-demand, load(view.places.ghosts)));
  }
};

/// The relays of a walk share one copy of the machine code, since a compiler may fuse
/// multiplications and additions differently in each copy, and results would then depend on how the
/// steps are grouped into walks.
struct Relay {
  static constexpr Tuning tuning{.prefetch = 2, .fetches_old = true, .fetches_new = true};

  /// Keeps the compiler from making a copy of the loop for each outcome of the test.
  static bool anew(bool test) {
    asm volatile("" : "+r"(test));
    return test;
  }

  template <class L>
  static void apply(RowView<L>& view) {
    const Model& m = view.m;
    RelayCell<L> cell{{}, view.places};
    if (anew(view.rows.relay.streams)) {
      physics::Stream::apply(m, cell);
    } else {
      store_moments(m, cell, stored_moments(m, view.cell()));
    }
    if (anew(view.rows.relay.collides)) {
      // The density tells all, since any value that is not finite spoils it in the next step.
      const Vec rho = physics::PublishFlow::apply(m, cell).rho.parts[0];
      view.lowest = min(view.lowest, max(rho, load(view.places.ghosts)));
      physics::Collide::apply(m, cell);
    } else {
      auto in_memory = view.cell();
      store_moments(m, in_memory, stored_moments(m, cell));
    }
  }
};

template <class L, class Job, class Pins>
[[gnu::flatten]] Outcome run_row(const Model& model, const Rows& rows) {
  // Local copies, which no store to the grid can change.
  Model m = model;
  m.dimensions = L::dimensions;
  Pins::apply(m);
  const Rows r = rows;
  RowView<L> view{m, r};

  constexpr Tuning tuning = Job::tuning;
  constexpr int width = tuning.vectors * lanes;
  // The cells of one turn of the loop.
  constexpr int turn = tuning.is_short ? std::max(width, line_doubles) : width;
  constexpr int groups = std::max(turn / line_doubles, 1);
  const int prefetched =
      tuning.prefetch + (tuning.prefetch < 0 ? group_doubles<L>(m) / line_doubles : 0);
  const int lines = (prefetched * turn + line_doubles - 1) / line_doubles;
  const int other_lines = group_doubles<L>(m) - line_doubles;  // Of a group of the state.
  for (std::ptrdiff_t x = 0; x < r.cells; x += turn) {
    // A last group on its own is done with the one before it again, which changes nothing.
    if (groups > 1 && x + line_doubles == r.cells) {
      x -= line_doubles;
      view.places.advance(-line_doubles, -other_lines);
    }
    for (int line = 0; line < lines; ++line) {
      // AVX2 gains a tenth on a large grid from fetching into the first-level cache.
      __builtin_prefetch(r.prefetch + prefetched * x + line * line_doubles, 1, lanes == 4 ? 3 : 2);
    }
    if (L::dimensions == 3 && (x & (line_doubles - 1)) == 0) {
      if (tuning.fetches_old && !r.relay.streams)
        fetch_ahead(view.places.state, group_doubles<L>(m), groups);
      if (tuning.fetches_new && !r.relay.collides)
        fetch_ahead(view.places.next_state(), group_doubles<L>(m), groups);
    }
    for (int n = 0; n < turn; n += width) {
      Job::apply(view);
      view.places.advance(width, 0);
    }
    if (turn >= line_doubles || ((x + turn) & (line_doubles - 1)) == 0) {
      view.places.advance(0, groups * other_lines);
    }
  }
  if constexpr (std::is_same_v<Job, StreamingCollision>) view.streamer.flush();
  return {!any(~(view.lowest + 0.0 * view.sum > 0.0)), any(~(view.slack > 0.0)),
          r.prefetch + prefetched * r.cells};
}

/// The kernel of the first variant whose pins leave the model as it is, or else the general one.
template <class L, class Job, class... Variants>
RowKernel first_fit_on(const Model& model) {
  RowKernel kernel = nullptr;
  [[maybe_unused]] const auto consider = [&]<class Variant>(Variant) {
    Model pinned = model;
    Variant::apply(pinned);
    if (kernel == nullptr && pinned == model) kernel = run_row<L, Job, Variant>;
  };
  (consider(Variants{}), ...);
  return kernel != nullptr ? kernel : run_row<L, Job, All<>>;
}

/// The same on a line or a plane. A line has no variants.
template <class Job, class... Variants>
RowKernel first_fit(const Model& model) {
  return model.lattice == Lattice::d1q3 ? first_fit_on<physics::D1Q3, Job>(model)
                                        : first_fit_on<physics::D2Q9, Job, Variants...>(model);
}

}  // namespace hlbm::HLBM_ISA
