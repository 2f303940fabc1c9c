// A whole problem as the analysis sees it: a linear operator whose variables live at nodes.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "common/case/sides.hpp"

namespace hlbm::whole {

using Complex = std::complex<double>;
using Vector = std::vector<Complex>;
using Node = std::array<int, 2>;

/// Takes a departure from the base flow so many steps on, in place.
using Advance = std::function<void(std::span<double> departure, std::int64_t steps)>;

struct Variable {
  Node node{};
  /// What a unit of it adds there to ρ'/ρ̄, u'x/c, u'y/c and T'/T̄.
  std::array<double, 4> flow{};
  int layer = 0;  ///< in a volume, the node's index along z; a shape shows the first layer alone
};

/// One time step, linearised about a flow.
struct LinearMap {
  Node cells{};
  Bounded bounded{};
  int reach = 0;  ///< the farthest, in nodes along either axis, that a variable depends on another
  std::vector<Variable> variables;
  Advance advance;
};

/// One step multiplies `vector` by `value`.
struct Eigenpair {
  Complex value;
  Vector vector{};
  double residual = 0;  ///< |M x − λ x|/|x|

  /// Im ω Δt
  double growth() const { return std::log(std::abs(value)); }
  /// Re ω Δt
  double frequency() const { return -std::arg(value); }
};

/// Numbers from −1 to 1 that depend on the seed alone.
std::vector<double> noise(std::size_t size, std::uint64_t seed = 1);

double norm_of(std::span<const double> x);
double largest_of(std::span<const double> x);

}  // namespace hlbm::whole
