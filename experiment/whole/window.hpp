// Small problems that stand for one place of a case. Each is a Case itself, and so takes the steps
// that a run takes.
#pragma once

#include <array>
#include <vector>

#include "analysis/local/states.hpp"
#include "analysis/whole/strip.hpp"
#include "experiment/whole/problem.hpp"

namespace hlbm::whole {

/// The flow varies along x at most. Each side is periodic, or one of the case's own with the values
/// of the gas beside it, or a cut. Towards a cut the departure is damped away, so that no mode
/// belongs to it and no wave comes back from it.
class Window {
 public:
  /// `gas` has one entry for each node along x. It starts periodic, and z stays so.
  Window(const Case& c, std::vector<LocalState> gas, int ny, int nz = 1);

  /// Gives it a side of the case. `cells` is their number across the case's box.
  void set_side(Side side, const Boundary& given, int cells);
  void cut(Side side, int absorbing_nodes);
  /// Puts a cylinder in its middle, off the nodes. It rests, and has the gas's temperature.
  void set_body(const Boundary& surface, double radius_in_cells);
  void set_force(const std::array<double, 3>& acceleration);

  const Case& description() const { return case_; }
  /// Without the fallback, which is costly, and silent in a faint departure from smooth gas.
  Case smooth_description() const;
  Primitives flow() const;
  /// The share of the departure that a step keeps at a node.
  double kept(Node node) const;
  /// It must be periodic along y, and have one node along z.
  Strip strip() const;

  bool operator==(const Window& other) const;

 private:
  LocalState gas_on(Side side) const;

  Case case_;
  std::vector<LocalState> gas_;
  std::array<int, all_sides.size()> absorbing_{};
};

}  // namespace hlbm::whole
