#include "solver/boundary/ledger.hpp"

#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {
namespace {

void add(Crossing& sum, const double* values) {
  sum.mass += values[0];
  sum.momentum[0] += values[1];
  sum.momentum[1] += values[2];
  sum.energy += values[3];
  sum.heat += values[4];
}

}  // namespace

Ledger::Ledger(const Surroundings& surroundings) {
  for (const Side side : all_sides) {
    const std::size_t entries =
        surroundings.bounded()[axis_of(side)] ? surroundings.side(side).size() + 2 : 0;
    starts_[index_of(side) + 1] = starts_[index_of(side)] + entries * entry_size;
  }
  const BodySurfaces* bodies = surroundings.bodies().get();
  values_.resize(starts_.back() + (bodies != nullptr ? bodies->count() * values_of_a_body : 0));
  if (bodies == nullptr) return;
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    const int nodes = surroundings.side(side).size();
    for (int n = -1; nodes > 0 && n <= nodes; ++n) {
      NodeIndex node = bodies->extent().layer(axis).node(nearest(n, nodes, false));
      node[axis] = is_upper(side) ? bodies->extent()[axis] - 1 : 0;
      covered_.push_back(bodies->is_solid(bodies->extent().index(node)));
    }
  }
}

Crossing Ledger::last_step(Side side, int n) const {
  Crossing crossing;
  add(crossing, &values_[starts_[index_of(side)] + (n + 1) * entry_size]);
  return crossing;
}

SideAccount Ledger::account(Side side) const {
  SideAccount account;
  for (std::size_t n = starts_[index_of(side)]; n < starts_[index_of(side) + 1]; n += entry_size) {
    add(account.last_step, &values_[n]);
    add(account.since_start, &values_[n + crossing_size]);
  }
  return account;
}

}  // namespace hlbm
