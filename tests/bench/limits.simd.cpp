#include "tests/bench/limits.hpp"

#include "common/physics/simd/vec.hpp"

namespace hlbm::HLBM_ISA {
namespace {

template <int stores>
double multiply_adds(long rounds, double* to) {
  Vec sums[chains_a_round];
  for (int n = 0; n < chains_a_round; ++n) sums[n] = broadcast(2 + n);
  for (long round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (int n = 0; n < chains_a_round; ++n) {
      sums[n] = sums[n] * 0.999 + 0.001;
      if (n < stores) store(to + (round % 8 * stores + n) * lanes, sums[n]);
    }
  }
  Vec total{};
  for (const Vec sum : sums) total += sum;
  // The result is used, so that the work cannot be dropped.
  return any(total > 0.0) ? 2.0 * lanes * chains_a_round * static_cast<double>(rounds) : 0;
}

}  // namespace

double multiply_add(long rounds, double* to) {
  return to == nullptr ? multiply_adds<0>(rounds, to) : multiply_adds<stores_a_round>(rounds, to);
}

void copy_vectors(const double* from, double* to, std::size_t count) {
  for (std::size_t n = 0; n < count; n += lanes) store(to + n, opaque(load(from + n)));
}

}  // namespace hlbm::HLBM_ISA
