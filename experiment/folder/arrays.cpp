// A run's tables and frames, for other programs.
#include <fmt/format.h>

#include <set>

#include "common/case/slices.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/folder/tables.hpp"
#include "hlbm/tables.hpp"

namespace hlbm {
namespace {

Frame frame_in(const std::filesystem::path& file) {
  Image image = read_vti(file);
  const int axes = image.find("q_criterion") != nullptr ? 3 : 2;
  Frame frame{image.grid.nx, image.grid.ny, {}, image.grid.nz};
  for (ImageArray& array : image.arrays) {
    if (array.components == 1) frame.arrays.push_back({array.name, std::move(array.values)});
    for (int axis = 0; axis < axes && array.components > 1; ++axis)
      frame.arrays.push_back({array.name + '_' + "xyz"[axis], component_of(&array, axis)});
    array = {};
  }
  return frame;
}

}  // namespace

std::string history_csv(const RunResult& run) {
  return CsvTable<Sample>::header(run.history.empty() ? blank_sample(run.description)
                                                      : run.history.front()) +
         CsvTable<Sample>::text(run.history);
}

std::string spectra_csv(const RunResult& run) {
  return CsvTable<Shell>::header() + CsvTable<Shell>::text(run.spectra);
}

std::array<std::vector<double>, 2> node_positions(const Case& c) {
  return {nodes_along(c, 0), nodes_along(c, 1)};
}

std::vector<double> node_positions(const Case& c, int axis) {
  if (axis < 0 || axis > 2) throw InputError("an axis is 0, 1 or 2");
  return nodes_along(c, axis);
}

std::vector<std::int64_t> frame_steps(const std::filesystem::path& folder) {
  std::set<std::int64_t> steps;
  for (const layout::Series& series : layout::frame_series) {
    for (const std::int64_t step : series.steps_in(folder)) steps.insert(step);
  }
  return {steps.begin(), steps.end()};
}

Frame load_frame(const std::filesystem::path& folder, std::int64_t step) {
  for (const layout::Series& series : layout::frame_series) {
    if (std::filesystem::exists(folder / series.file(step)))
      return frame_in(folder / series.file(step));
  }
  throw InputError(fmt::format("{} has no frame at step {}", folder.string(), step));
}

Frame load_slice(const std::filesystem::path& folder, std::int64_t step, int axis) {
  if (axis < 0 || axis > 2) throw InputError("an axis is 0, 1 or 2");
  const std::filesystem::path file = folder / layout::slices[axis].file(step);
  if (std::filesystem::exists(file)) return frame_in(file);
  throw InputError(
      fmt::format("{0} has no slice across {1} at step {2}; output.slice_{1} gives one",
                  folder.string(), "xyz"[axis], step));
}

}  // namespace hlbm
