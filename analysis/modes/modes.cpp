#include "analysis/modes/modes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "analysis/linearised.hpp"
#include "analysis/modes/wave_expansion.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

using Complex = std::complex<double>;
using namespace std::complex_literals;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// An eigenvalue of the step below this is zero: a defective zero is found only to √ε.
constexpr double zero_eigenvalue = 1e-6;
/// Eigenvalues this close, relative to the largest, differ by round-off alone.
constexpr double round_off = 1e-13;
/// The relative size below which a vector, or a part of one, is round-off.
constexpr double negligible = 1e-8;

std::variant<Stencil, ContinuousSystem> operator_of(const Spectrum& subject, const Model& model) {
  if (subject.own) return subject.own->step;
  if (subject.system == System::continuous) return ContinuousSystem(model);
  return linear_step(model);
}

WaveExpansion::Weights share_weights(const Case& c, const Model& m) {
  const auto weights = [](double density, double speed, double temperature) {
    return WaveExpansion::Weights{density, speed, speed, temperature, speed};
  };
  const Units units = make_units(c);
  switch (c.analysis.share_scaling) {
    case ShareScaling::lattice: return weights(1, m.sound_speed, m.theta);
    case ShareScaling::si:
      return weights(units.density, m.sound_speed * units.velocity, c.flow.temperature);
    case ShareScaling::unit: break;
  }
  return weights(1, 1, 1);
}

/// Where eigenvalues coincide, any mixture of their vectors is an eigenvector, and round-off would
/// choose one. This chooses those nearest to the physical waves.
Eigensystem separated_eigensystem(const ComplexMatrix& matrix, const WaveExpansion& basis,
                                  double accuracy) {
  Eigensystem system = eigensystem(matrix);
  double radius = 0;
  for (const Complex value : system.values) radius = std::max(radius, std::abs(value));

  std::vector<bool> seen(matrix.rows);
  for (int first = 0; first < matrix.rows; ++first) {
    const Complex value = system.values[first];
    if (seen[first] || std::abs(value) < accuracy * radius) continue;
    std::vector<int> cluster;
    for (int n = first; n < matrix.rows; ++n) {
      if (seen[n] || std::abs(system.values[n] - value) > accuracy * radius) continue;
      seen[n] = true;
      cluster.push_back(n);
    }
    if (cluster.size() == 1) continue;
    std::vector<ComplexVector> vectors = eigenspace(matrix, value, 100 * accuracy * radius);
    if (vectors.size() < cluster.size()) continue;  // Defective: there is no choice to make.
    vectors.resize(cluster.size());
    basis.separate(vectors);
    for (std::size_t n = 0; n < cluster.size(); ++n) {
      system.values[cluster[n]] = value;
      system.vectors[cluster[n]] = vectors[n];
    }
  }
  return system;
}

/// (L − s)⁻¹ has the eigenvectors of L. The relaxation rate 1/τ* would drown the slow modes of L in
/// round-off; here they are the largest.
ComplexMatrix shifted_inverse(ComplexMatrix matrix, double shift) {
  for (int n = 0; n < matrix.rows; ++n) matrix(n, n) -= shift;
  return inverse(matrix);
}

/// The mode with the highest score, or null if all score minus infinity.
template <class Score>
const Eigenmode* best_of(const std::vector<Eigenmode>& modes, Score score) {
  const Eigenmode* best = nullptr;
  double highest = -infinity;
  for (const Eigenmode& mode : modes) {
    if (const double own = score(mode); own > highest) {
      highest = own;
      best = &mode;
    }
  }
  return best;
}

}  // namespace

ModeAnalysis::ModeAnalysis(const Case& c, System system) : ModeAnalysis(Spectrum{c, system}) {}

ModeAnalysis::ModeAnalysis(const Spectrum& subject)
    : model_(make_model(subject.description)),
      settings_(subject.description.analysis),
      system_(subject.system),
      operator_(operator_of(subject, model_)),
      macroscopic_(subject.own ? subject.own->with_fluid().macroscopic
                   : system_ == System::continuous
                       ? std::get<ContinuousSystem>(operator_).macroscopic()
                       : macroscopic_part(model_)),
      weights_(share_weights(subject.description, model_)) {}

ComplexMatrix ModeAnalysis::matrix_at(const Wavenumber& k) const {
  return std::visit([&](const auto& linear) { return linear.at(k); }, operator_);
}

std::vector<Eigenmode> ModeAnalysis::modes(const Wavenumber& k) const {
  return modes_of(matrix_at(k), k, round_off + (system_ == System::discrete ? step().error : 0));
}

