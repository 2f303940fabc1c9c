// What a step passes between the bodies and the gas, link by link.
//
// While a walk goes by, the fields at the ends of the links are only copied aside. They are summed
// afterwards in a fixed order, so no sum depends on how the grid is shared among threads.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/body/account.hpp"
#include "solver/body/bodies.hpp"
#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

class Exchange {
 public:
  /// `bodies` must outlive it.
  Exchange(const Model& model, const BodySurfaces& bodies);

  /// Takes the velocity of the surfaces at a step.
  void turn_to(std::int64_t step);
  /// For the pass that finishes the populations, or the fluxes of the flux form.
  void note(const FieldRow<double>& row);
  void enter_step(Ledger& ledger) const;

 private:
  /// A path of streaming from a solid node to a gas node. The flux form has those along the axes.
  struct Link {
    physics::Offset c;
    int body;
    const Solids::Ghost* ghost;    ///< null if the solid node is none
    std::array<double, 3> middle;  ///< in cells from the grid's origin
    double resting;                ///< the momentum that a gas at rest gains is c times this
    physics::Vector<double, 3> sliding{};
  };
  struct Note {
    int i, slot;
    std::size_t value;
  };

  template <class L>
  struct LinkCell;
  template <class L>
  void find_links();
  template <class L>
  BodyGain gain_on(const Link& link, const LinkCell<L>& cell) const;

  Model m_;
  const BodySurfaces& bodies_;
  std::vector<Link> links_;
  std::vector<std::vector<Note>> notes_;  ///< for each row of the grid
  std::vector<double> values_;            ///< in the order in which the links read them
  std::vector<BodyGain> at_rest_;
};

}  // namespace hlbm
