#include "analysis/stability/symmetry.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hlbm {
namespace {

/// The traces of M, M² and M³ at a few wavenumbers, which no order or sign of the components
/// changes.
std::vector<std::complex<double>> fingerprint(const Stencil& step, GridSymmetry symmetry,
                                              int dimensions) {
  std::vector<std::complex<double>> traces;
  for (Wavenumber k : {Wavenumber{0.7, 0.3}, {-1.9, 2.6}, {2.8, 1.1}}) {
    if (dimensions == 1) k[1] = 0;
    const ComplexMatrix matrix = step.at(symmetry.of(k));
    ComplexMatrix power = matrix;
    for (int n = 0; n < 3; ++n, power = product(power, matrix)) {
      std::complex<double>& trace = traces.emplace_back();
      for (int i = 0; i < power.rows; ++i) trace += power(i, i);
    }
  }
  return traces;
}

}  // namespace

double GridSymmetry::of(double degrees) const {
  return std::fmod(360 + 90 * quarter_turns + (reflects ? -degrees : degrees), 360);
}

Wavenumber GridSymmetry::of(const Wavenumber& k) const {
  Wavenumber image{k[0], reflects ? -k[1] : k[1]};
  for (int n = 0; n < quarter_turns; ++n) image = {-image[1], image[0]};
  return image;
}

std::vector<GridSymmetry> distinct_sectors(const StepFamily& family, int dimensions, double mach) {
  const double degrees = dimensions == 2 ? 17 : 0;  // On no line of symmetry.
  std::vector<GridSymmetry> sectors;
  std::vector<std::vector<std::complex<double>>> seen;
  for (const bool reflects : {false, true}) {
    for (int turns = 0; turns < 4; ++turns) {
      if (dimensions == 1 && (reflects || turns % 2 == 1)) continue;
      const GridSymmetry symmetry{reflects, turns};
      const Stencil step = family(mach, symmetry.of(degrees)).step;
      const auto traces = fingerprint(step, symmetry, dimensions);
      const auto alike = [&](std::complex<double> a, std::complex<double> b) {
        return std::abs(a - b) <= (1e-10 + 100 * step.error) * (1 + std::abs(a));
      };
      const auto same = [&](const auto& other) { return std::ranges::equal(traces, other, alike); };
      if (std::ranges::any_of(seen, same)) continue;
      seen.push_back(traces);
      sectors.push_back(symmetry);
    }
  }
  return sectors;
}

}  // namespace hlbm
