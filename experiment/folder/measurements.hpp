// The files that hold a run's measurements.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm {

/// The files of layout::measurements that a run of this case may write.
std::vector<std::string> measurement_files(const Case& c);

/// The rows from `first` on, with the header if that is 0.
std::string columns_csv(const Columns& columns, std::size_t first = 0);

/// Up to the first row that is cut short or damaged; no columns if there is no such file.
Columns read_probe_record(const std::filesystem::path& file);

/// Writes all but probes.csv, which grows as the run goes.
void write_measurements(const std::filesystem::path& folder, const RunResult& run,
                        const std::vector<std::string>& files);

/// `run` holds the folder's case and summary. Throws InputError for a damaged file.
Measurements read_measurements(const std::filesystem::path& folder, const RunResult& run,
                               const std::vector<std::string>& files);

}  // namespace hlbm
