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

/// Growth is algebraic if, over each of two fourfold spans of steps, the exponent of the gain is
/// this near to one whole number. A bounded gain has the exponent 0, and round-off moves it by far
/// less.
inline constexpr double exponent_tolerance = 0.05;

// Naming modes and terms.

/// A pure mode takes over a branch if it holds this many times as much of the wave. Two modes that
/// merely share a wave differ by less.
inline constexpr double heir_advantage = 2;
/// The wavelength in cells at which the orders of a transfer are weighed against each other: that
/// of a structure which the grid resolves, but not lavishly.
inline constexpr double weighed_wavelength = 32;

// The time step, as a CFL number |u| + c in cells a step.

/// A signal this fast outruns the stencil, and its waves are short enough to be there already.
inline constexpr double harmful_cfl = 1.2;
/// The fallback is stable up to this.
constexpr double fallback_cfl_limit(int dimensions) { return 1.0 / dimensions; }
/// The CFL number of an initial jump is an estimate, so a verdict lets it exceed a limit so far.
inline constexpr double cfl_allowance = 1.1;
/// A choice of θ keeps to this share of a limit, which is 1 for the lattice.
inline constexpr double cfl_share = 0.9;
/// For the fallback on a line that limit is a plane's, up to which it also stays positive.
constexpr double chosen_fallback_cfl(int dimensions) {
  return cfl_share * fallback_cfl_limit(dimensions < 2 ? 2 : dimensions);
}

/// Conduction, and the viscous stress of the fallback, take explicit steps. Their diffusion number
/// 2 D ν Δt/Δx² must stay under 1, or under this with the four stages of Runge and Kutta.
inline constexpr double runge_kutta_diffusion_limit = 1.39;
/// In the fallback, the signals and the diffusion share one limit, of which a choice takes so much.
inline constexpr double chosen_fallback_load = 0.95;

// The choice of a preset.

/// Neighbouring nodes whose densities differ by this factor are a contact, at which a scheme
/// without a fallback rings by several percent.
inline constexpr double jump_ratio = 1.25;
/// A coarse run has a shock where the velocity falls by this share of c over one cell, and the
/// pressure rises with it as in sound. An eddy or a boundary layer has no such rise.
inline constexpr double forecast_shock = 0.1;
/// The preset with the least damping is stable to Mach 0.63, and a coarse run misses the peaks.
inline constexpr double slow_mach = 0.4;

// Accuracy at the flow's own scales.

/// A larger error of a wave, over that wave, changes what a user would conclude from it.
inline constexpr double tolerable_error = 0.1;
/// A kind of wave with a smaller share of the initial amplitude is not what the case is about.
inline constexpr double least_wave_share = 0.1;
/// The cells across a boundary layer, up to 99% of the speed, and across the depth √(2ν/ω) of a
/// Stokes layer. With either, the first node lies where the profile is still all but straight.
inline constexpr double boundary_layer_cells = 6, stokes_layer_cells = 2;

// What a run and its prediction are judged by.

/// A transfer of a smaller size is not worth a user's attention.
inline constexpr double notable_transfer = 1e-3;
/// A prediction may leave out this share of a flow's amplitude. A notable transfer is then still
/// right to 1%.
inline constexpr double omitted_from_prediction = notable_transfer / 100;
/// A field error up to this counts as agreement.
inline constexpr double close_error = 0.05;
/// A share of the energy. A scheme that is not conservative drifts far less in smooth flow.
inline constexpr double large_drift = 0.01;
/// A fall in velocity over one cell, over c, that no resolved sound wave has.
inline constexpr double shock_compression = 0.02;

// Growth at a side, in a corner or in a gradient.

/// A mode at a side or in a gradient puts a run at risk once the logarithm of its gain is this
/// large, which is a hundredfold. Its seed is the small part of the flow that has its shape.
inline constexpr double harmful_whole_gain = 4.6;
/// Less growth in a step than this may be the round-off of a repeated neutral eigenvalue.
inline constexpr double least_whole_growth = 1e-8;
/// Growth is the scheme's once it is this many times what the flow's gradients can feed, or what
/// the gas has away from any side. Both are estimates, from first differences and from a few
/// hundred k.
inline constexpr double unexplained_growth = 2;

// What the grid makes of a body, and what its forces show.

/// In cells. A part or a gap that is meant to be one cell wide passes, though its file is rounded.
inline constexpr double thinnest_part = 0.98;
/// Two faces make a thin part if they are within 25° of parallel. Any blunter corner is just cut.
inline constexpr double facing_cosine = 0.9;
/// A thin part is only a sharp edge if the body is two nodes thick within so many cells of all of
/// it. A wedge of 15°, as the trailing edge of a usual aerofoil, gets that thick in 7.6 cells.
inline constexpr int longest_tip = 8;
/// The share of a surface's highest speed that may lie across it. The facets of a file tilt by
/// less.
inline constexpr double crossing_speed_share = 0.1;

/// A lift coefficient that swings by less has no Strouhal number. Shedding gives 0.01 or more a few
/// percent above its onset, and the sound that a steady flow keeps between its sides gives less.
inline constexpr double least_shedding_lift = 1e-3;
/// Shedding is regular if no period differs from their mean by more than this share. The periods of
/// a street that is still growing drift by a tenth.
inline constexpr double regular_period_spread = 0.02;
/// It has settled once the swings of the lift differ by no more than this share.
inline constexpr double settled_swing_spread = 0.02;

// What a global mode is called.

/// One exact step must keep a mode's shape to this. ARPACK on differences leaves about 1e-6.
inline constexpr double largest_mode_residual = 1e-3;
/// No scheme of second order carries a wave of fewer cells, or of fewer steps, at nearly its speed.
inline constexpr double grid_scale_wavelength = 4;
/// A mode whose density, velocity and temperature are a smaller share of it is the lattice's own.
inline constexpr double least_visible_share = 0.1;
/// Two shapes on different grids are the same mode if they share this much of their amplitude.
inline constexpr double same_mode_likeness = 0.9;
/// A mode is physical if the errors that another grid shows are at most these shares of its growth
/// and of its frequency.
inline constexpr double resolved_growth_error = 0.2, resolved_frequency_error = 0.05;
/// A growing mode is numerical if it would keep less of its growth on an infinitely fine grid.
inline constexpr double vanishing_growth_share = 0.25;

// What a bounded run is compared with, and what any run is watched for.

/// A run is a weak disturbance of a steady flow up to this size of u'/c, p'/(γp) and T'/T. Terms of
/// second order then change sound by a few percent within a few wavelengths.
inline constexpr double weak_disturbance = 0.02;
/// A field with a smaller share of a disturbance may be of second order, and is not compared.
inline constexpr double least_disturbed_field = 1e-3;

/// A ripple is a train of at least so many half waves, each of at most so many cells. The wake of a
/// captured shock has fewer of any size, and the modes of a side are up to seven cells long.
inline constexpr int fewest_ripple_lobes = 6, longest_ripple_lobe = 4;
/// A smaller ripple is round-off.
inline constexpr double least_ripple = 1e-13;
/// A ripple shows in a picture of the flow once it has this share of its largest departure.
inline constexpr double notable_ripple = 0.02;
/// A ripple has grown once it is this many times its smallest size. That of a flow which merely
/// steepens or rolls up changes by less.
inline constexpr double growing_ripple = 100;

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
