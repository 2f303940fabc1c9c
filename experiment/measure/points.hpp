// The flow between the nodes: at a point, and along a line.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/case/units.hpp"
#include "common/physics/state.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// Bilinear. Between a boundary and the nodes that face it, it goes on in a straight line.
struct Interpolation {
  Interpolation(const Case& c, const std::array<double, 2>& place);

  double operator()(std::span<const double> field) const;

  std::array<std::size_t, 4> nodes{};  ///< their indices in a field
  std::array<double, 2> share{};
};

inline constexpr std::array gas_names{"density", "velocity_x", "velocity_y", "pressure",
                                      "temperature"};

/// The quantities of gas_names, in SI units.
std::array<double, gas_names.size()> gas_at(const Interpolation& at, const Primitives& flow,
                                            const Units& units);

/// The profiles along the case's lines: of the flow, and of the fields of `mean`.
std::vector<Profile> line_profiles(const Case& c, const Primitives& flow, const Columns& mean);

}  // namespace hlbm
