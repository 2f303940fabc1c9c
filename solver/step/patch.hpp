// Rows of fields in memory, and a cell that looks at one node of them.
#pragma once

#include <array>
#include <cstddef>

#include "common/physics/cell.hpp"

namespace hlbm {

/// Indices from `first` up to `end`.
struct Interval {
  int first = 0, end = 1;

  int size() const { return end - first; }
  bool holds(int n) const { return first <= n && n < end; }
  Interval grown(int by) const { return {first - by, end + by}; }
  Interval moved(int by) const { return {first + by, end + by}; }
};

/// The nodes that lie in an interval along each axis.
struct Box : std::array<Interval, 3> {
  std::size_t count() const {
    return std::size_t{1} * (*this)[0].size() * (*this)[1].size() * (*this)[2].size();
  }
  bool holds(physics::Offset index) const {
    return (*this)[0].holds(index[0]) && (*this)[1].holds(index[1]) && (*this)[2].holds(index[2]);
  }
  Box grown(physics::Offset by) const {
    return {{(*this)[0].grown(by[0]), (*this)[1].grown(by[1]), (*this)[2].grown(by[2])}};
  }
  Box moved(physics::Offset by) const {
    return {{(*this)[0].moved(by[0]), (*this)[1].moved(by[1]), (*this)[2].moved(by[2])}};
  }
  /// Those that have this index along an axis.
  Box at(int axis, int index) const {
    Box layer = *this;
    layer[axis] = {index, index + 1};
    return layer;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int k = (*this)[2].first; k < (*this)[2].end; ++k) {
      for (int j = (*this)[1].first; j < (*this)[1].end; ++j) {
        for (int i = (*this)[0].first; i < (*this)[0].end; ++i) visit(physics::Offset{{i, j, k}});
      }
    }
  }
};

/// The axis along which a sweep goes on. It does the others all at once.
constexpr int swept_axis(int dimensions) { return dimensions == 3 ? 2 : 1; }

/// How far each slot of the fields, and then each component, lies from a node's place in memory.
/// Each plane across z has its own, and they follow each other in an array.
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
    return {{},
            place + d[0] + d[1] * row_length,
            offsets + (L::dimensions == 3 ? d[2] : 0),
            row_length};
  }
};

/// The nodes that a pass has just done. The rows or planes before them are still there, as far back
/// as the later passes read. All indices are the grid's, and run on beyond its ends.
template <class T>
struct Patch {
  T* origin;                   ///< the place of the first of them
  const SlotOffsets* offsets;  ///< of its plane
  std::ptrdiff_t row_length;
  Box nodes;
  Box own;  ///< no other patch of this pass has these as its own

  template <class L>
  PatchCell<L, T> cell(physics::Offset index) const {
    return PatchCell<L, T>{{}, origin, offsets, row_length}.moved(
        physics::Offset::of([&](int a) { return index[a] - nodes[a].first; }));
  }
};

/// For its state and its slots by number, which lie alike on every lattice.
template <class T>
auto any_cell(const Patch<T>& patch, physics::Offset index) {
  return patch.template cell<physics::LargestLattice>(index);
}

}  // namespace hlbm
