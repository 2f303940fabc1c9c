#include "analysis/stability/study_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "common/case/units.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

std::vector<double> evenly_spaced(double from, double to, int count) {
  std::vector<double> values(count, from);
  for (int n = 1; n < count; ++n) values[n] = from + (to - from) * n / (count - 1);
  return values;
}

/// From 0 to π in so many steps, with the first one halved twice more.
std::vector<double> graded(int steps) {
  std::vector<double> values = evenly_spaced(0, pi, std::max(steps, 2) + 1);
  values.insert(values.begin() + 1, {values[1] / 4, values[1] / 2});
  return values;
}

std::vector<double> with_negatives(std::vector<double> values) {
  const std::vector<double> positive(values.begin() + 1, values.end());
  for (const double value : positive) values.insert(values.begin(), -value);
  return values;
}

/// 0, 1, 2, 4, 8, ... in steps that grow to one of so many parts of the count, and the last.
std::set<int> coarse_indices(int count, int parts) {
  std::set<int> kept{count - 1};
  for (int n = 0; n < count; n += std::clamp(n, 1, std::max(count / parts, 1))) kept.insert(n);
  return kept;
}

/// The same outward from the middle, on both sides.
std::set<int> coarse_indices_from_middle(int count, int parts) {
  std::set<int> kept;
  for (const int n : coarse_indices(count - count / 2, parts)) {
    kept.insert({count / 2 + n, count - 1 - count / 2 - n});
  }
  return kept;
}

/// The flows with ux ≥ uy ≥ uz ≥ 0.
std::vector<Heading> triangle_of_headings(int steps) {
  std::vector<Heading> headings{{0, 0}};
  for (int i = 1; i <= steps; ++i) {
    const double angle = 45.0 * i / steps;
    for (int j = 0; j <= i; ++j)
      headings.push_back({angle, std::atan(unit_vector(angle)[1] * j / i) * 180 / pi});
  }
  return headings;
}

}  // namespace

StudyGrid::StudyGrid(const Case& c) : study_(c.study), lattice_(c.scheme.lattice) {
  const auto [along_x, along_y] = c.study.wavenumbers;
  std::array<std::set<int>, 3> coarse{std::set{0}, std::set{0}, std::set{0}};
  std::set<int> coarse_angles{0};
  if (dimensions_of(lattice_) == 1) {
    headings_ = {Heading{}};
    k_ = {evenly_spaced(0, pi, along_y), std::vector{0.0}, std::vector{0.0}};
    for (int i = 0; i < columns(); ++i) coarse[0].insert(i);
  } else if (dimensions_of(lattice_) == 2) {
    for (const double angle : evenly_spaced(0, 45, c.study.angles)) headings_.push_back({angle});
    k_ = {evenly_spaced(-pi, pi, along_x), evenly_spaced(0, pi, along_y), std::vector{0.0}};
    coarse[0] = coarse_indices_from_middle(columns(), 8);
    coarse[1] = coarse_indices(rows(), 8);
    coarse_angles.insert({angles() / 2, angles() - 1});
  } else {
    const int steps = (c.study.angles + 1) / 3;
    headings_ = triangle_of_headings(steps);
    const std::vector<double> across = with_negatives(graded(along_x / 8));
    k_ = {across, across, graded(along_y / 4)};
    coarse[0] = coarse[1] = coarse_indices_from_middle(columns(), 4);
    coarse[2] = coarse_indices(layers(), 4);
    coarse_angles.insert({angles() - 1 - steps, angles() - 1});
  }
  for (int axis = 0; axis < 3; ++axis) {
    for (const double k : k_[axis]) phases_[axis].push_back(phase_of({k, k, k}));
  }
  for (const int l : coarse[2]) {
    for (const int j : coarse[1]) {
      for (const int i : coarse[0]) coarse_nodes_.push_back({i, j, l});
    }
  }
  coarse_angles_.assign(coarse_angles.begin(), coarse_angles.end());
}

Model StudyGrid::model(Case c, double mach, int angle) const {
  set_flow(c, mach, heading(angle));
  return make_model(c);
}

void set_flow(Case& c, double mach, Heading heading) {
  c.flow.mach = mach;
  c.flow.angle = heading.angle;
  c.flow.elevation = heading.elevation;
}

}  // namespace hlbm
