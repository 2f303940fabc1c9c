#include "experiment/run/store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/io/machine.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/initial_copy.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/folder/resume.hpp"
#include "experiment/folder/tables.hpp"
#include "solver/initial/given.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

void remove_after(const fs::path& folder, const layout::Series& series, std::int64_t step) {
  for (const std::int64_t found : series.steps_in(folder)) {
    if (found > step) fs::remove(folder / series.file(found));
  }
}

template <class Row>
std::vector<Row> rows_up_to(std::int64_t last, const fs::path& file, Durability durability,
                            const Row& blank = {}) {
  auto rows =
      CsvTable<Row>::parse(last >= 0 && fs::exists(file) ? read_whole_file(file) : "", blank);
  while (!rows.empty() && rows.back().step > last) rows.pop_back();
  write_atomically(file, CsvTable<Row>::header(blank) + CsvTable<Row>::text(rows), durability);
  return rows;
}

void warn_of_little_room(const fs::path& folder, const Case& c, const Monitor& monitor) {
  constexpr double frame_bytes_a_cell = 70;
  const double frames = std::min<double>(c.output.frames, static_cast<double>(total_steps(c)));
  const double needed = frames * frame_bytes_a_cell * c.grid.nx * c.grid.ny;
  std::error_code unknown;
  const auto room = static_cast<double>(fs::space(folder, unknown).available);
  if (needed > room) {
    monitor.warn(fmt::format(
        "The frames may take {}, and the disk has {} free; consider a lower output.frames.",
        format_bytes(needed), format_bytes(room)));
  }
}

double change_at(std::int64_t step, const fs::path& summary_file) {
  if (!fs::exists(summary_file)) return no_value;
  try {
    const Summary summary = parse_summary(read_whole_file(summary_file));
    return summary.status == Status::finished && summary.steps == step ? summary.change : no_value;
  } catch (const DamagedFile&) {
    return no_value;
  }
}

}  // namespace

RunStore::RunStore(fs::path folder, const Case& c, Earlier earlier, const Monitor& monitor)
    : folder_(std::move(folder)), case_(c), lock_(folder_) {
  // The initial file may be one of those that are about to be replaced.
  const bool from_file = c.initial.type == InitialType::file;
  Remarks ignored;
  const GivenFields initial = from_file ? given_fields_of(c, ignored) : GivenFields{};
  if (const auto manifest = claim_folder(folder_, earlier, false)) {
    require_same_run(folder_, *manifest, c);
    checkpoint_ = find_checkpoint(folder_, c, monitor);
  }
  if (checkpoint_) {
    checkpoint_step_ = checkpoint_->step;
    earlier_change_ = change_at(checkpoint_step_, folder_ / layout::summary);
    monitor.note(fmt::format("Resuming {} from step {}.", folder_.string(), checkpoint_->step));
  } else if (earlier == Earlier::resume) {
    monitor.note(fmt::format("{} has no checkpoint to resume from, so the run starts at step 0.",
                             folder_.string()));
  }

  if (!checkpoint_) warn_of_little_room(folder_, c, monitor);

  for (const std::string_view file : {layout::summary, layout::report, layout::snapshot}) {
    fs::remove(folder_ / file);
  }
  const std::string text = to_toml(as_stored(c));
  write_atomically(folder_ / layout::manifest, manifest_json({.case_text = text}), durability());
  // A copy that is there has been found to hold the same fields.
  if (const fs::path copy = folder_ / layout::initial_copy; from_file && !fs::exists(copy))
    write_initial_copy(copy, c, initial, durability());
  write_atomically(folder_ / layout::case_file, text, durability());
}

