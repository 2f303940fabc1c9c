// Writes frames, and the list of them.
#include <fmt/format.h>
#include <vtkLZ4DataCompressor.h>
#include <vtkNew.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <limits>
#include <system_error>
#include <tuple>

#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/vtk.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

std::string xml_attribute(std::string text) {
  for (const char c : std::string_view("&<>\"\n\r\t")) {
    text = replaced(std::move(text), {&c, 1}, fmt::format("&#{};", static_cast<int>(c)));
  }
  return text;
}

constexpr std::size_t nodes_a_block = 1 << 14;

/// The working memory for one block of an array.
class BlockPacker {
 public:
  BlockPacker() { compressor_->SetCompressionLevel(1); }

  /// Its numbers are stored as T.
  template <class T>
  void pack(const ArraySource& array, std::size_t first, std::size_t count) {
    const std::size_t components = array.components.size();
    auto& stored = std::get<std::vector<T>>(stored_);
    values_.resize(count);
    stored.assign(count * components, T{});
    for (std::size_t c = 0; c < components; ++c) {
      if (!array.components[c]) continue;
      array.components[c](first, values_);
      for (std::size_t n = 0; n < count; ++n) stored[n * components + c] = narrowed<T>(values_[n]);
    }
    const std::size_t size = stored.size() * sizeof(T);
    bytes_.resize(std::max(bytes_.size(), compressor_->GetMaximumCompressionSpace(size)));
    size_ = compressor_->Compress(reinterpret_cast<const unsigned char*>(stored.data()), size,
                                  bytes_.data(), bytes_.size());
    if (size_ == 0) throw std::runtime_error("cannot compress the array " + array.name);
  }

  std::span<const unsigned char> bytes() const { return {bytes_.data(), size_}; }

 private:
  /// What is finite stays so.
  template <class T>
  static T narrowed(double value) {
    constexpr auto largest = static_cast<double>(std::numeric_limits<float>::max());
    return static_cast<T>(std::is_same_v<T, float> ? std::clamp(value, -largest, largest) : value);
  }

  vtkNew<vtkLZ4DataCompressor> compressor_;
  std::vector<double> values_;
  std::tuple<std::vector<double>, std::vector<float>, std::vector<std::uint8_t>> stored_;
  std::vector<unsigned char> bytes_;
  std::size_t size_ = 0;
};

template <class Values>
void put_bytes(std::ostream& out, const Values& values) {
  const auto bytes = std::as_bytes(std::span(values));
  out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

/// An array on its way into the file.
struct StoredArray {
  template <class T>
  static StoredArray as(const ArraySource& source, std::size_t nodes) {
    const std::size_t blocks = (nodes + nodes_a_block - 1) / nodes_a_block;
    const std::size_t width = sizeof(T) * source.components.size();
    StoredArray array{&source,
                      nodes,
                      &BlockPacker::pack<T>,
                      {blocks, width * nodes_a_block, width * (nodes % nodes_a_block)}};
    array.header.resize(3 + blocks);
    return array;
  }

  const ArraySource* source;
  std::size_t nodes;
  void (BlockPacker::*pack)(const ArraySource&, std::size_t, std::size_t);
  /// The format puts three counts and the size of each compressed block before the blocks.
  std::vector<std::uint64_t> header;
  std::streampos start{};
};

/// While one thread writes some blocks, the others compress the next ones.
void append_arrays(std::ostream& out, std::vector<StoredArray>& arrays) {
  std::vector<std::pair<StoredArray*, std::size_t>> blocks;
  for (StoredArray& array : arrays) {
    for (std::size_t n = 0; n < array.header[0]; ++n) blocks.emplace_back(&array, n);
  }
  // A block takes a megabyte, and more threads than these would only wait for the one that writes.
  const std::size_t batch =
      std::min<std::size_t>(blocks.size(), std::min(3 * usable_threads(), 16));
  std::vector<BlockPacker> packers(2 * batch);
  int cause = 0;  // Each thread has its own errno.
  const auto write = [&](std::size_t first) {
    for (std::size_t n = first; n < std::min(first + batch, blocks.size()); ++n) {
      const auto [array, number] = blocks[n];
      const auto bytes = packers[n % packers.size()].bytes();
      if (number == 0) array->start = out.tellp();
      if (number == 0) put_bytes(out, array->header);
      put_bytes(out, bytes);
      array->header[3 + number] = bytes.size();
    }
    if (!out) cause = errno;
  };
  const auto pack = [&](std::size_t n) {
    const auto [array, number] = blocks[n];
    const std::size_t first = number * nodes_a_block;
    (packers[n % packers.size()].*array->pack)(*array->source, first,
                                               std::min(nodes_a_block, array->nodes - first));
  };
  for (std::size_t first = 0; first < blocks.size() + batch && out; first += batch) {
    const auto work = [&](std::size_t job) {
      if (job == 0 && first > 0) write(first - batch);
      if (job > 0 && first + job <= blocks.size()) pack(first + job - 1);
    };
    for_each_in_parallel(1 + batch, work, 1);
  }
  if (cause != 0) errno = cause;
  for (const StoredArray& array : arrays) put_bytes(out.seekp(array.start), array.header);
  out.seekp(0, std::ios::end);
}

bool is_marks(const ArraySource& array) { return array.name == "vtkGhostType"; }

/// With the marks by which ParaView hides the nodes where an array named "body" is above 0.
std::vector<ArraySource> with_marks(std::vector<ArraySource> arrays) {
  const auto body = std::ranges::find(arrays, "body", &ArraySource::name);
  if (body == arrays.end()) return arrays;
  const auto marks = [numbers = body->components[0]](std::size_t first, std::span<double> values) {
    constexpr double hidden_point = 2;
    numbers(first, values);
    for (double& value : values) value = value > 0 ? hidden_point : 0;
  };
  arrays.push_back({"vtkGhostType", {marks}});
  return arrays;
}

/// Its length does not depend on the offsets, so it can be written again once they are known.
std::string vti_outline(const ImageGrid& grid, const std::vector<ArraySource>& arrays, bool timed,
                        Precision precision, const std::vector<std::int64_t>& offsets) {
  const std::string extent = fmt::format("0 {} 0 {} 0 {}", grid.nx - 1, grid.ny - 1, grid.nz - 1);
  std::string text = fmt::format(
      R"(<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="{}Endian" header_type="UInt64" compressor="vtkLZ4DataCompressor">
  <ImageData WholeExtent="{}" Origin="{} {} {}" Spacing="{} {} {}">
)",
      std::endian::native == std::endian::big ? "Big" : "Little", extent, grid.origin[0],
      grid.origin[1], grid.origin_z, grid.spacing[0], grid.spacing[1], grid.spacing_z);
  if (timed) {
    text += R"(    <FieldData>
      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="appended" offset="0"/>
    </FieldData>
)";
  }
  text += fmt::format("    <Piece Extent=\"{}\">\n      <PointData>\n", extent);
  for (std::size_t n = 0; n < arrays.size(); ++n) {
    text += fmt::format(
        R"(        <DataArray type="{}" Name="{}" NumberOfComponents="{}" format="appended" offset={:<22}/>)"
        "\n",
        is_marks(arrays[n])              ? "UInt8"
        : precision == Precision::single ? "Float32"
                                         : "Float64",
        xml_attribute(arrays[n].name), arrays[n].components.size(),
        fmt::format("\"{}\"", offsets[n]));
  }
  return text +
         "      </PointData>\n    </Piece>\n  </ImageData>\n  <AppendedData encoding=\"raw\">\n   "
         "_";
}

