// The flow between the nodes: at a point, and along a line.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/physics/state.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// Linear along each axis. Between a boundary and the nodes that face it, it goes on in a straight
/// line.
struct Interpolation {
  Interpolation(const Case& c, const Position& place);

  double operator()(std::span<const double> field) const;

  std::vector<std::size_t> nodes;  ///< the four or eight around it, by their indices in a field
  std::array<double, 3> share{};
};

inline constexpr std::array gas_names{"density",    "velocity_x", "velocity_y",
                                      "velocity_z", "pressure",   "temperature"};

/// Whether the fields of a case have this one of gas_names.
inline bool has_quantity(const Case& c, std::string_view name) {
  return name != "velocity_z" || has_three_axes(c);
}

/// The quantities of gas_names, in SI units.
std::array<double, gas_names.size()> gas_at(const Interpolation& at, const Primitives& flow,
                                            const Units& units);

/// The profiles along the case's lines: of the flow, and of the fields of `mean`.
std::vector<Profile> line_profiles(const Case& c, const Primitives& flow, const Columns& mean);

}  // namespace hlbm
