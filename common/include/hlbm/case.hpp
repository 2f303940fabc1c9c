// The description of one flow and one scheme, in SI units. docs/case-file.md explains each key.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace hlbm {

/// Input that the user has to correct. The message names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Lattice { d1q3, d2q9, d3q19, d3q27 };
enum class Collision { bgk, pr, rr, hrr, trt, mrt, central, cumulant, kbc };
enum class Equilibrium { second, third, product, pressure };
enum class Energy { none, entropy, internal, total };
enum class Form { primitive, conservative, flux };
enum class Integrator { rk4co2, rk1upo1, muscl };
enum class Limiter { none, koren };
enum class MachCorrection {
  none,
  centered,
  upwind,
  upwind2,
  upwind3,
  centered4,
  blended,
  matched,
  matched4
};
enum class EntropyZero { reference, mean, offset };
enum class Preset { none, clean, shock, sharp, subsonic, low_mach, automatic };
enum class Wave { shear, entropy, acoustic_plus, acoustic_minus };
enum class InitialType { none, vortex, spot, wave, formula, file, turbulence };
enum class BoundaryType { periodic, wall, slip, inflow, outflow, farfield, inlet };
enum class ViscosityLaw { constant, sutherland, power };
enum class ShareScaling { unit, lattice, si };

struct Gas {
  double gamma = 1.4;
  double gas_constant = 287.15;  ///< J/(kg K)
  double prandtl = 0.71;
  /// How the viscosity and the conductivity change from their values at Flow::temperature.
  ViscosityLaw viscosity_law = ViscosityLaw::constant;
  double sutherland_temperature = 110.4;  ///< K
  double viscosity_exponent = 0.76;

  bool operator==(const Gas&) const = default;
};

/// The uniform mean flow.
struct Flow {
  double pressure = 101325;  ///< Pa
  double temperature = 300;  ///< K
  double mach = 0.1;
  double angle = 0;                 ///< degrees from the x axis
  double tau = 1e-5;                ///< μ/(p Δt); ignored when `viscosity` is set
  std::optional<double> viscosity;  ///< Pa s
  double bulk_viscosity = 0;        ///< Pa s
  /// The scales of the Reynolds number; left out, grid.length and the mean flow's speed.
  std::optional<double> reference_length{};  ///< m
  std::optional<double> reference_speed{};   ///< m/s
  double elevation = 0;                      ///< degrees out of the x–y plane

  bool operator==(const Flow&) const = default;
};

struct Grid {
  int nx = 200;
  int ny = 200;                        ///< 1 on D1Q3
  double length = 1;                   ///< m, along x; cells are square
  std::array<double, 2> origin{0, 0};  ///< m; node (0, 0), or the boundary half a cell before it
  int nz = 1;                          ///< above 1 in three dimensions only
  double origin_z = 0;                 ///< m

  bool operator==(const Grid&) const = default;
};

/// The value of Scheme::theta or Scheme::sigma that a case file writes as "auto". The calls of
/// hlbm/check.hpp and hlbm/run.hpp choose a number for it; the others need resolved() first.
inline constexpr double automatic = -1;

