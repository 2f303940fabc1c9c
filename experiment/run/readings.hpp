// The columns of the history that a case adds: what crosses its boundaries, and its probes.
#pragma once

#include <array>
#include <vector>

#include "common/physics/state.hpp"
#include "hlbm/run.hpp"
#include "solver/body/account.hpp"
#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// What has crossed each side, by index_of(Side).
using Accounts = std::array<SideAccount, all_sides.size()>;

/// With the names of reading_names(c). Before the first step nothing has crossed, and the
/// boundaries have no values.
std::vector<Reading> readings_of(const Case& c, const Primitives& flow, const Accounts& accounts,
                                 bool stepped);

/// What has come in since the start, in the units of Statistics::conserved.
std::array<double, 5> gains_of(const Case& c, const Primitives& flow, const Accounts& accounts,
                               const std::vector<BodyAccount>& bodies);

}  // namespace hlbm
