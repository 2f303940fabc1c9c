// What hlbm expects of a run before it starts: the scheme that suits it, how accurate that will be,
// and what cures it if it fails. docs/advice.md has the methods. hlbm/check.hpp includes this.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "hlbm/analysis.hpp"
#include "hlbm/simulation.hpp"

namespace hlbm {

/// Why scheme.preset = "auto" took the preset and the θ that it did.
struct SchemeChoice {
  /// The first of these that holds. `unsafe` and `failed` say that the presets with less damping
  /// were at risk by the analysis, or went wrong in a trial.
  enum class Reason { shocks, jumps, supersonic, slow, fast, unsafe, failed };
  /// What keeps θ from being larger.
  enum class Limit { given, preset, signals, diffusion, growth, trial };

  Reason reason = Reason::slow;
  Limit limit = Limit::given;
  double mach = 0;                  ///< the highest that the flow is expected to reach
  double coldest = 0, hottest = 0;  ///< K
  bool safe = true;                 ///< or else no choice was, and this is among the least risks
};

/// A case without anything `automatic`, and the reasons if its preset was.
struct Resolution {
  Case description;
  std::optional<SchemeChoice> choice{};
};

/// resolved(given), with its reasons.
Resolution resolution_of(const Case& given);

/// The first steps of a run, taken to see whether they hold.
struct Trial {
  std::int64_t steps = 0;  ///< that it took
  std::optional<Divergence> divergence{};
  bool oscillates = false;  ///< a ripple grew to a notable part of the flow

  bool holds() const { return !divergence && !oscillates; }
};

/// A change after which a case is safe by the analysis, or at least holds in a trial.
struct Remedy {
  std::vector<std::string> settings;  ///< as --set takes them
  std::int64_t tried = 0;             ///< the steps of its trial; 0 if the analysis is exact
  std::int64_t steps = 0;             ///< of the changed case
};

/// How well the scheme and the grid carry what this flow is made of.
struct Accuracy {
  /// Waves of one kind, of a size that the flow has.
  struct Scale {
    /// Its waves, an eddy that fills the gap between two sides, or sound that a formula in t makes.
    enum class Source { initial_field, gap, frequency } source = Source::initial_field;
    Wave wave = Wave::shear;  ///< acoustic_plus stands for all sound
    double wavelength = 0;    ///< in cells
    /// m²/s; the rate of damping over k², of the gas and what the scheme adds to it.
    double gas_diffusivity = 0, added_diffusivity = 0;
    double error = 0;  ///< over the size of these waves themselves, while they last
  };
  /// The layer on a no-slip wall.
  struct Layer {
    std::string place;    ///< "bottom", or the name of a body
    bool stokes = false;  ///< that of an oscillation, or else a boundary layer
    double cells = 0;     ///< across it
    double needed = 0;
  };
  /// The coarsest grid that would do, with its scheme.
  struct Change {
    std::vector<std::string> settings;  ///< as --set takes them
    double error = 0;                   ///< the largest of the scales then
    double cost = 1;                    ///< its updates of a cell, over those of the case
  };

  std::vector<Scale> scales{};
  std::vector<Layer> layers{};
  bool adequate = true;
  std::optional<Change> change{};  ///< `check` looks for one if it is not
};

/// It has no Accuracy::change.
Accuracy accuracy_of(const Case& given);

}  // namespace hlbm
