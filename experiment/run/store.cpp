#include "experiment/run/store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

#include "common/io/machine.hpp"
#include "common/io/vtk/vtk.hpp"
#include "common/physics/simd/isa.hpp"
#include "experiment/folder/body_copies.hpp"
#include "experiment/folder/history.hpp"
#include "experiment/folder/initial_copy.hpp"
#include "experiment/folder/measurements.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/folder/resume.hpp"
#include "experiment/folder/tables.hpp"
#include "hlbm/tables.hpp"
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

std::string text_if_any(const fs::path& file) {
  return fs::exists(file) ? read_whole_file(file) : "";
}

/// Returns the rows after step `last`.
template <class Row>
std::vector<Row> cut_after(std::int64_t last, std::vector<Row>& rows) {
  const auto first = std::ranges::upper_bound(rows, last, {}, &Row::step);
  std::vector<Row> cut(std::make_move_iterator(first), std::make_move_iterator(rows.end()));
  rows.erase(first, rows.end());
  return cut;
}

/// Those of the steps so far, and the one of the steps to come.
std::string instruction_sets(const std::string& earlier, const Monitor& monitor) {
  const std::string own(name_of(best_isa()));
  if (earlier.empty()) return "unknown+" + own;
  if (earlier.ends_with(own)) return earlier;
  monitor.note(fmt::format(
      "The run began with {} and goes on with {}, which rounds differently, so it will not equal "
      "an unbroken run bit for bit.",
      earlier, own));
  return earlier + '+' + own;
}

void warn_of_little_room(const fs::path& folder, const Case& c, const Monitor& monitor) {
  const double frames = std::min<double>(c.output.frames, static_cast<double>(total_steps(c)));
  const double needed = frames * frame_bytes(c);
  std::error_code unknown;
  const auto room = static_cast<double>(fs::space(folder, unknown).available);
  if (needed > room) {
    monitor.warn(fmt::format(
        "The frames may take {}, and the disk has {} free; consider a lower output.frames.",
        format_bytes(needed), format_bytes(room)));
  }
}

