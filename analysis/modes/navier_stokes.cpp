#include "analysis/modes/navier_stokes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analysis/modes/eigensystem.hpp"
#include "common/case/file/settings.hpp"

namespace hlbm {
namespace {

using Complex = std::complex<double>;
using namespace std::complex_literals;

/// A wavenumber as its length and direction.
struct Ray {
  explicit Ray(const Wavenumber& k)
      : length(std::hypot(k[0], k[1])),
        x(length > 0 ? k[0] / length : 1),
        y(length > 0 ? k[1] / length : 0) {}

  double length, x, y;
};

// In the frame of the flow, with u along k and c² = γ p/ρ, d/dt (ρ'/ρ̄, u'/c, T'/T̄) is |k| times
//
//   ⎛   0       −i c           0       ⎞
//   ⎜ −i c/γ   −ν_L |k|      −i c/γ     ⎟     ν_L = ν (2 − 2/D) + the bulk viscosity,
//   ⎝   0    −i c (γ−1)   −γ ν |k| / Pr ⎠
//
// An athermal fluid has no third variable, and its stress keeps its trace: ν_L = 2ν + bulk.
ComplexMatrix longitudinal_operator(const Model& m, double k) {
  const double trace = m.thermal() ? 2.0 / m.dimensions : 0;
  const int size = m.thermal() ? 3 : 2;
  ComplexMatrix a{.rows = size, .columns = size};
  a(0, 1) = -1.0i * m.sound_speed;
  a(1, 0) = -1.0i * m.sound_speed / m.gamma;
  a(1, 1) = -m.viscosity * (2 - trace + m.bulk_ratio) * k;
  if (m.thermal()) {
    a(1, 2) = a(1, 0);
    a(2, 1) = -1.0i * m.sound_speed * (m.gamma - 1);
    a(2, 2) = -m.gamma * m.viscosity / m.prandtl * k;
  }
  return a;
}

double convection(const Model& m, const Wavenumber& k) { return k[0] * m.ux + k[1] * m.uy; }

}  // namespace

std::string_view wave_name(Wave wave) { return name_of(wave); }

std::string_view wave_identifier(Wave wave) {
  return std::array{"shear", "entropy", "acoustic_plus", "acoustic_minus"}[index_of(wave)];
}

std::vector<Wave> waves_of(const Model& model) {
  std::vector<Wave> waves(all_waves.begin(), all_waves.end());
  if (model.dimensions == 1) std::erase(waves, Wave::shear);
  if (!model.thermal()) std::erase(waves, Wave::entropy);
  return waves;
}

Wavenumber unit_vector(double degrees) {
  const double radians = std::remainder(degrees, 360.0) * std::numbers::pi / 180;
  const auto snapped = [](double x) { return std::abs(x) < 1e-15 ? 0 : x; };
  return {snapped(std::cos(radians)), snapped(std::sin(radians))};
}

ComplexMatrix navier_stokes_operator(const Model& model, const Wavenumber& k) {
  const Ray ray(k);
  const ComplexMatrix longitudinal = longitudinal_operator(model, ray.length);
  // Each variable's place in the longitudinal operator, and its parts along and across k.
  constexpr std::array place{0, 1, 1, 2};
  const std::array along{1.0, ray.x, ray.y, 1.0};
  const std::array across{0.0, -ray.y, ray.x, 0.0};
  const std::array present{true, true, model.dimensions == 2, model.thermal()};

  ComplexMatrix result{.rows = 4, .columns = 4};
  for (int a = 0; a < 4; ++a) {
    if (!present[a]) continue;
    for (int b = 0; b < 4; ++b) {
      if (!present[b]) continue;
      result(a, b) = ray.length * (along[a] * along[b] * longitudinal(place[a], place[b]) -
                                   across[a] * across[b] * model.viscosity * ray.length);
    }
    result(a, a) -= 1.0i * convection(model, k);
  }
  return result;
}

std::array<PhysicalWave, 4> navier_stokes_waves(const Model& model, const Wavenumber& k) {
  const Ray ray(k);
  std::array<PhysicalWave, 4> waves{};
  if (model.dimensions == 2) {
    waves[index_of(Wave::shear)] = {
        convection(model, k) - 1.0i * model.viscosity * ray.length * ray.length,
        {0, -ray.y, ray.x, 0}};
  }

  // From the fastest against k to the fastest along it.
  const ComplexMatrix longitudinal = longitudinal_operator(model, ray.length);
  const Eigensystem system = eigensystem(longitudinal);
  std::vector<int> order(longitudinal.rows);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return system.values[a].imag() > system.values[b].imag(); });

  // The phase makes the temperature of an entropy wave positive, and the density of sound.
  const auto set = [&](Wave wave, int n, int positive) {
    ComplexVector v = system.vectors[n];
    v.resize(3);  // An athermal fluid has no temperature.
    const Complex turn = std::polar(1.0, -std::arg(v[positive]));
    waves[index_of(wave)] = {convection(model, k) + 1.0i * ray.length * system.values[n],
                             {turn * v[0], turn * v[1] * ray.x, turn * v[1] * ray.y, turn * v[2]}};
  };
  set(Wave::acoustic_minus, order.front(), 0);
  set(Wave::acoustic_plus, order.back(), 0);
  if (model.thermal()) set(Wave::entropy, order[1], 2);
  return waves;
}

}  // namespace hlbm
