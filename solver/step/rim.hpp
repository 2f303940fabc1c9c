// Applies the surroundings to a sweep, whichever it is.
//
// A sweep runs each pass as on a periodic grid, also on the ghost cells, and then shows the rim the
// rows that it has just done. The rim lets the pass overwrite what lies beyond a side, before any
// later pass reads it. So no kernel knows of a boundary, and no boundary of the sweep's layout.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "solver/body/bodies.hpp"
#include "solver/step/patch.hpp"
#include "solver/step/trace.hpp"

namespace hlbm {

/// The values that a side remembers for each node: the most that any of its parts does.
template <class Rules = physics::BoundaryRules>
int memory_a_node(const SideCondition& side) {
  int most = 0;
  for (const auto& stretch : side.stretches)
    most = std::max(most, physics::traits_of<Rules>(stretch.type).memory);
  return most;
}

/// Where the memory of each side starts, and last its whole length.
template <class Rules = physics::BoundaryRules>
std::array<std::size_t, all_sides.size() + 1> memory_starts(const Surroundings& surroundings) {
  std::array<std::size_t, all_sides.size() + 1> starts{};
  for (const Side side : all_sides) {
    const SideCondition& condition = surroundings.side(side);
    starts[index_of(side) + 1] =
        starts[index_of(side)] + condition.nodes.size() * memory_a_node<Rules>(condition);
  }
  return starts;
}

template <class T = double, class Rules = physics::BoundaryRules>
class Rim {
 public:
  Rim(const Model& model, Surroundings surroundings, int nx, int ny)
      : model_(surroundings.acting_on(model)),
        surroundings_(std::move(surroundings)),
        cells_{nx, ny} {}

  const Model& model() const { return model_; }
  const Surroundings& surroundings() const { return surroundings_; }
  int cells(int axis) const { return cells_[axis]; }
  const Ledger& ledger() const { return ledger_; }
  Bodies<T>& bodies() { return bodies_; }
  /// What the rules of the sides remember.
  std::vector<T>& memory() { return memory_; }

  /// All that it carries from step to step, for State::at_sides: the ledger, and then the memory.
  std::vector<double> values() const {
    std::vector<double> all(ledger_.values().size() + memory_.size());
    std::ranges::copy(memory_, std::ranges::copy(ledger_.values(), all.begin()).out);
    return all;
  }
  /// No values stand for the start of a run. A memory of another size is that of an earlier rule,
  /// from a checkpoint of version 2, and the sides then start theirs anew.
  void restore(std::span<const double> values, std::int64_t step) {
    const std::size_t entries = ledger_.values().size();
    const bool fits = values.size() == entries + memory_.size();
    for (std::size_t n = 0; n < entries; ++n)
      ledger_.values()[n] = values.size() >= entries ? values[n] : 0;
    for (std::size_t n = 0; n < memory_.size(); ++n) memory_[n] = T{fits ? values[entries + n] : 0};
    surroundings_.turn_to(step);
    bodies_.turn_to(step, surroundings_);
  }
  /// To be called after each walk that has done the last pass of a step.
  void go_on_to(std::int64_t step) {
    memory_.swap(next_memory_);
    bodies_.enter_step(ledger_);
    surroundings_.turn_to(step);
    bodies_.turn_to(step, surroundings_);
  }

  /// Rows must come in rising order. Threads may share a rim.
  void follow(const TracedPass& pass, const Patch<T>& patch);

 private:
  /// Whether a side's ghosts at this depth are due, or with −1 its nodes.
  bool reaches(const Patch<T>& patch, Side side, int depth, int inner_depth = 0) const {
    const int axis = axis_of(side);
    if (!bounded_[axis]) return false;
    // A row has all its columns at once, but the rows come one after the other.
    if (axis == 0) depth = std::max(depth, 0);
    return patch.nodes[axis].holds(is_upper(side) ? cells_[axis] + depth
                                   : axis == 0    ? -1 - depth
                                                  : std::max(depth, inner_depth));
  }

