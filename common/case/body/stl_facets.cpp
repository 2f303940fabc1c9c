#include "common/case/body/stl_facets.hpp"

#include <fmt/format.h>

#include "common/io/vtk/stl.hpp"
#include "hlbm/case.hpp"

namespace hlbm::geometry {
namespace {

/// An edge of a triangle, or with two equal points an end of a segment.
struct Joint {
  std::array<Vector, 2> ends;  ///< rising
  int direction;
};

std::vector<Joint> joints_of(const Facets& facets) {
  std::vector<Joint> joints;
  const std::vector<Vector>& corners = facets.corners;
  for (std::size_t n = 0; n < corners.size(); ++n) {
    const Vector& a = corners[n];
    if (facets.dimensions == 2) {
      joints.push_back({{a, a}, n % 2 == 0 ? 1 : -1});
    } else if (const Vector& b = corners[n % 3 == 2 ? n - 2 : n + 1]; a != b) {
      joints.push_back({{std::min(a, b), std::max(a, b)}, a < b ? 1 : -1});
    }
  }
  std::ranges::sort(joints, {}, &Joint::ends);
  return joints;
}

/// In a closed surface an even number of facets meet at each joint, and in an oriented one they
/// pass it equally often in each direction.
void require_closed(const std::filesystem::path& file, Facets& facets) {
  const std::vector<Joint> joints = joints_of(facets);
  std::vector<Vector> open;
  facets.oriented = true;
  int balance = 0;
  for (std::size_t n = 0; n < joints.size(); ++n) {
    balance += joints[n].direction;
    if (n + 1 < joints.size() && joints[n + 1].ends == joints[n].ends) continue;
    if (balance % 2 != 0)
      open.push_back(scaled(0.5, moved(joints[n].ends[0], 1, joints[n].ends[1])));
    facets.oriented = facets.oriented && balance == 0;
    balance = 0;
  }
  if (open.empty()) return;
  throw InputError(fmt::format(
      "{}: the surface is open, so it has no inside: {} edges have a triangle on one side only, "
      "the first at ({:.6g}, {:.6g}, {:.6g}) in the file",
      file.string(), open.size(), open[0][0], open[0][1], open[0][2]));
}

Facets section_of(const Facets& mesh, double z) {
  const auto [low, high] = bounds_of(mesh.corners);
  const double margin = 1e-5 * (high[2] - low[2]);
  if (z <= low[2] + margin || z >= high[2] - margin) z = (low[2] + high[2]) / 2;
  Facets section;
  for (std::size_t first = 0; first < mesh.corners.size(); first += 3) {
    std::array<Vector, 2> ends{};
    bool cut = false;
    for (std::size_t n = 0; n < 3; ++n) {
      const Vector &a = mesh.corners[first + n], &b = mesh.corners[first + (n + 1) % 3];
      const bool rises = b[2] > z;
      if ((a[2] > z) == rises) continue;
      const Vector &below = rises ? a : b, &above = rises ? b : a;
      ends[rises ? 0 : 1] =
          moved(below, (z - below[2]) / (above[2] - below[2]), minus(above, below));
      cut = true;
    }
    if (cut) section.corners.insert(section.corners.end(), ends.begin(), ends.end());
  }
  return section;
}

}  // namespace

Facets facets_of_stl(const std::filesystem::path& file, int dimensions, double z) {
  Facets facets{3};
  for (const Triangle& triangle : read_stl(file))
    facets.corners.insert(facets.corners.end(), triangle.begin(), triangle.end());
  weld(facets.corners);
  if (dimensions == 2) facets = section_of(facets, z);
  if (facets.corners.empty()) {
    throw InputError(file.string() +
                     ": no triangle crosses the x–y plane of a run in two dimensions; the body "
                     "needs a thickness along z");
  }
  require_closed(file, facets);
  return facets;
}

}  // namespace hlbm::geometry
