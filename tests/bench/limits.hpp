// What the solver's speed is set against: the machine, and other codes.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/physics/simd/isa.hpp"

namespace hlbm::bench {

/// Bytes read and written a second by one thread that copies an array far larger than the caches.
/// It is the better of memcpy and a loop.
double copy_bandwidth();

/// Bytes a second that the second-level cache sends to the first, which also fetches what it
/// writes.
double cache_bandwidth();

/// The seconds until one thread sees what another has written.
double core_latency();

/// Floating-point operations a second of one thread that does nothing but multiply-adds.
double peak_rate();

/// How many vector multiply-adds are lost to a vector store among them.
double store_cost();

/// A program that is given n, and prints its MLUPS for isothermal D2Q9 BGK on n² periodic cells.
struct Peer {
  std::string name;
  std::string program;

  /// A `variant` is passed as a second argument: another collision, or a lattice for n³ cells.
  double mlups(int n, const std::string& variant = {}) const;
};

/// Palabos, if it was there at build time, and the program that HLBM_PEER names.
std::vector<Peer> peers();

}  // namespace hlbm::bench

namespace hlbm {

inline constexpr int chains_a_round = 12;
inline constexpr int stores_a_round = 3;

/// Does `rounds` rounds of independent multiply-adds, and returns the operations done. With `to`,
/// which has room for 8 rounds, it also stores some of the results.
HLBM_DECLARE_KERNEL(double multiply_add(long rounds, double* to))
HLBM_DECLARE_KERNEL(void copy_vectors(const double* from, double* to, std::size_t count))

}  // namespace hlbm
