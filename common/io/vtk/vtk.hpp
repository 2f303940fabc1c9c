// Fields on disk, as ParaView reads them. Only this folder sees the VTK library.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/io/value_source.hpp"
#include "common/physics/extent.hpp"

namespace hlbm {

/// A box of nodes in the order of Extent; node (i, j, k) is at origin + spacing (i, j, k).
struct ImageGrid {
  int nx = 0;
  int ny = 0;
  std::array<double, 2> spacing{1, 1};
  std::array<double, 2> origin{0, 0};
  int nz = 1;
  double spacing_z = spacing[0];
  double origin_z = 0;

  Extent extent() const { return {nx, ny, nz}; }
};

/// A named point array that is written without a copy. A vector has 3 interleaved components.
struct ArrayView {
  std::string name;
  std::span<const double> values;
  int components = 1;
};

/// Writes a compressed .vti, with `time` in seconds if given. Throws std::system_error if the
/// write fails, and then leaves no file. It does not write atomically: give it a temporary name.
/// Different threads may write different files at once. ParaView hides the nodes at which an array
/// named "body" is above 0.
void write_vti(const std::filesystem::path& file, const ImageGrid& grid,
               const std::vector<ArrayView>& arrays, std::optional<double> time = {});

/// A named point array that is computed as it is written. An empty component is zero.
struct ArraySource {
  std::string name;
  std::vector<ValueSource> components;
};

enum class Precision { full, single };

/// As write_vti. It holds a few small blocks at a time, whatever the size of the grid.
void stream_vti(const std::filesystem::path& file, const ImageGrid& grid,
                const std::vector<ArraySource>& arrays, std::optional<double> time = {},
                Precision precision = Precision::full);

struct ImageArray {
  std::string name;
  std::vector<double> values;
  int components = 1;
  bool plane = true;  ///< false if it differs between the two faces of a slab
};

/// Empty if there is no array, or it has no such component.
std::vector<double> component_of(const ImageArray* array, int index = 0);

struct Image {
  ImageGrid grid;
  std::vector<ImageArray> arrays;  ///< converted to double

  /// Null if there is none of that name, in any letter case.
  const ImageArray* find(const std::string& name) const;
};

/// The data of a file on a plane or in a volume, in the order of rising coordinates.
struct GridData {
  std::filesystem::path file;        ///< the one that was read: for a .pvd, its last frame
  std::array<int, 3> axes{0, 1, 2};  ///< the file's axes along i, j and k
  Image points;
  Image cells;                        ///< its nodes are the centres of the file's cells
  std::optional<double> time{};       ///< s, if the file gives one
  std::vector<std::string> doubts{};  ///< signs that its values are not those that were meant
  bool volume = false;
};

enum class ReadAs {
  plane,   ///< one coordinate plane, or a slab one cell thick, whose axes become x and y
  volume,  ///< with its own axes
  either,  ///< a plane if it is one
};

/// Reads image data, or a rectilinear or structured grid with even spacing, as XML (whole or in
/// pieces), in the legacy format, or as the last frame of a collection. Throws InputError with the
/// cause otherwise.
GridData read_grid(const std::filesystem::path& file, ReadAs shape = ReadAs::plane);

/// The point arrays of a file, with its own axes. Throws InputError if `cells` is given and is not
/// their size along x and y.
Image read_vti(const std::filesystem::path& file, std::optional<std::array<int, 2>> cells = {});

struct PvdFrame {
  double time = 0;   ///< s
  std::string file;  ///< relative to the .pvd
  int part = 0;      ///< tells the files of one time apart
};

/// The text of a .pvd that lists these frames, to be written atomically by the caller.
std::string pvd_text(const std::vector<PvdFrame>& frames);

/// The frames that a .pvd lists, read with VTK's parser. Throws InputError if it is damaged.
std::vector<PvdFrame> read_pvd(const std::filesystem::path& file);

}  // namespace hlbm
