// Results as the tables and arrays that the commands store. The manual describes each column.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "hlbm/cases.hpp"

namespace hlbm {

std::string history_csv(const RunResult& run);
std::string spectra_csv(const RunResult& run);
std::string walls_csv(const RunResult& run);
std::string surfaces_csv(const RunResult& run);
std::string lines_csv(const RunResult& run);
std::string probe_spectra_csv(const RunResult& run);
std::string study_csv(const StudyResult& study);
std::string line_csv(const LineSpectrum& line);
std::string plane_csv(const PlaneSpectrum& spectrum);

/// The x of each column of nodes, and the y of each row, in metres.
std::array<std::vector<double>, 2> node_positions(const Case& c);
/// The x, y or z of the nodes along one axis.
std::vector<double> node_positions(const Case& c, int axis);

/// The fields of a run at one step. Node (i, j, k) is at index i + nx (j + ny k).
struct Frame {
  struct Array {
    std::string name;
    std::vector<double> values;
  };
  int nx = 0;
  int ny = 0;
  std::vector<Array>
      arrays{};  ///< a vector has one for each axis, with _x, _y or _z after its name
  int nz = 1;
};

/// The steps at which a run's folder has a frame, in order.
std::vector<std::int64_t> frame_steps(const std::filesystem::path& folder);

/// The whole grid, or else the first of the step's slices. Throws InputError if there is no frame
/// at that step, or if it is damaged.
Frame load_frame(const std::filesystem::path& folder, std::int64_t step);
/// The slice across an axis, which has one node along it.
Frame load_slice(const std::filesystem::path& folder, std::int64_t step, int axis);

}  // namespace hlbm
