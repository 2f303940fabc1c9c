// What the solver's speed is set against: the machine, and other codes.
#pragma once

#include <string>
#include <vector>

#include "common/simd/isa.hpp"

namespace hlbm::bench {

/// Bytes read and written a second by one thread that copies an array far larger than the caches.
double copy_bandwidth();

/// Floating-point operations a second of one thread that does nothing but multiply-adds.
double peak_rate();

/// A program that is given n, and prints its MLUPS for isothermal D2Q9 BGK on n² periodic cells.
struct Peer {
  std::string name;
  std::string program;

  double mlups(int n) const;
};

/// Palabos, if it was there at build time, and the program that HLBM_PEER names.
std::vector<Peer> peers();

}  // namespace hlbm::bench

namespace hlbm {
/// Does `rounds` rounds of independent multiply-adds, and returns the operations done.
HLBM_DECLARE_KERNEL(double multiply_add(long rounds))
}  // namespace hlbm
