// What the gas does to each closed side, node by node. Stresses and heat come from the ledger, so
// they add up to the readings of the history; wall_stress.hpp says how closely.
#pragma once

#include <span>
#include <vector>

#include "common/case/units.hpp"
#include "common/physics/state.hpp"
#include "hlbm/run.hpp"
#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// The closed sides, in two or three dimensions.
std::vector<Side> closed_sides(const Case& c);

class Walls {
 public:
  explicit Walls(const Case& c);

  /// Of the step that ended at `step`: a list of numbers in lattice units, which may be averaged.
  std::vector<double> loads(const Primitives& flow, const Ledger& ledger, std::int64_t step);
  /// The length of such a list.
  std::size_t size() const;

  /// The rows of walls.csv. `mean` may be empty.
  std::vector<Profile> profiles(std::span<const double> last, std::span<const double> mean) const;

 private:
  void add_loads(Side side, const Primitives& flow, const Ledger& ledger,
                 std::vector<double>& loads) const;
  /// For each node of a side: the pressure, the heat, θ, and the friction along each other axis.
  std::size_t loads_a_node() const { return 2 + model_.dimensions; }
  void add_columns(Side side, std::span<const double> loads, const std::string& prefix,
                   Columns& columns) const;
  int nodes_of(Side side) const { return surroundings_.side(side).size(); }

  Case case_;
  Model model_;
  Units units_;
  std::vector<Side> sides_;
  Surroundings surroundings_;
};

}  // namespace hlbm
