#include "experiment/folder/surface_file.hpp"

#include "common/case/places.hpp"
#include "common/io/vtk/polygons.hpp"
#include "experiment/measure/columns.hpp"

namespace hlbm {
namespace {

/// Appends the columns `stem` + x, y and z row by row, with 0 for one that is not there.
void append_vectors(const Columns& columns, const std::string& stem, std::vector<double>& to) {
  const std::size_t start = to.size();
  to.resize(start + 3 * columns[0].values.size());
  for (std::size_t a = 0; a < 3; ++a) {
    const auto values = column_of(columns, stem + "xyz"[a]);
    for (std::size_t n = 0; n < values.size(); ++n) to[start + 3 * n + a] = values[n];
  }
}

std::vector<double>& array_named(Polygons& polygons, const std::string& name, int components) {
  const auto found = std::ranges::find(polygons.arrays, name, &ImageArray::name);
  if (found != polygons.arrays.end()) return found->values;
  polygons.arrays.push_back({name, {}, components});
  return polygons.arrays.back().values;
}

}  // namespace

std::string surfaces_vtp(const RunResult& run) {
  Polygons polygons{.lines = !has_three_axes(run.description)};
  double number = 0;
  for (const Profile& surface : run.measurements.surfaces) {
    const std::size_t start = polygons.points.size() / 3;
    for (const std::vector<std::size_t>& piece : surface.pieces) {
      for (std::size_t& point : polygons.pieces.emplace_back(piece)) point += start;
    }
    append_vectors(surface.columns, "", polygons.points);
    array_named(polygons, "body", 1).resize(polygons.points.size() / 3, ++number);
    for (const auto& [name, values] : surface.columns) {
      if (name.ends_with("_x")) {
        const std::string stem = name.substr(0, name.size() - 2);
        append_vectors(surface.columns, stem + '_', array_named(polygons, stem, 3));
      } else if (name.size() > 1 && !name.ends_with("_y") && !name.ends_with("_z")) {
        std::ranges::copy(values, std::back_inserter(array_named(polygons, name, 1)));
      }
    }
  }
  return vtp_bytes(polygons);
}

}  // namespace hlbm
