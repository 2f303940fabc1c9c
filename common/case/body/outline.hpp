// The closed outline that a list of points gives.
#pragma once

#include <filesystem>

#include "common/case/body/hull.hpp"

namespace hlbm::geometry {

/// The points go once around, in either direction, as in Selig's format, or along each side from
/// the same end, as in Lednicer's. Throws InputError, with the place, for an outline that is open
/// or crosses itself.
Facets read_outline(const std::filesystem::path& file);

}  // namespace hlbm::geometry
