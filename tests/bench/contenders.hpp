// Solvers of the Euler equations on a periodic square, to be timed against each other.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "hlbm/simulation.hpp"

namespace hlbm::bench {

/// A gas with γ = 1.4, whose density and pressure are of order 1.
struct Task {
  int cells = 0;  ///< along each side
  double length = 0;
  double duration = 0;
  InitialFields start;  ///< at the cells' centres, without the temperature
};

struct Answer {
  std::vector<double> density;
  double seconds = 0;  ///< of the time stepping alone, on one thread
  double steps = 0;
};

struct Contender {
  std::string name;
  std::function<Answer(const Task&)> solve;
  /// The MLUPS on a cube of so many cells a side. Only an outside code has it.
  std::function<double(int cells)> cube_mlups{};

  bool outside() const { return static_cast<bool>(cube_mlups); }
};

/// hlbm with these keys. It lowers θ a little, so that a whole number of steps fills the duration.
Contender own_contender(const std::vector<std::string>& keys);

/// The methods of the program that HLBM_EULER_PEER names; docs/performance.md says what it must do.
std::vector<Contender> outside_contenders();

}  // namespace hlbm::bench
