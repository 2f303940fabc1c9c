// Which readings the history of a case has, and what their columns are called.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/case/sides.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

struct ReadingName {
  // clang-format off
  enum class Of {
    force_x, force_y, force_z, heat_flux, mass_flow,                     // of a side
    density, velocity_x, velocity_y, velocity_z, pressure, temperature,  // at a probe
  };
  // clang-format on
  Of of;
  Side side = Side::left;
  std::string probe{};  ///< empty for a side

  /// "top_force_x", "probe_centre_pressure"
  std::string column() const;
};

inline constexpr std::array probe_quantities{
    ReadingName::Of::density,    ReadingName::Of::velocity_x, ReadingName::Of::velocity_y,
    ReadingName::Of::velocity_z, ReadingName::Of::pressure,   ReadingName::Of::temperature};

std::vector<ReadingName> reading_names(const Case& c);

/// A row of this case's history in which nothing is known.
Sample blank_sample(const Case& c);

}  // namespace hlbm
