// The plain way to run the physics: whole arrays, one pass after another, one cell at a time.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <vector>

#include "common/physics/step.hpp"

namespace hlbm::physics {

/// A periodic grid of any scalar. A plane is allocated when it is first written.
template <class T>
class PlainGrid {
 public:
  class Node {
   public:
    using Scalar = T;

    Node(PlainGrid& grid, int i, int j) : grid_(&grid), i_(i), j_(j) {}

    std::size_t index(int dx = 0, int dy = 0) const {
      return wrap(i_ + dx, grid_->nx_) + wrap(j_ + dy, grid_->ny_) * grid_->nx_;
    }
    T get(Component c) const { return grid_->plane(c)[index()]; }
    T get(Field f, int dx = 0, int dy = 0) const {
      const auto& values = grid_->fields_[static_cast<int>(f)];
      assert(!values.empty() && "a pass reads a field that no earlier pass wrote");
      return values[index(dx, dy)];
    }
    void set(Component c, const T& value) { grid_->plane(c)[index()] = value; }
    void set(Field f, const T& value) {
      grid_->allocated(grid_->fields_[static_cast<int>(f)])[index()] = value;
    }

   private:
    static std::size_t wrap(int n, int size) {
      while (n < 0) n += size;
      while (n >= size) n -= size;
      return static_cast<std::size_t>(n);
    }

    PlainGrid* grid_;
    int i_;
    int j_;
  };

  PlainGrid(int nx, int ny) : nx_(nx), ny_(ny) {}

  std::vector<T>& plane(Component c) { return allocated(state_[static_cast<int>(c)]); }

  template <class Visit>
  void for_each_node(Visit visit) {
    for (int j = 0; j < ny_; ++j) {
      for (int i = 0; i < nx_; ++i) {
        Node node(*this, i, j);
        visit(node);
      }
    }
  }

  void run(Pass pass, const Model& m) {
    for_each_node([&](Node& node) { apply(pass, m, node); });
  }

  void step(const Model& m) {
    for (const Pass pass : passes_of(m)) run(pass, m);
  }

  /// Sets the state from flow(index), the Point of each node.
  template <class Flow>
  void start(const Model& m, Flow flow) {
    for_each_node([&](Node& node) { publish_flow(m, node, flow(node.index())); });
    for_each_node([&](Node& node) { start_from_flow(m, node); });
  }

 private:
  std::vector<T>& allocated(std::vector<T>& values) const {
    if (values.empty()) values.resize(static_cast<std::size_t>(nx_) * ny_);
    return values;
  }

  int nx_;
  int ny_;
  std::array<std::vector<T>, max_components> state_;
  std::array<std::vector<T>, field_count> fields_;
};

}  // namespace hlbm::physics
