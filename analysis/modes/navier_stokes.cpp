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

/// The flow's variables, with a velocity along a unit vector.
template <class T>
std::array<T, flow_variables(3)> flow_along(const Wavenumber& unit, T density, T speed,
                                            T temperature) {
  return {density, speed * unit[0], speed * unit[1], temperature, speed * unit[2]};
}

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

double convection(const Model& m, const Wavenumber& k) { return inner(k, mean_velocity(m)); }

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

std::vector<Strand> strands_of(const Model& model) {
  const std::vector<Wave> waves = waves_of(model);
  std::vector<Strand> strands(waves.begin(), waves.end());
  if (model.dimensions == 3) strands.insert(strands.begin() + 1, second_shear);
  return strands;
}

std::vector<Strand> strands_of(const Model& model, Wave wave) {
  if (wave == Wave::shear && model.dimensions == 3) return {wave, second_shear};
  return {wave};
}

std::string_view strand_name(Strand strand) {
  return strand.second ? "second_shear" : wave_name(strand.wave);
}

ComplexMatrix navier_stokes_operator(const Model& model, const Wavenumber& k) {
  const double length = length_of(k);
  const WaveFrame frame(direction_of(k));
  const ComplexMatrix longitudinal = longitudinal_operator(model, length);
  // Each variable's place in the longitudinal operator, and its parts along and across k.
  constexpr std::array place{0, 1, 1, 2, 1};
  const auto along = flow_along(frame.along, 1.0, 1.0, 1.0);
  const auto first = flow_along(frame.first, 0.0, 1.0, 0.0);
  const auto second = flow_along(frame.second, 0.0, 1.0, 0.0);
  const std::vector<int> present = variables_in(model.dimensions, model.thermal());

  const int size = flow_variables(model.dimensions);
  ComplexMatrix result{.rows = size, .columns = size};
  for (const int a : present) {
    for (const int b : present) {
      const double across = first[a] * first[b] + second[a] * second[b];
      result(a, b) = length * (along[a] * along[b] * longitudinal(place[a], place[b]) -
                               across * model.viscosity * length);
    }
    result(a, a) -= 1.0i * convection(model, k);
  }
  return result;
}

PerStrand<PhysicalWave> navier_stokes_waves(const Model& model, const Wavenumber& k) {
  const double length = length_of(k);
  const WaveFrame frame(direction_of(k));
  PerStrand<PhysicalWave> waves{};
  const auto shear_along = [&](const Wavenumber& unit) {
    return PhysicalWave{convection(model, k) - 1.0i * model.viscosity * length * length,
                        flow_along<Complex>(unit, 0, 1, 0)};
  };
  if (model.dimensions > 1) waves[index_of(Wave::shear)] = shear_along(frame.first);
  if (model.dimensions > 2) waves[index_of(second_shear)] = shear_along(frame.second);

  // From the fastest against k to the fastest along it.
  const ComplexMatrix longitudinal = longitudinal_operator(model, length);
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
    waves[index_of(wave)] = {convection(model, k) + 1.0i * length * system.values[n],
                             flow_along(frame.along, turn * v[0], turn * v[1], turn * v[2])};
  };
  set(Wave::acoustic_minus, order.front(), 0);
  set(Wave::acoustic_plus, order.back(), 0);
  if (model.thermal()) set(Wave::entropy, order[1], 2);
  return waves;
}

}  // namespace hlbm