struct Scheme {
  Preset preset = Preset::none;  ///< whence the defaults came; check and run replace `automatic`
  Lattice lattice = Lattice::d2q9;
  Collision collision = Collision::hrr;
  double sigma = 0.25;
  double theta = 0.5;
  Energy energy = Energy::entropy;
  Form form = Form::primitive;
  Integrator integrator = Integrator::rk4co2;
  Limiter limiter = Limiter::none;
  bool pressure_work = true;
  MachCorrection mach_correction = MachCorrection::centered;
  bool bulk_correction = true;
  bool bulk_correction_in_stress = true;  ///< false leaves E2 out of the projected stress
  EntropyZero entropy_zero = EntropyZero::reference;
  double entropy_offset = 0;  ///< added to s/c_v when `entropy_zero` is `offset`
  bool fourth_order_equilibrium = false;
  bool traceless_stress = false;
  bool shock_sensor = false;
  double shock_viscosity = 1;  ///< scales the viscosity that the sensor adds
  Equilibrium equilibrium = Equilibrium::third;
  double magic = 0.25;  ///< trt
  /// mrt, central and cumulant. An empty rate is that of the shear stress.
  std::optional<double> bulk_rate = std::nullopt, third_rate = 1, fourth_rate = 1;
  std::optional<double> stabiliser = std::nullopt;  ///< kbc; empty for the entropic one
  bool shock_fallback = false;   ///< the flux form takes a robust flux at discontinuities
  double filter = 0;             ///< ε of the filter that follows each step
  bool adaptive_filter = false;  ///< ε follows the local Mach number, and `filter` is its largest
  bool central_correction = false;  ///< ψ has the higher moments of a stress that the flow carries
  double cold_correction = 0;       ///< the share of that ψ that moves as cold dust
  std::optional<double> long_sigma = std::nullopt;  ///< σ of the longest waves; empty for `sigma`

  bool operator==(const Scheme&) const = default;
};

/// The arrays of a file that hold each field. An empty name stands for the usual ones.
struct ArrayNames {
  std::string velocity, velocity_x, velocity_y, density, pressure, temperature;
  std::string velocity_z{};

  bool operator==(const ArrayNames&) const = default;
};

struct Initial {
  InitialType type = InitialType::none;
  double radius = 0.1;      ///< m; vortex and spot
  double mach = 0.005;      ///< vortex and turbulence
  double amplitude = 0.05;  ///< spot and wave
  Wave wave = Wave::shear;
  std::array<int, 2> periods{1, 0};
  bool eigenmode = false;  ///< the scheme's own mode in place of the physical wave
  /// Formulas in x and y (metres). An empty one is left to the mean flow.
  std::string velocity_x, velocity_y, density, pressure, temperature;
  std::filesystem::path path;  ///< a VTK file
  ArrayNames arrays{};
  bool gauge_pressure = false;  ///< the given pressure is counted from flow.pressure
  double peak_wavenumber = 4;   ///< turbulence; in periods along grid.length
  std::int64_t seed = 1;        ///< turbulence
  std::string velocity_z{};
  int periods_z = 0;

  bool operator==(const Initial&) const = default;
};

/// One side of the box. Its values are formulas in x, y (metres) and t (seconds); an empty one is
/// not given.
struct Boundary {
  BoundaryType type = BoundaryType::periodic;
  std::string velocity_x{}, velocity_y{}, density{}, pressure{}, temperature{};
  double relaxation = 0.25;  ///< how firmly an open side holds its pressure
  std::string total_pressure{}, total_temperature{};  ///< of an inlet's reservoir
  double layer = 0;  ///< m; the absorbing layer inside an open side
  /// Other conditions on stretches of the side, in the order of their names. Each has a name, and a
  /// formula in x and y that is true where it lies.
  std::vector<Boundary> parts{};
  std::string name{}, where{};
  std::string velocity_z{};

  bool operator==(const Boundary&) const = default;
};

struct Boundaries {
  Boundary left{}, right{}, bottom{}, top{}, back{}, front{};

  bool operator==(const Boundaries&) const = default;
};

/// A solid in the flow. It has a `shape` or a `path`.
struct Body {
  std::string shape{};               ///< a formula in x, y and z that is negative inside
  std::filesystem::path path{};      ///< a list of points, or an STL file
  double scale = 1;                  ///< m for each unit of that file
  double angle = 0;                  ///< degrees, clockwise about z: an aerofoil's angle of attack
  std::array<double, 3> position{};  ///< m; where the file's origin lies
  /// A wall or a slip wall, with its velocity and temperature as for a side.
  Boundary surface{.type = BoundaryType::wall};
  /// Of its coefficients. Left out, they follow from its size.
  std::optional<double> reference_length{}, reference_area{};  ///< m and m²
  std::optional<std::array<double, 3>> pivot{};  ///< m; of its torque; left out, its centroid

