// Lines and polygons with values at their points, as ParaView reads them.
#pragma once

#include <string>
#include <vector>

#include "common/io/vtk/vtk.hpp"

namespace hlbm {

struct Polygons {
  std::vector<double> points{};                    ///< x, y and z of each in turn
  std::vector<std::vector<std::size_t>> pieces{};  ///< the points of each
  bool lines = false;                              ///< the pieces are lines, and not areas
  std::vector<ImageArray> arrays{};
};

/// The bytes of a .vtp.
std::string vtp_bytes(const Polygons& polygons);

}  // namespace hlbm
