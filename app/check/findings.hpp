// What can be known of a case without running it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"
#include "analysis/stability/verdict.hpp"

namespace hlbm::app {

/// The error in frequency for which the resolution is given.
inline constexpr double resolution_tolerance = 0.01;

struct Derived {
  Units units;
  double cfl = 0;
  double tau = 0;          ///< τ*
  double viscosity = 0;    ///< Pa s
  double sound_speed = 0;  ///< m/s, like `speed`
  double speed = 0;
  double reynolds = 0;  ///< on the mean speed and the length along x
  std::optional<std::int64_t> steps;
  double solver_bytes = 0;
  double run_bytes = 0;  ///< with diagnostics and output
};

Derived derived_quantities(const Case& c);

/// The radius in cells of the Gaussian structures that stand in for an initial field that is
/// missing, or too large to transform quickly. Empty if the case's own field serves.
std::optional<double> stand_in_radius(const Case& c);

/// The waves in the initial field, or in its stand-in.
WaveContent expected_content(const Case& c);

struct ExpectedTransfers {
  std::int64_t steps = 0;
  TransferTable table;
  std::vector<SpuriousTransfer> notable;  ///< largest first
  std::optional<Measures> measures;       ///< at the end, if the case's own field was used
  double amplitude = 0;                   ///< that field's largest departure from the mean flow
};

ExpectedTransfers expected_transfers(const Case& c);

/// Shear to entropy, or entropy to shear.
bool is_one_of_the_papers(const SpuriousTransfer& t);

/// A ratio of any size: "3.5%", "under 0.0001%".
std::string format_percent(double ratio);

/// If shear and entropy turn into each other, a sentence on what the clean preset makes of that.
std::optional<std::string> suggest_clean_preset(const Case& c, const ExpectedTransfers& transfers);

/// The cells that a wavelength needs, by index_of; zero for a wave that the model lacks.
PerWave needed_resolution(const Case& c);

}  // namespace hlbm::app
