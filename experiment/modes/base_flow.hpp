// The flow about which modes are sought, on the case's grid and on another.
#pragma once

#include <optional>

#include "experiment/whole/problem.hpp"
#include "hlbm/modes.hpp"

namespace hlbm::whole {

struct BaseFlow {
  Case description;
  State state;
  std::int64_t step = 0;
};

/// Throws InputError if there is none.
BaseFlow base_flow(const Case& given, const ModesRequest& request);

/// The same flow in the same gas, on so many cells. If it is to be `steady`, that is found anew,
/// and there may be none. With `across`, the problem is narrowed().
std::optional<Problem> on_other_grid(const BaseFlow& base, Node cells, std::optional<int> across,
                                     bool steady, const Monitor& monitor);

/// What ends the work once the monitor says so.
struct Stopped {};
void stop_if_asked(const Monitor& monitor);

}  // namespace hlbm::whole
