// The size of a grid, and the order of its nodes.
#pragma once

#include <array>
#include <cstddef>

namespace hlbm {

/// The indices (i, j, k) of a node. Those along the axes that a lattice lacks are zero.
using NodeIndex = std::array<int, 3>;

/// The nodes along each axis; 1 along those that a lattice lacks. Node (i, j, k) has the index
/// i + nx (j + ny k).
struct Extent {
  int nx = 1, ny = 1, nz = 1;

  constexpr int operator[](int axis) const { return axis == 0 ? nx : axis == 1 ? ny : nz; }
  constexpr std::size_t stride(int axis) const {
    return (axis > 0 ? static_cast<std::size_t>(nx) : 1) * (axis > 1 ? ny : 1);
  }
  constexpr std::size_t cells() const { return stride(2) * nz; }
  /// The lines of nodes along x.
  constexpr std::size_t rows() const { return static_cast<std::size_t>(ny) * nz; }
  constexpr std::size_t index(const NodeIndex& n) const {
    return n[0] + stride(1) * n[1] + stride(2) * n[2];
  }
  constexpr NodeIndex node(std::size_t index) const {
    return {static_cast<int>(index % nx), static_cast<int>(index / nx % ny),
            static_cast<int>(index / stride(2))};
  }
  /// One layer of nodes across an axis, such as those that face a side.
  constexpr Extent layer(int axis) const {
    return {axis == 0 ? 1 : nx, axis == 1 ? 1 : ny, axis == 2 ? 1 : nz};
  }
  constexpr bool operator==(const Extent&) const = default;
};

}  // namespace hlbm
