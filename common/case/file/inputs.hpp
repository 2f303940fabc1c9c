// The keys that a case file and its overrides give, once the overrides have had their way.
#pragma once

#include "common/case/file/case_file.hpp"
#include "common/case/file/document.hpp"
#include "common/case/file/numbers.hpp"

namespace hlbm {

struct Inputs {
  std::vector<Assignment> assignments;
  std::vector<Axis> axes;
  std::vector<Assignment> axis_starts;  ///< the first value of each axis
};

/// Checks each entry. A relative path among them starts from `folder`.
Inputs read_inputs(const std::vector<Entry>& entries, const std::filesystem::path& folder,
                   const Scope& scope, Complaints& complaints);

/// Each override replaces the file's value or sweep of its key, and of the keys that it excludes.
/// A preset replaces the file's choice of scheme. Of density, pressure and temperature, the file
/// keeps no more than make two.
Inputs merge(Inputs file, const Inputs& overrides, Complaints& complaints);

}  // namespace hlbm
