// Growth, the error of each wave, and transfers over the plane of wavenumbers.
#pragma once

#include "analysis/linear_model.hpp"
#include "analysis/modes/modes.hpp"

namespace hlbm {

/// max Im ω Δt.
std::vector<double> growth_over(const Plane& plane, const ModeAnalysis& analysis);

/// As the members of PlaneSpectrum.
struct PlaneWaves {
  std::array<WaveError, 4> identified{};
  std::array<BranchMap, 4> branches{};
  BranchMap second_shear{};
  BranchOrigins origins{};
  LongWaves long_waves{};
};

/// The map of one branch, in a PlaneWaves or a PlaneSpectrum.
template <class Maps>
auto& map_of_branch(Maps& maps, Strand strand) {
  return strand.second ? maps.second_shear : maps.branches[index_of(strand.wave)];
}

PlaneWaves waves_over(const Plane& plane, const ModeAnalysis& analysis);

PlaneTransfers transfers_over(const Plane& plane, const LinearModel& linear, std::int64_t steps);

}  // namespace hlbm
