#include "solver/boundary/ledger.hpp"

#include <algorithm>
#include <utility>

#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

Ledger::Ledger(const Surroundings& surroundings)
    : axes_(std::max(surroundings.dimensions(), 2)), extent_(surroundings.extent()) {
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    std::size_t size = surroundings.bounded()[axis] ? 2 * crossing_size_ : 0;
    for (int t = 0; t < axes_; ++t) {
      if (t != axis) strides_[axis][t] = std::exchange(size, size * (extent_[t] + 2));
    }
    starts_[index_of(side) + 1] = starts_[index_of(side)] + size;
  }
  const BodySurfaces* bodies = surroundings.bodies().get();
  values_.resize(starts_.back() + (bodies != nullptr ? bodies->count() * values_of_a_body : 0));
  if (bodies == nullptr) return;
  covered_.resize(starts_.back());
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    if (!surroundings.bounded()[axis]) continue;
    const Extent entries =
        Extent{extent_.nx + 2, extent_.ny + 2, axes_ == 3 ? extent_.nz + 2 : 1}.layer(axis);
    for (std::size_t n = 0; n < entries.cells(); ++n) {
      NodeIndex node = entries.node(n);
      const physics::Offset entry{{node[0] - 1, node[1] - 1, node[2] - 1}};
      for (int a = 0; a < axes_; ++a) node[a] = nearest(node[a] - 1, extent_[a], false);
      node[axis] = is_upper(side) ? extent_[axis] - 1 : 0;
      covered_[place_of(side, entry)] = bodies->is_solid(extent_.index(node));
    }
  }
}

void Ledger::add(Crossing& sum, std::size_t place) const {
  sum.mass += values_[place++];
  for (int a = 0; a < axes_; ++a) sum.momentum[a] += values_[place++];
  sum.energy += values_[place++];
  sum.heat += values_[place];
}

Crossing Ledger::last_step(Side side, int n) const {
  const NodeIndex node = extent_.layer(axis_of(side)).node(n);
  return last_step_at(side, {{node[0], node[1], node[2]}});
}

Crossing Ledger::last_step_at(Side side, physics::Offset node) const {
  Crossing crossing;
  add(crossing, place_of(side, node));
  return crossing;
}

SideAccount Ledger::account(Side side) const {
  SideAccount account;
  const std::size_t end = starts_[index_of(side) + 1];
  for (std::size_t n = starts_[index_of(side)]; n < end; n += 2 * crossing_size_) {
    add(account.last_step, n);
    add(account.since_start, n + crossing_size_);
  }
  return account;
}

}  // namespace hlbm
