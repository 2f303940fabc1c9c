// Random boxes with open sides around a uniform stream, and how their noise grows.
#pragma once

#include <optional>

#include "hlbm/case.hpp"

namespace hlbm::test {

/// Any collision or preset, viscosity and flow angle, with any sides that the stream satisfies.
Case random_open_box(unsigned seed);

/// By what factor faint noise grows in the second half of so many steps; infinite if the run
/// diverges. It is nothing if the same scheme is unstable on a periodic grid.
std::optional<double> gain_of_sides(const Case& c, int steps);

}  // namespace hlbm::test
