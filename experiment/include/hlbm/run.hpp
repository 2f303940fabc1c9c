// A whole run, with its diagnostics and their prediction: the work of `hlbm run`. docs/results.md
// and docs/diagnostics.md describe each quantity. One that is unknown, or that overflowed, is not
// finite.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hlbm/check.hpp"
#include "hlbm/simulation.hpp"

namespace hlbm {

/// In the order of how much is left undone.
enum class Status { finished, diverged, interrupted };

/// Seconds of wall time since the run started or was resumed.
struct Timing {
  double stepping = 0;
  double diagnostics = 0;  ///< with their prediction
  double frames = 0;
  double checkpoints = 0;
  double total = 0;
};

/// Oscillation on the scale of the grid that is a notable part of the flow at the end of a run.
struct Oscillation {
  bool grows = false;                  ///< or else it stays at a side
  std::int64_t since = 0;              ///< the step of the sample from which it has been notable
  double size = 0;                     ///< at the end, as in Ripple
  std::array<double, 2> position{};    ///< m; where it first showed, if it grows
  std::vector<std::string> sides{};    ///< those of the box within three nodes of that
  std::optional<double> position_z{};  ///< in three dimensions
};

/// What the pressure at a probe does. A level is in dB, of a root mean square over 20 µPa.
struct Sound {
  struct Peak {
    double frequency = 0;  ///< Hz
    double level = 0;
  };
  std::string probe;
  double level = no_value;    ///< of the whole departure from the mean
  std::vector<Peak> peaks{};  ///< of its spectrum, loudest first
};

/// The fields that went into the time averages.
struct Averaged {
  std::int64_t first_step = 0, last_step = 0, samples = 0;
};

/// What the gas does to a body, in SI units and in two dimensions for each metre of depth.
/// docs/bodies.md gives the directions and the scales.
struct BodyLoads {
  struct Coefficients {
    double drag = no_value, lift = no_value, moment = no_value;
  };
  /// The whole periods of an oscillating lift at the end of the run.
  struct Shedding {
    double frequency = 0, strouhal = 0;
    int periods = 0;
    bool settled = false;      ///< the periods and their swings are alike
    Coefficients amplitude{};  ///< half of the range
  };

  std::string name;
  std::array<double, 3> force{}, torque{};  ///< in the last step, as are the next three
  double heat_flow = 0, mass_leak = 0;      ///< into the gas
  Coefficients coefficients{};              ///< unknown without a speed
  double leaked = 0;  ///< the mass that the gas has gained since the start, over its own
  double reference_length = 0, reference_area = 0, reference_speed = 0;
  std::array<double, 3> pivot{};
  /// With output.probe_steps. The mean is over those periods, or from output.average_from on.
  std::optional<Shedding> shedding{};
  std::optional<Coefficients> mean{};
};

/// summary.json
struct Summary {
  Status status = Status::interrupted;
  std::int64_t steps = 0;
  double mlups = 0;
  int threads = 0;
  Measures measured{no_value, no_value};
  Measures predicted{no_value, no_value};
  Measures difference{no_value, no_value};  ///< of predicted − measured
  Verdict stability{};
  std::optional<TransferTable> transfers{};
  std::optional<Divergence> divergence{};
  Timing timing{};
  std::optional<LocalVerdict> local{};  ///< of the initial field
  /// With time.steady: by how much the last 100 steps that were looked at changed the flow.
  double change = no_value;
  double initial_energy = 1;  ///< the mean of ρE at the start, over that of the mean flow
  /// "avx2", or "avx512+avx2" for a run that was resumed on another kind of processor.
  std::string instruction_set{};
  /// Of a long bounded run, and of any that diverged or oscillated. It has no reflections.
  std::optional<WholeVerdict> whole{};
  std::optional<Oscillation> oscillation{};
  /// For each field of Disturbance, the difference over the measured size, both as root mean
  /// squares over the samples; no_value for a field that the disturbance all but lacks.
  std::optional<std::array<double, 4>> disturbance_error{};
  std::vector<Sound> sounds{};  ///< with output.probe_steps
  std::optional<Averaged> averaged{};
  std::vector<BodyLoads> bodies{};  ///< in the order of Case::bodies; none before the first step
  std::optional<SchemeChoice> choice{};  ///< if the preset was `automatic`
  std::optional<Accuracy> accuracy{};    ///< of a run that linear theory does not predict
  /// The scheme's share of all the Dissipation of the run.
  std::optional<double> scheme_dissipation{};
  std::optional<Remedy> remedy{};  ///< see Findings::needs_remedy
};

/// What is both measured and predicted of the flow at one step.
struct FlowStatistics {
  double entropy_rms = no_value, vorticity_rms = no_value;
  double kinetic_energy = no_value, enstrophy = no_value;
  double density_min = no_value, density_max = no_value;
  double temperature_min = no_value, temperature_max = no_value;
  double pressure_min = no_value, pressure_max = no_value;
  double mach_max = no_value, velocity_max = no_value;
  double entropy_max = no_value, vorticity_max = no_value, compression_max = no_value;
  PerWave energy{no_value, no_value, no_value, no_value};
};

/// The LocalVerdict of the flow at one step, for the steps that are left.
struct LocalGrowth {
  double max = no_value;
  double x = no_value, y = no_value, mach = no_value, theta = no_value;  ///< of that state
  double gain = no_value, cfl_max = no_value;
  double z = no_value;

