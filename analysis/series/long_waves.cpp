#include "analysis/series/long_waves.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/prediction/wave_split.hpp"
#include "analysis/series/equations.hpp"

namespace hlbm {
namespace {

/// The modes of the block of shear and entropy, by index_of. Its mean diagonal is left out term by
/// term, since it would drown the rest in round-off.
std::vector<WaveAmplitudes> carried_modes(const Equations& waves, std::complex<double> z) {
  constexpr std::array<int, 3> places{index_of(Wave::shear), index_of(Wave::entropy),
                                      index_of(second_shear)};
  const int count = waves[0].rows - 2;
  ComplexMatrix block{count, count};
  std::complex<double> power = 1;
  for (const RealMatrix& term : waves) {
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j) {
        const double own = term(places[i], places[j]);
        const double split = own - (i == j ? term(places[1], places[1]) : 0);
        if (std::abs(split) > 1e-9 * std::abs(own)) block(i, j) += power * split;
      }
    }
    power *= z;
  }
  double size = 0;
  for (const auto entry : block.values) size += std::abs(entry);
  for (auto& entry : block.values) entry /= size > 0 ? size : 1;
  std::vector<WaveAmplitudes> modes;
  for (const ComplexVector& vector : eigensystem(block).vectors) {
    WaveAmplitudes& mode = modes.emplace_back();
    for (int i = 0; i < count; ++i) mode[places[i]] = vector[i];
  }
  return modes;
}

/// The largest energy share that the wave has in each of so many modes.
double purest(const WaveEquations& equations, Wave wave, std::size_t count, double k) {
  const std::complex<double> z(0, k);
  std::vector<WaveAmplitudes> modes = carried_modes(equations.waves, z);
  for (const Wave sound : {Wave::acoustic_plus, Wave::acoustic_minus})
    modes.emplace_back()[index_of(sound)] = 1;
  const int size = equations.shapes[0].rows;
  std::vector<double> shares;
  for (const WaveAmplitudes& mode : modes) {
    WaveAmplitudes held{};
    for (int w = 0; w < size; ++w) {
      for (int n = series_order - 1; n >= 0; --n) {
        held[w] *= z;
        for (int j = 0; j < size; ++j) held[w] += equations.shapes[n](w, j) * mode[j];
      }
    }
    const PerWave energy = squares_of(held);
    const double whole = energy[0] + energy[1] + energy[2] + energy[3];
    shares.push_back(whole > 0 ? energy[index_of(wave)] / whole : 0);
  }
  std::ranges::sort(shares, std::greater{});
  return shares[count - 1];
}

/// Every 7.5° in the x–y plane, and more coarsely out of it.
std::vector<Heading> term_directions(int dimensions) {
  std::vector<Heading> headings;
  const auto add_circle = [&](int count, double elevation) {
    for (int d = 0; d < count; ++d)
      headings.push_back({std::remainder(360.0 * d / count, 360), elevation});
  };
  add_circle(dimensions == 1 ? 2 : 48, 0);
  for (int n = 1; n <= 4 && dimensions == 3; ++n) {
    for (const double side : {22.5, -22.5}) add_circle(n < 3 ? 16 : n < 4 ? 8 : 1, side * n);
  }
  return headings;
}

/// Over the strands of the two waves: the root of the sum of squares, with the sign of the largest.
std::array<double, series_order> joint_terms(const Model& m, const WaveEquations& scheme,
                                             const WaveEquations& physics, Wave from, Wave to) {
  std::array<double, series_order> joint{};
  for (const Strand source : strands_of(m, from)) {
    for (const Strand target : strands_of(m, to)) {
      const auto terms = spurious_terms(scheme, physics, source, target);
      for (int n = 0; n < series_order; ++n) {
        const double larger = std::abs(terms[n]) > std::abs(joint[n]) ? terms[n] : joint[n];
        joint[n] = std::copysign(std::hypot(joint[n], terms[n]), larger);
      }
    }
  }
  return joint;
}

}  // namespace

std::optional<TransferTerm> strongest_term(const LinearModel& linear, Wave from, Wave to) {
  constexpr double k = 2 * std::numbers::pi / weighed_wavelength;
  const Model& m = linear.model;
  std::optional<TransferTerm> strongest;
  double largest = 0;
  for (const Heading& heading : term_directions(m.dimensions)) {
    const Wavenumber along = unit_vector(heading.angle, heading.elevation);
    // As in a run, acoustic+ is the sound that travels downstream.
    if (inner(along, direction_of(mean_velocity(m))) < 0) continue;
    const auto scheme = wave_equations(linear, along);
    if (!scheme) return {};
    const auto terms = joint_terms(m, *scheme, navier_stokes_equations(m, along), from, to);
    for (int order = 1; order <= series_order; ++order) {
      const double size = std::abs(terms[order - 1]) * std::pow(k, order);
      // Among mirror images, round-off must not choose.
      if (size <= largest * (1 + 1e-6)) continue;
      largest = size;
      strongest = {order, terms[order - 1], heading.angle, heading.elevation};
    }
  }
  return strongest;
}

LongWaves long_waves_of(const ModeAnalysis& analysis, const BranchRay& ray) {
  LongWaves result{ray.first(), {no_value, no_value, no_value, no_value}};
  if (analysis.system() == System::continuous) return result;
  const auto equations = wave_equations(
      {analysis.model(), analysis.step(), {}, analysis.macroscopic()}, ray.direction());
  if (!equations) return result;
  constexpr double longest = 1e-15;  // Any term above round-off outweighs the next one there.
  for (const Wave wave : waves_of(analysis.model())) {
    const std::size_t count = strands_of(analysis.model(), wave).size();
    const auto pure = [&](double k) { return purest(*equations, wave, count, k) > analysis.eta(); };
    double good = pure(longest) ? longest : 0;
    for (const double factor : {8.0, 1.5, 1.03, 1.002}) {
      while (good > 0 && good < result.start && pure(good * factor)) good *= factor;
    }
    result.pure_below[index_of(wave)] = std::min(good, result.start);
  }
  return result;
}

}  // namespace hlbm
