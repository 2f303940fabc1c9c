// hlbm report and hlbm reproduce
#include "hlbm/report.hpp"
#include "app/commands/commands.hpp"
#include "app/process/launcher.hpp"
#include "app/process/log.hpp"
#include "app/process/progress.hpp"
#include "common/io/files.hpp"
#include "experiment/folder/folder.hpp"
#include "report/paper/paper.hpp"
#include "report/run/comparison.hpp"

namespace hlbm::app {
namespace {

namespace fs = std::filesystem;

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
      read_whole_file(file).find(report::comparison_subtitle) == std::string::npos) {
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
  const Turn turn(target, "report");
  if (!turn.mine()) return exit_done;
  std::string result;
  if (runs.size() == 1 && runs[0] == folders[0]) {
    const RunResult run = load_run(runs[0]);
    fs::create_directories(target);
    write_atomically(target / layout::report, report::html(run, runs[0]));
    result = common.json ? report::json(run) : report::text(run);
  } else {
    const auto listed = report::write_comparison(target, runs);
    if (common.json) result = listing_json(status_of(listed), listed);
  }
  if (common.json || !common.quiet) log::print(result);
  log::info("Report: {}", (target / layout::report).string());
  return exit_done;
}

int reproduce_command(const ReproduceOptions& options, const CommonOptions& common) {
  using namespace report::reproduce;
  const std::vector<PaperFigure> figures = select_figures(options.figures);
  const Request request{common.out.empty() ? "results/paper" : common.out, common.overrides,
                        options.quick, common.json};
  if (options.list) {
    log::print(list_figures(figures, common.json));
  } else if (const Turn turn(request.folder, list_figures(figures, true)); turn.mine()) {
    log::print(write_figures(figures, request, terminal_monitor()));
  }
  return exit_done;
}

}  // namespace hlbm::app
