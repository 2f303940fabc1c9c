// The barrier between two steps.
#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

namespace hlbm {

/// A step can take only microseconds, so waiting threads spin. OpenMP's barrier spins for
/// milliseconds, though, and on a busy machine that keeps the awaited thread off the processor and
/// slows a run tenfold. This one soon offers its processor to others.
class Barrier {
 public:
  void arrive_and_wait(int threads) {
    const std::uint64_t everyone = (arrivals_++ / threads + 1) * threads;
    constexpr int patient_spins = 30000;
    for (int spins = 0; arrivals_ < everyone;) {
      if (spins < patient_spins) {
        ++spins;
      } else {
        std::this_thread::yield();
      }
    }
  }

 private:
  alignas(64) std::atomic<std::uint64_t> arrivals_ = 0;
};

}  // namespace hlbm