void restore_averages(const fs::path& file, const Case& c, Gauges& gauges) {
  if (!c.output.average_from || !fs::exists(file)) return;
  try {
    gauges.restore_averages(read_whole_file(file));
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("cannot resume from {}: {}. Remove the checkpoint of that step to go on from "
                    "the one before, or this file to start the averages anew",
                    file.string(), error.what()));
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
    : folder_(std::move(folder)),
      case_(c),
      lock_(folder_),
      instruction_set_(name_of(best_isa())),
      measurements_(measurement_files(c)),
      blank_(blank_sample(c)) {
  // The initial file may be one of those that are about to be replaced.
  const bool from_file = c.initial.type == InitialType::file;
  Remarks ignored;
  const GivenFields initial = from_file ? given_fields_of(c, ignored) : GivenFields{};
  const BodyCopies body_files(c);
  // No key asks for these files, so they give way to the user's own.
  for (const std::string_view file : {layout::walls, layout::surfaces, layout::bodies}) {
    if (!is_foreign(folder_, file) || std::erase(measurements_, file) == 0) continue;
    monitor.warn(
        fmt::format("{} is left as it is, because no hlbm run wrote it; move it to get this run's",
                    (folder_ / file).string()));
  }
  require_room_for(folder_, measurements_);
  earlier_ = claim_folder(folder_, earlier, false);
  if (earlier_) {
    require_same_run(folder_, *earlier_, c);
    body_files.require_same(folder_);
    checkpoint_ = find_checkpoint(folder_, c, monitor);
    for (const std::string& file : earlier_->measurements) {
      if (std::ranges::count(measurements_, file) == 0) measurements_.push_back(file);
    }
  }
  if (earlier_ && checkpoint_) {
    checkpoint_step_ = checkpoint_->step;
    earlier_change_ = change_at(checkpoint_step_, folder_ / layout::summary);
    monitor.note(fmt::format("Resuming {} from step {}.", folder_.string(), checkpoint_->step));
    instruction_set_ = earlier_->instruction_set;
    if (checkpoint_step_ < total_steps(c))
      instruction_set_ = instruction_sets(instruction_set_, monitor);
  } else if (earlier == Earlier::resume) {
    monitor.note(fmt::format("{} has no checkpoint to resume from, so the run starts at step 0.",
                             folder_.string()));
  }

  if (!checkpoint_) warn_of_little_room(folder_, c, monitor);

  // The manifest comes first, since it marks the other files as hlbm's.
  if (!earlier_) write_case();
  // A copy that is there has been found to hold the same fields.
  if (const fs::path copy = folder_ / layout::initial_copy; from_file && !fs::exists(copy))
    write_initial_copy(copy, c, initial, durability());
  body_files.write(folder_);
}

void RunStore::write_case() {
  const std::string text = to_toml(as_stored(case_));
  write_atomically(
      folder_ / layout::manifest,
      manifest_json(
          {.case_text = text, .instruction_set = instruction_set_, .measurements = measurements_}),
      durability());
  write_atomically(folder_ / layout::case_file, text, durability());
}

std::optional<Checkpoint> RunStore::begin(RunResult& run, Gauges& gauges, const Monitor& monitor) {
  run.summary.instruction_set = instruction_set_;
  frames_ = frame_steps(folder_);
  std::erase_if(frames_, [this](std::int64_t step) { return step > checkpoint_step_; });
  if (earlier_) {
    const Case before = parse_case(earlier_->case_text);
    run.history = parse_history(text_if_any(folder_ / layout::history), before);
    for (const std::string& note : carry_over(run.history, before, case_)) monitor.note(note);
    if (!run.history.empty()) blank_ = run.history.front();
    for (Reading& reading : blank_.readings) reading.value = no_value;
    dropped_rows_ = cut_after(checkpoint_step_, run.history);
    run.spectra = CsvTable<Shell>::parse(text_if_any(folder_ / layout::spectra));
    cut_after(run.history.empty() ? -1 : run.history.back().step, run.spectra);
    probes_.begin(before, case_, checkpoint_step_, run.measurements.probes, monitor);
  }
  if (checkpoint_)
    restore_averages(folder_ / layout::averages.file(checkpoint_step_), case_, gauges);
  history_rows_ = run.history.size();
  spectra_rows_ = run.spectra.size();
  kept_tables_ = {CsvTable<Sample>::header(blank_) + CsvTable<Sample>::text(run.history),
                  CsvTable<Shell>::header() + CsvTable<Shell>::text(run.spectra)};
  if (!earlier_) take_over();
  return std::exchange(checkpoint_, {});
}

void RunStore::take_over() {
  if (!kept_tables_) return;
  if (fs::exists(folder_ / layout::summary))
    fs::rename(folder_ / layout::summary, folder_ / layout::earlier_summary);
  for (const std::string_view file : {layout::report, layout::snapshot}) fs::remove(folder_ / file);
  for (const std::string_view file :
       {layout::probe_spectra, layout::walls, layout::lines, layout::surfaces, layout::bodies}) {
    if (std::ranges::count(measurements_, file) > 0) fs::remove(folder_ / file);
  }
  remove_partial_files(folder_);
  remove_after(folder_, layout::checkpoints, checkpoint_step_);
  remove_after(folder_, layout::averages, checkpoint_step_);
  probes_.take_over();
  write_collection();
  for (const layout::Series& series : layout::frame_series)
    remove_after(folder_, series, checkpoint_step_);
  write_atomically(folder_ / layout::history, (*kept_tables_)[0], durability());
  write_atomically(folder_ / layout::spectra, (*kept_tables_)[1], durability());
  // Only now may the manifest claim the probes' columns for their new places.
  if (earlier_) write_case();
  kept_tables_.reset();
}

// A resumed run may have had other slices.
std::vector<fs::path> RunStore::frame_files(std::int64_t step) const {
  if (!has_three_axes(case_)) return {layout::frames.file(step)};
  std::vector<fs::path> files;
  for (const layout::Series& series : layout::frame_series) {
    if (fs::exists(folder_ / series.file(step))) files.push_back(series.file(step));
  }
  return files;
}

void RunStore::write_collection() {
  std::vector<PvdFrame> listed;
  listed.reserve(frames_.size());
  for (const std::int64_t step : frames_) {
    for (int part = 0; const fs::path& file : frame_files(step))
      listed.push_back({time_at(case_, step), file.string(), part++});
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
  take_over();
  fs::create_directory(folder_ / layout::frames.folder);
  write_frame(folder_, case_, sampler);
  frames_.push_back(sampler.step());
  // A long list is not written again for each of many quick frames.
  if (frames_.size() <= 100 || Clock::now() - listed_ > 1s) write_collection();
}

// The history comes last, since its last row says which steps are in both tables.
void RunStore::add_rows(RunResult& run) {
  for (Sample& row : std::span(run.history).subspan(history_rows_)) {
    const auto again = std::ranges::lower_bound(dropped_rows_, row.step, {}, &Sample::step);
    const bool known = again != dropped_rows_.end() && again->step == row.step;
    const std::vector<Reading>& earlier = (known ? *again : blank_).readings;
    row.readings.insert(row.readings.end(), earlier.begin() + std::ssize(row.readings),
                        earlier.end());
  }
  take_over();
  append_to_file(folder_ / layout::spectra, CsvTable<Shell>::text(run.spectra, spectra_rows_));
  spectra_rows_ = run.spectra.size();
  append_to_file(folder_ / layout::history, CsvTable<Sample>::text(run.history, history_rows_));
  history_rows_ = run.history.size();
}

void RunStore::add_probe_rows(const Columns& record) {
  if (record.empty()) return;
  take_over();
  probes_.add_rows(record);
}

Durability RunStore::durability() const {
  constexpr double many_updates = 1e9;
  const double updates = static_cast<double>(checkpoint_step_) * cell_count(case_);
  const bool precious = updates > many_updates || Clock::now() - started_ > 10s;
  return precious ? Durability::machine : Durability::process;
}

void RunStore::flush_earlier_output() {
  for (; flushed_frames_ < frames_.size(); ++flushed_frames_) {
    for (const fs::path& file : frame_files(frames_[flushed_frames_])) {
      if (fs::exists(folder_ / file)) flush_to_disk(folder_ / file);
    }
  }
  for (const std::string_view name :
       {layout::manifest, layout::case_file, layout::initial_copy, layout::history, layout::spectra,
        layout::probes, layout::frames.folder}) {
    if (fs::exists(folder_ / name)) flush_to_disk(folder_ / name);
  }
  flush_to_disk(folder_);
}

void RunStore::add_checkpoint(const Stepper& stepper, const Gauges& gauges, bool hurry) {
  if (checkpoint_step_ == stepper.step()) return;
  take_over();
  fs::create_directory(folder_ / layout::checkpoints.folder);
  const fs::path file = folder_ / layout::checkpoints.file(stepper.step());
  const bool durable = durability() == Durability::machine;
  if (durable && !hurry) flush_earlier_output();
  const fs::path averages = folder_ / layout::averages.file(stepper.step());
  if (const std::string saved = gauges.saved_averages(); !saved.empty())
    write_atomically(averages, saved,
                     durable && !hurry ? Durability::machine : Durability::process);
  write_checkpoint(file, {stepper.step(), to_toml(as_stored(case_)), stepper.state()},
                   durable && !hurry ? Durability::machine : Durability::process);
  if (durable && hurry) {
    flush_earlier_output();
    if (fs::exists(averages)) flush_to_disk(averages);
    flush_to_disk(file);
    flush_to_disk(file.parent_path());
  }
  checkpoint_step_ = stepper.step();
  keep_last_checkpoints();
}

void RunStore::finish(const RunResult& run) {
  take_over();
  write_collection();
  keep_last_checkpoints();
  write_atomically(folder_ / layout::snapshot, encode_snapshot(run.snapshot));
  write_measurements(folder_, run, measurements_);
  write_atomically(folder_ / layout::summary, summary_json(case_, run.summary));
  fs::remove(folder_ / layout::earlier_summary);
}

void RunStore::keep_last_checkpoints() const {
  const auto steps = layout::checkpoints.steps_in(folder_);
  for (std::size_t n = 0; n + 2 < steps.size(); ++n) {
    fs::remove(folder_ / layout::averages.file(steps[n]));
    fs::remove(folder_ / layout::checkpoints.file(steps[n]));
  }
}

}  // namespace hlbm
