// Writes frames, and the list of them.
#include <fmt/format.h>
#include <vtkCommand.h>
#include <vtkDoubleArray.h>
#include <vtkExecutive.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLImageDataWriter.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "common/io/text.hpp"
#include "common/io/vtk/vtk.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

/// Notes that an object reported an error, which VTK would otherwise print and pass over.
class ErrorWatch : public vtkCommand {
 public:
  static ErrorWatch* New() { return new ErrorWatch; }

  void watch(vtkObject* object) { object->AddObserver(ErrorEvent, this); }
  void Execute(vtkObject* /*caller*/, unsigned long /*event*/, void* /*data*/) override {
    seen = true;
  }

  bool seen = false;
};

/// Writes to the caller's stream. VTK does not check its own to the end, and so can miss a full
/// disk.
class StreamWriter : public vtkXMLImageDataWriter {
 public:
  static StreamWriter* New() {
    auto* writer = new StreamWriter;
    writer->InitializeObjectBase();
    return writer;
  }

  void write_to(std::ostream& stream) { Stream = &stream; }
};

vtkSmartPointer<vtkDoubleArray> borrowed(const ArrayView& view) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(view.name.c_str());
  array->SetNumberOfComponents(view.components);
  constexpr int keep_memory = 1;
  array->SetArray(const_cast<double*>(view.values.data()),
                  static_cast<vtkIdType>(view.values.size()), keep_memory);
  return array;
}

vtkSmartPointer<vtkUnsignedCharArray> hidden_where(std::span<const double> body) {
  auto marks = vtkSmartPointer<vtkUnsignedCharArray>::New();
  marks->SetName(vtkDataSetAttributes::GhostArrayName());
  for (const double number : body)
    marks->InsertNextValue(number > 0 ? vtkDataSetAttributes::HIDDENPOINT : 0);
  return marks;
}

std::string xml_attribute(std::string text) {
  for (const char c : std::string_view("&<>\"\n\r\t")) {
    text = replaced(std::move(text), {&c, 1}, fmt::format("&#{};", static_cast<int>(c)));
  }
  return text;
}

}  // namespace

void write_vti(const fs::path& file, const ImageGrid& grid, const std::vector<ArrayView>& arrays,
               std::optional<double> time) {
  const vtkNew<vtkImageData> image;
  image->SetDimensions(grid.nx, grid.ny, 1);
  image->SetSpacing(grid.spacing[0], grid.spacing[1], grid.spacing[0]);
  image->SetOrigin(grid.origin[0], grid.origin[1], 0);
  for (const ArrayView& view : arrays) {
    if (std::ssize(view.values) != image->GetNumberOfPoints() * view.components) {
      throw std::invalid_argument("the array " + view.name + " does not fit its grid");
    }
    image->GetPointData()->AddArray(borrowed(view));
    if (view.name == "body") image->GetPointData()->AddArray(hidden_where(view.values));
  }
  if (time) image->GetFieldData()->AddArray(borrowed({"TimeValue", {&*time, 1}}));

  std::ofstream out(file, std::ios::binary);
  out.imbue(std::locale::classic());
  const bool opened = out.is_open();
  const vtkNew<StreamWriter> writer;
  const vtkNew<ErrorWatch> errors;
  errors->watch(writer);
  errors->watch(writer->GetExecutive());
  writer->write_to(out);
  writer->SetInputData(image);
  writer->SetDataModeToAppended();
  writer->EncodeAppendedDataOff();
  writer->SetHeaderTypeToUInt64();
  writer->SetCompressorTypeToLZ4();
  writer->SetCompressionLevel(1);
  writer->SetBlockSize(1 << 18);
  const bool written = opened && writer->Write() == 1;
  out.close();
  if (written && out && !errors->seen) return;

  const int cause = errno != 0 ? errno : EIO;
  std::error_code ignored;
  if (opened && fs::is_regular_file(file, ignored)) fs::remove(file, ignored);
  throw std::system_error(cause, std::generic_category(), "cannot write " + file.string());
}

std::string pvd_text(const std::vector<PvdFrame>& frames) {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n";
  for (const PvdFrame& frame : frames) {
    text += fmt::format("    <DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", frame.time,
                        xml_attribute(frame.file));
  }
  return text + "  </Collection>\n</VTKFile>\n";
}

}  // namespace hlbm
