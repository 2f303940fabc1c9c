#include "analysis/stability/peak.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hlbm {
namespace {

using std::numbers::pi;

int grid_steps(const PeakSearch& search) {
  return std::array{16 * search.steps, search.steps, search.steps / 3}[search.dimensions - 1];
}

double grid_spacing(const PeakSearch& search) { return pi / grid_steps(search); }

/// `count` points on a circle, or the two ends of a line. A sphere gets those along the axes of a
/// cube and its longest diagonals.
void add_circle(std::vector<Wavenumber>& k, const Wavenumber& centre, double radius, int count,
                int dimensions) {
  if (dimensions == 3) {
    for (const Wavenumber& along : cube_directions()) {
      if (std::ranges::count(along, 0.0) == 1) continue;
      for (const double side : {radius, -radius}) k.push_back(folded(centre + side * along, 3));
    }
    return;
  }
  for (int n = 0; n < count; n += dimensions == 2 ? 1 : count / 2) {
    const double angle = 2 * pi * n / count;
    k.push_back(folded({centre[0] + radius * std::cos(angle), centre[1] + radius * std::sin(angle)},
                       dimensions));
  }
}

std::vector<Wavenumber> first_samples(const PeakSearch& search) {
  std::vector<Wavenumber> k = half_grid(search.dimensions, grid_steps(search));
  k.insert(k.begin(), search.hints.begin(), search.hints.end());
  for (int ring = 0; ring < (search.dimensions == 3 ? 7 : 5); ++ring) {
    add_circle(k, {}, std::ldexp(grid_spacing(search), -ring), 16, search.dimensions);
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
      return length_of(sample.k - start.k) < 2.5 * grid_spacing(search);
    });
  }
  return highest;
}

}  // namespace hlbm
