// The largest value of a function of the wavenumber that is periodic, and the same at k and −k.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "analysis/wavenumbers.hpp"

namespace hlbm {

struct Peak {
  Wavenumber k{};
  double height = 0;
};

/// The function at each wavenumber.
using Heights = std::function<std::vector<double>(std::span<const Wavenumber>)>;

struct PeakSearch {
  int dimensions = 2;
  int steps = 16;                   ///< from 0 to π; 16 times as many on a line, a third in a cube
  double precision = 1e-3;          ///< in k
  std::vector<Wavenumber> hints{};  ///< are sampled too
};

/// Samples a grid and the long waves, and climbs from the highest samples. Its k is folded().
Peak highest_peak(const PeakSearch& search, const Heights& heights);

}  // namespace hlbm
