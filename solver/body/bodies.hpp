// Applies the bodies to a grid, whichever it is.
//
// A sweep steps the solid nodes like any others, so no pass and no kernel knows of a body. After
// each walk the grid calls set(), which overwrites their state: those that the gas can feel in a
// step become ghosts, and the rest lose what the walk made of them. docs/bodies-method.md has the
// method.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// Where a grid keeps its state, counted in values from the start of its memory.
struct StateLayout {
  /// From a node's place to its value in each plane of a State.
  std::vector<std::ptrdiff_t> planes;
  /// The place of a node, and then those of any copies that are to be set with it.
  std::function<std::vector<std::ptrdiff_t>(std::size_t node)> places_of;
};

/// One of the threads that share a piece of work.
struct Worker {
  int number = 0, count = 1;
  std::function<void()> wait_for_all{};  ///< not needed by one alone
};

/// A run of nodes along x that a pass has just done. Its indices may lie beyond the grid.
template <class T>
struct FieldRow {
  T* first;                     ///< the place of the first node
  const std::ptrdiff_t* slots;  ///< from a node's place to each slot of its fields
  NodeIndex start;
  int length;
  int own_first, own_end;  ///< the indices along x that no other row of this pass has as its own
};

/// T is double or Dual<1>. Only a double keeps an account.
template <class T = double>
class Bodies {
 public:
  /// `model` is as the surroundings act on it. No pass of a walk reads, all told, farther than
  /// `reach` along an axis. The layout is that of a State, and the time that of step 0.
  Bodies(const Model& model, const Surroundings& surroundings, int reach);
  Bodies(Bodies&&) noexcept;
  ~Bodies();

  bool empty() const { return impl_ == nullptr; }
  void lay_out(const StateLayout& layout);

  /// Makes the surfaces and the force those of the state that this step ends in.
  void turn_to(std::int64_t step, const Surroundings& surroundings);

  /// Whether it has to see the rows of this pass, after the sides have. Threads may share it.
  bool follows(int pass) const { return pass == exchanging_pass_ || pass == filtering_pass_; }
  void follow(int pass, const FieldRow<T>& row);
  /// Enters what those rows have shown. To be called once a step, after its last walk.
  void enter_step(Ledger& ledger);

  /// Sets the solid nodes from the gas nodes alone. All workers call it, once the walk is done. The
  /// result does not depend on their number, and is there once all have returned.
  void set(T* state, const Worker& worker = {});

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
  int exchanging_pass_ = -1, filtering_pass_ = -1;
};

}  // namespace hlbm
