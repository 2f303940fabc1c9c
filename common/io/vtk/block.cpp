#include "common/io/vtk/block.hpp"

#include <fmt/format.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>

#include "common/io/machine.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/reading.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm::vtk_files {
namespace {

constexpr const char* resample = "in ParaView, apply Resample To Image and save a .vti";

/// An axis of one point counts as one cell.
std::array<int, 3> size_of(const Extent& extent, bool cells) {
  std::array<int, 3> size{};
  for (int a = 0; a < 3; ++a)
    size[a] = std::max(1, extent[2 * a + 1] - extent[2 * a] + (cells ? 0 : 1));
  return size;
}

std::size_t count_of(const std::array<int, 3>& size) {
  return static_cast<std::size_t>(size[0]) * size[1] * size[2];
}

/// Calls visit(from, to) for each point or cell of `piece`, with its index in both extents.
template <class Visit>
void for_each_shared(const Extent& source, const Extent& target, const Extent& piece, bool cells,
                     Visit visit) {
  Extent range{};
  for (int a = 0; a < 6; a += 2) {
    range[a] = std::max({source[a], target[a], piece[a]});
    range[a + 1] = std::min({source[a + 1], target[a + 1], piece[a + 1]});
    if (cells && target[a + 1] > target[a]) --range[a + 1];
  }
  const auto index = [cells](const Extent& extent, int j, int k) {
    const auto size = size_of(extent, cells);
    return (static_cast<vtkIdType>(k - extent[4]) * size[1] + (j - extent[2])) * size[0] -
           extent[0];
  };
  for (int k = range[4]; k <= range[5]; ++k) {
    for (int j = range[2]; j <= range[3]; ++j) {
      const vtkIdType from = index(source, j, k);
      const vtkIdType to = index(target, j, k);
      for (int i = range[0]; i <= range[1]; ++i) visit(from + i, static_cast<std::size_t>(to + i));
    }
  }
}

/// The named arrays of numbers, without VTK's own marks.
std::vector<vtkDataArray*> arrays_of(vtkFieldData& data) {
  std::vector<vtkDataArray*> arrays;
  for (int n = 0; n < data.GetNumberOfArrays(); ++n) {
    vtkDataArray* array = data.GetArray(n);
    if (array == nullptr || array->GetName() == nullptr) continue;
    if (!std::string_view(array->GetName()).starts_with("vtk")) arrays.push_back(array);
  }
  return arrays;
}

/// False for a ghost, whose value another piece holds, and for a point outside a resampled mesh.
/// VTK's other marks, such as that of a cell on the outside, say nothing against a value.
/// A frame hides the nodes inside a body, and they have values all the same.
bool holds_value(vtkDataArray* ghosts, vtkDataArray* valid, vtkDataArray* body, vtkIdType n,
                 bool cell) {
  if (body != nullptr && body->GetComponent(n, 0) > 0) return true;
  using Marks = vtkDataSetAttributes;
  const int empty =
      cell ? Marks::DUPLICATECELL | Marks::HIDDENCELL : Marks::DUPLICATEPOINT | Marks::HIDDENPOINT;
  return (ghosts == nullptr || (std::llround(ghosts->GetComponent(n, 0)) & empty) == 0) &&
         (valid == nullptr || valid->GetComponent(n, 0) != 0);
}

/// Returns whether that changes it by more than single precision would.
bool copy_value(vtkDataArray& from, vtkIdType node, ImageArray& array, std::size_t to) {
  bool changed = false;
  for (int c = 0; c < array.components; ++c) {
    double& value = array.values[to * array.components + c];
    const double before = std::exchange(value, from.GetComponent(node, c));
    changed |= std::abs(value - before) > 1e-6 * std::abs(value) + 1e-12;
  }
  return changed;
}

Geometry geometry_of(vtkImageData& image, const Extent& whole) {
  Geometry geometry;
  image.GetOrigin(geometry.corner.data());
  for (int a = 0; a < 3; ++a) {
    for (int x = 0; x < 3; ++x) {
      geometry.steps[a][x] = image.GetDirectionMatrix()->GetElement(x, a) * image.GetSpacing()[a];
      geometry.corner[x] += whole[2 * a] * geometry.steps[a][x];
    }
  }
  return geometry;
}

}  // namespace

