// exp and log on SIMD vectors, to about one unit in the last place.
//
// They are inlined into the kernels: a call into a vector maths library would spill every register.
// Each lane's result depends on that lane alone, which keeps runs independent of the grid's split.
#pragma once

#include <cstdint>
#include <numbers>

#include "common/physics/cell.hpp"
#include "common/simd/vec.hpp"

template <>
struct hlbm::physics::Math<hlbm::HLBM_ISA::Vec> {
  using Vec = HLBM_ISA::Vec;
  using Bits __attribute__((vector_size(sizeof(Vec)))) = std::uint64_t;

  static Vec constant(double x) { return HLBM_ISA::broadcast(x); }

  /// exp x = 2^n exp r, with r = x − n ln 2 and |r| ≤ ln 2 / 2. Beyond |x| = 700 it gives zero or
  /// infinity, which the divergence check then finds.
  static Vec exp(Vec x) {
    const Vec shifted = x * std::numbers::log2e + round_to_integer;
    const Vec n = shifted - round_to_integer;
    const Vec r = (x - n * ln2_high) - n * ln2_low;
    const Vec r2 = r * r;
    const Vec r4 = r2 * r2;
    // A Chebyshev fit of (exp r − 1 − r)/r², in Estrin's order, which has a short critical path.
    constexpr double e[] = {0.5000000000000001,     0.16666666666666669,    0.041666666666623824,
                            0.008333333333330039,   0.0013888888917367081,  0.00019841269863171557,
                            2.4801521057868204e-05, 2.7557268276905696e-06, 2.7620201591031547e-07,
                            2.5100472505694996e-08};
    const Vec low = (e[0] + e[1] * r) + (e[2] + e[3] * r) * r2;
    const Vec middle = (e[4] + e[5] * r) + (e[6] + e[7] * r) * r2;
    const Vec high = e[8] + e[9] * r;
    const Vec mantissa = (1.0 + r) + r2 * (low + r4 * (middle + r4 * high));
#if defined(__AVX512F__)
    return _mm512_maskz_scalef_pd(0xff, mantissa, n);
#else
    const Vec result = from_bits(bits(mantissa) + (bits(shifted) << 52));
    const Vec beyond = x < 0.0 ? Vec{} : x * __builtin_inf();
    return HLBM_ISA::abs(x) <= 700.0 ? result : beyond;
#endif
  }

  /// A Runge–Kutta stage changes the entropy so little that five Taylor terms nearly always reach
  /// full precision.
  static Vec exp_near_zero(Vec x) {
    const Vec x2 = x * x;
    const Vec series =
        (1.0 + x) + x2 * ((0.5 + x * (1.0 / 6)) + x2 * ((1.0 / 24) + x * (1.0 / 120)));
    constexpr double range = 1.0 / 160;
    if (!HLBM_ISA::any_above(x2, range * range)) [[likely]] {
      return series;
    }
    return x2 > range * range ? exp(x) : series;
  }

  /// ln x = n ln 2 + 2 atanh z, with x = 2^n m, √½ ≤ m < √2 and z = (m − 1)/(m + 1). It is
  /// meaningless unless x is positive and finite.
  static Vec log(Vec x) {
    constexpr std::uint64_t one = 0x3ff0000000000000;
    constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
    constexpr std::uint64_t fraction = 0x000fffffffffffff;
    const Bits moved = bits(x) + (one - root_half);
    const Vec n = from_bits((moved >> 52) | bits(constant(0x1p52))) - (0x1p52 + 1023);
    const Vec m = from_bits((moved & fraction) + root_half);
    const Vec z = (m - 1.0) / (m + 1.0);
    const Vec w = z * z;
    const Vec w2 = w * w;
    // A Chebyshev fit of (2 atanh z − 2z)/z³ in w.
    constexpr double c[] = {0.666666666666667,   0.3999999999989889, 0.28571428626253836,
                            0.22222211089379496, 0.1818289243253687, 0.15331611722055008,
                            0.14617807153417325};
    const Vec low = (c[0] + c[1] * w) + (c[2] + c[3] * w) * w2;
    const Vec high = (c[4] + c[5] * w) + c[6] * w2;
    return (n * std::numbers::ln2 + (z + z)) + (z * w) * (low + high * (w2 * w2));
  }

 private:
  /// Adding it leaves the nearest integer in the low bits.
  static constexpr double round_to_integer = 0x1.8p52;
  /// ln 2 in two parts; a small integer times the first is exact.
  static constexpr double ln2_high = 0x1.62e42fep-1;
  static constexpr double ln2_low = 1.8206359985041462e-09;

  static Bits bits(Vec x) { return reinterpret_cast<Bits>(x); }
  static Vec from_bits(Bits x) { return reinterpret_cast<Vec>(x); }
};
