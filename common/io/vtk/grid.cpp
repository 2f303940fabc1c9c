// From a file of any kind to a plane or a volume, with its axes rising.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/io/text.hpp"
#include "common/io/vtk/block.hpp"
#include "common/io/vtk/reading.hpp"

namespace hlbm {
namespace vtk_files {
namespace {

constexpr std::size_t header_bytes = 4096;

bool is_collection(const std::filesystem::path& file) {
  return head_of(file, header_bytes).find("<Collection") != std::string::npos;
}

/// With its whole path.
PvdFrame last_frame(const std::filesystem::path& file) {
  const std::vector<PvdFrame> frames = read_pvd(file);
  if (frames.empty()) reject(file, "it lists no frame");
  const PvdFrame& last = *std::max_element(
      frames.begin(), frames.end(), [](const auto& a, const auto& b) { return a.time < b.time; });
  for (const PvdFrame& frame : frames) {
    if (frame.time != last.time || frame.file == last.file) continue;
    reject(file, fmt::format("its last time, {:g}, has both {} and {}; give the path of one file",
                             last.time, excerpt(last.file), excerpt(frame.file)));
  }
  const std::filesystem::path frame = file.parent_path() / last.file;
  if (std::filesystem::exists(frame)) return {last.time, frame.lexically_normal()};
  reject(file, fmt::format("its last frame, {}, is missing", excerpt(last.file)));
}

/// The content tells the format, whatever the file's name.
Block read_block(const std::filesystem::path& file) {
  const std::string head = head_of(file, header_bytes);
  if (head.find("# vtk DataFile") < head.find('\n')) return read_legacy(file);
  if (head.find("<VTKFile") != std::string::npos) return read_xml(file);
  if (head.empty()) reject(file, "it is empty");
  reject(file,
         "it is not a VTK file in the XML or the legacy format (.vti, .pvti, .vtr, .vts, "
         ".pvd or .vtk)");
}

/// How the indices of a block run along one axis of space.
struct Course {
  int index = -1;  ///< 0 for i, 1 for j, 2 for k
  double step = 1;
};

std::array<Course, 3> courses_of(const Block& block, const Geometry& geometry) {
  std::array<Course, 3> courses{};
  const std::array<int, 3>& size = block.points().size;
  for (int a = 0; a < 3; ++a) {
    if (size[a] == 1) continue;
    const Vector& step = geometry.steps[a];
    const double length = std::hypot(step[0], step[1], step[2]);
    if (!(length > 0 && std::isfinite(length)))
      reject(block.file(), "its spacing is 0 or not finite");
    int x = 0;
    for (const int other : {1, 2}) x = std::abs(step[other]) > std::abs(step[x]) ? other : x;
    if (std::hypot(step[(x + 1) % 3], step[(x + 2) % 3]) > 1e-5 * length || courses[x].index >= 0) {
      reject(block.file(),
             fmt::format("its grid is oblique: one of its lines has the direction ({:.3g}, {:.3g}, "
                         "{:.3g}), and each must follow its own axis, x, y or z",
                         step[0] / length, step[1] / length, step[2] / length));
    }
    courses[x] = {a, step[x]};
  }
  return courses;
}

/// One axis of space, for the points or for the cells.
struct Walk {
  int count = 1;
  std::ptrdiff_t first = 0;
  std::ptrdiff_t stride = 0;
  double origin = 0;
};

Walk walk_along(const Course& course, double corner, const Block::Data& data, bool cells) {
  if (course.index < 0) return {.origin = corner};
  Walk walk{data.size[course.index], 0, 1, corner + (cells ? course.step / 2 : 0)};
  for (int a = 0; a < course.index; ++a) walk.stride *= data.size[a];
  if (course.step > 0) return walk;
  const int last = walk.count - 1;
  return {walk.count, last * walk.stride, -walk.stride, walk.origin + last * course.step};
}

/// Of a slab it keeps the near face.
ImageArray in_order(const ImageArray& from, const std::array<Walk, 3>& walks, bool slab) {
  const auto& [x, y, z] = walks;
  const int layers = slab ? 1 : z.count;
  ImageArray array{from.name, {}, from.components};
  array.values.reserve(from.values.size() / z.count * layers);
  const std::ptrdiff_t far_face = (z.count - layers) * z.stride * from.components;
  double slack = 0;
  if (far_face != 0) {
    const auto [low, high] = std::minmax_element(from.values.begin(), from.values.end());
    slack = 1e-6 * (*high - *low) + 2e-7 * std::abs(*high);
  }
  for (std::ptrdiff_t row = 0; row < std::ptrdiff_t{y.count} * layers; ++row) {
    const std::ptrdiff_t start =
        x.first + y.first + z.first + row % y.count * y.stride + row / y.count * z.stride;
    for (int i = 0; i < x.count; ++i) {
      for (int c = 0; c < from.components; ++c) {
        const double* value = from.values.data() + (start + i * x.stride) * from.components + c;
        array.values.push_back(*value);
        if (std::abs(value[far_face] - *value) > slack) array.plane = false;
      }
    }
  }
  return array;
}

GridData data_of(const Block& block, ReadAs shape) {
  block.require_filled();
  const Geometry geometry = block.geometry();
  const std::array<Course, 3> courses = courses_of(block, geometry);
  const auto points = [&](int x) { return walk_along(courses[x], 0, block.points(), false).count; };
  int normal = 2;
  for (const int x : {1, 0}) normal = points(x) < points(normal) ? x : normal;
  if (points(normal) > 2 && shape == ReadAs::plane) {
    reject(block.file(), fmt::format("it has {} x {} x {} points, a volume and not a plane; give "
                                     "the case three dimensions, or in ParaView, take "
                                     "one plane with Extract Subset",
                                     points(0), points(1), points(2)));
  }
  const bool volume = shape == ReadAs::volume || points(normal) > 2;
  if (volume) normal = 2;
  GridData read{block.file(), {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2, normal},
                {},           {},
                block.time(), block.doubts(),
                volume};
  for (const bool cells : {false, true}) {
    const Block::Data& data = cells ? block.cells() : block.points();
    Image& image = cells ? read.cells : read.points;
    std::array<Walk, 3> walks;
    for (int a = 0; a < 3; ++a) {
      walks[a] = walk_along(courses[read.axes[a]], geometry.corner[read.axes[a]], data, cells);
    }
    image.grid = {walks[0].count,
                  walks[1].count,
                  {std::abs(courses[read.axes[0]].step), std::abs(courses[read.axes[1]].step)},
                  {walks[0].origin, walks[1].origin}};
    if (volume) {
      image.grid.nz = walks[2].count;
      image.grid.spacing_z = std::abs(courses[2].step);
      image.grid.origin_z = walks[2].origin;
    }
    for (const ImageArray& array : data.arrays)
      image.arrays.push_back(in_order(array, walks, !volume));
  }
  return read;
}

}  // namespace
}  // namespace vtk_files

GridData read_grid(const std::filesystem::path& file, ReadAs shape) {
  using namespace vtk_files;
  if (!is_collection(file)) return data_of(read_block(file), shape);
  const PvdFrame frame = last_frame(file);
  GridData read = data_of(read_block(frame.file), shape);
  read.time = frame.time;
  return read;
}

Image read_vti(const std::filesystem::path& file, std::optional<std::array<int, 2>> cells) {
  Image image = read_grid(file, ReadAs::volume).points;
  if (!cells || *cells == std::array{image.grid.nx, image.grid.ny}) return image;
  vtk_files::reject(file, fmt::format("it has {} x {} points, not {} x {}", image.grid.nx,
                                      image.grid.ny, (*cells)[0], (*cells)[1]));
}

std::vector<double> component_of(const ImageArray* array, int index) {
  if (array == nullptr || index >= array->components) return {};
  std::vector<double> values(array->values.size() / array->components);
  for (std::size_t n = 0; n < values.size(); ++n) {
    values[n] = array->values[n * array->components + index];
  }
  return values;
}

const ImageArray* Image::find(const std::string& name) const {
  for (const ImageArray& array : arrays) {
    if (lower_case(array.name) == lower_case(name)) return &array;
  }
  return nullptr;
}

}  // namespace hlbm
