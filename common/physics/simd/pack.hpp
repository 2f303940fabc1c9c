// Several SIMD vectors that act as one scalar.
//
// The physics of a cell is one long chain of dependent operations, and a processor looks too little
// ahead to overlap it with the next cell's. A pack interleaves the chains of its vectors.
#pragma once

#include "common/physics/simd/vec.hpp"

namespace hlbm::HLBM_ISA {

template <int count>
struct Pack {
  Vec parts[count];

  /// f applied to each vector of the arguments.
  template <class F, class... Packs>
  static Pack of(F f, const Packs&... packs) {
    Pack result;
#pragma GCC unroll 8
    for (int n = 0; n < count; ++n) result.parts[n] = f(packs.parts[n]...);
    return result;
  }

  /// `line_stride` is the distance from one line of eight cells to the next.
  static Pack load(const double* from, int line_stride = 8) {
    Pack result;
#pragma GCC unroll 8
    for (int n = 0; n < count; ++n) result.parts[n] = HLBM_ISA::load(from + at(n, line_stride));
    return result;
  }
  void store(double* to, int line_stride = 8) const {
#pragma GCC unroll 8
    for (int n = 0; n < count; ++n) HLBM_ISA::store(to + at(n, line_stride), parts[n]);
  }

#define HLBM_PACK_OPERATOR(op)                            \
  friend Pack operator op(Pack a, Pack b) {               \
    return of([](Vec x, Vec y) { return x op y; }, a, b); \
  }                                                       \
  friend Pack operator op(double a, Pack b) {             \
    return of([a](Vec y) { return a op y; }, b);          \
  }                                                       \
  friend Pack operator op(Pack a, double b) {             \
    return of([b](Vec x) { return x op b; }, a);          \
  }
  HLBM_PACK_OPERATOR(+)
  HLBM_PACK_OPERATOR(-)
  HLBM_PACK_OPERATOR(*)
  HLBM_PACK_OPERATOR(/)
#undef HLBM_PACK_OPERATOR

  friend Pack operator-(Pack a) {
    return of([](Vec x) { return -x; }, a);
  }
  Pack& operator+=(Pack b) { return *this = *this + b; }
  Pack& operator-=(Pack b) { return *this = *this - b; }

 private:
  static int at(int n, int line_stride) { return n * lanes / 8 * line_stride + n * lanes % 8; }
};

}  // namespace hlbm::HLBM_ISA
