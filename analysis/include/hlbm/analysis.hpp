// What linear theory says of a case's scheme in its uniform mean flow. docs/spectra.md and
// docs/stability.md explain each quantity. Every function throws InputError for an invalid case.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <limits>
#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "hlbm/spectrum.hpp"
#include "hlbm/wavenumber.hpp"

namespace hlbm {

/// A number that is unknown, or that does not apply.
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// One value for each wave, in the order of Wave. That of shear is for both shear waves of three
/// dimensions together.
using PerWave = std::array<double, 4>;

// Stability

/// The parts of a scheme that the analysis cannot cover exactly.
struct Omissions {
  bool limiter = false;
  bool shock_sensor = false;
  bool upwind_at_zero = false;  ///< an upwind difference where a component of the velocity is zero
  bool stabiliser = false;      ///< that of kbc, which the analysis holds at a fixed value
  bool handed_over = false;     ///< the mean flow is so fast that the fallback takes all of it

  bool operator==(const Omissions&) const = default;
};

struct Verdict {
  bool stable = true;          ///< max_growth is at most 1e-12
  double max_growth = 0;       ///< Im ω Δt
  Wavenumber k{};              ///< where, in the upper half; the neutral origin if stable
  std::optional<Mode> mode{};  ///< the one that grows fastest, if one grows
  Omissions omissions{};
  std::size_t wavenumbers = 0;  ///< how many the search sampled
};

/// Searches every wavenumber for a mode that grows.
Verdict stability(const Case& c);

/// The most that a disturbance grows within some steps, which a stable scheme allows too.
struct TransientGain {
  double gain = 1;         ///< a ratio of amplitudes; infinite if an unstable mode overflows
  Wavenumber k{};          ///< of that disturbance
  std::int64_t after = 0;  ///< the steps that it takes; 0 if none grows
  std::int64_t steps = 0;  ///< that were searched
};

/// The norm of M(k)ⁿ goes as factor × n^power.
struct AlgebraicGrowth {
  int power = 1;
  double factor = 0;
  Wavenumber k{};
};

/// The least damping of any mode, as a viscosity. It is negative in an unstable scheme, and changes
/// continuously with the scheme's parameters.
struct Margin {
  double value = 0;
  Wavenumber k{};
};

/// The stability of a flow that is not uniform, with each node's state frozen in turn. It errs on
/// the safe side: see docs/local-stability.md.
struct LocalVerdict {
  /// A state of the gas, in SI units.
  struct State {
    double mach = 0, angle = 0;  ///< the angle in degrees from the x axis
    double density = 0, temperature = 0;
    double theta = 0, tau = 0;  ///< θ and τ* there
    double cfl = 0;             ///< (|u| + c) Δt/Δx
    double elevation = 0;       ///< of the velocity, in degrees out of the x–y plane
  };

  bool stable = true;     ///< false if the growth is a real risk to a run of this length
  double max_growth = 0;  ///< Im ω Δt of the least stable state; 0 if none grows
  /// The logarithm of the most that a disturbance can gain in any state, before the run ends or the
  /// flow's strain changes its wavenumber.
  double gain = 0;
  Wavenumber k{};
  Coordinates<double> position{};  ///< of that state, m
  State state{};
  bool after_jump = false;  ///< the state is not there yet, but a jump in the flow will make it
  double share = 0;         ///< of the nodes whose state grows
  double max_cfl = 0;       ///< of all states
  bool outruns_fallback = false;  ///< max_cfl is more than scheme.shock_fallback can bear
  double shock_mach = 1;          ///< of the strongest shock that a jump will make; 1 for none
  /// The largest 2 D ν Δt/Δx² of what diffuses by explicit steps: heat, and momentum in a fallback.
  double max_diffusion = 0;
  bool outruns_diffusion = false;  ///< that is the larger part of a step that is too long
};

struct MachLimit {
  /// Stable at every angle on the full grid; 0 if no rung is.
  double max_mach = 0;
  /// Whether max_mach is study.mach_ceiling, so that the limit lies beyond it.
  bool at_ceiling = false;
  /// The lowest rung under max_mach that is unstable on the coarse grid. It proves that stability
  /// is not monotonic; its absence is only evidence that it is.
  std::optional<double> unstable_below;

