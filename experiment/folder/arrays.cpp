// A run's tables and frames, for other programs.
#include <fmt/format.h>

#include "common/case/position.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/folder/tables.hpp"
#include "hlbm/tables.hpp"

namespace hlbm {

std::string history_csv(const RunResult& run) {
  return CsvTable<Sample>::header(run.history.empty() ? blank_sample(run.description)
                                                      : run.history.front()) +
         CsvTable<Sample>::text(run.history);
}

std::string spectra_csv(const RunResult& run) {
  return CsvTable<Shell>::header() + CsvTable<Shell>::text(run.spectra);
}

std::array<std::vector<double>, 2> node_positions(const Case& c) {
  std::array<std::vector<double>, 2> positions;
  for (int i = 0; i < c.grid.nx; ++i) positions[0].push_back(position_of(c, i, 0)[0]);
  for (int j = 0; j < c.grid.ny; ++j) positions[1].push_back(position_of(c, 0, j)[1]);
  return positions;
}

std::vector<std::int64_t> frame_steps(const std::filesystem::path& folder) {
  return layout::frames.steps_in(folder);
}

Frame load_frame(const std::filesystem::path& folder, std::int64_t step) {
  const std::filesystem::path file = folder / layout::frames.file(step);
  if (!std::filesystem::exists(file)) {
    throw InputError(fmt::format("{} has no frame at step {}", folder.string(), step));
  }
  Image image = read_vti(file);
  Frame frame{image.grid.nx, image.grid.ny};
  for (ImageArray& array : image.arrays) {
    if (array.components == 1) {
      frame.arrays.push_back({array.name, std::move(array.values)});
      continue;
    }
    for (const int axis : {0, 1}) {
      frame.arrays.push_back({array.name + (axis == 0 ? "_x" : "_y"), component_of(&array, axis)});
    }
  }
  return frame;
}

}  // namespace hlbm
