#include "common/case/formula/field_formula.hpp"

#include <algorithm>

namespace hlbm {
namespace {

enum Dependence { on_space = 1, on_time = 2, on_both = 3 };

/// The variables come first among the slots.
constexpr int time_slot = 3;

/// Does the instructions whose results have this dependence.
void compute(const formulas::Program& program, const std::vector<int>& depends, int wanted,
             std::vector<double>& slots) {
  for (const auto& [apply, from, to] : program.instructions) {
    if (depends[to] == wanted) slots[to] = apply(slots[from[0]], slots[from[1]], slots[from[2]]);
  }
}

}  // namespace

FieldFormula::FieldFormula(const Formula& formula, std::size_t points, const Place& place)
    : program_(formula.program_),
      result_(formula.result_),
      depends_(program_.slots.size()),
      columns_(depends_.size()) {
  std::fill_n(depends_.begin(), time_slot, on_space);
  depends_[time_slot] = on_time;
  const auto keep = [&](formulas::Slot slot) {
    if (depends_[slot] == on_space && std::ranges::count(kept_, slot) == 0) kept_.push_back(slot);
  };
  for (const auto& [apply, from, to] : program_.instructions) {
    depends_[to] = depends_[from[0]] | depends_[from[1]] | depends_[from[2]];
    if (depends_[to] == on_both) std::ranges::for_each(from, keep);
  }
  keep(result_);
  for (const formulas::Slot slot : kept_) columns_[slot].resize(points);
  std::vector<double> slots = program_.slots;
  for (std::size_t n = 0; n < points && !kept_.empty(); ++n) {
    std::ranges::copy(place(n), slots.begin());
    compute(program_, depends_, on_space, slots);
    for (const formulas::Slot slot : kept_) columns_[slot][n] = slots[slot];
  }
}

bool FieldFormula::varies_in_time() const { return (depends_[result_] & on_time) != 0; }

std::vector<double> FieldFormula::at_time(double t) const {
  std::vector<double> slots = program_.slots;
  slots[time_slot] = t;
  compute(program_, depends_, on_time, slots);
  return slots;
}

void FieldFormula::evaluate(const std::vector<double>& now, std::size_t first, double factor,
                            std::span<double> values) const {
  if ((depends_[result_] & on_space) == 0) {
    std::ranges::fill(values, factor * now[result_]);
    return;
  }
  // Most are a shape times a signal, which takes one product at each point.
  static const formulas::Operation product = formulas::find_function("*")->apply;
  formulas::Slot shape = result_;
  for (std::size_t n = program_.instructions.size(); n-- > 0;) {
    const auto* step = &program_.instructions[n];
    if (step->result != shape || step->apply != product || depends_[shape] != on_both) continue;
    const bool left = (depends_[step->arguments[0]] & on_space) != 0;
    const formulas::Slot other = step->arguments[left ? 1 : 0];
    if ((depends_[other] & on_space) != 0) break;
    factor *= now[other];
    shape = step->arguments[left ? 0 : 1];
  }
  if (depends_[shape] == on_space) {
    const double* column = &columns_[shape][first];
#pragma omp simd
    for (std::size_t n = 0; n < values.size(); ++n) values[n] = factor * column[n];
    return;
  }
  thread_local std::vector<double> slots;
  slots = now;
  for (std::size_t n = 0; n < values.size(); ++n) {
    for (const formulas::Slot slot : kept_) slots[slot] = columns_[slot][first + n];
    compute(program_, depends_, on_both, slots);
    values[n] = factor * slots[shape];
  }
}

}  // namespace hlbm
