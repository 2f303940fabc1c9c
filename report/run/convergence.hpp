// The section of a comparison on runs that differ in their grid.
#pragma once

#include <string>
#include <vector>

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// All that the section needs of a run.
struct Ending {
  Case description;
  Summary summary;
  Sample last;
  std::string label{};
};

/// A table for each set of three finished runs or more that differ only in grid.cells and in what
/// must follow it.
void add_convergence(page::Page& page, const std::vector<Ending>& runs);

}  // namespace hlbm::report
