// Reading a run from its folder.
#include <fmt/format.h>

#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "common/io/files.hpp"
#include "experiment/folder/body_copies.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/history.hpp"
#include "experiment/folder/measurements.hpp"
#include "experiment/folder/tables.hpp"
#include "experiment/measure/sound.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

/// All that can be said of a run that had no time to write its summary.
Summary summary_from_history(const RunResult& run) {
  Summary summary;
  summary.stability = stability_verdict(make_model(run.description));
  if (run.history.empty()) return summary;
  const Sample& last = run.history.back();
  summary.steps = last.step;
  summary.measured = {last.measured.entropy_rms, last.measured.vorticity_rms};
  summary.predicted = {last.predicted.entropy_rms, last.predicted.vorticity_rms};
  summary.difference = {last.field_error_entropy * last.measured.entropy_rms,
                        last.field_error_vorticity * last.measured.vorticity_rms};
  return summary;
}

/// For a summary that lacks it. Nothing, if the folder no longer gives the initial field.
std::optional<LocalVerdict> local_stability_if_known(const Case& c) {
  try {
    return local_stability(c);
  } catch (const InputError&) {
    return {};
  }
}

/// Gives `parse` the content of a file, if there is one.
template <class Parse>
bool read_part(const fs::path& file, const Parse& parse) {
  if (!fs::exists(file)) return false;
  try {
    parse(read_whole_file(file));
  } catch (const DamagedFile& error) {
    throw InputError(fmt::format("{} is damaged: {}. hlbm run --resume writes it again",
                                 file.string(), error.what()));
  }
  return true;
}

}  // namespace

RunResult load_run(const fs::path& folder) {
  const auto manifest = read_manifest(folder);
  if (!manifest || manifest->is_sweep()) {
    throw InputError(folder.string() + (fs::exists(folder) ? " is not the folder of an hlbm run"
                                                           : ": no such folder"));
  }
  RunResult run{parse_case(manifest->case_text)};
  if (Initial& initial = run.description.initial; initial.type == InitialType::file)
    initial.path = fs::absolute(folder / layout::initial_copy);
  point_at_body_copies(run.description, fs::absolute(folder));
  read_part(folder / layout::history,
            [&](const auto& text) { run.history = parse_history(text, run.description); });
  read_part(folder / layout::spectra,
            [&](const auto& text) { run.spectra = CsvTable<Shell>::parse(text); });
  read_part(folder / layout::snapshot,
            [&](const auto& bytes) { run.snapshot = parse_snapshot(bytes); });
  if (!read_part(folder / layout::summary,
                 [&](const auto& text) { run.summary = parse_summary(text); })) {
    run.summary = summary_from_history(run);
    run.summary.instruction_set = manifest->instruction_set;
  }
  run.measurements = read_measurements(folder, run, manifest->measurements);
  if (run.summary.sounds.empty())
    run.summary.sounds = sounds_of(run.description, run.measurements.probes);
  run.summary.stability = explained(run.description, run.summary.stability);
  if (!run.summary.local) run.summary.local = local_stability_if_known(run.description);
  return run;
}

}  // namespace hlbm