  /// For the part that has the node n.
  Edge<T> edge_of(Side side, int n) {
    const std::size_t start = starts_[index_of(side)];
    const SideCondition& condition = surroundings_.side(side);
    const physics::Condition& part = condition.stretch_at(n);
    return {model_,
            surroundings_,
            side,
            part,
            physics::traits_of<Rules>(part.type),
            memory_a_node<Rules>(condition),
            memory_.data() + start,
            next_memory_.data() + start,
            &ledger_};
  }

  template <class L, int axis>
  SideNode<PatchCell<L, T>, Rules, axis> node(const Patch<T>& patch, const Edge<T>& edge,
                                              const Edge<T>* before, int n) const {
    const int layer = is_upper(edge.side) ? cells_[axis] - 1 : 0;
    const physics::Offset index = physics::along(axis, layer) + physics::along(1 - axis, n);
    return {{},
            edge,
            patch.template cell<L>(index),
            index,
            patch.own[0].holds(index[0]) && patch.own[1].holds(index[1]),
            before};
  }

  /// Calls visit(node, depth) along each side, for those of depths[axis] that are due. The bottom
  /// and the top come last and span the ghost columns, which fills the corners.
  template <class L, class Visit>
  void at_sides(const Patch<T>& patch, std::array<bool, all_sides.size()> acts,
                std::array<Interval, 2> depths, int inner_depth, Visit visit) {
    physics::unrolled<2 * L::dimensions>([&]<int place>() {
      constexpr Side side = all_sides[place];
      if (!acts[place]) return;
      for (int depth = depths[axis_of(side)].first; depth < depths[axis_of(side)].end; ++depth) {
        if (reaches(patch, side, depth, inner_depth)) along_side<L, side>(patch, depth, visit);
      }
    });
  }

  template <class L, Side side, class Visit>
  void along_side(const Patch<T>& shared, int depth, Visit visit) {
    constexpr int axis = axis_of(side);
    const Interval along = shared.nodes[1 - axis];
    if constexpr (std::is_same_v<T, double>) {
      if (surroundings_.side(side).stretches.size() == 1)
        return inlined([&] {
          const Patch<T> patch = shared;
          const Edge<T> edge = edge_of(side, 0);
          for (int n = along.first; n < along.end; ++n)
            visit(node<L, axis>(patch, edge, nullptr, n), depth);
        });
    }
    for (int n = along.first; n < along.end; ++n)
      at_node<L, axis>(shared, side, n, [&](const auto& at) { visit(at, depth); });
  }

  template <class L, int axis, class Visit>
  void at_node(const Patch<T>& patch, Side side, int n, Visit visit) {
    const Edge<T> edge = edge_of(side, n);
    const Edge<T> before = edge_of(side, n - 1);
    visit(node<L, axis>(patch, edge, &before.condition == &edge.condition ? nullptr : &before, n));
  }

  /// A ghost beyond two sides is the mean of what they make of it in either order, so that a corner
  /// favours no axis. The bottom or the top has just made it from the other side's ghost.
  template <class L, class P>
  void even_out_corners(const TracedPass& pass, const Patch<T>& patch) {
    for (int corner = 0; corner < 4 * pass.depth[0] * pass.depth[1]; ++corner) {
      const Side upright = side_of(0, corner % 2 == 1);
      const Side level = side_of(1, corner / 2 % 2 == 1);
      const physics::Offset depth{{corner / 4 % pass.depth[0], corner / 4 / pass.depth[0]}};
      if (!reaches(patch, level, depth[1], pass.inner_depth) || !reaches(patch, upright, depth[0]))
        continue;
      at_node<L, 0>(patch, upright, is_upper(level) ? cells_[1] + depth[1] : -1 - depth[1],
                    [&](const auto& at) {
                      const auto ghost = at.cell(-1 - depth[0]);
                      std::array<T, physics::slot_count> first;
                      for (const int slot : pass.writes) first[slot] = ghost.at(slot);
                      P::at_ghost(at, depth[0]);
                      for (const int slot : pass.writes)
                        ghost.at(slot) = 0.5 * (first[slot] + ghost.at(slot));
                    });
    }
  }

  /// With all that it calls inlined, a loop has its side's directions as constants.
  [[gnu::flatten, gnu::noinline]] static void inlined(auto loop) { loop(); }

