// A folder's own copies of the files that give its bodies.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm {

/// "body-NAME-copy.dat" or "body-NAME-copy.stl", for each body that has a path.
std::vector<std::string> body_copy_names(const Case& c);
/// Whether it could be one of those.
bool is_body_copy(std::string_view file);

/// Makes each body's path that of its copy in a folder.
void point_at_body_copies(Case& c, const std::filesystem::path& folder);

/// Reads the files at once, since they may be the copies in a folder that is about to be replaced.
class BodyCopies {
 public:
  explicit BodyCopies(const Case& c);

  /// Throws InputError if the folder has a copy that gives another shape.
  void require_same(const std::filesystem::path& folder) const;
  /// Writes those that the folder lacks.
  void write(const std::filesystem::path& folder) const;

 private:
  Case case_;
  std::vector<std::pair<std::string, std::string>> files_;  ///< each body's name, and its bytes
};

}  // namespace hlbm
