// The global modes of a case: the eigenvectors of its exact linearised step, with its sides and its
// force, about a flow that need not be uniform. This is the work of `hlbm modes`, and
// docs/whole-problem.md explains it. A mode goes as exp((growth − i omega) t).
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "hlbm/cases.hpp"

namespace hlbm {

/// The flow about which the step is linearised.
enum class About { initial, steady, run };

enum class ModeMethod {
  best,     ///< `direct` where it applies, and else `arnoldi`
  direct,   ///< a banded matrix for each wavenumber, for a flow that varies along one axis
  arnoldi,  ///< ARPACK on differences of the fast stepper, if those are linear
  exact,    ///< ARPACK on exact steps alone, which is slow and good to round-off
};

struct ModesRequest {
  int count = 6;
  About about = About::initial;
  std::filesystem::path run{};  ///< the folder whose last checkpoint About::run takes
  /// For the direct method, in rad/m along the uniform axis; empty for those of the box.
  std::vector<double> wavenumbers{};
  ModeMethod method = ModeMethod::best;
  Monitor monitor{};
};

enum class ModeKind { physical, numerical, unresolved };

/// Why a mode is of its kind. Rates are in 1/s.
struct ModeEvidence {
  enum class Reason {
    conserved,    ///< physical: it adds to what the box conserves, and stays
    converged,    ///< physical: another grid has the same mode at nearly the same rate
    hidden,       ///< numerical: it lies in the lattice's higher moments
    grid_scale,   ///< numerical: it changes sign within two cells or two steps
    unfed,        ///< numerical: it grows faster than the flow's gradients can make anything grow
    vanishes,     ///< numerical: its growth goes away as the grid is refined
    differs,      ///< unresolved: another grid has it at another rate
    unmatched,    ///< unresolved: another grid does not have it
    unconfirmed,  ///< unresolved: one exact step does not keep its shape
  } reason = Reason::unmatched;
  double residual = 0;  ///< |M x − λ x|/|x| of one exact step
  double cells_per_wavelength = no_value;
  double visible = 1;  ///< the size of its density, velocity and temperature over that of all of it
  /// Of its match on the other grid: the share of their amplitude that they have in common, its
  /// rates, and those on an infinitely fine grid if the scheme is of second order.
  double likeness = no_value;
  double other_growth = no_value, other_omega = no_value;
  double limit_growth = no_value, limit_omega = no_value;
};

struct GlobalMode {
  double growth = 0;             ///< 1/s
  double omega = 0;              ///< rad/s
  double wavenumber = no_value;  ///< rad/m along the uniform axis, by the direct method
  ModeKind kind = ModeKind::unresolved;
  ModeEvidence evidence{};
  std::array<double, 2> position{};  ///< where it is largest, m
  /// ρ'/ρ̄, u'x/c, u'y/c and T'/T̄, of which the largest value is 1: at each node, or by the direct
  /// method along one line of nodes. See mode_fields.
  std::array<std::vector<std::complex<double>>, 4> shape{};
};

struct GlobalModes {
  Case description;
  About about = About::initial;
  ModeMethod method = ModeMethod::direct;  ///< the one that was used
  int varying_axis = 0;                    ///< of the direct method: 0 for x, 1 for y
  int asked = 0;
  bool interrupted = false;  ///< the monitor stopped it, and it holds no modes
  Fields base{};
  double drift = 0;            ///< the most by which a step changes the base, which is held frozen
  double feedable_growth = 0;  ///< the most that the base's gradients can feed, 1/s
  std::array<int, 2> other_cells{};  ///< of the grid with which modes were compared, if one was
  std::vector<GlobalMode> modes{};   ///< least damped first
  /// By the direct method, the leading mode of each wavenumber that was searched, without its
  /// shape.
  std::vector<GlobalMode> by_wavenumber{};

  /// The least damped mode but for those that the box or the lattice conserves; null if none.
  const GlobalMode* leading() const;
  /// False if a numerical mode grows enough to put a run of the case at risk.
  bool passes() const;
};

/// Throws InputError for a request that does not suit the case, and if it finds no steady flow.
GlobalModes global_modes(const Case& given, const ModesRequest& request = {});

struct ModeSweep {
  Cases cases;
  std::vector<GlobalModes> points{};  ///< all but the least stable are without base and shapes
  std::size_t least_stable = 0;
};

ModeSweep global_modes(const Cases& cases, const ModesRequest& request = {});

/// A mode in SI units, with node (i, j) at index i + nx j. The disturbance is the real part.
struct ModeFields {
  std::vector<std::complex<double>> density, velocity_x, velocity_y, pressure, temperature,
      vorticity;
};

/// These two throw std::out_of_range for a mode that is not there.
ModeFields mode_fields(const GlobalModes& modes, std::size_t n);
/// The base flow plus so much of a mode, for Simulation::from_fields.
InitialFields start_from_mode(const GlobalModes& modes, std::size_t n, double amplitude);

/// One row for each mode of each point.
std::string modes_csv(const ModeSweep& sweep);

/// Writes the tables, what `page` gives, such as report::html, and a file for each mode. ParaView
/// opens that, and a run can start from it: it holds the base flow plus `amplitude` times the mode.
void store(const ModeSweep& sweep, const std::filesystem::path& folder, double amplitude = 1e-4,
           std::string (*page)(const ModeSweep&) = nullptr);

}  // namespace hlbm
