// The thresholds behind hlbm's verdicts, each with its reason. Those that programs may read are in
// hlbm/check.hpp.
#pragma once

#include <numbers>

namespace hlbm {

// Growth. A gain is a growth rate times a number of steps, and so the logarithm of a factor.

/// A scheme whose stencil is exact is stable where its growth rate is at most this. It lies above
/// the round-off of a neutral eigenvalue.
inline constexpr double neutral_growth = 1e-12;
/// A factor of 2. Growth beyond it shows in a run, and may be blamed for what the run did.
inline constexpr double visible_gain = std::numbers::ln2;
/// A factor of e. A disturbance that gains no more does no harm, so a choice of θ may allow it.
inline constexpr double harmless_gain = 1;
/// A factor of 10⁶, from the short waves of a smooth flow to its own size. docs/local-stability.md
/// gives the runs on which it is calibrated, as are shearing_strain and harmful_cfl.
inline constexpr double harmful_gain = 13.8;
/// A factor of 10¹⁴, which takes round-off itself to 1%, and so spoils any run.
inline constexpr double spoiling_gain = 14 * std::numbers::ln10;
/// The strain, summed over time, that takes a wave out of its unstable band.
inline constexpr double shearing_strain = 2;

// The time step, as a CFL number |u| + c in cells a step.

/// A signal this fast outruns the stencil, and its waves are short enough to be there already.
inline constexpr double harmful_cfl = 1.2;
/// The fallback is stable up to this.
constexpr double fallback_cfl_limit(int dimensions) { return 1.0 / dimensions; }
/// The CFL number of an initial jump is an estimate, so a verdict lets it exceed a limit so far.
inline constexpr double cfl_allowance = 1.1;
/// A choice of θ keeps to this share of a limit, which is 1 for the lattice.
inline constexpr double cfl_share = 0.9;
/// For the fallback that limit is ½ on any lattice, up to which it also keeps a line positive.
inline constexpr double chosen_fallback_cfl = cfl_share * fallback_cfl_limit(2);

// What a run and its prediction are judged by.

/// A transfer of a smaller size is not worth a user's attention.
inline constexpr double notable_transfer = 1e-3;
/// A field error up to this counts as agreement.
inline constexpr double close_error = 0.05;
/// A share of the energy. A scheme that is not conservative drifts far less in smooth flow.
inline constexpr double large_drift = 0.01;
/// A fall in velocity over one cell, over c, that no resolved sound wave has.
inline constexpr double shock_compression = 0.02;

// What a measurement may claim.

/// Differences under this share of a field's own size are the round-off of some thousand steps.
inline constexpr double round_off_share = 1e-12;
/// With fewer periods in the record, a peak cannot be told from a drift, nor from its own mirror
/// image at the negative frequency.
inline constexpr int fewest_periods = 4;
/// 15 dB over the median of the bins around it, which noise reaches in one bin of 10⁹.
inline constexpr double tone_prominence = 30;
/// 60 dB under the highest bin. A tone below that is not worth listing.
inline constexpr double faintest_tone = 1e-6;
/// An observed order outside these bounds is chance or a singularity, and extrapolates nothing.
inline constexpr double least_order = 0.5, greatest_order = 6;

}  // namespace hlbm