double points_in(const Extent& extent) {
  double count = 1;
  for (int a = 0; a < 6; a += 2) count *= std::max(0.0, 1.0 + extent[a + 1] - extent[a]);
  return count;
}

void reject_type(const std::filesystem::path& file, const std::string& type) {
  reject(file, fmt::format("it holds data of the type {}, not a regular grid; {}", excerpt(type),
                           resample));
}

Block::Block(std::filesystem::path file, const Extent& whole)
    : file_(std::move(file)), whole_(whole) {
  if (points_in(whole) == 0) reject(file_, "it has no points");
  require_memory(points_in(whole) * 4 * sizeof(double), "Reading " + file_.string());
  if (std::any_of(whole.begin(), whole.end(), [](double n) { return std::abs(n) > 1e9; })) {
    reject(file_, "its extent goes beyond 1e9 points");
  }
  for (Data* data : {&points_, &cells_}) {
    data->size = size_of(whole, data == &cells_);
    data->sources.resize(count_of(data->size));
  }
}

void Block::paste(vtkDataSet& data, const Extent& extent, const Extent& piece,
                  const Extent& listed) {
  if (static_cast<double>(data.GetNumberOfPoints()) != points_in(extent)) {
    reject(file_, "the number of its points is not that of its extent");
  }
  if (auto* image = vtkImageData::SafeDownCast(&data)) {
    image_ = geometry_of(*image, whole_);
  } else {
    positions_.resize(points_.sources.size(), {not_a_number, not_a_number, not_a_number});
    for_each_shared(extent, whole_, piece, false, [&](vtkIdType from, std::size_t to) {
      data.GetPoint(from, positions_[to].data());
    });
  }
  vtkDataArray* time = data.GetFieldData()->GetArray("TimeValue");
  if (time != nullptr && time->GetNumberOfTuples() > 0) time_ = time->GetComponent(0, 0);
  Extent own = piece;
  for (int a = 0; a < 6; a += 2) {
    own[a] = std::max(own[a], listed[a]);
    own[a + 1] = std::min(own[a + 1], listed[a + 1]);
  }
  for (const bool on_cells : {false, true}) paste(data, extent, own, on_cells, Source::piece);
  empty_ = false;
  if (own == piece) return;
  for (const bool on_cells : {false, true}) paste(data, extent, piece, on_cells, Source::halo);
}

void Block::paste(vtkDataSet& data, const Extent& extent, const Extent& piece, bool on_cells,
                  Source from) {
  Data& target = on_cells ? cells_ : points_;
  vtkFieldData& source = *data.GetAttributes(on_cells ? vtkDataObject::CELL : vtkDataObject::POINT);
  const std::size_t count = count_of(size_of(extent, on_cells));
  for (int n = 0; n < source.GetNumberOfArrays(); ++n) {
    vtkAbstractArray& array = *source.GetAbstractArray(n);
    if (static_cast<std::size_t>(array.GetNumberOfTuples()) == count) continue;
    reject(file_, fmt::format("the array {} has {} values, for {} {}",
                              excerpt(array.GetName() != nullptr ? array.GetName() : ""),
                              array.GetNumberOfTuples(), count, on_cells ? "cells" : "points"));
  }
  const std::vector<vtkDataArray*> arrays = arrays_of(source);
  for (std::size_t n = 0; empty_ && n < arrays.size(); ++n) {
    const int components = arrays[n]->GetNumberOfComponents();
    target.arrays.push_back({arrays[n]->GetName(),
                             std::vector<double>(target.sources.size() * components), components});
  }

  vtkDataArray* ghosts = source.GetArray(vtkDataSetAttributes::GhostArrayName());
  vtkDataArray* valid = source.GetArray("vtkValidPointMask");
  vtkDataArray* body = source.GetArray("body");
  std::vector<vtkDataArray*> given;
  for (const ImageArray& array : target.arrays) {
    given.push_back(source.GetArray(array.name.c_str()));
    if (given.back() == nullptr || given.back()->GetNumberOfComponents() != array.components) {
      reject(file_, fmt::format("not all its pieces have the array {}", excerpt(array.name)));
    }
  }
  if (arrays.size() != target.arrays.size()) reject(file_, "its pieces have different arrays");
  for_each_shared(extent, whole_, piece, on_cells, [&](vtkIdType node, std::size_t to) {
    Source& held = target.sources[to];
    if (!holds_value(ghosts, valid, body, node, on_cells) || (from == Source::halo && held > from))
      return;
    bool changed = false;
    for (std::size_t n = 0; n < given.size(); ++n)
      changed |= copy_value(*given[n], node, target.arrays[n], to);
    held = held >= Source::piece && changed ? Source::rival_pieces : std::max(held, from);
  });
}

