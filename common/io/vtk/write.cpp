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

/// The working memory for one block of an array, whose numbers are stored as T.
template <class T>
class BlockPacker {
 public:
  BlockPacker() { compressor_->SetCompressionLevel(1); }

  void pack(const ArraySource& array, std::size_t first, std::size_t count) {
    const std::size_t components = array.components.size();
    values_.resize(count);
    stored_.assign(count * components, T{});
    for (std::size_t c = 0; c < components; ++c) {
      if (!array.components[c]) continue;
      array.components[c](first, values_);
      for (std::size_t n = 0; n < count; ++n) stored_[n * components + c] = narrowed(values_[n]);
    }
    const std::size_t size = stored_.size() * sizeof(T);
    bytes_.resize(compressor_->GetMaximumCompressionSpace(size));
    size_ = compressor_->Compress(reinterpret_cast<const unsigned char*>(stored_.data()), size,
                                  bytes_.data(), bytes_.size());
    if (size_ == 0) throw std::runtime_error("cannot compress the array " + array.name);
  }

  std::span<const unsigned char> bytes() const { return {bytes_.data(), size_}; }

 private:
  /// What is finite stays so.
  static T narrowed(double value) {
    constexpr auto largest = static_cast<double>(std::numeric_limits<float>::max());
    return static_cast<T>(std::is_same_v<T, float> ? std::clamp(value, -largest, largest) : value);
  }

  vtkNew<vtkLZ4DataCompressor> compressor_;
  std::vector<double> values_;
  std::vector<T> stored_;
  std::vector<unsigned char> bytes_;
  std::size_t size_ = 0;
};

template <class Values>
void put_bytes(std::ostream& out, const Values& values) {
  const auto bytes = std::as_bytes(std::span(values));
  out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

/// The format puts three counts and the size of each compressed block before the blocks.
template <class T>
void append_array(std::ostream& out, const ArraySource& array, std::size_t nodes) {
  const std::size_t blocks = (nodes + nodes_a_block - 1) / nodes_a_block;
  const std::size_t width = sizeof(T) * array.components.size();
  std::vector<std::uint64_t> header{blocks, width * nodes_a_block, width * (nodes % nodes_a_block)};
  header.resize(3 + blocks);
  const auto start = out.tellp();
  put_bytes(out, header);
  std::vector<BlockPacker<T>> packers(std::min<std::size_t>(blocks, usable_threads()));
  for (std::size_t block = 0; block < blocks && out; block += packers.size()) {
    const std::size_t count = std::min(packers.size(), blocks - block);
    const auto pack = [&](std::size_t n) {
      const std::size_t first = (block + n) * nodes_a_block;
      packers[n].pack(array, first, std::min(nodes_a_block, nodes - first));
    };
    for_each_in_parallel(count, pack, 1);
    for (std::size_t n = 0; n < count; ++n) {
      put_bytes(out, packers[n].bytes());
      header[3 + block + n] = packers[n].bytes().size();
    }
  }
  put_bytes(out.seekp(start), header);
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
  if (time) append_array<double>(out, {"TimeValue", {borrowed_source({&*time, 1})}}, 1);
  const auto append = precision == Precision::single ? append_array<float> : append_array<double>;
  for (std::size_t n = 0; n < arrays.size() && out; ++n) {
    offsets[n] = out.tellp() - start;
    (is_marks(arrays[n]) ? append_array<std::uint8_t> : append)(out, arrays[n],
                                                                grid.extent().cells());
  }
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
