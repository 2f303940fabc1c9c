// A case about one state of its gas, as the linear operator that the analysis takes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "analysis/whole/linear_map.hpp"
#include "solver/boundary/surroundings.hpp"
#include "solver/stepper.hpp"

namespace hlbm::whole {

class Problem {
 public:
  /// If the state lacks what the sides remember, one step supplies that. `threads` is as for a run.
  Problem(const Case& c, State base, std::int64_t step = 0, int threads = 0);
  Problem(const Case& c, const Primitives& flow, int threads = 0);

  const Case& description() const { return case_; }
  const Model& model() const { return model_; }
  const State& state() const { return state_; }
  Primitives flow() const { return primitives_of(model_, state_); }
  /// The state, with all that a step depends on.
  const std::vector<double>& base() const { return base_; }
  void set_base(std::vector<double> variables);
  std::vector<double> variables_of(const State& state) const;

  /// The exact linearisation of one step.
  LinearMap exact() const;
  // As those of exact().
  std::vector<Node> nodes() const;
  int reach() const;

  /// Takes steps of the solver itself. After a divergence all values are NaN.
  void march(std::span<double> variables, std::int64_t steps);
  /// What so many steps add to the base.
  std::vector<double> drift(std::int64_t steps);

  /// The linearisation by differences of the fast stepper, good to about 1e-6. The base moves with
  /// the flow for up to `burst` steps at a time, so that must be 1 unless it is steady. The result
  /// uses this problem, and holds until its base is set again.
  Advance quick(std::int64_t burst);
  /// Whether differences of the step are linear. They are not where a rule switches with the sign
  /// of a departure, as that of an outflow does if no gas crosses it.
  bool is_smooth();

 private:
  Case case_;
  Model model_;
  Surroundings surroundings_;
  std::int64_t step_;
  State state_, scratch_;
  Stepper stepper_;
  std::vector<double> base_;
};

}  // namespace hlbm::whole
