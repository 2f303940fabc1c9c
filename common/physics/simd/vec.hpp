// A vector of doubles as wide as the instruction set of the including *.simd.cpp.
//
// It is the compilers' generic vector type: arithmetic, comparisons and `mask ? a : b` act on each
// lane, scalars broadcast, and the same source builds for any processor.
#pragma once

#include <cstdint>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

namespace hlbm::HLBM_ISA {

#if defined(__AVX512F__)
inline constexpr int lanes = 8;
#elif defined(__AVX2__)
inline constexpr int lanes = 4;
#else
inline constexpr int lanes = 2;
#endif

using Vec = double __attribute__((vector_size(lanes * sizeof(double))));
/// The result of comparing two Vec: all bits set in the lanes where it holds.
using Mask = decltype(Vec{} < Vec{});

inline Vec broadcast(double x) { return x - Vec{}; }

inline Vec load(const double* from) {
  using Unaligned __attribute__((aligned(sizeof(double)))) = Vec;
  return *reinterpret_cast<const Unaligned*>(from);
}

inline void store(double* to, Vec v) {
  using Unaligned __attribute__((aligned(sizeof(double)))) = Vec;
  *reinterpret_cast<Unaligned*>(to) = v;
}

inline bool any(Mask mask) {
#if defined(__AVX512F__)
  return _mm512_movepi64_mask(reinterpret_cast<__m512i>(mask)) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_pd(reinterpret_cast<__m256d>(mask)) != 0;
#else
  return (mask[0] | mask[1]) != 0;
#endif
}

/// Whether a lane is above the limit, or not a number.
inline bool any_above(Vec v, double limit) {
#if defined(__AVX512F__)
  return _mm512_cmp_pd_mask(v, broadcast(limit), _CMP_NLE_UQ) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_pd(_mm256_cmp_pd(v, broadcast(limit), _CMP_NLE_UQ)) != 0;
#else
  return any(~(v <= limit));
#endif
}

/// v in a register, of which the compiler then knows nothing: it can neither load v again, nor fuse
/// the operation that made it with the next.
inline Vec opaque(Vec v) {
#if defined(__x86_64__)
  asm("" : "+v"(v));
#else
  asm("" : "+m"(v));
#endif
  return v;
}

inline Vec sqrt(Vec v) {
#if defined(__AVX512F__)
  return _mm512_maskz_sqrt_pd(0xff, v);
#elif defined(__AVX2__)
  return _mm256_sqrt_pd(v);
#else
  return Vec{__builtin_sqrt(v[0]), __builtin_sqrt(v[1])};
#endif
}

/// a < b ? a : b, and a > b ? a : b. GCC makes a comparison and a blend of those.
#if defined(__AVX512F__)
inline Vec min(Vec a, Vec b) { return _mm512_maskz_min_pd(0xff, a, b); }
inline Vec max(Vec a, Vec b) { return _mm512_maskz_max_pd(0xff, a, b); }
#elif defined(__AVX2__)
inline Vec min(Vec a, Vec b) { return _mm256_min_pd(a, b); }
inline Vec max(Vec a, Vec b) { return _mm256_max_pd(a, b); }
#else
inline Vec min(Vec a, Vec b) { return a < b ? a : b; }
inline Vec max(Vec a, Vec b) { return a > b ? a : b; }
#endif

inline Vec abs(Vec v) { return reinterpret_cast<Vec>(reinterpret_cast<Mask>(v) & INT64_MAX); }

}  // namespace hlbm::HLBM_ISA
