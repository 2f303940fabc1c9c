// hlbm run
#include <system_error>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "app/commands/commands.hpp"
#include "app/process/log.hpp"
#include "app/process/progress.hpp"
#include "app/process/ranks.hpp"
#include "app/process/signals.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/text.hpp"
#include "experiment/sweeps/sweep.hpp"
#include "hlbm/report.hpp"
#include "report/words/local.hpp"
#include "report/words/outlook.hpp"
#include "report/words/run.hpp"
#include "report/words/stability.hpp"
#include "solver/fields.hpp"

namespace hlbm::app {
namespace {

namespace fs = std::filesystem;

/// Resuming a run's own case.toml goes on in that run's folder; a rerun is named after it.
fs::path folder_for(const RunArguments& options, const CommonOptions& common) {
  if (!common.out.empty()) return common.out;
  fs::path beside = options.file.has_parent_path() ? options.file.parent_path() : ".";
  if (options.file.filename() == layout::case_file && fs::exists(beside / layout::manifest)) {
    return options.resume ? beside : "results" / fs::canonical(beside).filename() += "-rerun";
  }
  return "results" / options.file.stem();
}

/// Every sample and frame takes and frees the same buffers. Handing them back to the system each
/// time would cost a short run more in page faults than its transforms take.
void keep_freed_memory() {
#if defined(__GLIBC__)
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

void announce(const RunResult& run) {
  const Case& c = run.description;
  const Summary& s = run.summary;
  log::info("{}: {} cells, {} steps, {} thread{}.", c.title.empty() ? "Run" : excerpt(c.title),
            cells_text(c), total_steps(c), s.threads, s.threads == 1 ? "" : "s");
  if (!s.stability.stable)
    log::warn("{}", report::describe_instability(c, s.stability, total_steps(c)));
  if (s.accuracy && !s.accuracy->adequate) log::warn("{}", report::describe_shortfall(*s.accuracy));
}

void warn_of_risk(const RunResult& run) {
  const Summary& s = run.summary;
  if ((s.local && report::adds_to(*s.local, s.stability)) || (s.whole && !s.whole->stable))
    log::warn("{}", report::warning(run));
}

SweepOutcome run_one(const Case& c, const RunOptions& options, const CommonOptions& common) {
  const RunResult result = run(c, options);
  if (const auto& divergence = result.summary.divergence) {
    log::error("The run diverged at {}.", describe(result.description, *divergence));
    if (common.json || common.quiet)
      log::error("{}", report::describe_blame(result, findings_of(result)));
  }
  const bool spoiled = findings_of(result).spoiled;
  if (spoiled) log::error("The run finished, but an unstable mode of the scheme has spoiled it.");
  log::print(common.json ? report::json(result) : common.quiet ? "" : report::text(result));
  return {result.summary.status, {}, spoiled};
}

SweepOutcome run_case(const CaseFile& file, const RunOptions& options, const CommonOptions& common,
                      const Crew& crew) {
  if (file.axes().empty()) return run_one(file.base(), options, common);
  SweepOutcome outcome = run_sweep(file, options, crew);
  log::print(common.json ? outcome.json : "");
  return outcome;
}

}  // namespace

int run_command(const RunArguments& options, const CommonOptions& common) {
  if (options.resume && common.force) {
    throw InputError("--resume goes on with an earlier run and --force replaces it; give only one");
  }
  keep_freed_memory();
  catch_signals();
  const CaseFile file = CaseFile::read(options.file, common.overrides);
  file.require_runnable();
  const fs::path folder = folder_for(options, common);
  const Earlier earlier = options.resume ? Earlier::resume
                          : common.force ? Earlier::replace
                                         : Earlier::refuse;
  const Ranks ranks(file, folder,
                    fmt::format("run into {}{}{}", fs::absolute(folder).string(),
                                options.resume ? " --resume" : "", common.force ? " --force" : ""),
                    common.threads);
  if (ranks.idle()) return exit_done;
  const Crew& crew = ranks.crew();
  const bool speaks = crew.rank() == 0;
  for (const std::string& warning : file.warnings()) {
    if (speaks) log::warn("{}", warning);
  }
  Monitor monitor = terminal_monitor();
  monitor.started = announce;
  monitor.at_risk = warn_of_risk;
  monitor.stored = report::write_report;
  SweepOutcome outcome;
  try {
    outcome = run_case(file, {folder, earlier, ranks.threads(), monitor}, common, crew);
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    if (!fs::exists(folder / layout::manifest)) throw;
    throw std::runtime_error(std::string(error.what()) +
                             "\nonce that is mended, the same command with --resume goes on");
  }

  if (speaks && fs::exists(folder / layout::report)) {
    log::info("Report: {}", (folder / layout::report).string());
  }
  if (outcome.status == Status::finished) return outcome.spoiled ? exit_unstable : exit_done;
  if (outcome.status == Status::diverged) return exit_unstable;
  if (speaks) log::warn("Interrupted. The same command with --resume goes on.");
  return exit_interrupted();
}

}  // namespace hlbm::app
