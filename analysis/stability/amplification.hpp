// One linear step, prepared for the vector kernels.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/linearisation.hpp"
#include "analysis/stability/kernel/kernel.hpp"

namespace hlbm {

Phase phase_of(const Wavenumber& k);

/// With each axis from another phase, as on a grid.
inline Phase phase_along_axes(const Phase& x, const Phase& y, const Phase& z = {}) {
  return {x.cos_x, x.sin_x, y.cos_y, y.sin_y, z.cos_z, z.sin_z};
}

/// M(k), reduced to the variables that the step reads. Works on the calling thread.
class Amplification {
 public:
  Amplification(const Stencil& step, Isa isa);

  /// The order of the eigenproblems.
  int size() const { return size_; }

  /// ln(spectral radius) at each phase.
  void growth_rates(std::span<const Phase> phases, std::span<double> rates) const;

  /// The index of a phase whose growth rate exceeds the step's threshold, if there is one: the
  /// worst of those that were solved before it stopped. Much quicker than growth_rates where most
  /// are damped.
  std::optional<std::size_t> find_growing(std::span<const Phase> phases) const;

 private:
  SparseStep view() const;
  /// By Eigen, for a lane that did not converge.
  double fallback_growth_rate(const Phase& phase) const;

  Isa isa_;
  double threshold_;
  int reach_;
  int size_ = 0;
  int axes_ = 2;
  std::vector<SparseStep::Offset> offsets_;
  std::vector<SparseStep::Term> terms_;
  std::vector<int> ends_;
};

}  // namespace hlbm