  bool is_risk() const;
};

/// A column of history.csv that a case adds, for a boundary or a probe. It is in SI units.
struct Reading {
  std::string name;  ///< "top_force_x", "probe_centre_pressure"
  double value = no_value;
};

/// The largest train of waves that are at most eight cells long.
struct Ripple {
  double size = no_value;  ///< its amplitude in ρ/ρ̄ or u/c; 0 for none
  double x = no_value, y = no_value, z = no_value;
};

/// The departure of a bounded or forced run from its steady flow, if it starts near one. Each entry
/// is a root mean square over the nodes: of u'x/c, u'y/c, p'/(γ p̄) and T'/T̄.
struct Disturbance {
  static constexpr std::array<std::string_view, 4> fields{"velocity_x", "velocity_y", "pressure",
                                                          "temperature"};

  std::array<double, 4> measured{no_value, no_value, no_value, no_value};
  std::array<double, 4> predicted = measured, difference = measured;
};

/// The mean of u²/2c² that a step takes out of the flow: by the gas's viscosity and conduction, and
/// what the scheme adds. It is an estimate, from the flow's gradients and the linear scheme.
struct Dissipation {
  double gas = no_value, scheme = no_value;
};

/// A row of history.csv.
struct Sample {
  std::int64_t step = 0;
  double time = 0;
  FlowStatistics measured{}, predicted{};
  double field_error_entropy = no_value, field_error_vorticity = no_value;
  double mass_drift = no_value, momentum_x_drift = no_value, momentum_y_drift = no_value;
  double energy_drift = no_value;
  LocalGrowth growth{};
  std::vector<Reading> readings{};
  Ripple ripple{};
  Disturbance disturbance{};
  double momentum_z_drift = no_value;
  bool has_z = false;  ///< its table has the columns of three dimensions
  Dissipation dissipation{};
};

/// A row of spectra.csv: the energy of each wave near one |k|.
struct Shell {
  std::int64_t step = 0;
  double time = 0;
  double k = 0;
  PerWave measured{}, predicted{};
};

/// The last fields less their values in the mean flow, on at most about 65536 nodes, in
/// the units of the frames. Of a volume it is a plane across z.
struct Snapshot {
  std::vector<double> x, y;  ///< m
  std::vector<double> entropy, vorticity, pressure, temperature, velocity_x, velocity_y;
  std::vector<double> predicted_entropy, predicted_vorticity;  ///< empty without a prediction
  std::vector<double> fallback{};  ///< its weight, from 0 to 1; empty for a scheme without one
  std::vector<double> growth{}, initial_growth{};  ///< the local growth rate, now and at step 0
  /// The fields of Disturbance in SI units; empty without a linearised run.
  std::array<std::vector<double>, 4> disturbance{}, predicted_disturbance{};
  /// In three dimensions `x` and `y` run along the two axes other than `normal`, and `vorticity` is
  /// the component along it.
  int normal = 2;
  std::optional<double> place{};  ///< m, along the normal
  std::vector<double> velocity_z{}, vorticity_size{}, q_criterion{};
  std::vector<Snapshot> slices{};  ///< across x, y and z; they lack the fallback and the growth
  std::vector<double> body{};      ///< as in Fields
};

struct Column {
  std::string name;
  std::vector<double> values{};
};
using Columns = std::vector<Column>;

/// Values along a wall, a line or the surface of a body, which gives it its name.
struct Profile {
  std::string name;
  Columns columns{};
  /// Of a surface: the rows that make up each line or polygon. load_run leaves it empty.
  std::vector<std::vector<std::size_t>> pieces{};
};

/// In SI units, with the names that docs/measurements.md lists.
struct Measurements {
  Columns probes{};  ///< probes.csv
  std::vector<Profile> walls{}, lines{};
  Columns mean{};  ///< mean.vti, with the nodes as in Fields
  std::vector<Profile> surfaces{};
};

struct RunResult {
  Case description;
  Summary summary{};
  std::vector<Sample> history{};
  std::vector<Shell> spectra{};
  Snapshot snapshot{};  ///< empty if the run was killed
  Measurements measurements{};
};

struct Progress {
  std::string_view items;  ///< "steps", "points"
  std::int64_t done = 0;
  std::int64_t total = 0;
  double cells = 0;  ///< that each item updates, if it is a step
};

/// How a long call tells its caller what it is doing. The libraries print nothing themselves.
struct Monitor {
  std::function<void(const std::string&)> note = [](const std::string&) {};
  std::function<void(const std::string&)> warn = [](const std::string&) {};
  /// One call at a time, but from any thread.
  std::function<void(const Progress&)> progress = [](const Progress&) {};
  /// Asked between steps, from any thread. Once it says so, the work ends in a state that resumes.
  std::function<bool()> should_stop = [] { return false; };
  /// Before the first step of a run, when its summary holds the verdict and the threads.
  std::function<void(const RunResult&)> started = [](const RunResult&) {};
  /// When a folder holds all its data, and is still locked. report::write_report belongs here.
  std::function<void(const std::filesystem::path&)> stored = [](const std::filesystem::path&) {};
  /// Once, when the run starts in or enters states that put it at risk; see report::warning.
  std::function<void(const RunResult&)> at_risk = [](const RunResult&) {};
};

/// What to do about earlier results in a folder.
enum class Earlier { refuse, replace, resume };

struct RunOptions {
  std::filesystem::path folder{};  ///< for frames, tables and checkpoints; empty to write nothing
  Earlier earlier = Earlier::refuse;
  int threads = 0;  ///< 0 for all
  Monitor monitor{};
};

/// Runs to the end of [time], to a steady flow or a divergence, or until the monitor says stop.
/// Throws InputError for a case that cannot run, or a folder that it may not use.
RunResult run(const Case& given, const RunOptions& options = {});

/// Reads a run's folder, also one that is still running or was killed. Throws InputError if it
/// holds no run, or one from a newer hlbm.
RunResult load_run(const std::filesystem::path& folder);

/// What the numbers of a run show. Reports put these into words.
struct Findings {
  /// The share of the largest initial wave's amplitude that is left.
  struct Damping {
    Wave wave = Wave::shear;
    double scheme = 0, physical = 0;
  };
  /// What accounts for a divergence: unstable states, a step too long for the fallback, a
  /// boundary's formula that gave a value which no gas can have, or a mode of Summary::whole.
  enum class Blame { mean_flow, initial_field, later_flow, time_step, boundary_value, whole };
  /// Each reason why linear theory does not cover the run.
  struct Beyond {
    std::optional<double> initial_amplitude, final_amplitude;  ///< of the departure from the mean
    std::optional<double> compression;  ///< the fall in velocity over one cell, over c
    bool diverged = false, overflowed = false;
    bool grown_from_round_off = false;
    bool too_many_waves = false;  ///< for the prediction of a volume, which it therefore lacks

