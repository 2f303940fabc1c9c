// A box of points and cells as a file orders them, put together from its pieces.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/io/vtk/vtk.hpp"

class vtkDataSet;

namespace hlbm::vtk_files {

/// The first and the last index of a point, for each of the three axes.
using Extent = std::array<int, 6>;
using Vector = std::array<double, 3>;

/// Point (i, j, k) of a block, counted from 0, is at corner + i steps[0] + j steps[1] + k steps[2].
struct Geometry {
  Vector corner{};
  std::array<Vector, 3> steps{};
};

class Block {
 public:
  /// Where the value of a node is from. A halo is the part of a piece beyond its listed extent.
  enum class Source : char { none, halo, piece, rival_pieces };

  /// Arrays on the points, or on the cells.
  struct Data {
    std::array<int, 3> size{};
    std::vector<ImageArray> arrays{};
    std::vector<Source> sources{};
  };

  Block(std::filesystem::path file, const Extent& whole);

  /// Copies the part `piece` of a data set that spans `extent`, and reads nothing outside it.
  /// What lies outside `listed` only fills gaps.
  void paste(vtkDataSet& data, const Extent& extent, const Extent& piece, const Extent& listed);
  void doubt(std::string sign) { doubts_.push_back(std::move(sign)); }

  /// Throws InputError unless the pieces gave every value.
  void require_filled() const;
  /// Throws InputError unless the points are evenly spaced.
  Geometry geometry() const;

  /// As in GridData.
  std::vector<std::string> doubts() const;
  std::optional<double> time() const { return time_; }

  const std::filesystem::path& file() const { return file_; }
  const Data& points() const { return points_; }
  const Data& cells() const { return cells_; }

 private:
  void paste(vtkDataSet& data, const Extent& extent, const Extent& piece, bool on_cells,
             Source from);

  std::filesystem::path file_;
  Extent whole_;
  Data points_;
  Data cells_;
  bool empty_ = true;
  std::optional<Geometry> image_;  ///< of image data, which lists no positions
  std::vector<Vector> positions_;
  std::optional<double> time_;
  std::vector<std::string> doubts_;
};

/// The number of points in an extent, which may be too large for any integer.
double points_in(const Extent& extent);

/// Both throw InputError with the cause.
Block read_xml(const std::filesystem::path& file);
Block read_legacy(const std::filesystem::path& file);

/// For a data set of a type that cannot be read.
[[noreturn]] void reject_type(const std::filesystem::path& file, const std::string& type);

}  // namespace hlbm::vtk_files
