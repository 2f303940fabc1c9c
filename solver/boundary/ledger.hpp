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
  /// What the last step entered at the node of this number on a side.
  Crossing last_step(Side side, int n) const;
  /// The same at any place that enter() takes.
  Crossing last_step_at(Side side, physics::Offset node) const;

  /// Enters a step at a node of a side. The nodes just beyond its ends stand for the corners.
  /// Those inside a body take nothing.
  void enter(Side side, physics::Offset node, const Crossing& c) {
    if (!covered_.empty() && covered_[place_of(side, node)]) return;
    double* entry = &values_[place_of(side, node)];
    const auto put = [&](double value) {
      *entry = value;
      entry++[crossing_size_] += value;
    };
    put(c.mass);
    for (int a = 0; a < axes_; ++a) put(c.momentum[a]);
    put(c.energy);
    put(c.heat);
  }

 private:
  std::size_t place_of(Side side, physics::Offset node) const {
    return starts_[index_of(side)] +
           dot(node + physics::Offset{{1, 1, 1}}, strides_[axis_of(side)]);
  }
  void add(Crossing& sum, std::size_t place) const;

  int axes_;  ///< a line has the entries of a plane
  /// The values of a Crossing. An entry holds those of the last step, and then their sums.
  std::size_t crossing_size_ = 3 + axes_;
  Extent extent_;
  std::array<std::array<std::size_t, 3>, 3> strides_{};  ///< on the sides of each axis
  std::array<std::size_t, all_sides.size() + 1> starts_{};
  std::vector<double> values_;
  std::vector<bool> covered_;  ///< at the start of each entry, if there are bodies
};

}  // namespace hlbm