  template <class L, class P>
  void follow_pass(const TracedPass& pass, const Patch<T>& patch) {
    using Node = SideNode<PatchCell<L, T>, Rules, 0>;
    const auto only = [](int depth) {
      return std::array{Interval{depth, depth + 1}, Interval{depth, depth + 1}};
    };
    if constexpr (requires(Node at) { P::at_node(at); }) {
      at_sides<L>(patch, pass.acts[0], only(-1), 0, [](const auto& at, int) { P::at_node(at); });
    }
    if constexpr (requires(Node at) { P::at_ghost(at, 0); }) {
      at_sides<L>(patch, pass.acts[1], {Interval{0, pass.depth[0]}, {0, pass.depth[1]}},
                  pass.inner_depth, [](const auto& at, int depth) { P::at_ghost(at, depth); });
      even_out_corners<L, P>(pass, patch);
    }
    if constexpr (requires(Node at) { P::at_links(at); }) {
      at_sides<L>(patch, pass.acts[2], only(0), 0, [](const auto& at, int) { P::at_links(at); });
    }
    if constexpr (L::dimensions > 1 && requires(Node at) { P::at_corner(at, at); }) {
      for (const Side level : {Side::bottom, Side::top}) {
        for (const Side upright : {Side::left, Side::right}) {
          if (!reaches(patch, level, 0) || !reaches(patch, upright, 0)) continue;
          at_node<L, 0>(patch, upright, is_upper(level) ? cells_[1] - 1 : 0, [&](const auto& at) {
            this->at_node<L, 1>(patch, level, at.index[0],
                                [&](const auto& other) { P::at_corner(at, other); });
          });
        }
      }
    }
    if (std::is_same_v<P, physics::PublishFlow>) publish_given<L>(patch);
  }

  template <class L>
  void publish_given(const Patch<T>& patch) const {
    const auto [first, end] = patch.nodes[0];
    for (const physics::Field field : given_) {
      for (int j = patch.nodes[1].first; j < patch.nodes[1].end; ++j) {
        T* row = &patch.template cell<L>({{first, j}}).at(slot_of<L>(field));
        if constexpr (std::is_same_v<T, double>) {
          surroundings_.copy_row(field, j, first, end, row - first);
        } else {
          std::vector<double> values(end - first);
          surroundings_.copy_row(field, j, first, end, values.data() - first);
          for (const double value : values) *row++ = T{value};
        }
      }
    }
  }

  void show_bodies(int pass, const Patch<T>& patch) {
    const auto [first, end] = patch.nodes[0];
    for (int j = patch.nodes[1].first; j < patch.nodes[1].end; ++j) {
      const Interval own = patch.own[1].holds(j) ? patch.own[0] : Interval{};
      bodies_.follow(pass, {patch.origin + (j - patch.nodes[1].first) * patch.row_length,
                            patch.offsets->data(),
                            {first, j, 0},
                            end - first,
                            own.first,
                            own.end});
    }
  }

  Model model_;
  Surroundings surroundings_;
  std::array<int, 2> cells_;
  Bounded bounded_ = surroundings_.bounded();
  std::vector<physics::Field> given_ = Surroundings::fields_for(model_);
  Ledger ledger_{surroundings_};
  std::array<std::size_t, all_sides.size() + 1> starts_ = memory_starts<Rules>(surroundings_);
  std::vector<T> memory_ = std::vector<T>(starts_.back()), next_memory_ = memory_;
  Bodies<T> bodies_{model_, surroundings_, surroundings_.bodies() ? reach_of(model_) : 0};
};

template <class T, class Rules>
void Rim<T, Rules>::follow(const TracedPass& pass, const Patch<T>& patch) {
  physics::Lattices::choose(model_.lattice, [&]<class L>(L) {
    physics::Passes::choose(pass.pass, [&]<class P>(P) { this->follow_pass<L, P>(pass, patch); });
  });
  if (bodies_.follows(pass.pass)) show_bodies(pass.pass, patch);
}

extern template void Rim<>::follow(const TracedPass&, const Patch<double>&);

}  // namespace hlbm
