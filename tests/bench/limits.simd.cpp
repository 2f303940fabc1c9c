#include "tests/bench/limits.hpp"

#include "common/simd/vec.hpp"

namespace hlbm::HLBM_ISA {

double multiply_add(long rounds) {
  constexpr int chains = 12;
  Vec sums[chains];
  for (int n = 0; n < chains; ++n) sums[n] = broadcast(2 + n);
  for (long round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (Vec& sum : sums) sum = sum * 0.999 + 0.001;
  }
  Vec total{};
  for (const Vec sum : sums) total += sum;
  // The result is used, so that the work cannot be dropped.
  return any(total > 0.0) ? 2.0 * lanes * chains * static_cast<double>(rounds) : 0;
}

}  // namespace hlbm::HLBM_ISA
