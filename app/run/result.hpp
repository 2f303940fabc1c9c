// What a run leaves behind, in memory or read from its folder. docs/results.md describes each part.
#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"
#include "analysis/stability/verdict.hpp"
#include "app/run/table.hpp"
#include "solver/stepper.hpp"

namespace hlbm::app {

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// In the order of how much is left undone.
enum class Status { finished, diverged, interrupted };
std::string_view name_of(Status status);
Status status_named(std::string_view name);

/// Seconds of wall time since the run started or was resumed.
struct Timing {
  double stepping = 0;
  double diagnostics = 0;  ///< with their prediction
  double frames = 0;
  double checkpoints = 0;
  double total = 0;  ///< without the report
};

/// summary.json. A number that is unknown, or that overflowed, is not finite.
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
};

/// The root mean square of predicted − measured, over that of measured; 0 where both vanish.
inline double field_error(double difference, double measured) {
  return difference == 0 ? 0 : difference / measured;
}

/// The last fields, on at most a few hundred nodes a side, in the units of the frames: entropy,
/// vorticity, and if there is a prediction predicted_entropy and predicted_vorticity; also
/// temperature, pressure, velocity_x and velocity_y less their values in the mean flow.
struct Snapshot {
  std::vector<double> x, y;  ///< m
  std::map<std::string, std::vector<double>> fields;
};

struct RunResult {
  Case description;
  Summary summary;
  StepTable history;
  StepTable spectra;
  Snapshot snapshot;  ///< empty if the run was killed
};

/// A result with no rows yet.
RunResult empty_result(const Case& c);

/// Reads a run's folder, also one that is still running or was killed. Throws InputError if it
/// holds no run, or one from a newer hlbm.
RunResult load_run(const std::filesystem::path& folder);

}  // namespace hlbm::app
