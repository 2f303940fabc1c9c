#include "analysis/series/long_waves.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/modes/navier_stokes.hpp"
#include "analysis/series/equations.hpp"

namespace hlbm {
namespace {

/// The modes of the block of shear and entropy. Its mean diagonal is left out term by term, since
/// it would drown the rest in round-off.
std::vector<ComplexVector> carried_modes(const Equations& waves, std::complex<double> z) {
  ComplexMatrix block{2, 2};
  std::complex<double> power = 1;
  for (const RealMatrix& term : waves) {
    const double split = term(0, 0) - term(1, 1);
    if (std::abs(split) > 1e-9 * std::abs(term(0, 0))) block(0, 0) += power * split;
    block(0, 1) += power * term(0, 1);
    block(1, 0) += power * term(1, 0);
    power *= z;
  }
  const double size = std::abs(block(0, 0)) + std::abs(block(0, 1)) + std::abs(block(1, 0));
  if (size == 0) return {{1, 0}, {0, 1}};
  for (auto& entry : block.values) entry /= size;
  return eigensystem(block).vectors;
}

/// The largest energy share that the wave has in a mode.
double purest(const WaveEquations& equations, Wave wave, double k) {
  const std::complex<double> z(0, k);
  std::vector<ComplexVector> modes = carried_modes(equations.waves, z);
  modes.insert(modes.end(), {{0, 0, 1}, {0, 0, 0, 1}});
  double best = 0;
  for (const ComplexVector& mode : modes) {
    PerWave energy{};
    for (int w = 0; w < 4; ++w) {
      std::complex<double> amplitude;
      for (int n = series_order - 1; n >= 0; --n) {
        amplitude *= z;
        for (int j = 0; j < std::ssize(mode); ++j) amplitude += equations.shapes[n](w, j) * mode[j];
      }
      energy[w] = std::norm(amplitude);
    }
    const double whole = energy[0] + energy[1] + energy[2] + energy[3];
    if (whole > 0) best = std::max(best, energy[index_of(wave)] / whole);
  }
  return best;
}

}  // namespace

std::optional<TransferTerm> strongest_term(const LinearModel& linear, Wave from, Wave to) {
  constexpr double k = 2 * std::numbers::pi / weighed_wavelength;
  constexpr int directions = 48;
  const Model& m = linear.model;
  std::optional<TransferTerm> strongest;
  double largest = 0;
  for (int d = 0; d < directions; d += m.dimensions == 2 ? 1 : directions / 2) {
    const double degrees = std::remainder(360.0 * d / directions, 360);
    const Wavenumber along = unit_vector(degrees);
    // As in a run, acoustic+ is the sound that travels downstream.
    if ((m.ux != 0 || m.uy != 0 ? along[0] * m.ux + along[1] * m.uy : along[0]) < 0) continue;
    const auto scheme = wave_equations(linear, along);
    if (!scheme) return {};
    const auto terms = spurious_terms(*scheme, navier_stokes_equations(m, along), from, to);
    for (int order = 1; order <= series_order; ++order) {
      const double size = std::abs(terms[order - 1]) * std::pow(k, order);
      // Among mirror images, round-off must not choose.
      if (size <= largest * (1 + 1e-6)) continue;
      largest = size;
      strongest = {order, terms[order - 1], degrees};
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
    const auto pure = [&](double k) { return purest(*equations, wave, k) > analysis.eta(); };
    double good = pure(longest) ? longest : 0;
    for (const double factor : {8.0, 1.5, 1.03, 1.002}) {
      while (good > 0 && good < result.start && pure(good * factor)) good *= factor;
    }
    result.pure_below[index_of(wave)] = std::min(good, result.start);
  }
  return result;
}

}  // namespace hlbm
