#include "analysis/stability/study_grid.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include "analysis/stability/amplification.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

std::vector<double> evenly_spaced(double from, double to, int count) {
  std::vector<double> values(count, from);
  for (int n = 1; n < count; ++n) values[n] = from + (to - from) * n / (count - 1);
  return values;
}

/// 0, 1, 2, 4, 8, ... in steps that grow to an eighth of the count, and the last.
std::set<int> coarse_indices(int count) {
  std::set<int> kept{count - 1};
  for (int n = 0; n < count; n += std::clamp(n, 1, std::max(count / 8, 1))) kept.insert(n);
  return kept;
}

/// The same outward from the middle, on both sides.
std::set<int> coarse_indices_from_middle(int count) {
  std::set<int> kept;
  for (const int n : coarse_indices(count - count / 2)) {
    kept.insert({count / 2 + n, count - 1 - count / 2 - n});
  }
  return kept;
}

}  // namespace

StudyGrid::StudyGrid(const Case& c) : study_(c.study), lattice_(c.scheme.lattice) {
  const auto [along_x, along_y] = c.study.wavenumbers;
  std::set<int> coarse_columns;
  if (lattice_ == Lattice::d1q3) {
    kx_ = evenly_spaced(0, pi, along_y);
    ky_ = {0};
    for (int i = 0; i < columns(); ++i) coarse_columns.insert(i);
  } else {
    angles_ = c.study.angles;
    kx_ = evenly_spaced(-pi, pi, along_x);
    ky_ = evenly_spaced(0, pi, along_y);
    coarse_columns = coarse_indices_from_middle(columns());
  }
  for (const double k : kx_) column_phases_.push_back(phase_of({k, 0}));
  for (const double k : ky_) row_phases_.push_back(phase_of({0, k}));
  for (const int j : coarse_indices(rows())) {
    for (const int i : coarse_columns) coarse_nodes_.push_back({i, j});
  }
  for (const int angle : std::set{0, angles_ / 2, angles_ - 1}) coarse_angles_.push_back(angle);
}

Model StudyGrid::model(Case c, double mach, int angle) const {
  c.flow.mach = mach;
  c.flow.angle = degrees(angle);
  return make_model(c);
}

}  // namespace hlbm
