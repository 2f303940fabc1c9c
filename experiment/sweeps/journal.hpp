// The record of a study's finished points, from which an interrupted study goes on.
//
// It is a file of JSON lines. The first describes the study and gives the format's version. Each
// other is one point, appended as soon as it is known, so a crash can cost only a line in the
// making.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/stability/mach_limit.hpp"
#include "common/case/file/case_file.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// Of the journal and of study.json.
inline constexpr int study_format_version = 1;

class Journal {
 public:
  static constexpr const char* file_name = "points.jsonl";

  /// Opens the journal in `folder`, or starts one if there is none or `afresh` is set. Throws
  /// InputError, and changes nothing, if it is of another study or of a newer format.
  Journal(const std::filesystem::path& folder, const CaseFile& study, bool afresh,
          const Monitor& monitor);

  /// A point as a line of the journal, which is also how it travels between ranks.
  static std::string line_of(std::size_t point, const MachLimit& limit);

  void append(const std::string& line);

  /// Empty for the points that are not in the journal.
  const std::vector<std::optional<MachLimit>>& limits() const { return limits_; }

 private:
  /// False if the line is damaged.
  bool take_in(const std::string& line);

  std::filesystem::path path_;
  std::vector<std::optional<MachLimit>> limits_;
};

}  // namespace hlbm
