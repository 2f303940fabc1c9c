// The state of a volume, in slabs with explicit halos.
//
// A slab has some planes across z, and all their rows along y. A wide grid is cut along x too. A
// slab is one stream of memory, in which each row is laid out as group_doubles says. Its halo holds
// copies of the nodes around it, as on a periodic grid, so a walk over a slab needs no other.
// `exchange` alone passes values between slabs, and is what ranks would do with messages.
#pragma once

#include <vector>

#include "common/physics/extent.hpp"
#include "solver/fast/buffer.hpp"
#include "solver/fast/kernels.hpp"
#include "solver/fast/options.hpp"
#include "solver/step/patch.hpp"

namespace hlbm {

/// The cut of a grid into slabs. Each takes the same memory.
struct SlabLayout {
  SlabLayout(const Extent& grid, int lines_a_group, int reach, const StepperOptions& options);

  std::ptrdiff_t row_doubles() const { return std::ptrdiff_t{columns} * lines; }
  std::ptrdiff_t plane_doubles() const { return row_doubles() * (extent.ny + 2 * halo); }
  std::size_t slab_doubles() const { return plane_doubles() * (most_planes + 2 * halo); }
  /// The slab that owns a node, or its periodic image.
  std::size_t owner(int i, int k) const;
  /// Where a row starts in the memory of the slab that owns these nodes.
  std::ptrdiff_t row(const Box& own, int j, int k) const {
    return (k - own[2].first + halo) * plane_doubles() + (j + halo) * row_doubles();
  }
  /// Where the first component of a node lies in its row; the others follow a line apart.
  std::ptrdiff_t column(const Box& own, int i) const {
    const std::ptrdiff_t n = i - own[0].first + ghost_cells;
    return n / line_doubles * line_doubles * lines + n % line_doubles;
  }

  Extent extent;
  int lines;  ///< the components of the state
  int halo;   ///< along y and z; along x it is ghost_cells, and what fills the last group
  int columns = 0;
  int most_planes = 0;
  std::vector<Box> slabs;  ///< the nodes that each owns, by z and then by x

 private:
  int strips_;
  std::vector<int> strip_of_column_, layer_of_plane_;
};

/// The n-th of `count` nearly equal parts of an interval.
Interval part_of(Interval whole, int n, int count);

class Slabs {
 public:
  explicit Slabs(SlabLayout layout);

  const SlabLayout& layout() const { return layout_; }
  double* memory(std::size_t slab) const { return place(slab + shift_); }
  /// The first component of a node of the grid, or of its periodic image.
  double* node(const NodeIndex& index) const;

  /// There is room for one slab more, and a walk moves each slab into the room that the one before
  /// it has left. So the walks take the slabs in rising and in falling order by turns.
  std::size_t slab_in_turn(std::size_t n) const {
    return shift_ == 1 ? n : layout_.slabs.size() - 1 - n;
  }
  double* next_memory(std::size_t slab) const { return place(slab + 1 - shift_); }
  /// To be called once a walk has moved them all.
  void turn() { shift_ = 1 - shift_; }

  /// Fills the halo along x of a row of a slab that spans the grid along x.
  void wrap_row(double* row) const;
  bool spans_rows() const { return layout_.slabs.front()[0].size() == layout_.extent.nx; }
  /// Fills every halo, but that along x if wrap_row has. All threads of a team must call it.
  void exchange(bool wrapped) const;

 private:
  /// Calls copy(column, source) for the columns of a slab's halo.
  template <class Copy>
  void for_each_halo_column(const Box& own, Copy copy) const;

  double* place(std::size_t n) const { return memory_.data() + n * layout_.slab_doubles(); }

  SlabLayout layout_;
  Buffer memory_;
  std::size_t shift_ = 0;
};

}  // namespace hlbm
