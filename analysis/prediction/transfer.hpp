// How much of each wave becomes each other wave: by the scheme, and by Navier–Stokes–Fourier.
//
// Every size is a ratio of amplitudes in Chu's norm, the square root of a ratio of energies.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/prediction/wave_split.hpp"

namespace hlbm {

/// Entry [from][to], by index_of: the amplitude of wave `to` that a unit of wave `from` leaves.
/// Infinite where an unstable mode overflows.
using TransferMatrix = std::array<PerWave, 4>;

/// What the scheme makes of a pure wave of each kind at each wavenumber after `steps`; about a
/// microsecond each. A map of shear to entropy is [index_of(shear)][index_of(entropy)] of these.
std::vector<TransferMatrix> scheme_transfers(const Model& model, std::span<const Wavenumber> k,
                                             std::int64_t steps);

/// The same by the linearised Navier–Stokes–Fourier equations, in which heat conduction couples
/// entropy and sound, and shear stays apart.
TransferMatrix physical_transfers(const Model& model, const Wavenumber& k, std::int64_t steps);

/// The energy of each wave at the wavenumbers that carry some.
struct WaveContent {
  WaveBasis basis;
  std::vector<Wavenumber> k{};
  std::vector<PerWave> energy{};
};

/// The content of a flow, such as a case's initial one.
WaveContent wave_content(const Model& model, const WaveBasis& basis, const Primitives& flow);

/// For a case with no initial flow: equal energies of a Gaussian vortex, hot spot and pulse of
/// sound with this radius in cells, on a few hundred wavenumbers. The paper's radius is 20.
WaveContent gaussian_content(const Model& model, double radius = 20);

struct TransferTable {
  PerWave initial{};        ///< each wave's amplitude at the start, over that of all four
  TransferMatrix scheme{};  ///< NaN in the row of a wave that is absent at the start
  TransferMatrix physical{};
};

TransferTable transfer_table(const Model& model, const WaveContent& content, std::int64_t steps);

struct SpuriousTransfer {
  Wave from = Wave::shear;
  Wave to = Wave::shear;
  double scheme = 0;  ///< over the initial amplitude of `from`, like `physical`
  double physical = 0;
  double size = 0;  ///< their difference, over the initial amplitude of the whole flow
};

/// A transfer of a smaller size is not worth a user's attention.
inline constexpr double notable_transfer = 1e-3;

/// The transfers that are over twice what physics allows, largest first, however small they are.
std::vector<SpuriousTransfer> spurious_transfers(const TransferTable& table);

}  // namespace hlbm
