// Rows of fields in memory, and a cell that looks at one node of them.
#pragma once

#include <array>
#include <cstddef>

#include "common/physics/cell.hpp"

namespace hlbm {

/// Indices from `first` up to `end`.
struct Interval {
  int first = 0, end = 0;

  bool holds(int n) const { return first <= n && n < end; }
};

/// How far each slot of the fields, and then each component, lies from a node's place in memory.
using SlotOffsets = std::array<std::ptrdiff_t, physics::slot_count + max_components>;

template <class L, class T>
struct PatchCell : physics::CellOf<L, T> {
  T* place;
  const SlotOffsets* offsets;
  std::ptrdiff_t row_length;

  T& at(int slot) const { return place[(*offsets)[slot]]; }
  T get(Component c) const { return at(physics::slot_count + static_cast<int>(c)); }
  T get(physics::Field f, physics::Offset d = {}) const { return moved(d).at(slot_of<L>(f)); }
  void set(Component c, T value) const { at(physics::slot_count + static_cast<int>(c)) = value; }
  void set(physics::Field f, T value) const { at(slot_of<L>(f)) = value; }
  PatchCell moved(physics::Offset d) const {
    return {{}, place + d[0] + d[1] * row_length, offsets, row_length};
  }
};

/// The nodes that a pass has just done. The rows before them are still there, as far back as the
/// later passes read. All indices are the grid's, and run on beyond its ends.
template <class T>
struct Patch {
  T* origin;  ///< the place of the first of them
  const SlotOffsets* offsets;
  std::ptrdiff_t row_length;
  std::array<Interval, 2> nodes;  ///< along each axis
  std::array<Interval, 2> own{};  ///< no other patch of this pass has these as its own

  template <class L>
  PatchCell<L, T> cell(physics::Offset index) const {
    return PatchCell<L, T>{{}, origin, offsets, row_length}.moved(
        {{index[0] - nodes[0].first, index[1] - nodes[1].first}});
  }

  /// Calls visit(cell, index) for each node.
  template <class L, class Visit>
  void for_each_node(Visit visit) const {
    for (int j = nodes[1].first; j < nodes[1].end; ++j) {
      for (int i = nodes[0].first; i < nodes[0].end; ++i)
        visit(cell<L>({{i, j}}), physics::Offset{{i, j}});
    }
  }
};

}  // namespace hlbm
