// The XML formats. VTK's readers trust a file's list of pieces, so it is checked here first.
#include <fmt/format.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLImageDataReader.h>
#include <vtkXMLRectilinearGridReader.h>
#include <vtkXMLStructuredGridReader.h>

#include <algorithm>
#include <fstream>

#include "common/io/machine.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/block.hpp"
#include "common/io/vtk/reading.hpp"

namespace hlbm {
namespace vtk_files {
namespace {

using Path = std::filesystem::path;
using Element = vtkXMLDataElement;

std::string attribute(Element& element, const char* name) {
  const char* value = element.GetAttribute(name);
  return value != nullptr ? value : "";
}

std::vector<Element*> children(Element& parent, std::string_view name = {}) {
  std::vector<Element*> found;
  for (int n = 0; n < parent.GetNumberOfNestedElements(); ++n) {
    Element* child = parent.GetNestedElement(n);
    if (name.empty() || child->GetName() == name) found.push_back(child);
  }
  return found;
}

/// The element below <VTKFile>, whose name is the type of the data.
vtkSmartPointer<Element> outline_of(const Path& file, const Reading& reading) {
  if (tail_of(file, 256).find("</VTKFile>") == std::string::npos) {
    reject(file, "it is cut short: it does not end with </VTKFile>");
  }
  std::ifstream in(file, std::ios::binary);
  const vtkNew<vtkXMLDataParser> parser;
  parser->SetStream(&in);
  Element* root = parser->Parse() == 1 ? parser->GetRootElement() : nullptr;
  reading.check(file, "its XML is damaged");
  Element* outline =
      root != nullptr ? root->FindNestedElementWithName(attribute(*root, "type").c_str()) : nullptr;
  if (outline == nullptr) reject(file, "it is damaged: it has no data of the type that it names");
  outline->SetParent(nullptr);
  return outline;
}

template <class T, std::size_t size>
bool read_numbers(const Path& file, Element& element, const char* name,
                  std::array<T, size>& numbers) {
  if (element.GetAttribute(name) == nullptr) return false;
  if (element.GetVectorAttribute(name, size, numbers.data()) == size) return true;
  reject(file, fmt::format("its {} = \"{}\" is not {} numbers", name,
                           excerpt(attribute(element, name)), size));
}

Extent extent_of(const Path& file, Element& element, const char* name) {
  Extent extent{};
  if (!read_numbers(file, element, name, extent))
    reject(file, fmt::format("it lacks its {}", name));
  return extent;
}

/// VTK matches the arrays of a file's pieces by their order alone.
std::string signature_of(const Path& file, Element& piece, double& values) {
  std::string signature;
  values = 0;
  for (Element* group : children(piece)) {
    for (Element* array : children(*group)) {
      if (array->GetAttribute("TimeStep") != nullptr) {
        reject(file, "it holds several time steps; save the one that is wanted alone");
      }
      std::array<int, 1> components{1};
      read_numbers(file, *array, "NumberOfComponents", components);
      values += std::max(components[0], 1);
      signature += fmt::format("{} {} {} {}\n", group->GetName(), attribute(*array, "Name"),
                               attribute(*array, "type"), components[0]);
    }
  }
  return signature;
}

vtkSmartPointer<vtkXMLReader> reader_for(const Path& file, const std::string& type) {
  if (type == "ImageData") return vtkSmartPointer<vtkXMLImageDataReader>::New();
  if (type == "RectilinearGrid") return vtkSmartPointer<vtkXMLRectilinearGridReader>::New();
  if (type == "StructuredGrid") return vtkSmartPointer<vtkXMLStructuredGridReader>::New();
  reject_type(file, type);
}

/// The list of pieces has the last word on where an image lies.
void place(const Path& file, Element& outline, vtkImageData& image) {
  Vector vector{};
  std::array<double, 9> direction{};
  if (read_numbers(file, outline, "Origin", vector)) image.SetOrigin(vector.data());
  if (read_numbers(file, outline, "Spacing", vector)) image.SetSpacing(vector.data());
  if (read_numbers(file, outline, "Direction", direction))
    image.SetDirectionMatrix(direction.data());
}

/// Adds the pieces of one file that holds data. `top` is the outline of the file that lists it,
/// and `listed` the extent that it is given there.
void paste_file(const Path& file, Element& outline, Element& top, const Extent& listed,
                const Reading& reading, Block& block) {
  const vtkSmartPointer<vtkXMLReader> reader = reader_for(file, outline.GetName());
  const Extent whole = extent_of(file, outline, "WholeExtent");
  std::vector<Extent> pieces;
  Extent bounds{};
  std::string signature;
  double values = 0;
  for (Element* element : children(outline, "Piece")) {
    const Extent piece = extent_of(file, *element, "Extent");
    if (points_in(piece) == 0) continue;
    const std::string arrays = signature_of(file, *element, values);
    if (pieces.empty()) std::tie(bounds, signature) = std::pair{piece, arrays};
    if (arrays != signature) reject(file, "its pieces have different arrays");
    for (int a = 0; a < 6; a += 2) {
      bounds[a] = std::min(bounds[a], piece[a]);
      bounds[a + 1] = std::max(bounds[a + 1], piece[a + 1]);
      if (piece[a] >= whole[a] && piece[a + 1] <= whole[a + 1]) continue;
      reject(file, "one of its pieces lies outside its WholeExtent");
    }
    pieces.push_back(piece);
  }
  if (pieces.empty()) return;
  const double points =
      std::max(points_in(bounds), static_cast<double>(block.points().sources.size()));
  require_memory(3 * points * values * sizeof(double), "Reading " + file.string());

  reader->SetFileName(file.c_str());
  static_cast<vtkAlgorithm*>(reader)->UpdateExtent(bounds.data());
  constexpr const char* problem = "its arrays are damaged or cut short";
  reading.check(file, problem);
  vtkDataSet& data = *reader->GetOutputAsDataSet();
  if (data.GetNumberOfPoints() == 0) reject(file, problem);
  if (auto* image = vtkImageData::SafeDownCast(&data)) {
    place(file, outline, *image);
    place(block.file(), top, *image);
  }
  for (const Extent& piece : pieces) block.paste(data, bounds, piece, listed);
}

std::vector<PvdFrame> frames_of(const Path& file, Element& collection) {
  std::vector<PvdFrame> frames;
  for (Element* entry : children(collection, "DataSet")) {
    std::array<double, 1> time{};
    read_numbers(file, *entry, "timestep", time);
    frames.push_back({time[0], attribute(*entry, "file")});
    if (frames.back().file.empty()) reject(file, "a frame lacks its file");
  }
  return frames;
}

}  // namespace

Block read_xml(const Path& file) {
  const Reading reading;
  const vtkSmartPointer<Element> outline = outline_of(file, reading);
  const std::string type = outline->GetName();
  const bool parallel = type.starts_with('P') && type != "PolyData";
  reader_for(file, type.substr(parallel ? 1 : 0));
  const Extent whole = extent_of(file, *outline, "WholeExtent");
  Block block(file, whole);
  if (!parallel) {
    paste_file(file, *outline, *outline, whole, reading, block);
    return block;
  }
  for (Element* piece : children(*outline, "Piece")) {
    const std::string name = attribute(*piece, "Source");
    if (name.empty()) continue;
    const Path source = file.parent_path() / name;
    if (!std::filesystem::exists(source)) {
      reject(file, fmt::format("its piece {} is missing", excerpt(name)));
    }
    const vtkSmartPointer<Element> inner = outline_of(source, reading);
    if (inner->GetName() != type.substr(1)) reject(source, "it is of another type than its list");
    Extent listed = whole;
    read_numbers(file, *piece, "Extent", listed);
    paste_file(source, *inner, *outline, listed, reading, block);
  }
  return block;
}

}  // namespace vtk_files

std::vector<PvdFrame> read_pvd(const std::filesystem::path& file) {
  const vtk_files::Reading reading;
  const auto outline = vtk_files::outline_of(file, reading);
  if (outline->GetName() != std::string_view("Collection")) {
    vtk_files::reject(file, "it is not a VTK collection (.pvd)");
  }
  return vtk_files::frames_of(file, *outline);
}

}  // namespace hlbm