void write_image(std::ostream& out, const ImageGrid& grid, const std::vector<ArraySource>& arrays,
                 std::optional<double> time, Precision precision) {
  std::vector<std::int64_t> offsets(arrays.size());
  out << vti_outline(grid, arrays, time.has_value(), precision, offsets);
  const auto start = out.tellp();
  const double seconds = time.value_or(0);
  const ArraySource time_array{"TimeValue", {borrowed_source({&seconds, 1})}};
  std::vector<StoredArray> stored;
  if (time) stored.push_back(StoredArray::as<double>(time_array, 1));
  const auto as_number =
      precision == Precision::single ? StoredArray::as<float> : StoredArray::as<double>;
  for (const ArraySource& array : arrays) {
    stored.push_back((is_marks(array) ? StoredArray::as<std::uint8_t> : as_number)(
        array, grid.extent().cells()));
  }
  append_arrays(out, stored);
  for (std::size_t n = 0; n < arrays.size(); ++n)
    offsets[n] = stored[n + (time ? 1 : 0)].start - start;
  out << "\n  </AppendedData>\n</VTKFile>\n";
  out.seekp(0) << vti_outline(grid, arrays, time.has_value(), precision, offsets);
}

}  // namespace

// VTK's own writer needs all the arrays in memory at once.
void stream_vti(const fs::path& file, const ImageGrid& grid, const std::vector<ArraySource>& arrays,
                std::optional<double> time, Precision precision) {
  std::ofstream out(file, std::ios::binary);
  const bool opened = out.is_open();
  try {
    if (opened) write_image(out, grid, with_marks(arrays), time, precision);
    out.close();
    if (out) return;
    const int cause = errno != 0 ? errno : EIO;
    throw std::system_error(cause, std::generic_category(), "cannot write " + file.string());
  } catch (...) {
    std::error_code ignored;
    if (opened && fs::is_regular_file(file, ignored)) fs::remove(file, ignored);
    throw;
  }
}

void write_vti(const fs::path& file, const ImageGrid& grid, const std::vector<ArrayView>& arrays,
               std::optional<double> time) {
  std::vector<ArraySource> sources;
  for (const ArrayView& view : arrays) {
    if (view.values.size() != grid.extent().cells() * view.components)
      throw std::invalid_argument("the array " + view.name + " does not fit its grid");
    sources.push_back({view.name, {}});
    for (int c = 0; c < view.components; ++c)
      sources.back().components.push_back(borrowed_source(view.values.subspan(c), view.components));
  }
  stream_vti(file, grid, sources, time);
}

std::string pvd_text(const std::vector<PvdFrame>& frames) {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n";
  for (const PvdFrame& frame : frames) {
    text += fmt::format("    <DataSet timestep=\"{}\" part=\"{}\" file=\"{}\"/>\n", frame.time,
                        frame.part, xml_attribute(frame.file));
  }
  return text + "  </Collection>\n</VTKFile>\n";
}

}  // namespace hlbm
