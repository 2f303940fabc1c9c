// Time averages of the fields and of the loads on the walls.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/physics/state.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// The first step that is not before output.average_from.
std::int64_t first_averaged_step(const Case& c);

/// Running means and sums of squares by Welford's method, which keeps the digits of a faint sound
/// on top of the mean pressure. Each node is on its own, so nothing depends on the threads.
class Averages {
 public:
  /// Needs output.average_from.
  explicit Averages(const Case& c);

  /// The first step from this one on whose fields are still to be added.
  std::int64_t next_due(std::int64_t step) const;
  /// `loads` are those of Walls, or empty before the first step.
  void add(std::int64_t step, const Primitives& flow, std::span<const double> loads);

  const Averaged& averaged() const { return averaged_; }
  std::span<const double> mean_loads() const { return loads_; }
  /// The arrays of mean.vti, to which it gives up its memory. `last` is the flow at the end.
  Columns fields(const Case& c, const Primitives& last) &&;

  std::string save() const;
  /// Changes nothing if the saved ones have another start or stride. Throws
  /// InputError if they are damaged, or from a newer hlbm.
  void restore(std::string_view saved, std::size_t loads);

  /// The most: the sums, and their saved bytes or the report's copy of their fields.
  static double bytes_needed(const Case& c);

 private:
  std::size_t cells_;
  std::int64_t start_, stride_;
  Averaged averaged_;
  int axes_;
  /// Of ρ, each component of the velocity, ρθ and θ.
  std::vector<std::vector<double>> means_, squares_;
  std::vector<std::vector<double>> products_;  ///< of two components: xy, then xz and yz
  std::vector<double> loads_;
};

}  // namespace hlbm
