// probes.csv, which grows with a run and is cut back when that is resumed.
#pragma once

#include <filesystem>
#include <utility>

#include "hlbm/run.hpp"

namespace hlbm {

class ProbeFile {
 public:
  explicit ProbeFile(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Gives `record` the rows up to `step` that the run of `before` wrote, unless the probes or
  /// their stride have changed. It changes no file.
  void begin(const Case& before, const Case& now, std::int64_t step, Columns& record,
             const Monitor& monitor);
  /// Cuts the file back to those rows, or puts one of other probes aside.
  void take_over();
  /// Appends the rows that are new.
  void add_rows(const Columns& record);

 private:
  std::filesystem::path folder_;
  std::filesystem::path aside_;  ///< where the earlier file is to go
  bool cuts_ = false;
  std::size_t rows_ = 0;
};

}  // namespace hlbm
