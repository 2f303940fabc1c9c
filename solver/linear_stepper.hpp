// The exact linearisation of a whole step, with its sides and its force: the plain step on dual
// numbers.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "common/physics/state.hpp"
#include "solver/boundary/surroundings.hpp"

namespace hlbm {

/// What a step depends on, as one vector: State::values, and then what the sides remember.
std::vector<double> variables_of(const Surroundings& surroundings, const State& state);
void set_variables(const Surroundings& surroundings, std::span<const double> variables,
                   State& state);

/// One step about `base`, at the time of `step`. The base stays as it is.
class LinearStepper {
 public:
  LinearStepper(const Model& model, const Surroundings& surroundings, const State& base,
                std::int64_t step = 0);
  LinearStepper(LinearStepper&&) noexcept;
  ~LinearStepper();

  std::size_t size() const;
  /// The node at which a variable lives; for what a side remembers, the node beside it.
  NodeIndex node_of(std::size_t variable) const;
  /// No variable depends on one that lives farther away along any axis.
  int reach() const;

  /// Takes a departure from variables_of(base) through some steps.
  void advance(std::span<double> departure, std::int64_t steps = 1);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace hlbm
