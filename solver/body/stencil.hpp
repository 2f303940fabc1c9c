// From which gas nodes, and with what weights, a ghost reads the flow.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

/// The weights sum to 1.
struct Stencil {
  struct Term {
    std::size_t node;
    double weight;
    std::array<double, 3> slope{};  ///< a fit's, for the gradient of a field that is 0 at the foot
  };
  std::vector<Term> terms{};
  double distance = 0;  ///< the weighted mean of the nodes' distances from the foot's tangent plane
};

/// For physics::ProbeReading. Its weights are positive. It is empty if no gas node is near.
Stencil probe_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions);

/// For physics::FitReading. It is empty where too few nodes determine a quadratic.
Stencil fitted_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions);

/// As in physics::Foot.
struct Bending {
  std::array<std::array<double, 3>, 3> curvature{};
  double sharpness = 0;
};

/// From the normals of the ghosts around the foot.
Bending bending_at(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions);

}  // namespace hlbm
