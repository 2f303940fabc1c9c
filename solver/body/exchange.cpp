#include "solver/body/exchange.hpp"

#include <functional>

#include "common/physics/boundaries/side.hpp"

namespace hlbm {
namespace {

void add_link(BodyGain& sum, const Crossing& gain, const std::array<double, 3>& arm) {
  sum.mass += gain.mass;
  sum.energy += gain.energy;
  sum.heat += gain.heat;
  for (int a = 0; a < 3; ++a) {
    const int b = (a + 1) % 3, c = (a + 2) % 3;
    sum.momentum[a] += gain.momentum[a];
    sum.torque[a] += arm[b] * gain.momentum[c] - arm[c] * gain.momentum[b];
  }
}

}  // namespace

/// The gas node of a link. At first it says which fields gain_on reads. From then on it hands out
/// their values in the same order.
template <class L>
struct Exchange::LinkCell : physics::CellOf<L, double> {
  mutable const double* next = nullptr;
  std::function<void(int slot, physics::Offset at)> ask{};

  double get(physics::Field f, physics::Offset at = {}) const {
    if (next != nullptr) return *next++;
    ask(slot_of<L>(f), at);
    return 1;
  }
  // No link reads the state, or writes.
  double get(Component) const;
  void set(Component, double) const;
  void set(physics::Field, double) const;
};

// Beside the flux form, the energy follows from the populations as it does at a side.
template <class L>
BodyGain Exchange::gain_on(const Link& link, const LinkCell<L>& cell) const {
  using namespace physics;
  const Offset c = link.c;
  const bool along_axis = dot(c, c) == 1;
  const double heat = m_.thermal() && along_axis ? -conducted(m_, cell, -c) : 0;
  Conserved<L, double> gain;
  if (m_.in_flux_form()) {
    const int axis = c[0] != 0 ? 0 : c[1] != 0 ? 1 : 2;
    gain = c[axis] * get_bundle<Conserved>(cell, Field::flux, axis, c[axis] > 0 ? -c : Offset{});
  } else {
    gain = link_gain(cell, c);
    if (m_.thermal()) {
      const double theta = 0.5 * (cell.get(Field::theta) + cell.get(Field::theta, -c));
      const auto u = Vector<double, L::dimensions>::of([&](int a) { return link.sliding[a]; });
      gain.energy = energy_flux(m_, gain, 0, u, theta, 0.0) - link.resting * dot(u, c) + heat;
    }
  }
  BodyGain result{{gain.mass, {}, gain.energy, heat}};
  for (int a = 0; a < L::dimensions; ++a) result.momentum[a] = gain.momentum[a];
  return result;
}

template <class L>
void Exchange::find_links() {
  using namespace physics;
  const Extent& extent = bodies_.extent();
  const Solids& solids = bodies_.solids();
  const Point<L, double> rest{1, {}, m_.theta};
  const auto populations = lifted(equilibrium(m_, rest));
  for (std::size_t s = 0; s < solids.nodes.size(); ++s) {
    const NodeIndex solid = extent.node(solids.nodes[s]);
    const auto node_at = [&](Offset d) {
      return bodies_.node_at({solid[0] + d[0], solid[1] + d[1], solid[2] + d[2]});
    };
    for (const Moment n : L::moments) {
      const Offset c = n.velocity();
      const auto gas = node_at(c);
      if (!gas || bodies_.is_solid(*gas) || (m_.in_flux_form() && dot(c, c) > 1)) continue;
      const auto number = bodies_.ghost_at(solids.nodes[s]);
      const Solids::Ghost* ghost = number ? &solids.ghosts[*number] : nullptr;
      Link link{c,
                number ? ghost->body : solids.bodies[s],
                ghost,
                {},
                m_.in_flux_form() ? rest.pressure() : 2 * undoubled(c) * populations[n]};
      Crossing resting;
      for (int a = 0; a < L::dimensions; ++a) {
        link.middle[a] = solid[a] + 0.5 * (c[a] + int{bodies_.bounded()[a]});
        resting.momentum[a] = link.resting * c[a];
      }
      add_link(at_rest_[link.body], resting, link.middle);
      const auto ask = [&](int slot, Offset at) {
        const std::size_t node = *node_at(c + at);
        notes_[node / extent.nx].push_back({extent.node(node)[0], slot, values_.size()});
        values_.push_back(0);
      };
      gain_on(link, LinkCell<L>{{}, nullptr, ask});
      links_.push_back(link);
    }
  }
}

Exchange::Exchange(const Model& model, const BodySurfaces& bodies)
    : m_(model), bodies_(bodies), notes_(bodies.extent().rows()), at_rest_(bodies.count()) {
  physics::Lattices::choose(m_.lattice, [this]<class L>(L) { this->find_links<L>(); });
}

void Exchange::turn_to(std::int64_t step) {
  for (Link& link : links_) {
    if (link.ghost == nullptr || !bodies_.condition(link.body).slides) continue;
    const auto velocity = bodies_.prescribed(*link.ghost, step).velocity;
    for (int a = 0; a < m_.dimensions; ++a) link.sliding[a] = velocity[a];
  }
}

void Exchange::note(const FieldRow<double>& row) {
  if (row.own_first == row.own_end) return;
  const std::size_t number = row.start[1] + std::size_t{1} * bodies_.extent().ny * row.start[2];
  for (const Note& note : notes_[number]) {
    if (note.i >= row.own_first && note.i < row.own_end)
      values_[note.value] = row.first[row.slots[note.slot] + (note.i - row.start[0])];
  }
}

[[gnu::flatten]] void Exchange::enter_step(Ledger& ledger) const {
  std::vector<BodyGain> gains(bodies_.count());
  physics::Lattices::choose(m_.lattice, [&]<class L>(L) {
    const LinkCell<L> cell{{}, values_.data()};
    for (const Link& link : links_) add_link(gains[link.body], gain_on(link, cell), link.middle);
  });
  for (std::size_t n = 0; n < gains.size(); ++n) hlbm::enter_step(ledger, n, gains[n], at_rest_[n]);
}

}  // namespace hlbm
