// The simplest cell: a node of a small periodic box in up to three dimensions.
#pragma once

#include <map>
#include <tuple>

#include "common/physics/cell.hpp"

namespace hlbm::physics {

template <class L>
struct MapCell : CellOf<L, double> {
  /// By name, part and node; the name of a component is −1.
  using Values = std::map<std::tuple<int, int, int>, double>;

  Values* values;
  Offset cells{{1, 1, 1}};
  Offset node{};

  double get(Component c) const { return values->at({-1, static_cast<int>(c), index({})}); }
  double get(Field f, Offset d = {}) const { return values->at({f.name, f.part, index(d)}); }
  void set(Component c, double value) const {
    (*values)[{-1, static_cast<int>(c), index({})}] = value;
  }
  void set(Field f, double value) const { (*values)[{f.name, f.part, index({})}] = value; }

  int index(Offset d) const {
    const auto wrapped = [&](int a) { return (node[a] + d[a] + 4 * cells[a]) % cells[a]; };
    return wrapped(0) + cells[0] * (wrapped(1) + cells[1] * wrapped(2));
  }

  /// Calls visit(cell) for each node of the box.
  void for_each(auto visit) const {
    for (int n = 0; n < cells[0] * cells[1] * cells[2]; ++n) {
      MapCell cell{
          {}, values, cells, {{n % cells[0], n / cells[0] % cells[1], n / cells[0] / cells[1]}}};
      visit(cell);
    }
  }
};

}  // namespace hlbm::physics
