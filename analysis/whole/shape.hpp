// What a mode looks like, and what can be told from that.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "analysis/whole/linear_map.hpp"
#include "common/physics/state.hpp"

namespace hlbm::whole {

/// ρ'/ρ̄, u'x/c, u'y/c and T'/T̄ of a mode, with node (i, j) at index i + cells[0] j. Along an axis
/// with one cell it goes as exp(i k n).
struct Shape {
  Node cells{};
  Bounded bounded{};
  std::array<double, 2> k{};
  std::array<Vector, 4> fields{};
  double visible = 1;  ///< the norm of the fields over that of all the mode's variables

  std::size_t size() const { return fields[0].size(); }
  /// At any node of the grid.
  Complex at(std::size_t field, int i, int j) const;
};

/// Of a vector with these variables.
Shape shape_of(std::span<const Variable> variables, Node cells, Bounded bounded, const Vector& x);

/// With its largest value at 1.
Shape normalised(Shape shape);
/// The node where it is largest.
Node peak_of(const Shape& shape);
/// Along each axis, the cells per wavelength of the plane wave that is as rough.
std::array<double, 2> wavelengths_of(const Shape& shape);
/// The share of the shape, by amplitude, that lies in the span of others. They may be on another
/// grid of the same box.
double likeness(const Shape& shape, const std::vector<Shape>& others);

/// The flow on another grid of the same box, by cubic interpolation.
Primitives regridded(const Primitives& flow, Bounded bounded, Node cells);

/// A bound on the growth in a step that the gradients of a flow can feed: through its shear, its
/// buoyancy, and the rate at which it changes by itself. It is zero in a uniform flow.
double feedable_growth(const Model& model, const Primitives& flow, Bounded bounded);

}  // namespace hlbm::whole
