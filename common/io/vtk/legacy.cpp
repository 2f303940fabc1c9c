// The legacy format, .vtk.
#include <vtkDataSetReader.h>
#include <vtkNew.h>
#include <vtkRectilinearGrid.h>
#include <vtkRectilinearGridReader.h>
#include <vtkStructuredGrid.h>
#include <vtkStructuredGridReader.h>
#include <vtkStructuredPoints.h>
#include <vtkStructuredPointsReader.h>

#include <algorithm>
#include <new>

#include "common/io/vtk/block.hpp"
#include "common/io/vtk/reading.hpp"

namespace hlbm::vtk_files {
namespace {

constexpr const char* broken = "it is damaged or cut short";

bool has_positions(vtkStructuredPoints& /*image*/) { return true; }
bool has_positions(vtkStructuredGrid& grid) { return grid.GetPoints() != nullptr; }

bool has_positions(vtkRectilinearGrid& grid) {
  const std::array axes{grid.GetXCoordinates(), grid.GetYCoordinates(), grid.GetZCoordinates()};
  for (int a = 0; a < 3; ++a) {
    const int points = grid.GetExtent()[2 * a + 1] - grid.GetExtent()[2 * a] + 1;
    if (axes[a] == nullptr || axes[a]->GetNumberOfTuples() != points) return false;
  }
  return true;
}

template <class Reader>
Block read_with(const std::filesystem::path& file, const Reading& reading) {
  const vtkNew<Reader> reader;
  reader->SetFileName(file.c_str());
  // It would otherwise keep only the first array of each kind.
  reader->ReadAllScalarsOn();
  reader->ReadAllVectorsOn();
  reader->ReadAllNormalsOn();
  reader->ReadAllTensorsOn();
  reader->ReadAllFieldsOn();
  try {
    reader->Update();
  } catch (const std::bad_alloc&) {
    reject(file, "it declares more values than fit into memory");
  }
  reading.check(file, broken);
  auto& data = *reader->GetOutput();
  Extent extent{};
  std::copy_n(data.GetExtent(), extent.size(), extent.begin());
  Block block(file, extent);
  if (!has_positions(data)) reject(file, "its coordinates do not fit its dimensions");
  block.paste(data, extent, extent, extent);
  // VTK's writers end a line after the last value, and its reader takes what digits there are.
  if (reader->GetFileType() == VTK_ASCII && tail_of(file, 1).find_first_of("0123456789.eE+-") == 0)
    block.doubt(
        "it ends in a number with no line break after it, so its last value may be cut short");
  return block;
}

}  // namespace

Block read_legacy(const std::filesystem::path& file) {
  const Reading reading;
  const vtkNew<vtkDataSetReader> probe;
  probe->SetFileName(file.c_str());
  const int type = probe->ReadOutputType();
  probe->CloseVTKFile();
  switch (type) {
    case VTK_STRUCTURED_POINTS: return read_with<vtkStructuredPointsReader>(file, reading);
    case VTK_RECTILINEAR_GRID: return read_with<vtkRectilinearGridReader>(file, reading);
    case VTK_STRUCTURED_GRID: return read_with<vtkStructuredGridReader>(file, reading);
    case VTK_UNSTRUCTURED_GRID: reject_type(file, "UNSTRUCTURED_GRID");
    case VTK_POLY_DATA: reject_type(file, "POLYDATA");
    default: break;
  }
  reading.check(file, broken);
  reject(file, "its header names no DATASET that VTK knows");
}

}  // namespace hlbm::vtk_files
