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
#include "solver/step/side_loops.hpp"
#include "solver/step/trace.hpp"

namespace hlbm {

/// The sum of the normals at each edge of the box where two sides meet, and then at each corner
/// where three do.
std::vector<physics::Offset> meetings_of(const Bounded& bounded);

/// The values that a side remembers for each node: the most that any of its parts does.
template <class Rules = physics::BoundaryRules>
int memory_a_node(const Surroundings& surroundings, Side side) {
  int most = 0;
  for (const physics::Condition& part : surroundings.side(side).parts) {
    most =
        std::max(most, physics::traits_of<Rules>(part.type).values_kept(surroundings.dimensions()));
  }
  return most;
}

/// Where the memory of each side starts, and last its whole length.
template <class Rules = physics::BoundaryRules>
auto memory_starts(const Surroundings& surroundings) {
  std::array<std::size_t, all_sides.size() + 1> starts{};
  for (const Side side : all_sides) {
    starts[index_of(side) + 1] =
        starts[index_of(side)] +
        surroundings.side(side).nodes.size() * memory_a_node<Rules>(surroundings, side);
  }
  return starts;
}

template <class T = double, class Rules = physics::BoundaryRules>
class Rim {
 public:
  Rim(const Model& model, Surroundings surroundings, const Extent& extent)
      : model_(surroundings.acting_on(model)),
        surroundings_(std::move(surroundings)),
        cells_(extent) {
    for (int pass = 0; pass < physics::Passes::size; ++pass)
      loops_[pass] = side_loops_of<T, Rules>(model_.lattice, pass);
  }

  const Model& model() const { return model_; }
  const Surroundings& surroundings() const { return surroundings_; }
  const Extent& extent() const { return cells_; }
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

  /// Patches must come in rising order along swept_axis. Threads may share a rim.
  void follow(const TracedPass& pass, const Patch<T>& patch);

 private:
  using Offset = physics::Offset;
  using Along = typename SideLoops<T>::Along;
  using Edges = typename SideLoops<T>::Edges;
  using Acts = std::array<bool, all_sides.size()>;

  /// Whether a side's ghosts at this depth are due, or with −1 its nodes.
  bool reaches(const Patch<T>& patch, Side side, int depth, int inner_depth = 0) const {
    const int axis = axis_of(side);
    if (!bounded_[axis]) return false;
    // Along one axis the nodes come one after the other, and along the others all at once.
    const bool at_once = axis != swept_axis(model_.dimensions);
    if (at_once) depth = std::max(depth, 0);
    return patch.nodes[axis].holds(is_upper(side) ? cells_[axis] + depth
                                   : at_once      ? -1 - depth
                                                  : std::max(depth, inner_depth));
  }

  /// The index along a side's axis of its nodes, or of the ghosts at a depth.
  int layer_of(Side side, int depth = -1) const {
    return is_upper(side) ? cells_[axis_of(side)] + depth : -1 - depth;
  }

  Edge<T> edge_of(Side side) {
    const std::size_t start = starts_[index_of(side)];
    return {model_,
            surroundings_,
            side,
            memory_a_node<Rules>(surroundings_, side),
            memory_.data() + start,
            next_memory_.data() + start,
            &ledger_};
  }

  /// Runs a loop along each side, for those of the layers of ghosts that are due. A side spans the
  /// ghosts of the others too.
  void at_sides(Along loop, const Patch<T>& patch, const Acts& acts, int first_depth, Offset layers,
                int inner_depth) {
    for (const Side side : all_sides) {
      if (!acts[index_of(side)]) continue;
      const int axis = axis_of(side);
      for (int depth = first_depth; depth < first_depth + layers[axis]; ++depth) {
        if (reaches(patch, side, depth, inner_depth))
          loop(edge_of(side), patch, patch.nodes.at(axis, layer_of(side)), depth);
      }
    }
  }

  /// Calls visit(edges, outward, nodes, depths) where two sides meet, and then where three do, for
  /// those of the layers of ghosts beyond them that are due.
  template <class Visit>
  void at_corners(const Patch<T>& patch, Offset layers, int inner_depth, Visit visit) {
    for (const Offset outward : meetings_) {
      const auto side = [&](int a) { return side_of(a, outward[a] > 0); };
      Box depths;
      for (int a = 0; a < model_.dimensions; ++a) {
        if (outward[a] != 0) depths[a] = {0, layers[a]};
      }
      depths.for_each([&](Offset depth) {
        Box nodes = patch.nodes;
        for (int a = 0; a < model_.dimensions; ++a) {
          if (outward[a] == 0) continue;
          if (!reaches(patch, side(a), depth[a], inner_depth)) return;
          nodes = nodes.at(a, layer_of(side(a)));
        }
        const std::array edges{edge_of(side(0)), edge_of(side(1)), edge_of(side(2))};
        const auto edge = [&](int a) { return outward[a] == 0 ? nullptr : &edges[a]; };
        visit(Edges{edge(0), edge(1), edge(2)}, outward, nodes, depth);
      });
    }
  }