  bool operator==(const MachLimit&) const = default;
};

/// The largest Mach number at which the scheme is stable in every direction, as the case's [study]
/// says.
MachLimit mach_limit(const Case& c);

/// One of a collision's own keys, such as "third_rate".
struct Rate {
  std::string key;
  std::optional<double> value;  ///< empty for the shear rate
};

/// One setting of the scheme, as advice weighs it.
struct Choice {
  double theta = 0;
  double sigma = 0;  ///< has an effect with HRR only
  double cost = 0;   ///< the steps for the same physical time, over those of the case as given
  double error = 0;  ///< of the flow's waves against Navier–Stokes, over the case's run
  /// The error on the grid that takes as long as the case as given. Time goes as cells^(D+1) along
  /// a side and the error as cells^−2, so a small one is error × cost^(2/(D+1)).
  double error_at_equal_time = 0;
  std::vector<Rate> rates{};  ///< of a collision that has its own
  double drift = 0;  ///< the error while it is small; it goes on growing once the waves are lost
};

// Transfers between waves. Each is a ratio of amplitudes in Chu's norm.

/// Entry [from][to]: the amplitude of wave `to` that a unit of wave `from` leaves.
/// Infinite where an unstable mode overflows.
using TransferMatrix = std::array<PerWave, 4>;

struct TransferTable {
  PerWave initial{};        ///< each wave's amplitude at the start, over that of all four
  TransferMatrix scheme{};  ///< NaN in the row of a wave that is absent at the start
  TransferMatrix physical{};
};

struct SpuriousTransfer {
  Wave from = Wave::shear;
  Wave to = Wave::shear;
  double scheme = 0;  ///< over the initial amplitude of `from`, like `physical`
  double physical = 0;
  double size = 0;  ///< their difference, over the initial amplitude of the whole flow
};

/// Root mean squares over the nodes of s'/c_v and of |∇ × u| Δx/c.
struct Measures {
  double entropy_rms = 0;
  double vorticity_rms = 0;
};

// Spectra

/// The highest power of k in the equivalent equations.
inline constexpr int series_order = 4;

/// The scheme, or the system that is continuous in space and time.
enum class System { discrete, continuous };

/// For each wave, the Mode::energy_shares of its branch where that starts, near k = 0. Of two shear
/// branches it has the less pure.
using BranchOrigins = std::array<PerWave, 4>;

/// What becomes of the branches in waves longer than those at which they start.
struct LongWaves {
  double start = 0;  ///< the |k| of the BranchOrigins
  /// For each wave, the |k| up to `start` below which a mode is purely that wave. 0 if none is as
  /// k → 0, and NaN if that is not known.
  PerWave pure_below{};
};

struct SpectrumPoint {
  double length = 0;  ///< |k|
  Wavenumber k{};
  std::array<std::complex<double>, 4> exact{};  ///< ω Δt of each Navier–Stokes–Fourier wave
  std::vector<Mode> modes;                      ///< least damped first
  /// For each wave, the place in `modes` of its best match, whatever η; -1 if no mode carries it.
  std::array<int, 4> match{-1, -1, -1, -1};
  std::vector<Coordinates<double>> group_velocities;  ///< of each mode, in cells a step
  std::vector<Mode> measured;  ///< in the order of `modes`; see measure_modes in hlbm/check.hpp
  BranchOrigins origins{};     ///< on the line from k = 0 to this point
  LongWaves long_waves{};      ///< on that line
};

SpectrumPoint spectrum_point(const Case& c, const Wavenumber& k, System system = System::discrete);

struct Linearised;

/// What all spectra share.
struct Spectrum {
  Case description;
  System system = System::discrete;
  Verdict shown{};                   ///< of the wavenumbers that it holds
  std::optional<Verdict> verdict{};  ///< of all wavenumbers; not for the continuous system
  /// A program's own scheme, from hlbm/linear_scheme.hpp. `description` then gives only its fluid.
  std::shared_ptr<const Linearised> own{};
  double threshold = 1e-12;  ///< the growth rate up to which a mode counts as neutral
};

/// It has no verdicts.
struct PointSpectrum : Spectrum {
  SpectrumPoint point{};
  std::optional<double> measurement_error{};
};

PointSpectrum point_spectrum(const Case& c, const Wavenumber& k, System system = System::discrete);

struct LineRequest {
  double degrees = 0;
  std::optional<double> k_max{};  ///< empty for the edge of the plane
  int points = 129;               ///< with both ends
  bool group_velocity = false;
  double elevation = 0;  ///< degrees out of the kx–ky plane
};

struct LineSpectrum : Spectrum {
  double degrees = 0;
  Wavenumber direction{};  ///< of unit length
  std::vector<SpectrumPoint> points{};
  std::optional<double> measurement_error{};
  /// The |k| up to which each branch keeps more than `analysis.eta` of its own wave: by its energy
  /// share, and by its share. 0 if it never has that much; infinite if it does to the line's end.
  PerWave pure_up_to{}, identified_up_to{};
  double elevation = 0;
};

/// The modes along a straight line from k = 0.
LineSpectrum line_spectrum(const Case& c, const LineRequest& request = {},
                           System system = System::discrete);

/// kx from −k_max to k_max and ky from 0 to k_max; the other half mirrors it. A field on it has
/// (kx[i], ky[j]) at index i + j kx.size(). In three dimensions it may be any plane through k = 0,
/// and these two then count along its `axes`.
struct Plane {
  static constexpr int default_columns = 161;

