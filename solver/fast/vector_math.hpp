// exp and log on packs of SIMD vectors, to a few units in the last place.
//
// They are inlined into the kernels: a call into a vector maths library would spill every register.
// Each lane's result depends on that lane alone, which keeps runs independent of the grid's split.
// So a shortcut is taken only where it changes no bit.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

#include "common/physics/scalar.hpp"
#include "common/physics/simd/pack.hpp"

template <int count>
struct hlbm::physics::Math<hlbm::HLBM_ISA::Pack<count>> {
  using Vec = HLBM_ISA::Vec;
  using Pack = HLBM_ISA::Pack<count>;

  static Pack constant(double x) { return x - Pack{}; }
  static Pack by_sign(Pack u, Pack x, Pack y) {
    return Pack::of([](Vec s, Vec a, Vec b) { return s >= 0.0 ? a : b; }, u, x, y);
  }
  static Pack minimum(Pack x, Pack y) { return Pack::of(HLBM_ISA::min, x, y); }
  static Pack maximum(Pack x, Pack y) { return Pack::of(HLBM_ISA::max, x, y); }
  static Pack magnitude(Pack x) { return Pack::of(HLBM_ISA::abs, x); }

  static Pack sqrt(Pack x) { return Pack::of(HLBM_ISA::sqrt, x); }
  static Pack frozen(Pack x) { return x; }
  static bool surely_zero(Pack x) {
    bool zero = true;
#pragma GCC unroll 8
    for (int n = 0; n < count; ++n) zero &= !HLBM_ISA::any(x.parts[n] != 0.0);
    return zero;
  }

  /// A store that may have gone anywhere in the grid. A barrier for all memory would hide the
  /// pinned options too.
  static void start_afresh() {
    double spare;
    double* anywhere = &spare;
    asm("" : "+r"(anywhere));
    *anywhere = 0;
  }

  /// exp x = 2^n exp r, with r = x − n ln 2 and |r| ≤ ln 2 / 2.
  static Pack exp(Pack x) {
    if (surely_within(x, 0.34)) [[likely]] {
      return exp_of_reduced(x);
    }
    Pack n = (x * std::numbers::log2e + round_to_integer) - round_to_integer;
    return Pack::of(times_power_of_two, exp_of_reduced((x - n * ln2_high) - n * ln2_low), n);
  }

  /// A Runge–Kutta stage changes the entropy so little that six Taylor terms nearly always reach
  /// full precision.
  static Pack exp_near_zero(Pack x) {
    constexpr double limit = 1.0 / 160;
    constexpr double taylor[] = {1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};
    Pack series = polynomial(taylor, x);
    if (surely_within(x, limit)) [[likely]] {
      return series;
    }
    return by_sign(limit - Pack::of(HLBM_ISA::abs, x), series, exp(x));
  }

  /// ln x = n ln 2 + ln m, with x = 2^n m and √½ ≤ m < √2. It is meaningless unless x is positive
  /// and finite.
  static Pack log(Pack x) {
    if (surely_within(x - 1.0, 0.29)) [[likely]] {
      return log_of_reduced(x);
    }
    return Pack::of(exponent, x) * std::numbers::ln2 + log_of_reduced(Pack::of(significand, x));
  }

 private:
  using Bits __attribute__((vector_size(sizeof(Vec)))) = std::uint64_t;

  /// Adding it leaves the nearest integer in the low bits.
  static constexpr double round_to_integer = 0x1.8p52;
  /// ln 2 in two parts; a small integer times the first is exact.
  static constexpr double ln2_high = 0x1.62e42fep-1;
  static constexpr double ln2_low = 1.8206359985041462e-09;
  static constexpr std::uint64_t one = 0x3ff0000000000000;
  static constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;

  static Bits bits(Vec x) { return reinterpret_cast<Bits>(x); }
  static Vec from_bits(Bits x) { return reinterpret_cast<Vec>(x); }

  /// True only if |x| < limit in every lane. A sum of squares tests a pack in the fewest
  /// operations.
  static bool surely_within(Pack x, double limit) {
    Vec squares = x.parts[0] * x.parts[0];
#pragma GCC unroll 8
    for (int n = 1; n < count; ++n) squares += x.parts[n] * x.parts[n];
    return !HLBM_ISA::any_above(squares, 0.999 * limit * limit);
  }

  /// Σ c_(first + n) x^n over some terms. Estrin's scheme sums two halves side by side, which
  /// shortens the chain of dependent operations.
  template <int size, int first = 0, int terms = size>
  static Pack polynomial(const double (&c)[size], Pack x) {
    if constexpr (terms == 1) {
      return constant(c[first]);
    } else {
      constexpr int half = std::bit_floor(terms - 1U);
      Pack power = x;
      for (int n = 1; n < half; n *= 2) power = power * power;
      return polynomial<size, first + half, terms - half>(c, x) * power +
             polynomial<size, first, half>(c, x);
    }
  }

  static Pack exp_of_reduced(Pack r) {
    // 1 + r, and a Chebyshev fit of the rest.
    constexpr double c[] = {1,
                            1,
                            0.5000000000000001,
                            0.16666666666666669,
                            0.041666666666623824,
                            0.008333333333330039,
                            0.0013888888917367081,
                            0.00019841269863171557,
                            2.4801521057868204e-05,
                            2.7557268276905696e-06,
                            2.7620201591031547e-07,
                            2.5100472505694996e-08};
    return polynomial(c, r);
  }

  /// ln m = 2 atanh z, with z = (m − 1)/(m + 1).
  static Pack log_of_reduced(Pack m) {
    // 2z, and a Chebyshev fit of the rest.
    constexpr double c[] = {2,
                            0.666666666666667,
                            0.3999999999989889,
                            0.28571428626253836,
                            0.22222211089379496,
                            0.1818289243253687,
                            0.15331611722055008,
                            0.14617807153417325};
    Pack z = (m - 1.0) / (m + 1.0);
    return z * polynomial(c, z * z);
  }

  static Vec significand(Vec x) {
    constexpr std::uint64_t fraction = 0x000fffffffffffff;
    return from_bits(((bits(x) - root_half) & fraction) + root_half);
  }

  static Vec exponent(Vec x) {
    const Bits biased = (bits(x) + (one - root_half)) >> 52;
    return from_bits(biased | bits(HLBM_ISA::broadcast(0x1p52))) - (0x1p52 + 1023);
  }

  /// x 2^n for x near 1. Out of range it gives zero or infinity, which the divergence check finds.
  static Vec times_power_of_two(Vec x, Vec n) {
#if defined(__AVX512F__)
    return _mm512_maskz_scalef_pd(0xff, x, n);
#else
    const Vec scaled = from_bits(bits(x) + (bits(n + round_to_integer) << 52));
    const Vec beyond = n < 0.0 ? Vec{} : n * __builtin_inf();
    return HLBM_ISA::abs(n) <= 1020.0 ? scaled : beyond;
#endif
  }
};
