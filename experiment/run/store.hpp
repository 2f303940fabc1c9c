// Writes a run's folder, so that at every moment it can be read and resumed.
//
// A checkpoint is written after the frame and the rows of its step, and so vouches for all that
// came before it. Resuming drops whatever came after, and computes it again. It changes
// nothing until it has something new to write, so one that fails to start leaves the earlier run.
#pragma once

#include <array>
#include <chrono>
#include <filesystem>
#include <optional>
#include <vector>

#include "experiment/folder/folder.hpp"
#include "experiment/measure/gauges.hpp"
#include "experiment/run/frames.hpp"
#include "experiment/run/probe_file.hpp"
#include "solver/checkpoint.hpp"

namespace hlbm {

class RunStore {
 public:
  /// Locks the folder. Throws InputError, with nothing changed, if the run may not use it.
  RunStore(std::filesystem::path folder, const Case& c, Earlier earlier, const Monitor& monitor);

  /// Puts the rows up to the step that the run goes on from into `run`, with its instruction set.
  /// Gives `gauges` that step's averages, and returns its checkpoint, or nothing for the start.
  std::optional<Checkpoint> begin(RunResult& run, Gauges& gauges, const Monitor& monitor);

  /// Summary::change of the earlier run, if that finished at the step that this one goes on from.
  double earlier_change() const { return earlier_change_; }

  /// Each does nothing if its step is already there.
  void add_frame(Sampler& sampler);
  /// In a `hurry`, as when a signal may be followed by SIGKILL, it is written before any waiting
  /// for the disk.
  void add_checkpoint(const Stepper& stepper, const Gauges& gauges, bool hurry);
  /// Appends the rows that are new, and first gives them the readings of the earlier probes.
  void add_rows(RunResult& run);
  void add_probe_rows(const Columns& record);

  void finish(const RunResult& run);

 private:
  using Clock = std::chrono::steady_clock;

  void write_case();
  /// Brings the folder back to the step that the run goes on from, unless that has been done.
  void take_over();
  /// Relative to the folder.
  std::vector<std::filesystem::path> frame_files(std::int64_t step) const;
  void write_collection();
  void flush_earlier_output();
  void keep_last_checkpoints() const;
  /// Waiting for the disk only pays once there is more work to lose than it takes.
  Durability durability() const;

  std::filesystem::path folder_;
  Case case_;
  FolderLock lock_;
  std::optional<Manifest> earlier_;
  std::optional<Checkpoint> checkpoint_;
  std::string instruction_set_;
  /// The texts of history.csv and spectra.csv, until the folder is taken over.
  std::optional<std::array<std::string, 2>> kept_tables_;
  std::vector<std::string> measurements_;  ///< as in the Manifest
  ProbeFile probes_{folder_};
  Sample blank_;
  std::vector<Sample> dropped_rows_;  ///< those that are to be computed again
  std::vector<std::int64_t> frames_;
  std::size_t flushed_frames_ = 0;
  std::size_t history_rows_ = 0;
  std::size_t spectra_rows_ = 0;
  std::int64_t checkpoint_step_ = -1;
  double earlier_change_ = no_value;
  Clock::time_point started_ = Clock::now();
  Clock::time_point listed_ = started_;
};

}  // namespace hlbm
