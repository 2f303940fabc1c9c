#include "analysis/whole/reflection.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "common/physics/numbers.hpp"

namespace hlbm::whole {
namespace {

/// The scheme's own wavenumber across the strip, by the secant method from that of physics.
Complex discrete_wavenumber(const Strip& strip, double k, double guess, Complex z) {
  const auto miss = [&](Complex k_across) {
    return strip.dispersion(strip.rows() / 2, k, k_across, z);
  };
  Complex before = guess + 1e-4;
  Complex missed_before = miss(before);
  Complex now = guess;
  for (int n = 0; n < 20 && std::abs(now - before) > 1e-10; ++n) {
    const Complex missed = miss(now);
    const Complex next = now - missed * (now - before) / (missed - missed_before);
    before = std::exchange(now, next);
    missed_before = missed;
  }
  return now;
}

}  // namespace

// A source of mass sounds at the wave's frequency, far from the side. Between the two, the
// pressure is the sum of the incident and the reflected wave, whatever the far end sends back.
double reflection(const Strip& strip, const IncidentSound& sound) {
  constexpr int nearest_row = 5, farthest_row = 20, source_row = 30;
  const double c = sound.sound_speed;
  const double u = sound.normal_velocity;
  if (u + c * std::cos(sound.angle) <= 0.05 * c) return not_a_number;
  const double size = 2 * std::numbers::pi / sound.wavelength;
  const double k = size * std::sin(sound.angle);
  const double outwards = size * std::cos(sound.angle);
  // (ω − u·k)² = c² |k|² has two roots for the wavenumber along the normal.
  const double relative = c * size + u * outwards;
  const double inwards = 2 * relative * u / (u * u - c * c) - outwards;
  if (!(std::abs(inwards) < std::numbers::pi / 2)) return not_a_number;
  const Complex z = std::polar(1.0, -(relative + sound.tangential_velocity * k));
  const std::array roots{discrete_wavenumber(strip, k, -outwards, z),
                         discrete_wavenumber(strip, k, -inwards, z)};

  const auto pressure = [&](auto density, auto temperature) {
    return density / sound.density + temperature / sound.temperature;
  };
  Vector source;
  for (const Variable& variable : strip.variables()) {
    const double offset = variable.node[strip.across()] - source_row;
    source.push_back(variable.flow[0] *
                     std::polar(std::exp(-offset * offset / 8), -outwards * offset));
  }
  const Shape field = strip.shape_of(Resolvent(strip.at(k), z).times(std::move(source)), k);

  // Least squares, for the two amplitudes on the side.
  std::array<std::array<Complex, 3>, 2> normal{};
  for (int row = nearest_row; row <= farthest_row; ++row) {
    const Complex phase(0, row + 0.5);
    const std::array terms{std::exp(phase * roots[0]), std::exp(phase * roots[1]),
                           pressure(field.fields[0][row], field.fields[3][row])};
    for (const int a : {0, 1}) {
      for (const int b : {0, 1, 2}) normal[a][b] += std::conj(terms[a]) * terms[b];
    }
  }
  return std::abs((normal[0][0] * normal[1][2] - normal[1][0] * normal[0][2]) /
                  (normal[1][1] * normal[0][2] - normal[0][1] * normal[1][2]));
}

}  // namespace hlbm::whole
