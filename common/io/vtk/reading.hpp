// What each use of VTK's readers needs around it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace hlbm::vtk_files {

/// Throws InputError.
[[noreturn]] void reject(const std::filesystem::path& file, const std::string& problem);

/// The first or last `length` bytes of a file. Throws InputError if it cannot be opened.
std::string head_of(const std::filesystem::path& file, std::size_t length);
std::string tail_of(const std::filesystem::path& file, std::size_t length);

/// While it lives, VTK prints nothing and its complaints are kept: its readers report a fault and
/// then go on with arrays that they never filled. It also undoes their change of the locale.
/// One thread reads at a time.
class Reading {
 public:
  Reading();
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;
  ~Reading();

  /// Rejects `file` for `problem`, in VTK's words as well, if VTK has complained.
  void check(const std::filesystem::path& file, const std::string& problem) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace hlbm::vtk_files
