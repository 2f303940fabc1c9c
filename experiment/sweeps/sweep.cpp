#include "experiment/sweeps/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "common/io/csv.hpp"
#include "common/io/files.hpp"
#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "experiment/folder/initial_copy.hpp"
#include "experiment/folder/resume.hpp"
#include "experiment/run/start.hpp"
#include "experiment/sweeps/crew.hpp"
#include "experiment/sweeps/study_tables.hpp"
#include "hlbm/run.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

/// "sigma=0.25_theta=0.5": safe in a shell, and on any file system.
std::string folder_name(std::vector<Setting> swept) {
  std::sort(swept.begin(), swept.end(), [](const auto& a, const auto& b) { return a.key < b.key; });
  constexpr std::string_view safe = "abcdefghijklmnopqrstuvwxyz0123456789_.=+-";
  std::string name;
  for (const Setting& setting : swept) {
    name += (name.empty() ? "" : "_") + setting.key.substr(setting.key.find('.') + 1) + '=';
    for (const char c : replaced(lower_case(to_text(setting.value)), ", ", "x")) {
      if (safe.find(c) != std::string_view::npos) name += c;
    }
  }
  return name.substr(0, 120);
}

/// Names follow from values and not from places, so a sweep can be resumed with more values.
std::vector<std::string> folder_names(const CaseFile& file) {
  std::vector<std::string> names;
  std::set<std::string> taken;
  for (std::size_t n = 0; n < file.points(); ++n) {
    const std::string wanted = folder_name(file.swept(n));
    std::string name = wanted;
    for (int copy = 2; !taken.insert(name).second; ++copy)
      name = fmt::format("{}_{}", wanted, copy);
    names.push_back(name);
  }
  return names;
}

/// Finds the faults of every point now, and not hours into the sweep.
void require_runnable_points(const CaseFile& file) {
  for (std::size_t n = 0; n < file.points(); ++n) require_run_memory(provisional(file.point(n)));
  for (std::size_t n = 0; n < file.points(); ++n) {
    const Case c = provisional(file.point(n));
    if (c.initial.type != InitialType::vortex && c.initial.type != InitialType::spot) {
      initial_state(c);
    }
  }
}

void begin_sweep(const fs::path& folder, const CaseFile& file,
                 const std::vector<std::string>& names, Earlier earlier) {
  Manifest manifest = claim_folder(folder, earlier, true).value_or(Manifest{});
  for (std::size_t n = 0; n < names.size(); ++n) {
    const bool listed =
        std::find(manifest.runs.begin(), manifest.runs.end(), names[n]) != manifest.runs.end();
    const fs::path run = folder / names[n];
    if (const auto inner = claim_folder(run, listed ? Earlier::resume : Earlier::refuse, false)) {
      require_same_run(run, *inner, resolved_as_in(run, file.point(n)).description);
    }
    if (!listed) manifest.runs.push_back(names[n]);
  }
  for (const std::string_view name : {layout::summary, layout::report, layout::sweep}) {
    fs::remove(folder / name);
  }
  write_atomically(folder / layout::manifest, manifest_json(manifest));
  write_atomically(folder / layout::case_file, to_toml(file));
}

/// Whether the folder holds all that this case would write.
bool is_complete(const fs::path& folder, const Case& c) {
  const auto manifest = read_manifest(folder);
  return manifest &&
         as_stored(parse_case(manifest->case_text)) ==
             as_stored(resolved_as_in(folder, c).description) &&
         fs::exists(folder / layout::report) && fs::exists(folder / layout::summary) &&
         load_run(folder).summary.status != Status::interrupted;
}

std::string listing_csv(const CaseFile& file, const std::vector<ListedRun>& runs) {
  std::vector<std::string> header{"folder"};
  for (const Axis& axis : file.axes()) header.push_back(axis.key);
  header.insert(header.end(), {"status", "steps", "entropy_rms", "vorticity_rms",
                               "predicted_entropy_rms", "predicted_vorticity_rms",
                               "field_error_entropy", "field_error_vorticity", "max_growth"});
  Csv csv(header);
  for (const ListedRun& run : runs) {
    csv.text(run.folder);
    for (const Setting& setting : run.keys) {
      add_cell(csv, setting.value);
    }
    const Summary& s = run.summary;
    csv.text(name_of(s.status)).integer(s.steps);
    csv.number(s.measured.entropy_rms).number(s.measured.vorticity_rms);
    csv.number(s.predicted.entropy_rms).number(s.predicted.vorticity_rms);
    csv.number(field_error(s.difference.entropy_rms, s.measured.entropy_rms));
    csv.number(field_error(s.difference.vorticity_rms, s.measured.vorticity_rms));
    csv.number(s.stability.max_growth).end_row();
  }
  return csv.str();
}

SweepOutcome finish_sweep(const fs::path& folder, const CaseFile& file,
                          const std::vector<std::string>& names, const Monitor& monitor) {
  std::vector<ListedRun> runs;
  bool spoiled = false;
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (!read_manifest(folder / names[n])) continue;
    const RunResult run = load_run(folder / names[n]);
    runs.push_back({names[n], file.swept(n), run.description, run.summary});
    spoiled = spoiled || findings_of(run).spoiled;
  }
  const Status status = runs.size() < names.size() ? Status::interrupted : status_of(runs);
  SweepOutcome outcome{status, listing_json(status, runs), spoiled};
  write_atomically(folder / layout::sweep, listing_csv(file, runs));
  write_atomically(folder / layout::summary, outcome.json);
  if (!runs.empty()) monitor.stored(folder);
  return outcome;
}

}  // namespace

SweepOutcome run_sweep(const CaseFile& file, const RunOptions& options, const Crew& crew) {
  const fs::path& folder = options.folder;
  const Monitor& monitor = options.monitor;
  if (file.points() > most_sweep_runs) {
    throw InputError(fmt::format("the sweep has {} points, over the limit of {} runs",
                                 file.points(), most_sweep_runs));
  }
  const std::vector<std::string> names = folder_names(file);
  std::optional<FolderLock> lock;
  crew.on_first_rank([&] {
    require_runnable_points(file);
    lock.emplace(folder);
    begin_sweep(folder, file, names, options.earlier);
    return "";
  });

  const auto run_point = [&](std::size_t n) -> std::optional<std::string> {
    const fs::path run = folder / names[n];
    if (monitor.should_stop()) return {};
    if (is_complete(run, file.point(n))) return "done earlier";
    const Earlier inner = read_manifest(run) ? Earlier::resume : Earlier::refuse;
    const Summary summary =
        hlbm::run(file.point(n), {run, inner, options.threads, monitor}).summary;
    if (summary.status == Status::interrupted) return {};
    return fmt::format("{}; entropy_rms {:.4g}, vorticity_rms {:.4g}", name_of(summary.status),
                       summary.measured.entropy_rms, summary.measured.vorticity_rms);
  };
  std::size_t done = 0;
  crew.share(names.size(), 1, run_point, [&](std::size_t n, const std::string& result) {
    monitor.note(fmt::format("Run {} of {}, {}: {}.", ++done, names.size(), names[n], result));
  });

  const Cancellation shield(never_cancelled);
  SweepOutcome outcome;
  const std::string status = crew.on_first_rank([&] {
    outcome = finish_sweep(folder, file, names, monitor);
    return std::string(name_of(outcome.status));
  });
  outcome.status = status_named(status);
  return outcome;
}

}  // namespace hlbm
