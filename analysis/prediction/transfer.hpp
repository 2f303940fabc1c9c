// How much of each wave becomes each other wave: by the scheme, and by Navier–Stokes–Fourier.
//
// Every size is a ratio of amplitudes in Chu's norm, the square root of a ratio of energies.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/linear_model.hpp"
#include "analysis/prediction/wave_split.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {

/// The steps after which transfers are given: those of a run, or else 1000.
inline std::int64_t predicted_steps(const Case& c) { return run_length(c).value_or(1000); }

/// What the scheme makes of a pure wave of each kind at each wavenumber after `steps`; about a
/// microsecond each. A map of shear to entropy is [index_of(shear)][index_of(entropy)] of these.
/// In three dimensions the shear has its energy in both of its waves alike, at random phases.
std::vector<TransferMatrix> scheme_transfers(const LinearModel& linear,
                                             std::span<const Wavenumber> k, std::int64_t steps);

/// The same by the linearised Navier–Stokes–Fourier equations, in which heat conduction couples
/// entropy and sound, and shear stays apart.
TransferMatrix physical_transfers(const Model& model, const Wavenumber& k, std::int64_t steps);

using Polarisation = std::array<std::complex<double>, 2>;

/// The energy of each wave at the wavenumbers that carry some.
struct WaveContent {
  WaveBasis basis;
  std::vector<Wavenumber> k{};
  std::vector<PerWave> energy{};
  /// In three dimensions, the amplitudes of the two shear waves in a unit of shear. If it is empty
  /// they are as for scheme_transfers.
  std::vector<Polarisation> polarisation{};
};

/// The content of a flow, such as a case's initial one. If a flow in three dimensions has very many
/// wavenumbers, it takes the strongest and a sample of the rest, which stands for all of those.
WaveContent wave_content(const Model& model, const WaveBasis& basis, const Primitives& flow);

/// For a case with no initial flow: equal energies of a Gaussian vortex, hot spot and pulse of
/// sound with this radius in cells, on a few hundred wavenumbers, or some thousands for balls in
/// three dimensions. With `columns` they are uniform along z instead. The paper's radius is 20.
WaveContent gaussian_content(const Model& model, double radius = 20, bool columns = false);

TransferTable transfer_table(const LinearModel& linear, const WaveContent& content,
                             std::int64_t steps);

/// The transfers that are over twice what physics allows, largest first, however small they are.
std::vector<SpuriousTransfer> spurious_transfers(const TransferTable& table);

}  // namespace hlbm