  bool operator==(const Body&) const = default;
};

/// An acceleration in m/s², as formulas in x, y, z and t.
struct Force {
  std::string x{}, y{}, z{};

  bool operator==(const Force&) const = default;
};

/// What is added to each volume, as formulas in x, y and t.
struct Sources {
  std::string mass{};  ///< kg/(m³ s)
  std::string heat{};  ///< W/m³

  bool operator==(const Sources&) const = default;
};

/// The length of a run. `steps` takes precedence over `duration`, and that over `passes`.
struct Time {
  double passes = 1;
  std::optional<double> duration;  ///< s
  std::optional<std::int64_t> steps;
  double steady = 0;  ///< the run also ends once 100 steps change the flow by less
  double start = 0;   ///< s; the time of step 0

  bool operator==(const Time&) const = default;
};

struct Output {
  int frames = 10;          ///< after the initial one; 0 writes no fields
  int samples = 20;         ///< rows of history.csv after the initial one
  bool diagnostics = true;  ///< split the flow into waves at each sample
  bool prediction = true;   ///< set linear theory beside each sample
  bool wave_fields = false;
  bool predicted_fields = false;
  double checkpoint_seconds = 600;       ///< of wall time between checkpoints; 0 for none
  std::int64_t checkpoint_steps = 0;     ///< steps between checkpoints; 0 for none
  bool stability_field = false;          ///< the frames hold the local growth rate
  std::int64_t probe_steps = 0;          ///< steps between the rows of probes.csv; 0 for none
  std::optional<double> average_from{};  ///< s; when the time averages start
  std::int64_t average_steps = 17;       ///< steps between the fields that are averaged
  bool single_precision = false;         ///< of the frames
  /// m; in three dimensions, the frames are the planes at these places and not the whole volume.
  std::optional<double> slice_x{}, slice_y{}, slice_z{};

  bool operator==(const Output&) const = default;
};

/// A straight line, between two points in m.
struct Segment {
  std::optional<std::array<double, 2>> from{}, to{};
  double from_z = 0, to_z = 0;

  bool operator==(const Segment&) const = default;
};

struct Analysis {
  double eta = 0.99;  ///< the share above which a mode counts as a physical wave
  ShareScaling share_scaling = ShareScaling::unit;

  bool operator==(const Analysis&) const = default;
};

struct Study {
  double tolerance = 0.05;  ///< in Mach number
  int angles = 13;          ///< from 0 to 45 degrees
  std::array<int, 2> wavenumbers{160, 80};
  double mach_ceiling = 2;  ///< the highest Mach number that is tried

  bool operator==(const Study&) const = default;
};

struct Case {
  std::string title;
  Gas gas;
  Flow flow;
  Grid grid;
  Scheme scheme;
  Initial initial;
  Time time;
  Output output;
  Analysis analysis;
  Study study;
  std::map<std::string, std::string> define{};  ///< named formulas, for use in the others
  Boundaries boundary{};
  Force force{};
  std::map<std::string, std::array<double, 2>> probes{};  ///< named points, in m, for the history
  std::map<std::string, Segment> lines{};                 ///< along which a run gives its profiles
  Sources source{};
  std::map<std::string, double> probes_z{};  ///< m; a probe that is not here has z = 0
  std::map<std::string, Body> bodies{};

  bool operator==(const Case&) const = default;
};

/// Reads a case file and applies `overrides`, each of the form "section.key=value".
/// Throws InputError with every fault of the input.
Case load_case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// As load_case, from TOML text. `parse_case("", {"scheme.sigma=0"})` changes one default.
Case parse_case(const std::string& toml, const std::vector<std::string>& overrides = {});

/// The scheme that a preset stands for.
Scheme preset_scheme(Preset preset);

}  // namespace hlbm
