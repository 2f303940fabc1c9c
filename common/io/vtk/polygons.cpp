#include "common/io/vtk/polygons.hpp"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataWriter.h>

#include <stdexcept>

namespace hlbm {

std::string vtp_bytes(const Polygons& polygons) {
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (std::size_t n = 0; n < polygons.points.size(); n += 3)
    points->InsertNextPoint(&polygons.points[n]);
  const vtkNew<vtkCellArray> cells;
  for (const std::vector<std::size_t>& piece : polygons.pieces) {
    cells->InsertNextCell(static_cast<int>(piece.size()));
    for (const std::size_t point : piece) cells->InsertCellPoint(static_cast<vtkIdType>(point));
  }
  const vtkNew<vtkPolyData> data;
  data->SetPoints(points);
  polygons.lines ? data->SetLines(cells) : data->SetPolys(cells);
  for (const ImageArray& given : polygons.arrays) {
    const vtkNew<vtkDoubleArray> array;
    array->SetName(given.name.c_str());
    array->SetNumberOfComponents(given.components);
    for (const double value : given.values) array->InsertNextValue(value);
    data->GetPointData()->AddArray(array);
  }
  const vtkNew<vtkXMLPolyDataWriter> writer;
  writer->SetInputData(data);
  writer->SetDataModeToBinary();
  writer->WriteToOutputStringOn();
  if (writer->Write() != 1) throw std::runtime_error("VTK cannot write the surface of the bodies");
  return writer->GetOutputString();
}

}  // namespace hlbm
