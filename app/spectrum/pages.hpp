// The files that `hlbm spectrum` writes for a line and for the plane.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/spectrum/line.hpp"
#include "app/spectrum/plane.hpp"

namespace hlbm::app {

struct SpectrumOutput {
  std::vector<std::string> findings;  ///< sentences, as the page opens with them
  double max_growth = 0;              ///< Im ω Δt, among the wavenumbers shown
  Wavenumber k{};                     ///< where
  std::optional<double> measurement_error;
  std::vector<std::filesystem::path> files;  ///< the page first
};

/// Writes line.html and line.csv into a folder that exists.
SpectrumOutput write_line(const Case& c, System system, const LineRequest& request,
                          const std::filesystem::path& folder);

/// Writes plane.html, plane.csv and plane.vti.
SpectrumOutput write_plane(const Case& c, System system, const Plane& plane,
                           const std::filesystem::path& folder);

}  // namespace hlbm::app