std::optional<Checkpoint> RunStore::begin(RunResult& run) {
  remove_partial_files(folder_);
  remove_after(folder_, layout::checkpoints, checkpoint_step_);
  frames_ = layout::frames.steps_in(folder_);
  std::erase_if(frames_, [this](std::int64_t step) { return step > checkpoint_step_; });
  write_collection();
  remove_after(folder_, layout::frames, checkpoint_step_);

  run.history = rows_up_to<Sample>(checkpoint_step_, folder_ / layout::history, durability(),
                                   blank_sample(case_));
  run.spectra = rows_up_to<Shell>(run.history.empty() ? -1 : run.history.back().step,
                                  folder_ / layout::spectra, durability());
  history_rows_ = run.history.size();
  spectra_rows_ = run.spectra.size();
  return std::exchange(checkpoint_, {});
}

void RunStore::write_collection() {
  std::vector<PvdFrame> listed;
  listed.reserve(frames_.size());
  for (const std::int64_t step : frames_) {
    listed.push_back({time_at(case_, step), layout::frames.file(step).string()});
  }
  if (listed.empty()) {
    fs::remove(folder_ / layout::collection);
  } else {
    write_atomically(folder_ / layout::collection, pvd_text(listed));
  }
  listed_ = Clock::now();
}

void RunStore::add_frame(Sampler& sampler) {
  if (!frames_.empty() && frames_.back() == sampler.step()) return;
  fs::create_directory(folder_ / layout::frames.folder);
  write_frame(folder_ / layout::frames.file(sampler.step()), case_, sampler);
  frames_.push_back(sampler.step());
  // A long list is not written again for each of many quick frames.
  if (frames_.size() <= 100 || Clock::now() - listed_ > 1s) write_collection();
}

// The history comes last, since its last row says which steps are in both tables.
void RunStore::add_rows(const RunResult& run) {
  append_to_file(folder_ / layout::spectra, CsvTable<Shell>::text(run.spectra, spectra_rows_));
  spectra_rows_ = run.spectra.size();
  append_to_file(folder_ / layout::history, CsvTable<Sample>::text(run.history, history_rows_));
  history_rows_ = run.history.size();
}

Durability RunStore::durability() const {
  constexpr double many_updates = 1e9;
  const double updates = static_cast<double>(checkpoint_step_) * case_.grid.nx * case_.grid.ny;
  const bool precious = updates > many_updates || Clock::now() - started_ > 10s;
  return precious ? Durability::machine : Durability::process;
}

void RunStore::flush_earlier_output() {
  for (; flushed_frames_ < frames_.size(); ++flushed_frames_) {
    const fs::path frame = folder_ / layout::frames.file(frames_[flushed_frames_]);
    if (fs::exists(frame)) flush_to_disk(frame);
  }
  for (const std::string_view name : {layout::manifest, layout::case_file, layout::initial_copy,
                                      layout::history, layout::spectra, layout::frames.folder}) {
    if (fs::exists(folder_ / name)) flush_to_disk(folder_ / name);
  }
  flush_to_disk(folder_);
}

void RunStore::add_checkpoint(const Stepper& stepper, bool hurry) {
  if (checkpoint_step_ == stepper.step()) return;
  fs::create_directory(folder_ / layout::checkpoints.folder);
  const fs::path file = folder_ / layout::checkpoints.file(stepper.step());
  const bool durable = durability() == Durability::machine;
  if (durable && !hurry) flush_earlier_output();
  write_checkpoint(file, {stepper.step(), to_toml(as_stored(case_)), stepper.state()},
                   durable && !hurry ? Durability::machine : Durability::process);
  if (durable && hurry) {
    flush_earlier_output();
    flush_to_disk(file);
    flush_to_disk(file.parent_path());
  }
  checkpoint_step_ = stepper.step();
  keep_last_checkpoints();
}

void RunStore::finish(const RunResult& run) {
  write_collection();
  keep_last_checkpoints();
  write_atomically(folder_ / layout::snapshot, encode_snapshot(run.snapshot));
  write_atomically(folder_ / layout::summary, summary_json(case_, run.summary));
}

void RunStore::keep_last_checkpoints() const {
  const auto steps = layout::checkpoints.steps_in(folder_);
  for (std::size_t n = 0; n + 2 < steps.size(); ++n) {
    fs::remove(folder_ / layout::checkpoints.file(steps[n]));
  }
}

}  // namespace hlbm