std::vector<std::string> Block::doubts() const {
  std::vector<std::string> all = doubts_;
  for (const Data* data : {&points_, &cells_}) {
    const auto add = [&](Source source, std::string_view sign) {
      const auto count = std::ranges::count(data->sources, source);
      if (count > 0 && !data->arrays.empty())
        all.push_back(
            fmt::format("{} of its {} {}", count, data == &cells_ ? "cells" : "points", sign));
    };
    add(Source::halo,
        "lie in no piece's listed Extent, so they are taken from a halo, which may be stale");
    add(Source::rival_pieces,
        "have different values in two pieces, and take that of the later one; if one is a halo, "
        "leave it out of its piece's Extent");
  }
  return all;
}

void Block::require_filled() const {
  if (empty_) reject(file_, "it has no piece with data");
  for (const Data* data : {&points_, &cells_}) {
    const auto missing = std::count(data->sources.begin(), data->sources.end(), Source::none);
    if (data->arrays.empty() || missing == 0) continue;
    reject(file_, fmt::format("{} of its {} {} have no value: its pieces do not cover them, or "
                              "they are marked as ghosts or as invalid",
                              missing, data->sources.size(), data == &cells_ ? "cells" : "points"));
  }
}

Geometry Block::geometry() const {
  if (image_) return *image_;
  const auto [nx, ny, nz] = points_.size;
  const std::array<std::size_t, 3> strides{1, static_cast<std::size_t>(nx), count_of({nx, ny, 1})};
  Geometry geometry{positions_[0], {}};
  double least_step = HUGE_VAL;
  for (int a = 0; a < 3; ++a) {
    const int steps = points_.size[a] - 1;
    Vector& step = geometry.steps[a];
    for (int x = 0; x < 3 && steps > 0; ++x) {
      step[x] = (positions_[steps * strides[a]][x] - geometry.corner[x]) / steps;
    }
    if (steps > 0) least_step = std::min(least_step, std::hypot(step[0], step[1], step[2]));
  }
  for (std::size_t n = 0; n < positions_.size(); ++n) {
    for (int x = 0; x < 3; ++x) {
      double even = geometry.corner[x];
      for (int a = 0; a < 3; ++a) {
        even += static_cast<double>(n / strides[a] % points_.size[a]) * geometry.steps[a][x];
      }
      // Positions are often written with six digits.
      const double slack = 1e-3 * least_step + std::min(1e-5 * std::abs(even), 0.05 * least_step);
      if (std::abs(positions_[n][x] - even) <= slack) continue;
      reject(file_, fmt::format("its points are not evenly spaced: one is at {0} = {1:g}, in place "
                                "of {0} = {2:g}; {3}",
                                "xyz"[x], positions_[n][x], even, resample));
    }
  }
  return geometry;
}

}  // namespace hlbm::vtk_files
