#include "analysis/whole/strip.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <map>

namespace hlbm::whole {

Strip::Strip(const LinearMap& step, int across)
    : across_(across), rows_(step.cells[across]), bounded_(step.bounded) {
  assert(step.cells[1 - across] == 1 || step.cells[1 - across] > 2 * step.reach);
  number(step);
  probe(step);
}

// Periodic rows are taken from both ends in turn, so that the matrix has no corners.
void Strip::number(const LinearMap& step) {
  std::vector<std::vector<Variable>> in_row(rows_);
  for (const Variable& variable : step.variables) {
    if (variable.node[1 - across_] == 0) in_row[variable.node[across_]].push_back(variable);
  }
  first_.resize(rows_);
  for (int n = 0; n < rows_; ++n) {
    const int row = bounded_[across_] ? n : n % 2 == 0 ? n / 2 : rows_ - 1 - n / 2;
    first_[row] = static_cast<int>(variables_.size());
    variables_.insert(variables_.end(), in_row[row].begin(), in_row[row].end());
  }
  std::vector<int> seen(static_cast<std::size_t>(step.cells[0]) * step.cells[1]);
  for (const Variable& variable : step.variables) {
    const Node& node = variable.node;
    places_.push_back(first_[node[across_]] + seen[node[0] + step.cells[0] * node[1]]++);
  }
}

// Impulses whose reaches do not meet share a step.
void Strip::probe(const LinearMap& step) {
  const int period = 2 * step.reach + 1;
  const int middle = step.cells[1 - across_] / 2;
  const int shared = bounded_[across_] ? rows_ : rows_ / period * period;
  std::map<std::array<int, 2>, std::vector<std::size_t>> colours;
  for (std::size_t v = 0; v < places_.size(); ++v) {
    if (step.variables[v].node[1 - across_] != middle) continue;
    const int row = row_of(places_[v]);
    colours[{row < shared ? row % period : period + row, places_[v] - first_[row]}].push_back(v);
  }
  for (const auto& [colour, impulses] : colours) {
    std::vector<double> departure(places_.size());
    std::vector<int> source(rows_, -1);
    for (const std::size_t v : impulses) {
      departure[v] = 1;
      for (int d = -step.reach; d <= step.reach; ++d) {
        const int row = row_of(places_[v]) + d;
        if (!bounded_[across_] || (row >= 0 && row < rows_))
          source[(row % rows_ + rows_) % rows_] = places_[v];
      }
    }
    step.advance(departure, 1);
    for (std::size_t v = 0; v < departure.size(); ++v) {
      if (departure[v] == 0) continue;
      const Node& node = step.variables[v].node;
      const int from = source[node[across_]];
      assert(from >= 0 && "the step reaches farther than it says");
      entries_.push_back({places_[v], from, middle - node[1 - across_], departure[v]});
      width_ = std::max(width_, std::abs(places_[v] - from));
    }
  }
}

void Strip::absorb(std::span<const double> kept) {
  for (Entry& entry : entries_) entry.value *= kept[row_of(entry.to)];
}

Band Strip::at(double k) const {
  int reach = 0;
  for (const Entry& entry : entries_) reach = std::max(reach, std::abs(entry.shift));
  Vector phases;
  for (int shift = -reach; shift <= reach; ++shift) phases.push_back(std::polar(1.0, k * shift));
  Band band(static_cast<int>(variables_.size()), width_);
  for (const auto& [to, from, shift, value] : entries_)
    band(to, from) += value * phases[shift + reach];
  return band;
}

Shape Strip::shape_of(const Vector& x, double k) const {
  Node cells{1, 1};
  cells[across_] = rows_;
  Shape shape = whole::shape_of(variables_, cells, bounded_, x);
  shape.k[1 - across_] = k;
  return shape;
}

Complex Strip::dispersion(int row, double k, Complex k_across, Complex z) const {
  const int size = first_[row + 1] - first_[row];
  Vector matrix(static_cast<std::size_t>(size) * size);
  for (const auto& [to, from, shift, value] : entries_) {
    if (row_of(to) != row) continue;
    const Complex phase = k * shift + k_across * static_cast<double>(row_of(from) - row);
    matrix[to - first_[row] + size * (from - first_[row_of(from)])] +=
        value * std::exp(Complex(0, 1) * phase);
  }
  for (int n = 0; n < size; ++n) matrix[n * (size + 1)] -= z;
  return determinant(std::move(matrix), size);
}

}  // namespace hlbm::whole
