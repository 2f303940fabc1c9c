// Runs the built hlbm, or any other program, from a test. No shell is involved.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/paths.hpp"

namespace hlbm::test {

struct Outcome {
  int status = 0;  ///< the exit status, or minus the signal that killed the process
  std::string out;
  std::string err;
};

struct Launch {
  std::filesystem::path folder;            ///< where it runs; empty for a scratch folder of its own
  std::vector<std::string> environment{};  ///< "NAME=value", added to the test's own
  std::optional<long> file_size_limit{};   ///< bytes; a longer write fails as on a full disk
};

/// A program that runs in the background. It is killed if it outlives this object.
class Process {
 public:
  /// `command[0]` is looked up on PATH.
  explicit Process(const std::vector<std::string>& command, const Launch& launch = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return pid_; }
  void signal(int number) const;
  bool running();
  /// What it has written to standard error so far.
  std::string err() const;
  Outcome wait();
  /// Waits for its end, and returns the most memory that it held.
  double most_bytes();

 private:
  ScratchFolder scratch_;
  pid_t pid_ = 0;
  std::optional<int> status_;
};

/// The path of the built hlbm.
std::string hlbm_path();

/// hlbm_path() followed by `arguments`, for a Process.
std::vector<std::string> hlbm_command(const std::vector<std::string>& arguments);

Outcome run_program(const std::vector<std::string>& command, const Launch& launch = {});
Outcome run_hlbm(const std::vector<std::string>& arguments, const Launch& launch = {});

/// What Open MPI needs to start two ranks in a container, with messages through shared memory only.
std::vector<std::string> mpi_environment();

}  // namespace hlbm::test
