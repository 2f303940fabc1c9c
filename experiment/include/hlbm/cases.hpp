// A case by its keys, with its [sweep], and the work that is done on each point of one.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm {

class CaseFile;

/// A case file as it was written, so that a change to one key reaches all that rests on it.
/// Immutable, and cheap to copy. Overrides are as for load_case; "sweep.section.key=[...]" sweeps a
/// key. Each way to make one throws InputError with every fault.
class Cases {
 public:
  static Cases load(const std::filesystem::path& file,
                    const std::vector<std::string>& overrides = {});
  static Cases parse(const std::string& toml, const std::vector<std::string>& overrides = {});
  explicit Cases(const Case& c);

  /// All that it was made from, with absolute paths, as bytes for restore().
  std::string save() const;
  static Cases restore(std::string_view saved);

  Cases with(const std::vector<std::string>& overrides) const;

  /// The case without its sweep.
  const Case& base() const;
  /// The length of its run. Throws InputError if [time] gives none that applies to its flow.
  std::int64_t steps() const;
  bool is_swept() const;
  /// The combinations of the swept values, of which the last changes fastest; 1 without a sweep.
  std::size_t points() const;
  /// With each swept key pinned to its value there. Throws std::out_of_range.
  Cases point(std::size_t n) const;

  const std::vector<std::string>& warnings() const;
  /// Throws InputError unless every point has what only a run needs: a start and a length.
  void require_runnable() const;

  const CaseFile& file() const { return *file_; }

 private:
  explicit Cases(CaseFile file);
  std::shared_ptr<const CaseFile> file_;
};

struct StudyResult {
  Cases cases;
  std::vector<MachLimit> limits;  ///< one for each point
};

/// The work of `hlbm study`; empty if the monitor stopped it. With a folder it goes on from the
/// points that are there, unless options.earlier is `replace`, and stores the tables and what
/// `page` gives, such as report::html.
std::optional<StudyResult> study(const Cases& given, const RunOptions& options = {},
                                 std::string (*page)(const StudyResult&) = nullptr);

/// Runs each point into a folder of its own below options.folder, as `hlbm run` does.
Status sweep(const Cases& cases, const RunOptions& options);

/// The folders of the runs of a sweep that have started, in the order of its points.
std::vector<std::filesystem::path> sweep_folders(const std::filesystem::path& folder);

}  // namespace hlbm
