// From the keys that are given to a Case, in which every value is a plain one.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "common/case/file/restatements.hpp"

namespace hlbm {

/// The grids of initial files, so that a sweep reads each file once.
class FileGrids {
 public:
  /// As grid_of_file().
  Grid of(const Case& c, bool keep_cells);

 private:
  std::mutex mutex_;
  std::map<std::string, Grid> known_;
};

/// Evaluates the formulas that rest on other keys, takes what it must of the grid from the initial
/// file, and keeps the definitions that the case's formulas use. Throws InputError with a message
/// that starts with the key at fault.
Case resolve(std::vector<Given> given, FileGrids& grids);

}  // namespace hlbm
