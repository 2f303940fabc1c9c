#include "tests/bench/dispersion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <stdexcept>

#include "analysis/modes/modes.hpp"
#include "common/case/units.hpp"
#include "hlbm/analysis.hpp"
#include "tests/bench/bench.hpp"

namespace hlbm::bench {
namespace {

Case stream_with(const std::vector<std::string>& keys, double mach) {
  Case c = parse_case("flow.tau = 1e-5", keys);
  c.flow.mach = mach;
  return c;
}

/// (ω − ω_NSF)/(c |k|) of sound, in the direction in which its modulus is largest.
std::complex<double> sound_error(const Case& c) {
  constexpr double size = 2 * std::numbers::pi / 32;
  const ModeAnalysis analysis(c);
  std::complex<double> worst;
  for (int n = 0; n <= 8; ++n) {
    const double angle = n * std::numbers::pi / 8;
    const Wavenumber k{size * std::cos(angle), size * std::sin(angle)};
    const auto exact = navier_stokes_waves(analysis.model(), k)[index_of(Wave::acoustic_plus)];
    const auto error = analysis.mode_of_wave(k, Wave::acoustic_plus).omega - exact.omega;
    if (std::abs(error) > std::abs(worst)) worst = error;
  }
  return worst / (analysis.model().sound_speed * size);
}

bool stable_in_any_direction(Case c) {
  return std::ranges::all_of(std::array{0.0, 22.5, 45.0}, [&c](double angle) {
    c.flow.angle = angle;
    return stability(c).stable;
  });
}

void print_dispersion() {
  fmt::print("| Mach | Preset | θ | σ | Error | With the preset's own θ and σ |\n");
  fmt::print("|---|---|---|---|---|---|\n");
  for (const double mach : {0.0, 0.1, 0.3}) {
    for (const std::string preset : {"none", "clean", "sharp"}) {
      const Case best = stream_with(truest_sound(preset, mach), mach);
      const Case plain = stream_with({"scheme.preset=" + preset}, mach);
      fmt::print("| {:g} | `{}` | {:g} | {:g} | {:.3f}% | {:.3f}% |\n", mach, preset,
                 best.scheme.theta, best.scheme.sigma, 100 * std::abs(sound_error(best)),
                 100 * std::abs(sound_error(plain)));
    }
  }
}

const Section dispersion_section{"dispersion", "the settings with the least error in sound",
                                 print_dispersion, true};

}  // namespace

std::vector<std::string> truest_sound(const std::string& preset, double mach) {
  std::multimap<double, std::vector<std::string>> by_error;
  for (int tenths = 3; tenths <= 21; ++tenths) {
    for (const double sigma : {0.0, 0.1, 0.25, 0.35, 0.5, 0.7}) {
      const std::vector<std::string> keys{"scheme.preset=" + preset,
                                          fmt::format("scheme.theta={:g}", tenths / 10.0),
                                          fmt::format("scheme.sigma={:g}", sigma)};
      const Case c = stream_with(keys, mach);
      if ((1 + mach) * make_model(c).sound_speed >= 1) continue;
      by_error.emplace(std::abs(sound_error(c)), keys);
    }
  }
  for (const auto& [error, keys] : by_error) {
    if (stable_in_any_direction(stream_with(keys, mach))) return keys;
  }
  throw std::runtime_error("no setting of the preset " + preset + " is stable");
}

}  // namespace hlbm::bench
