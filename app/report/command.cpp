// hlbm report
#include <cstdio>

#include "app/commands.hpp"
#include "app/log.hpp"
#include "app/report/findings.hpp"
#include "app/report/report.hpp"
#include "app/run/folder.hpp"
#include "common/files.hpp"

namespace hlbm::app {
namespace {

namespace fs = std::filesystem;

/// The folder of a sweep stands for those of its runs.
std::vector<fs::path> runs_in(const std::vector<fs::path>& folders) {
  std::vector<fs::path> runs;
  for (const fs::path& folder : folders) {
    const auto manifest = read_manifest(folder);
    if (!manifest || !manifest->is_sweep()) {
      runs.push_back(folder);
      continue;
    }
    const std::size_t before = runs.size();
    for (const std::string& name : manifest->runs) {
      if (read_manifest(folder / name)) runs.push_back(folder / name);
    }
    if (runs.size() == before) throw InputError(folder.string() + " holds a sweep with no run yet");
  }
  return runs;
}

/// A folder's own report and an earlier comparison can be drawn again at any time.
void require_room(const fs::path& target, const std::vector<fs::path>& folders, bool force) {
  std::error_code absent;
  if (folders.size() == 1 && fs::equivalent(target, folders[0], absent)) return;
  if (fs::exists(target) && !fs::is_directory(target)) {
    throw InputError(target.string() + " is a file, and --out takes a folder");
  }
  if (read_manifest(target)) {
    throw InputError(target.string() + " holds a run with its own report; choose another --out");
  }
  const fs::path file = target / layout::report;
  if (!force && fs::exists(file) &&
      read_whole_file(file).find(comparison_subtitle) == std::string::npos) {
    throw InputError(file.string() + " exists; replace it by --force, or choose another --out");
  }
}

}  // namespace

int report_command(const std::vector<fs::path>& folders, const CommonOptions& common) {
  if (!common.overrides.empty()) {
    throw InputError("hlbm report draws runs as they were made, and takes no --set");
  }
  const fs::path target = !common.out.empty()   ? common.out
                          : folders.size() == 1 ? folders[0]
                                                : "results/comparison";
  const std::vector<fs::path> runs = runs_in(folders);
  require_room(target, folders, common.force);
  std::string result;
  if (runs.size() == 1 && runs[0] == folders[0]) {
    const RunResult run = load_run(runs[0]);
    fs::create_directories(target);
    write_report(target, run);
    result = common.json ? summary_json(run.description, run.summary) : as_text(findings_of(run));
  } else {
    const auto listed = write_comparison(target, runs);
    if (common.json) result = listing_json(status_of(listed), listed);
  }
  if (common.json || !common.quiet) std::fputs(result.c_str(), stdout);
  std::fflush(stdout);
  log::info("Report: {}", (target / layout::report).string());
  return exit_done;
}

}  // namespace hlbm::app
