#include "common/io/vtk/stl.hpp"

#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include <cmath>

#include "common/io/vtk/reading.hpp"

namespace hlbm {

std::vector<Triangle> read_stl(const std::filesystem::path& file) {
  const std::string head = vtk_files::head_of(file, 3);
  if (head.empty()) vtk_files::reject(file, "the file is empty");
  if (head == "\xEF\xBB\xBF" || head == "\xFF\xFEs")
    vtk_files::reject(file, "an STL file has no byte-order mark; save it as ASCII");
  const vtk_files::Reading reading;
  const vtkNew<vtkSTLReader> reader;
  reader->SetFileName(file.c_str());
  reader->MergingOff();
  reader->Update();
  reading.check(file, "this is no whole STL file");

  vtkPolyData* mesh = reader->GetOutput();
  std::vector<Triangle> triangles(mesh->GetNumberOfPolys());
  if (triangles.empty()) vtk_files::reject(file, "the file holds no triangle of the STL format");
  const vtkNew<vtkIdList> corners;
  for (vtkIdType n = 0; n < std::ssize(triangles); ++n) {
    mesh->GetPolys()->GetCellAtId(n, corners);
    for (int corner = 0; corner < 3; ++corner) {
      std::array<double, 3>& point = triangles[n][corner];
      mesh->GetPoint(corners->GetId(corner), point.data());
      if (!std::isfinite(point[0] + point[1] + point[2]))
        vtk_files::reject(file, fmt::format("triangle {} has a corner that is not finite", n + 1));
    }
  }
  return triangles;
}

}  // namespace hlbm