  /// With `columns` values of kx, and half as many steps in ky. Its first axis is the one nearest
  /// to x, or y if `normal` is along x.
  explicit Plane(int columns = default_columns, double k_max = std::numbers::pi,
                 const Wavenumber& normal = {0, 0, 1});

  std::size_t size() const { return kx.size() * ky.size(); }
  Wavenumber at(std::size_t n) const {
    return kx[n % kx.size()] * axes[0] + ky[n / kx.size()] * axes[1];
  }
  /// Whether it is the plane kz = 0.
  bool is_level() const { return axes[0] == Wavenumber{1, 0} && axes[1] == Wavenumber{0, 1}; }

  std::vector<double> kx;
  std::vector<double> ky;
  std::array<Wavenumber, 2> axes{Wavenumber{1, 0}, Wavenumber{0, 1}};  ///< of unit length
};

/// (ω − ω_exact) Δt of a mode that stands for a wave; NaN where none does.
struct WaveError {
  std::vector<double> dispersion;   ///< the real part
  std::vector<double> dissipation;  ///< the imaginary part
};

/// The branch of one wave. NaN where its eigenvalue is zero.
struct BranchMap {
  WaveError error;             ///< of the branch, whatever it is made of
  std::vector<double> purity;  ///< the energy share of its own wave
};

/// The amplitude of one wave that a unit of the other leaves.
struct PlaneTransfers {
  std::int64_t steps = 0;
  std::vector<double> shear_to_entropy{}, entropy_to_shear{};
};

struct PlaneSpectrum : Spectrum {
  Plane plane{};
  std::vector<double> growth{};               ///< max Im ω Δt
  std::array<WaveError, 4> errors{};          ///< of the least damped mode identified as each wave
  std::optional<PlaneTransfers> transfers{};  ///< of a discrete thermal scheme
  std::array<BranchMap, 4> branches{};        ///< empty for a wave that the scheme lacks
  BranchOrigins origins{};                    ///< each in the direction where it is least pure
  LongWaves long_waves{};                     ///< each in the direction of its origin
  BranchMap second_shear{};                   ///< empty below three dimensions
};

/// Needs two or three dimensions.
PlaneSpectrum plane_spectrum(const Case& c, const Plane& plane = Plane(),
                             System system = System::discrete);

}  // namespace hlbm
