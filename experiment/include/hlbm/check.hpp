// What can be known of a case without running it: the work of `hlbm check` and `hlbm advise`.
// Every function throws InputError for an invalid case.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "hlbm/analysis.hpp"
#include "hlbm/outlook.hpp"
#include "hlbm/simulation.hpp"

namespace hlbm {

/// The error in frequency for which CheckResult::resolution is given.
inline constexpr double resolution_tolerance = 0.01;
/// Linear theory does not apply to a flow that departs from its mean by more than this.
inline constexpr double large_amplitude = 0.1;
/// A LocalVerdict::shock_mach up to this may come from a steep but smooth field.
inline constexpr double weakest_shock = 1.1;

/// The case with a value for a preset, θ or σ that is `automatic`: the quickest that is safe for
/// its flow. The functions below and run() do this themselves.
Case resolved(const Case& c);
/// The same for the fields that Simulation::from_fields is to start from.
Case resolved(const Case& c, const InitialFields& fields);

/// The stability of the initial field, and of the states that its jumps will make.
LocalVerdict local_stability(const Case& c);

/// The stability of what a uniform flow lacks: the sides, the corners and the steepest gradients.
/// docs/whole-problem.md has the method.
struct WholeVerdict {
  /// A place that was analysed, with the fastest mode that the scheme makes grow there.
  struct Site {
    std::string place;                 ///< "top", "top left corner", "temperature gradient"
    std::array<double, 2> position{};  ///< m
    double mach = 0, angle = 0;        ///< of the gas there; the angle in degrees from the x axis
    double growth = 0;                 ///< Im ω Δt; 0 if no mode grows
    double frequency = no_value;       ///< |Re ω Δt|
    double wavelength = no_value;      ///< in cells, along the side or across the gradient's axis
    double z = no_value;               ///< m; of the position, in three dimensions
  };
  /// The pressure that an open side sends back, over that of the sound that meets it.
  struct Reflection {
    static constexpr std::array<double, 6> angles{0, 15, 30, 45, 60, 75};  ///< from the normal
    static constexpr std::array<double, 3> wavelengths{8, 16, 64};         ///< in cells

    std::string side;
    /// By wavelength and angle; no_value where the stream keeps such sound from the side.
    std::array<std::array<double, angles.size()>, wavelengths.size()> ratios{};
  };

  bool stable = true;         ///< false if the growth is a real risk to a run of this length
  double max_growth = 0;      ///< Im ω Δt at the first site
  double gain = 0;            ///< the logarithm of what that mode gains over the run
  std::vector<Site> sites{};  ///< least stable first
  std::vector<Reflection> reflections{};
};

/// In the gas of the initial field, and in that which the sides impose.
WholeVerdict whole_stability(const Case& c);

/// In SI units.
struct Derived {
  double dx = 0;
  double dt = 0;
  double cfl = 0;
  double tau = 0;  ///< τ*
  double viscosity = 0;
  double sound_speed = 0;
  double speed = 0;
  double reynolds = 0;                ///< on flow.reference_speed and flow.reference_length
  std::optional<std::int64_t> steps;  ///< empty if [time] gives no length that applies
  double solver_bytes = 0;
  double run_bytes = 0;  ///< with diagnostics and output
};

struct Transfers {
  std::int64_t steps = 0;
  TransferTable table;
  std::vector<SpuriousTransfer> notable;  ///< those of 0.1% or more, largest first
  /// The radius in cells of the Gaussian structures that stand in for an initial field that is
  /// missing, or too large to transform quickly.
  std::optional<double> stand_in_radius;
  std::optional<Measures> measures;  ///< at the end, if the case's own field was used
  double amplitude = 0;              ///< that field's largest departure from the mean flow
};

/// What the scheme makes of each wave of the initial field over the case's run.
Transfers transfers(const Case& given);

/// What the subsonic preset makes of a transfer between shear and entropy.
struct Cure {
  Wave from = Wave::shear;
  Wave to = Wave::entropy;
  bool stable = true;      ///< whether the preset is, in this flow
  double left = no_value;  ///< of the transfer
};

struct CheckResult {
  Case description;
  Derived derived;
  Verdict verdict;
  Transfers transfers;
  std::optional<Cure> cure;
  PerWave resolution{};  ///< the points per wavelength that each wave needs
  /// How an initial formula or file was read, and where it may not be what its author meant.
  std::vector<std::string> notes{}, warnings{};
  LocalVerdict local{};
  bool chosen = false;                  ///< θ or σ was `automatic`
  std::optional<TransientGain> gain{};  ///< in Chu's norm over the run, if the mean flow is stable
  WholeVerdict whole{};
  std::optional<SchemeChoice> choice{};  ///< if the preset was `automatic`
  /// Of the extremes that a coarse run reaches, and the first steps of the case itself. A flow that
  /// is linear needs neither.
  std::optional<LocalVerdict> later{};
  std::optional<Trial> trial{};
  std::optional<Remedy> remedy{};  ///< if it does not pass, or has shocks and no fallback
  Accuracy accuracy{};

  /// Whether the mean flow is stable, and nothing else puts the run at risk.
  bool passes() const {
    return verdict.stable && local.stable && whole.stable && (!later || later->stable) &&
           (!trial || trial->holds());
  }
};

CheckResult check(const Case& given);

struct Advice {
  /// A transfer between shear and entropy that the advised scheme has, or else the given one.
  struct Transfer {
    bool advised = true;
    SpuriousTransfer largest;
    std::int64_t steps = 0;
    Cure cure;
  };

  Case description;
  double margin = 0;
  Choice given{};
  bool given_is_safe = false;
  /// The safe choices that no quicker one matches in error, quickest first.
  std::vector<Choice> trade_off{};
  std::optional<Choice> best{};  ///< among them, by error_at_equal_time
  Omissions omissions{};
  std::optional<Transfer> transfer{};
  LocalVerdict local{};  ///< with the best choice, or else as given
  double amplitude = 0;  ///< as in Transfers
  /// False if no choice is stable over the margin, so that they are safe for the initial field
  /// alone.
  bool covers_margin = true;

  /// If no choice is safe: the highest Mach number that one reaches, and other changes that are
  /// safe, each as overrides.
  double highest_mach = no_value;
  std::vector<std::vector<std::string>> remedies{};

  /// Another preset or collision that is as safe, with the quickest θ and σ that suit it.
  struct Alternative {
    std::vector<std::string> settings;  ///< as --set takes them
    Choice choice;
  };
  std::vector<Alternative> alternatives{};  ///< the least error for the time first
  std::optional<Trial> trial{};             ///< of the best choice, unless the flow is linear
  Accuracy accuracy{};                      ///< with the best choice, or else as given
};

/// The θ and σ with the least error for the time spent, among those that are stable at every angle
/// from the flow's Mach number to `margin` above it, and are safe for the initial field.
Advice advise(const Case& given, double margin = 0.1);

/// Fills in the modes that the solver itself shows at points of the case's discrete spectrum.
/// Returns their largest difference from theory in ω Δt, among the matches of the physical waves.
double measure_modes(const Case& c, std::span<SpectrumPoint> points);

}  // namespace hlbm
