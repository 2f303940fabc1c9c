#include "analysis/stability/peak.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hlbm {
namespace {

using std::numbers::pi;

double grid_spacing(const PeakSearch& search) {
  return pi / (search.dimensions == 2 ? search.steps : 16 * search.steps);
}

/// `count` points on a circle, or the two ends of a line.
void add_circle(std::vector<Wavenumber>& k, const Wavenumber& centre, double radius, int count,
                int dimensions) {
  for (int n = 0; n < count; n += dimensions == 2 ? 1 : count / 2) {
    const double angle = 2 * pi * n / count;
    k.push_back(folded({centre[0] + radius * std::cos(angle), centre[1] + radius * std::sin(angle)},
                       dimensions));
  }
}

std::vector<Wavenumber> first_samples(const PeakSearch& search) {
  const double spacing = grid_spacing(search);
  const int last = static_cast<int>(std::lround(pi / spacing));
  std::vector<Wavenumber> k = search.hints;
  for (int j = 0; j <= (search.dimensions == 2 ? last : 0); ++j) {
    for (int i = j == 0 ? 0 : 1 - last; i <= last; ++i) k.push_back({i * spacing, j * spacing});
  }
  for (int ring = 0; ring < 5; ++ring) {
    add_circle(k, {}, std::ldexp(spacing, -ring), 16, search.dimensions);
  }
  return k;
}

/// Moves to the highest point of a circle around it, and halves the circle when none is higher.
Peak climbed(Peak at, const PeakSearch& search, const Heights& heights) {
  constexpr int most_moves = 100;
  double radius = grid_spacing(search) / 2;
  for (int move = 0; radius > search.precision && move < most_moves; ++move) {
    std::vector<Wavenumber> around;
    add_circle(around, at.k, radius, 8, search.dimensions);
    const std::vector<double> found = heights(around);
    const auto best = std::ranges::max_element(found);
    if (*best > at.height) {
      at = {around[best - found.begin()], *best};
    } else {
      radius /= 2;
    }
  }
  return at;
}

}  // namespace

Wavenumber folded(const Wavenumber& k, int dimensions) {
  const double kx = std::remainder(k[0], 2 * pi);
  const double ky = std::remainder(k[1], 2 * pi);
  if (dimensions == 1) return {std::abs(kx), 0};
  return ky < 0 ? Wavenumber{-kx, -ky} : Wavenumber{kx, ky};
}

Peak highest_peak(const PeakSearch& search, const Heights& heights) {
  const std::vector<Wavenumber> k = first_samples(search);
  const std::vector<double> found = heights(k);
  std::vector<Peak> samples;
  for (std::size_t n = 0; n < k.size(); ++n) samples.push_back({k[n], found[n]});
  std::ranges::stable_sort(samples, std::greater{}, &Peak::height);

  Peak highest = samples.front();
  for (int climb = 0; climb < 4 && !samples.empty(); ++climb) {
    const Peak start = samples.front();
    const Peak top = climbed(start, search, heights);
    // Among peaks of one height, such as mirror images, round-off must not choose.
    if (top.height > highest.height + 1e-9 * std::abs(highest.height)) highest = top;
    std::erase_if(samples, [&](const Peak& sample) {
      return std::hypot(sample.k[0] - start.k[0], sample.k[1] - start.k[1]) <
             2.5 * grid_spacing(search);
    });
  }
  return highest;
}

}  // namespace hlbm
