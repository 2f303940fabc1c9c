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
  for (Wavenumber k : {Wavenumber{0.7, 0.3, -1.3}, {-1.9, 2.6, 0.5}, {2.8, 1.1, 2.2}}) {
    for (int axis = dimensions; axis < 3; ++axis) k[axis] = 0;
    const ComplexMatrix matrix = step.at(symmetry.of(k));
    ComplexMatrix power = matrix;
    for (int n = 0; n < 3; ++n, power = product(power, matrix)) {
      std::complex<double>& trace = traces.emplace_back();
      for (int i = 0; i < power.rows; ++i) trace += power(i, i);
    }
  }
  return traces;
}

std::vector<GridSymmetry> symmetries_of_grid(int dimensions) {
  if (dimensions == 1) return {{false, 0}, {false, 2}};
  std::vector<GridSymmetry> all(dimensions == 2 ? 8 : 48);
  for (int n = 0; GridSymmetry & symmetry : all) {
    symmetry = {n / 4 % 2 == 1, n % 4, n / 8 % 2 == 1, n / 16};
    ++n;
  }
  return all;
}

}  // namespace

Heading GridSymmetry::of(Heading heading) const {
  const auto [angle, elevation] = heading;
  const Heading image = shifts > 0 ? heading_of(of(unit_vector(angle, elevation)))
                                   : Heading{90 * quarter_turns + (reflects ? -angle : angle),
                                             flips ? 0 - elevation : elevation};
  return {std::fmod(360 + image.angle, 360), image.elevation};
}

Wavenumber GridSymmetry::of(const Wavenumber& k) const {
  Wavenumber image{k[0], reflects ? -k[1] : k[1], flips ? -k[2] : k[2]};
  for (int n = 0; n < quarter_turns; ++n) image = {-image[1], image[0], image[2]};
  for (int n = 0; n < shifts; ++n) image = {image[2], image[0], image[1]};
  return image;
}

std::vector<GridSymmetry> distinct_sectors(const StepFamily& family, int dimensions, double mach) {
  // On no line or plane of symmetry.
  const Heading heading{dimensions > 1 ? 17.0 : 0.0, dimensions > 2 ? 7.0 : 0.0};
  std::vector<GridSymmetry> sectors;
  std::vector<std::vector<std::complex<double>>> seen;
  for (const GridSymmetry symmetry : symmetries_of_grid(dimensions)) {
    const Stencil step = family(mach, symmetry.of(heading)).step;
    const auto traces = fingerprint(step, symmetry, dimensions);
    const auto alike = [&](std::complex<double> a, std::complex<double> b) {
      return std::abs(a - b) <= (1e-10 + 100 * step.error) * (1 + std::abs(a));
    };
    const auto same = [&](const auto& other) { return std::ranges::equal(traces, other, alike); };
    if (std::ranges::any_of(seen, same)) continue;
    seen.push_back(traces);
    sectors.push_back(symmetry);
  }
  return sectors;
}

}  // namespace hlbm
