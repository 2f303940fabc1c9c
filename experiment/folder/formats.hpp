// The JSON and CBOR files of a run's folder.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/case/file/settings.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// The version of a folder and of all that is in it, apart from its checkpoints.
inline constexpr int folder_version = 1;

std::string_view name_of(Status status);
Status status_named(std::string_view name);

/// The root mean square of predicted − measured, over that of measured; 0 where both vanish.
inline double field_error(double difference, double measured) {
  return difference == 0 ? 0 : difference / measured;
}

/// What the parsers throw.
class DamagedFile : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Says that hlbm wrote a folder, and for what. Users may edit case.toml, but not this.
struct Manifest {
  int version = folder_version;
  std::string case_text{};                  ///< of a run
  std::vector<std::string> runs{};          ///< the folders of a sweep
  std::string instruction_set{};            ///< of a run, as in its Summary
  std::vector<std::string> measurements{};  ///< the files of that kind that are the run's

  bool is_sweep() const { return case_text.empty(); }
};

std::string manifest_json(const Manifest& manifest);
/// Of a newer version, only the version is read.
Manifest parse_manifest(std::string_view text);

std::string summary_json(const Case& c, const Summary& summary);
Summary parse_summary(std::string_view text);

std::string encode_snapshot(const Snapshot& snapshot);
Snapshot parse_snapshot(std::string_view bytes);

/// One of several runs: its folder, the keys that set it apart, and how it went.
struct ListedRun {
  std::string folder;
  std::vector<Setting> keys;
  Case description;
  Summary summary;
};

/// Interrupted if one of the runs is, else diverged if one did.
Status status_of(const std::vector<ListedRun>& runs);

/// The summary of a sweep or a comparison.
std::string listing_json(Status status, const std::vector<ListedRun>& runs);

}  // namespace hlbm