std::vector<Eigenmode> ModeAnalysis::modes_of(const ComplexMatrix& matrix, const Wavenumber& k,
                                              double accuracy) const {
  const bool continuous = system_ == System::continuous;
  const double shift = std::max(1.0, length_of(k));
  const double noise = std::max(negligible, 1000 * accuracy);
  const double zero = continuous ? 0 : std::max(zero_eigenvalue, 3 * std::sqrt(step().error));
  const WaveExpansion basis(model_, k, macroscopic_);
  Eigensystem system =
      separated_eigensystem(continuous ? shifted_inverse(matrix, shift) : matrix, basis, accuracy);

  std::vector<Eigenmode> modes;
  for (int n = 0; n < matrix.rows; ++n) {
    const Complex value = system.values[n];
    if (std::abs(value) < zero) continue;
    Eigenmode& mode = modes.emplace_back();
    mode.omega = 1.0i * (continuous ? shift + 1.0 / value : std::log(value)) + 0.0;  // Never −0.
    // A negative real eigenvalue has Re ω = π, whichever side of the cut round-off puts it on.
    if (!continuous && mode.omega.real() < -std::numbers::pi + accuracy) {
      mode.omega.real(std::numbers::pi);
    }
    mode.state = std::move(system.vectors[n]);
    mode.macroscopic = basis.macroscopic_of(mode.state);
    // A mode of the continuous system that relaxes at about 1/τ* has a macroscopic part only of the
    // order of the Knudsen number.
    const bool kinetic = continuous && -mode.omega.imag() * model_.tau > 0.5;
    mode.ghost = kinetic || length_of(mode.macroscopic) < noise * length_of(mode.state);
    if (mode.ghost) continue;
    mode.shares = basis.shares_of(mode.state, weights_);
    mode.energy_shares = basis.energy_shares_of(mode.state);
    if (model_.dimensions == 3 && mode.energy_shares[index_of(Wave::shear)] > 0) {
      const auto amplitudes = basis.amplitudes_of(mode.state);
      const double second = std::norm(amplitudes[index_of(second_shear)]);
      mode.second_shear_share = second / (second + std::norm(amplitudes[index_of(Wave::shear)]));
    }
    const Wave wave = dominant_wave(mode);
    if (mode.shares[index_of(wave)] > settings_.eta) mode.wave = wave;
  }
  std::stable_sort(modes.begin(), modes.end(), [](const Mode& a, const Mode& b) {
    if (a.omega.imag() != b.omega.imag()) return a.omega.imag() > b.omega.imag();
    return dominant_wave(a) < dominant_wave(b);
  });
  return modes;
}

Complex ModeAnalysis::frequency_difference(Complex a, Complex b) const {
  if (system_ == System::continuous) return a - b;
  return {std::remainder(a.real() - b.real(), 2 * std::numbers::pi), a.imag() - b.imag()};
}

// A share alone could pick a spurious mode of the same composition, far away in frequency.
// Damping counts for less, since a scheme may damp its own short waves heavily.
std::vector<const Eigenmode*> ModeAnalysis::best_matches(const std::vector<Eigenmode>& modes,
                                                         Wave wave, Complex exact) const {
  std::vector<const Eigenmode*> found;
  const auto score = [&](const Eigenmode& mode) {
    const double share = mode.shares[index_of(wave)];
    if (share < negligible || (!found.empty() && found.front() == &mode)) return -infinity;
    const Complex offset = frequency_difference(mode.omega, exact);
    return share - std::hypot(offset.real(), offset.imag() / 3);
  };
  for (std::size_t left = strands_of(model_, wave).size(); left > 0; --left) {
    if (const Eigenmode* best = best_of(modes, score)) found.push_back(best);
  }
  return found;
}

const Eigenmode* ModeAnalysis::best_match(const std::vector<Eigenmode>& modes, Wave wave,
                                          Complex exact) const {
  const auto found = best_matches(modes, wave, exact);
  return found.empty() ? nullptr : found.front();
}

Eigenmode ModeAnalysis::mode_of_wave(const Wavenumber& k, Wave wave) const {
  const WaveExpansion basis(model_, k, macroscopic_);
  const std::vector<Eigenmode> all = modes(k);
  const auto matches = best_matches(all, wave, basis.wave(wave).omega);
  if (matches.empty()) {
    throw InputError("no mode of this scheme carries the " + std::string(wave_name(wave)) +
                     " wave at this wavenumber");
  }
  Eigenmode best = *std::ranges::min(matches, {}, &Eigenmode::second_shear_share);
  const Complex amplitude = basis.amplitudes_of(best.state)[index_of(wave)];
  for (Complex& entry : best.state) entry /= amplitude;
  best.macroscopic = basis.macroscopic_of(best.state);
  return best;
}

// A centred difference. The mode is followed by its vector, since close frequencies may cross.
Coordinates<double> ModeAnalysis::group_velocity(const Eigenmode& mode, const Wavenumber& k) const {
  Coordinates<double> velocity = in_dimensions({}, model_.dimensions);
  const double step = 1e-5 * length_of(k);
  if (step == 0) return no_value * velocity;
  for (int axis = 0; axis < model_.dimensions; ++axis) {
    const auto frequency_at = [&](double offset) {
      Wavenumber beside = k;
      beside[axis] += offset;
      const std::vector<Eigenmode> others = modes(beside);
      const Eigenmode* same = best_of(others, [&](const Eigenmode& other) {
        return overlap(mode.state, other.state) -
               std::abs(frequency_difference(mode.omega, other.omega));
      });
      return same != nullptr ? same->omega.real() : no_value;
    };
    const Complex change = frequency_difference(frequency_at(step), frequency_at(-step));
    velocity[axis] = change.real() / (2 * step);
  }
  return velocity;
}

}  // namespace hlbm
