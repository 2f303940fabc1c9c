// The commands of hlbm, and the options that the command line gives them. A command returns its
// exit status, and throws InputError for bad input.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/case/file/case_file.hpp"
#include "hlbm/modes.hpp"

namespace hlbm::app {

inline constexpr int exit_done = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unstable = 3;

struct CommonOptions {
  std::vector<std::string> overrides;  ///< each --set section.key=value
  std::filesystem::path out;           ///< empty for the command's default below results/
  int threads = 0;                     ///< 0 for all; OpenMP's default is already set from it
  bool json = false;
  bool quiet = false;
  bool force = false;
};

struct RunArguments {
  std::filesystem::path file;
  bool resume = false;
};

struct SpectrumOptions {
  std::filesystem::path file;
  std::vector<double> k;       ///< --k KX[,KY[,KZ]]
  std::optional<double> line;  ///< --line DEGREES
  bool plane = false;
  bool continuous = false;
  bool measure = false;
  std::optional<double> eta;        ///< overrides analysis.eta
  std::optional<double> k_max;      ///< where a line or plane ends
  std::optional<int> points;        ///< along a line, or along kx of the plane
  std::optional<double> series;     ///< --series DEGREES
  std::optional<double> elevation;  ///< of a line or a series, in degrees
  std::vector<double> normal;       ///< of the plane
};

struct ModesOptions {
  std::filesystem::path file;
  std::string about = "initial";  ///< or "steady", or the folder of a run
  ModesRequest request;
  double amplitude = 1e-4;  ///< of the mode in the fields that a run can start from
};

struct AdviseOptions {
  std::filesystem::path file;
  double margin = 0.1;  ///< in Mach number
};

struct ReproduceOptions {
  std::vector<std::string> figures;  ///< empty for all
  bool quick = false;
  bool list = false;
};

/// Reads a case file with the overrides, and logs its warnings.
CaseFile read_with_warnings(const std::filesystem::path& file, const CommonOptions& common);

int run_command(const RunArguments& options, const CommonOptions& common);
int check_command(const std::filesystem::path& file, const CommonOptions& common);
int spectrum_command(const SpectrumOptions& options, const CommonOptions& common);
int modes_command(const ModesOptions& options, const CommonOptions& common);
int study_command(const std::filesystem::path& path, const CommonOptions& common);
int advise_command(const AdviseOptions& options, const CommonOptions& common);
int report_command(const std::vector<std::filesystem::path>& folders, const CommonOptions& common);
int reproduce_command(const ReproduceOptions& options, const CommonOptions& common);
int new_command(const std::string& name, const CommonOptions& common);

}  // namespace hlbm::app
