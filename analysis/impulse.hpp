// The response of the physics to an impulse in an endless uniform flow, on dual numbers.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "analysis/linearisation.hpp"
#include "common/physics/cell.hpp"
#include "common/physics/dual.hpp"

namespace hlbm {

/// Holds each variable's uniform value, and its own values only at the few nodes that the impulse
/// has reached. A stability study linearises millions of schemes, so the rest is never visited.
template <class L>
class ImpulseGrid {
  using Dual = hlbm::Dual<max_components>;
  static constexpr int reach = Stencil::max_reach;
  static constexpr int side = 2 * reach + 1;
  static constexpr int planes = max_components + slot_of<L>(physics::Field{physics::Field::names});

  static constexpr int plane_of(Component c) { return static_cast<int>(c); }
  static constexpr int plane_of(physics::Field f) { return max_components + slot_of<L>(f); }
  static constexpr bool inside(int x, int y) {
    return -reach <= x && x <= reach && -reach <= y && y <= reach;
  }
  static constexpr int node_at(int x, int y) { return (x + reach) + side * (y + reach); }

 public:
  /// The node at (x, y) from the impulse, or one that is `far` from it.
  struct Node : physics::CellOf<L, Dual> {
    ImpulseGrid* grid;
    int x = 0;
    int y = 0;
    bool far = false;

    Dual get(Component c) const { return grid->read(*this, plane_of(c), 0, 0); }
    Dual get(physics::Field f, physics::Offset d = {}) const {
      return grid->read(*this, plane_of(f), d[0], d[1]);
    }
    void set(Component c, const Dual& value) const { grid->write(*this, plane_of(c), value); }
    void set(physics::Field f, const Dual& value) const { grid->write(*this, plane_of(f), value); }
  };

  ImpulseGrid() { values_.reserve(512); }

  /// Runs one pass: first at a far node, which shows what it reads, then wherever that reaches.
  template <class Pass>
  void run(Pass pass) {
    wanted_.reset().set(node_at(0, 0));
    Node far{{}, this, 0, 0, true};
    pass(far);
    for (int n = 0; n < side * side; ++n) {
      Node node{{}, this, n % side - reach, n / side - reach};
      if (wanted_[n]) pass(node);
    }
    for (const auto& [plane, value] : std::exchange(new_means_, {})) means_[plane] = value;
  }

 private:
  Dual read(const Node& node, int plane, int dx, int dy) {
    if (node.far) {
      for (const int n : reached_[plane]) want(n % side - reach - dx, n / side - reach - dy);
    } else if (inside(node.x + dx, node.y + dy)) {
      const int slot = slots_[plane][node_at(node.x + dx, node.y + dy)];
      if (slot > 0) return values_[slot - 1];
    }
    return {means_[plane]};
  }

  void write(const Node& node, int plane, const Dual& value) {
    if (node.far) {
      new_means_.emplace_back(plane, value.value);
      for (const int n : reached_[plane]) wanted_.set(n);
      return;
    }
    const int n = node_at(node.x, node.y);
    if (slots_[plane][n] == 0) {
      if (value.slope == Dual{}.slope) return;
      reached_[plane].push_back(n);
    }
    values_.push_back(value);
    slots_[plane][n] = static_cast<std::uint16_t>(values_.size());
  }

  void want(int x, int y) {
    if (!inside(x, y)) throw std::logic_error("the step reaches beyond Stencil::max_reach");
    wanted_.set(node_at(x, y));
  }

  std::array<double, planes> means_{};
  std::vector<std::pair<int, double>> new_means_;
  std::vector<Dual> values_;
  std::array<std::array<std::uint16_t, side * side>, planes> slots_{};  ///< 1 + place in values_
  std::array<std::vector<int>, planes> reached_;
  std::bitset<side * side> wanted_;
};

}  // namespace hlbm
