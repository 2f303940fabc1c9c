// Who does a job that may have been started on several ranks.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "app/process/launcher.hpp"
#include "common/case/file/case_file.hpp"
#include "experiment/sweeps/crew.hpp"

namespace hlbm::app {

/// MPI is started only if there are several points and several ranks. Otherwise the ranks take a
/// Turn, and each is a crew of one.
class Ranks {
 public:
  /// `options` are those that the ranks must agree on besides the case. `threads` is 0 unless the
  /// user chose them. Throws InputError if the ranks disagree, or if the launcher is of another
  /// MPI.
  Ranks(const CaseFile& file, const std::filesystem::path& folder, const std::string& options,
        int threads);

  /// Whether another rank has done the whole job.
  bool idle() const { return turn_ && !turn_->mine(); }
  const Crew& crew() const { return *crew_; }
  /// This rank's part of the cores that it has in common with others; 0 for all.
  int threads() const { return threads_; }

 private:
  std::optional<Turn> turn_;
  std::unique_ptr<Crew> crew_;
  int threads_;
};

}  // namespace hlbm::app
