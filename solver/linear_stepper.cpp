#include "solver/linear_stepper.hpp"

#include "common/physics/dual.hpp"
#include "solver/step/plain_grid.hpp"

namespace hlbm {

std::vector<double> variables_of(const Surroundings& surroundings, const State& state) {
  const std::size_t remembered = memory_starts(surroundings).back();
  std::vector<double> variables = state.values;
  variables.resize(variables.size() + remembered);
  if (state.at_sides.size() == Ledger(surroundings).values().size() + remembered) {
    std::ranges::copy(std::span(state.at_sides).last(remembered),
                      variables.data() + state.values.size());
  }
  return variables;
}

void set_variables(const Surroundings& surroundings, std::span<const double> variables,
                   State& state) {
  const auto remembered = variables.subspan(state.values.size());
  const std::size_t entries = Ledger(surroundings).values().size();
  state.at_sides.resize(entries + remembered.size());
  std::ranges::copy(variables.first(state.values.size()), state.values.begin());
  std::ranges::copy(remembered, state.at_sides.data() + entries);
}

struct LinearStepper::Impl {
  PlainStepper<Dual<1>> stepper;
  std::vector<double> base;
  std::int64_t step;
  std::vector<Dual<1>> state;
};

LinearStepper::LinearStepper(const Model& model, const Surroundings& surroundings,
                             const State& base, std::int64_t step)
    // NOLINTNEXTLINE(modernize-make-unique): an aggregate that cannot be moved
    : impl_(new Impl{{model, surroundings, base.extent()},
                     variables_of(surroundings, base),
                     step,
                     std::vector<Dual<1>>(base.values.size())}) {
  impl_->stepper.rim.restore({}, step);
}
LinearStepper::LinearStepper(LinearStepper&&) noexcept = default;
LinearStepper::~LinearStepper() = default;

std::size_t LinearStepper::size() const { return impl_->base.size(); }

NodeIndex LinearStepper::node_of(std::size_t variable) const {
  const auto& rim = impl_->stepper.rim;
  const Extent extent = rim.extent();
  if (variable < impl_->state.size()) return extent.node(variable % extent.cells());
  variable -= impl_->state.size();
  const auto starts = memory_starts(rim.surroundings());
  const Side side = all_sides[std::ranges::upper_bound(starts, variable) - starts.begin() - 1];
  const int axis = axis_of(side);
  NodeIndex node = extent.layer(axis).node((variable - starts[index_of(side)]) /
                                           memory_a_node(rim.surroundings(), side));
  node[axis] = is_upper(side) ? extent[axis] - 1 : 0;
  return node;
}

int LinearStepper::reach() const { return impl_->stepper.reach(); }

void LinearStepper::advance(std::span<double> departure, std::int64_t steps) {
  Impl& s = *impl_;
  const auto for_each_variable = [&](auto visit) {
    std::size_t n = 0;
    for (Dual<1>& value : s.state) visit(value, n++);
    for (Dual<1>& value : s.stepper.rim.memory()) visit(value, n++);
  };
  for (; steps > 0; --steps) {
    for_each_variable([&](Dual<1>& value, std::size_t n) { value = {s.base[n], {departure[n]}}; });
    s.stepper.step(s.state);
    s.stepper.rim.go_on_to(s.step);
    for_each_variable([&](const Dual<1>& value, std::size_t n) { departure[n] = value.slope[0]; });
  }
}

}  // namespace hlbm
