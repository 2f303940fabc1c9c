// Fields on disk, as ParaView reads them. Only this folder sees the VTK library.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace hlbm {

/// A plane of nodes; node (i, j) is at origin + spacing (i, j), and at index i + nx j.
struct ImageGrid {
  int nx = 0;
  int ny = 0;
  std::array<double, 2> spacing{1, 1};
  std::array<double, 2> origin{0, 0};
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

/// The data of a file on one plane, in the order of rising coordinates.
struct PlaneData {
  std::filesystem::path file;        ///< the one that was read: for a .pvd, its last frame
  std::array<int, 3> axes{0, 1, 2};  ///< the file's axes along i, along j and across the plane
  Image points;
  Image cells;                        ///< its nodes are the centres of the file's cells
  std::optional<double> time{};       ///< s, if the file gives one
  std::vector<std::string> doubts{};  ///< signs that its values are not those that were meant
};

/// Reads image data, or a rectilinear or structured grid with even spacing, as XML (whole or in
/// pieces), in the legacy format, or as the last frame of a collection. It must be one coordinate
/// plane, or a slab one cell thick. Throws InputError with the cause otherwise.
PlaneData read_plane(const std::filesystem::path& file);

/// The point arrays of read_plane(). Throws InputError if `cells` is given and is not their size.
Image read_vti(const std::filesystem::path& file, std::optional<std::array<int, 2>> cells = {});

struct PvdFrame {
  double time = 0;   ///< s
  std::string file;  ///< relative to the .pvd
};

/// The text of a .pvd that lists these frames, to be written atomically by the caller.
std::string pvd_text(const std::vector<PvdFrame>& frames);

/// The frames that a .pvd lists, read with VTK's parser. Throws InputError if it is damaged.
std::vector<PvdFrame> read_pvd(const std::filesystem::path& file);

}  // namespace hlbm
