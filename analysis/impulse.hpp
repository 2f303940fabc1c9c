// The response of the physics to an impulse in an endless uniform flow, on dual numbers.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "analysis/linearisation.hpp"
#include "common/physics/cell.hpp"
#include "common/physics/dual.hpp"

namespace hlbm {

/// Holds each variable's uniform value, and its own values only at the few nodes that the impulse
/// has reached. A stability study linearises millions of schemes, so the rest is never visited.
/// L is the largest lattice of its dimensions.
template <class L>
class ImpulseGrid {
  using Offset = physics::Offset;
  static constexpr int reach = Stencil::max_reach;
  static constexpr int side = 2 * reach + 1;
  static constexpr int components = physics::most_components(L::dimensions);
  static constexpr int planes = components + slot_of<L>(physics::Field{physics::Field::names});

  static constexpr int plane_of(Component c) { return physics::number_of<L>(c); }
  static constexpr int plane_of(physics::Field f) { return components + slot_of<L>(f); }
  static constexpr int stride(int axis) {
    return (axis > 0 ? side : 1) * (axis > 1 ? side : 1) * (axis > 2 ? side : 1);
  }
  static constexpr bool inside(Offset at) {
    return physics::join_over_axes<L>([](bool a, bool b) { return a && b; },
                                      [&](int a) { return -reach <= at[a] && at[a] <= reach; });
  }
  static constexpr int node_at(Offset at) {
    return physics::sum_over_axes<L>([&](int a) { return (at[a] + reach) * stride(a); });
  }

 public:
  /// One impulse serves so many components. Those of a regularised scheme always fit.
  static constexpr int directions = L::dimensions == 3 ? 12 : 10;
  using Dual = hlbm::Dual<directions>;

  static constexpr int nodes = stride(L::dimensions);
  static constexpr Offset place_of(int node) {
    return Offset::of(
        [&](int a) { return a < L::dimensions ? node / stride(a) % side - reach : 0; });
  }

  /// The node `at` some offset from the impulse, or one that is `far` from it.
  struct Place {
    ImpulseGrid* grid;
    Offset at{};
    bool far = false;

    Dual get(Component c) const { return grid->read(*this, plane_of(c), {}); }
    Dual get(physics::Field f, Offset d = {}) const { return grid->read(*this, plane_of(f), d); }
    void set(Component c, const Dual& value) const { grid->write(*this, plane_of(c), value); }
    void set(physics::Field f, const Dual& value) const { grid->write(*this, plane_of(f), value); }
  };
  /// The same as a cell of a lattice with these dimensions.
  template <class Lattice>
  struct Node : physics::CellOf<Lattice, Dual>, Place {};

  ImpulseGrid() { values_.reserve(512); }

  /// Runs one pass: first at a far node, which shows what it reads, then wherever that reaches.
  template <class Lattice, class Pass>
  void run(Lattice /*lattice*/, Pass pass) {
    wanted_.reset().set(node_at({}));
    for (int n = -1; n < nodes; ++n) {
      if (n >= 0 && !wanted_[n]) continue;
      Node<Lattice> node{{}, {this, n < 0 ? Offset{} : place_of(n), n < 0}};
      pass(node);
    }
    for (const auto& [plane, value] : std::exchange(new_means_, {})) means_[plane] = value;
  }

  /// Null where the impulse has not reached.
  const Dual* moved(Component c, int node) const {
    const Slot slot = slots_[plane_of(c)][node];
    return slot > 0 ? &values_[slot - 1] : nullptr;
  }

 private:
  using Slot = std::conditional_t<L::dimensions == 3, std::uint32_t, std::uint16_t>;

  // The physics calls these two in thousands of places, where they must not be copied.
  [[gnu::noinline]] Dual read(const Place& node, int plane, Offset d) {
    if (node.far) {
      want_readers(plane, d);
    } else if (inside(node.at + d)) {
      const Slot slot = slots_[plane][node_at(node.at + d)];
      if (slot > 0) return values_[slot - 1];
    }
    return {means_[plane]};
  }

  [[gnu::noinline]] void write(const Place& node, int plane, const Dual& value) {
    if (node.far) {
      new_means_.emplace_back(plane, value.value);
      for (const int n : reached_[plane]) wanted_.set(n);
      return;
    }
    const int n = node_at(node.at);
    if (slots_[plane][n] == 0) {
      if (value.slope == Dual{}.slope) return;
      reached_[plane].push_back(n);
    }
    values_.push_back(value);
    slots_[plane][n] = static_cast<Slot>(values_.size());
  }

  /// The nodes that see the impulse in this plane at the offset d.
  void want_readers(int plane, Offset d) {
    for (const int n : reached_[plane]) {
      const Offset at = place_of(n) - d;
      if (!inside(at)) throw std::logic_error("the step reaches beyond Stencil::max_reach");
      wanted_.set(node_at(at));
    }
  }

  std::array<double, planes> means_{};
  std::vector<std::pair<int, double>> new_means_;
  std::vector<Dual> values_;
  std::array<std::array<Slot, nodes>, planes> slots_{};  ///< 1 + place in values_
  std::array<std::vector<int>, planes> reached_;
  std::bitset<nodes> wanted_;
};

/// The grid on which a lattice runs.
template <class L>
using ImpulseGridFor =
    ImpulseGrid<std::conditional_t<L::dimensions == 3, physics::LargestLattice, L>>;

}  // namespace hlbm
