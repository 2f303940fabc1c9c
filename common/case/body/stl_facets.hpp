// The closed surface that an STL file gives.
#pragma once

#include <filesystem>

#include "common/case/body/hull.hpp"

namespace hlbm::geometry {

/// In two dimensions it is the section at the file's `z`, or through its middle if that plane does
/// not pass through it. Throws InputError, with the place, for a surface that is open.
Facets facets_of_stl(const std::filesystem::path& file, int dimensions, double z);

}  // namespace hlbm::geometry