    bool operator==(const Beyond&) const = default;
  };
  /// A quantity of the last step beside its prediction.
  struct Agreement {
    enum class Of { entropy, vorticity, kinetic_energy } of = Of::entropy;
    enum class Kind { round_off, equal, negligible, sizes_alone, compared } kind = Kind::compared;
    double measured = 0, predicted = 0;
    double field_error = no_value;
  };
  /// Why a run that theory should cover differs from it by an amount that matters.
  struct Disagreement {
    bool in_size = false;                ///< and not only in pattern
    std::optional<double> turn{};        ///< radians by which the flow turns its own pattern
    std::optional<double> steepening{};  ///< of its sound
  };

  double amplitude = 0;  ///< the largest initial departure from the mean flow
  double round_off = 0;  ///< the size below which entropy_rms and vorticity_rms mean nothing
  bool mostly_sound = false;
  bool harmful_growth = false;  ///< a mode of the mean flow at least doubles over the run
  bool linear = true;           ///< nothing is beyond linear theory, or omitted from it
  bool strong = false;          ///< the initial flow is too far from its mean for a prediction
  bool shocks = false;
  std::optional<Sample> entered;  ///< the first at risk, in a run whose start was not
  std::optional<Blame> blame;
  std::vector<std::string> sides;  ///< those of the box within three nodes of a divergence
  std::optional<SpuriousTransfer> transfer;  ///< the largest, if it is notable
  std::optional<double> measured_transfer;   ///< if the run shows it apart from all else
  std::optional<Cure> cure;
  std::optional<Damping> damping;      ///< if it exceeds that of physics by over 1%
  std::optional<double> energy_drift;  ///< if it exceeds 1% of all that has been in the box
  Beyond beyond;
  std::vector<Agreement> agreement;
  std::optional<Disagreement> disagreement;
  bool needs_fallback = false;  ///< it has shocks, and its scheme has no fallback
  bool needs_remedy = false;    ///< for that, or since the scheme went wrong
  /// It finished, but a mode that the analysis finds unstable is a notable part of its flow.
  bool spoiled = false;
};

Findings findings_of(const RunResult& run);

/// Tries changes to a run that needs a remedy, each for some times as long as the run held. run()
/// does so itself. `stop` is as for a Monitor.
std::optional<Remedy> remedy_for(const RunResult& run, const std::function<bool()>& stop = {});

}  // namespace hlbm
