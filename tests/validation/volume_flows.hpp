// Flows in three dimensions, set beside what is known of them.
#pragma once

#include <vector>

#include "tests/validation/bounded_flows.hpp"

namespace hlbm::test {

/// The mean of u²/2 in cases/taylor-green-3d.toml on so many cells each way, at every `interval` of
/// time from the start. With `eighth`, it steps only the part between the planes of symmetry.
std::vector<double> taylor_green_energy(int cells, bool eighth, double interval, int samples,
                                        const Keys& overrides = {});

/// The spread of the shock's radius along an axis and the two kinds of diagonal, over its mean, in
/// an eighth of cases/spherical-blast.toml on so many cells.
double spherical_blast_spread(int cells, const Keys& overrides = {});

/// The largest error of the steady velocity in a square duct, over that on its axis.
double duct_error(int cells, const Keys& overrides = {});

}  // namespace hlbm::test