  /// A ghost beyond several sides is the mean of what each makes of the ghosts of the others, so
  /// that a corner favours no axis.
  void even_out_corners(Along at_ghost, const TracedPass& pass, const Patch<T>& patch) {
    std::vector<T> sums;
    const auto even_out = [&](const Edges& edges, Offset outward, Box nodes, Offset depth) {
      const Offset out = Offset::of([&](int a) { return outward[a] * (1 + depth[a]); });
      const Box ghosts = nodes.moved(out);
      const auto for_each_value = [&](auto visit) {
        std::size_t n = 0;
        ghosts.for_each([&](Offset index) {
          const auto ghost = any_cell(patch, index);
          for (const int slot : pass.writes) visit(ghost.at(slot), sums[n++]);
        });
      };
      sums.assign(pass.writes.size() * ghosts.count(), T{});
      for (int a = 0; a < model_.dimensions; ++a) {
        if (edges[a] == nullptr) continue;
        at_ghost(*edges[a], patch, ghosts.moved(physics::along(a, -out[a])), depth[a]);
        for_each_value([](const T& value, T& sum) { sum += value; });
      }
      const double share = 1.0 / dot(outward, outward);
      for_each_value([share](T& value, const T& sum) { value = share * sum; });
    };
    at_corners(patch, pass.depth, pass.inner_depth, even_out);
  }

  void publish_given(const Patch<T>& patch) const {
    const Interval columns = patch.nodes[0];
    for (const physics::Field field : given_) {
      const int slot = physics::slot_in(model_, field);
      patch.nodes.at(0, columns.first).for_each([&](Offset index) {
        T* row = &any_cell(patch, index).at(slot);
        const NodeIndex first{index[0], index[1], index[2]};
        if constexpr (std::is_same_v<T, double>) {
          surroundings_.copy_row(field, first, {row, row + columns.size()});
        } else {
          std::vector<double> values(columns.size());
          surroundings_.copy_row(field, first, values);
          for (const double value : values) *row++ = T{value};
        }
      });
    }
  }

  void show_bodies(int pass, const Patch<T>& patch) {
    const Interval columns = patch.nodes[0];
    patch.nodes.at(0, columns.first).for_each([&](Offset first) {
      const bool owned = patch.own.at(0, first[0]).holds(first);
      bodies_.follow(pass, {patch.origin + (first[1] - patch.nodes[1].first) * patch.row_length,
                            patch.offsets[first[2] - patch.nodes[2].first].data(),
                            {first[0], first[1], first[2]},
                            columns.size(),
                            patch.own[0].first,
                            owned ? patch.own[0].end : patch.own[0].first});
    });
  }

  Model model_;
  Surroundings surroundings_;
  Extent cells_;
  std::array<SideLoops<T>, physics::Passes::size> loops_;
  Bounded bounded_ = surroundings_.bounded();
  std::vector<Offset> meetings_ = meetings_of(bounded_);
  std::vector<physics::Field> given_ = Surroundings::fields_for(model_);
  Ledger ledger_{surroundings_};
  std::array<std::size_t, all_sides.size() + 1> starts_ = memory_starts<Rules>(surroundings_);
  std::vector<T> memory_ = std::vector<T>(starts_.back()), next_memory_ = memory_;
  Bodies<T> bodies_{model_, surroundings_, surroundings_.bodies() ? reach_of(model_) : 0};
};

template <class T, class Rules>
void Rim<T, Rules>::follow(const TracedPass& pass, const Patch<T>& patch) {
  const SideLoops<T>& loops = loops_[pass.pass];
  constexpr Offset one{{1, 1, 1}};
  if (loops.at_node) at_sides(loops.at_node, patch, pass.acts[0], -1, one, 0);
  if (loops.at_ghost) {
    at_sides(loops.at_ghost, patch, pass.acts[1], 0, pass.depth, pass.inner_depth);
    even_out_corners(loops.at_ghost, pass, patch);
  }
  if (loops.at_links) at_sides(loops.at_links, patch, pass.acts[2], 0, one, 0);
  if (loops.at_corner) {
    at_corners(patch, one, 0, [&](const Edges& edges, Offset outward, const Box& nodes, Offset) {
      loops.at_corner(model_, edges, outward, patch, nodes);
    });
  }
  if (pass.pass == physics::pass<physics::PublishFlow>) publish_given(patch);
  if (bodies_.follows(pass.pass)) show_bodies(pass.pass, patch);
}

extern template void Rim<>::follow(const TracedPass&, const Patch<double>&);

}  // namespace hlbm
