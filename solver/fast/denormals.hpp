// The mode of the processor in which a walk runs.
#pragma once

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace hlbm {

/// Treats denormal numbers as zero while it lives. They arise in the tails of a disturbance, mean
/// nothing there, and make some processors a hundred times slower.
class FlushDenormals {
#if defined(__SSE2__)
 public:
  FlushDenormals() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flush_results = 0x8000;
  static constexpr unsigned flush_operands = 0x40;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace hlbm
