// The account of what has crossed each side. It is kept node by node, so that no sum depends on
// how the grid is shared among threads.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "solver/boundary/surroundings.hpp"

namespace hlbm {

/// What the gas gains, in lattice units.
struct Crossing {
  double mass = 0;
  std::array<double, 3> momentum{};
  double energy = 0;
  double heat = 0;  ///< the part of the energy that is conducted
};

struct SideAccount {
  Crossing last_step, since_start;
};

class Ledger {
 public:
  explicit Ledger(const Surroundings& surroundings);

  /// All that it holds.
  std::span<double> values() { return values_; }
  std::span<const double> values() const { return values_; }

  /// The end of that, which solver/body/account.hpp reads and writes.
  std::span<double> of_bodies() { return values().subspan(starts_.back()); }
  std::span<const double> of_bodies() const { return values().subspan(starts_.back()); }
  static constexpr std::size_t values_of_a_body = 27;

  SideAccount account(Side side) const;
  /// What the last step entered at node n of a side.
  Crossing last_step(Side side, int n) const;

  /// Enters a step at node n of a side. The nodes just beyond its ends stand for the corners.
  /// Those inside a body take nothing.
  void enter(Side side, int n, const Crossing& c) {
    if (!covered_.empty() && covered_[starts_[index_of(side)] / entry_size + (n + 1)]) return;
    double* entry = &values_[starts_[index_of(side)] + (n + 1) * entry_size];
    const std::array values{c.mass, c.momentum[0], c.momentum[1], c.energy, c.heat};
    for (std::size_t v = 0; v < crossing_size; ++v) {
      entry[v] = values[v];
      entry[crossing_size + v] += values[v];
    }
  }

 private:
  /// The values of a Crossing. An entry holds those of the last step, and then their sums.
  static constexpr std::size_t crossing_size = 5;
  static constexpr std::size_t entry_size = 2 * crossing_size;

  std::array<std::size_t, all_sides.size() + 1> starts_{};
  std::vector<double> values_;
  std::vector<bool> covered_;  ///< for each entry, if there are bodies
};

}  // namespace hlbm
