// hlbm run
#include <csignal>
#include <cstdio>
#include <system_error>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "app/commands.hpp"
#include "app/log.hpp"
#include "app/ranks/ranks.hpp"
#include "app/report/findings.hpp"
#include "app/run/driver.hpp"
#include "app/run/sweep.hpp"
#include "app/signals.hpp"
#include "solver/fields.hpp"

namespace hlbm::app {
namespace {

namespace fs = std::filesystem;

/// Resuming a run's own case.toml goes on in that run's folder; a rerun is named after it.
fs::path folder_for(const RunOptions& options, const CommonOptions& common) {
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

void print(const std::string& text) { std::fputs(text.c_str(), stdout); }

Status run_one(const fs::path& folder, const Case& c, Earlier earlier,
               const CommonOptions& common) {
  const RunResult run = run_into(folder, c, earlier);
  if (const auto& divergence = run.summary.divergence) {
    log::error("The run diverged at {}.", describe(c, *divergence));
    if (common.json || common.quiet) log::error("{}", blame(run));
  }
  if (common.json) {
    print(summary_json(c, run.summary));
  } else if (!common.quiet) {
    print(as_text(findings_of(run)));
  }
  return run.summary.status;
}

Status run_case(const fs::path& folder, const CaseFile& file, Earlier earlier,
                const CommonOptions& common) {
  if (file.axes().empty()) {
    return status_named(on_first_rank([&] {
      if (rank_count() > 1)
        log::warn("Ranks share only a [sweep]; the first runs this case alone.");
      return std::string(name_of(run_one(folder, file.base(), earlier, common)));
    }));
  }
  const SweepOutcome outcome = run_sweep(folder, file, earlier);
  if (common.json) print(outcome.json);
  return outcome.status;
}

}  // namespace

int run_command(const RunOptions& options, const CommonOptions& common) {
  if (options.resume && common.force) {
    throw InputError("--resume goes on with an earlier run and --force replaces it; give only one");
  }
  keep_freed_memory();
  const SignalGuard signals;
  const CaseFile file = CaseFile::read(options.file, common.overrides);
  file.require_runnable();
  const bool speaks = is_first_rank();
  for (const std::string& warning : file.warnings()) {
    if (speaks) log::warn("{}", warning);
  }
  const fs::path folder = folder_for(options, common);
  const Earlier earlier = options.resume ? Earlier::resume
                          : common.force ? Earlier::replace
                                         : Earlier::refuse;
  Status status = Status::interrupted;
  try {
    status = run_case(folder, file, earlier, common);
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    if (!fs::exists(folder / layout::manifest)) throw;
    throw std::runtime_error(std::string(error.what()) +
                             "\nonce that is mended, the same command with --resume goes on");
  }

  std::fflush(stdout);
  if (speaks && fs::exists(folder / layout::report)) {
    log::info("Report: {}", (folder / layout::report).string());
  }
  if (status == Status::finished) return exit_done;
  if (status == Status::diverged) return exit_unstable;
  if (speaks) log::warn("Interrupted. The same command with --resume goes on.");
  return exit_signal_base + (stop_signal() != 0 ? stop_signal() : SIGTERM);
}

}  // namespace hlbm::app
