// The triangles of an STL file.
#pragma once

#include <array>
#include <filesystem>
#include <vector>

namespace hlbm {

using Triangle = std::array<std::array<double, 3>, 3>;

/// As text or binary. Throws InputError for a file that is damaged, or holds no triangle.
std::vector<Triangle> read_stl(const std::filesystem::path& file);

}  // namespace hlbm
