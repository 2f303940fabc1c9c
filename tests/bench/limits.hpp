// What the solver's speed is set against: the machine, and other codes.
#pragma once

#include <optional>

#include "common/simd/isa.hpp"

namespace hlbm::bench {

/// Bytes read and written a second by one thread that copies an array far larger than the caches.
double copy_bandwidth();

/// Floating-point operations a second of one thread that does nothing but multiply-adds.
double peak_rate();

/// MLUPS of Palabos's isothermal D2Q9 BGK on n² periodic cells, if it was there at build time.
std::optional<double> palabos_mlups(int n);

/// The MLUPS that the program named by HLBM_PEER prints when it is given n, if one is named.
std::optional<double> outside_peer_mlups(int n);

}  // namespace hlbm::bench

namespace hlbm {
/// Does `rounds` rounds of independent multiply-adds, and returns the operations done.
HLBM_DECLARE_KERNEL(double multiply_add(long rounds))
}  // namespace hlbm
