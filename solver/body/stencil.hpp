// From which gas nodes, and with what weights, a ghost reads the flow.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

/// As physics::Reading says. Each kind of weight sums to 1.
struct Stencil {
  struct Term {
    std::size_t node;
    double even, odd;
  };
  std::vector<Term> terms{};
  double arm = 0, share = 0;
};

/// Reads one place on the normal, at least as far from the surface as the ghost. Its weights are
/// positive and alike for both parts, and its share is at most 1. It is empty if no gas node is
/// near.
Stencil probe_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions);

/// Fits a quadratic to the gas around the foot. It is empty where too few nodes determine one.
Stencil fitted_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions);

/// How the normal turns along the surface at the foot, for each cell. It leaves out what lies
/// beyond a sharp edge.
std::array<std::array<double, 3>, 3> curvature_at(const BodySurfaces& bodies,
                                                  const Solids::Ghost& ghost, int dimensions);

}  // namespace hlbm
