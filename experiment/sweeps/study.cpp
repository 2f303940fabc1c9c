#include "experiment/sweeps/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <optional>

#include "common/io/files.hpp"
#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "experiment/sweeps/journal.hpp"
#include "experiment/sweeps/study_tables.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

constexpr const char* csv_name = "study.csv";
constexpr const char* json_name = "study.json";

/// Results without a journal may be of any study, so they give way only to --force.
void clear_results(const fs::path& folder, bool force) {
  for (const char* name : {csv_name, json_name, study_page_name}) {
    if (force) {
      fs::remove(folder / name);
    } else if (fs::exists(folder / name) && !fs::exists(folder / Journal::file_name)) {
      throw InputError(fmt::format(
          "{} exists already; choose another folder with --out, or replace it with --force",
          (folder / name).string()));
    }
  }
}

}  // namespace

bool run_study(const CaseFile& file, const RunOptions& options,
               const std::function<void(const StudyResults&)>& finish, const Crew& crew) {
  const auto start = std::chrono::steady_clock::now();
  const Monitor& monitor = options.monitor;
  const ThreadLimit threads(options.threads);
  const std::vector<std::size_t> firsts = first_equivalents(file);
  best_isa();  // Reports a bad HLBM_ISA before anything is written.

  std::optional<FolderLock> lock;
  std::optional<Journal> journal;  // On the first rank alone.
  const std::string finished = crew.on_first_rank([&] {
    const bool afresh = options.earlier == Earlier::replace;
    lock.emplace(options.folder);
    clear_results(options.folder, afresh);
    journal.emplace(options.folder, file, afresh, monitor);
    std::string marks;
    for (const auto& limit : journal->limits()) marks += limit ? 'y' : 'n';
    return marks;
  });
  std::vector<std::size_t> pending;
  Progress progress{"points"};
  for (std::size_t point = 0; point < firsts.size(); ++point) {
    if (firsts[point] != point) continue;
    ++progress.total;
    if (finished.at(point) == 'n') pending.push_back(point);
  }
  progress.done = progress.total - std::ssize(pending);
  if (journal) {
    monitor.note(fmt::format("{} point(s), {} distinct, {} done before; {} rank(s) of {} thread(s)",
                             firsts.size(), progress.total, progress.done, crew.size(),
                             usable_threads()));
    monitor.progress(progress);
  }
  const bool complete = crew.share(
      pending.size(), usable_threads(),
      [&](std::size_t n) -> std::optional<std::string> {
        if (monitor.should_stop()) return std::nullopt;
        return Journal::line_of(pending[n], limit_of_point(file, pending[n]));
      },
      [&](std::size_t /*n*/, const std::string& line) {
        journal->append(line);
        ++progress.done;
        monitor.progress(progress);
      });
  if (journal && !complete) {
    monitor.warn(fmt::format("stopped with {} of {} points; the same command goes on",
                             progress.done, progress.total));
  }
  if (!journal || !complete) return complete;

  StudyResults results{file, {}};
  for (const std::size_t first : firsts) results.limits.push_back(journal->limits()[first].value());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  monitor.note(
      fmt::format("computed {} point(s) in {}", pending.size(), format_duration(elapsed.count())));
  write_atomically(options.folder / csv_name, study_csv(results));
  write_atomically(options.folder / json_name, study_json(results));
  finish(results);
  return true;
}

std::vector<std::string> automatic_settings(const CaseFile& file) {
  std::vector<std::string> chosen;
  if (has_automatic(file.base())) chosen = overrides_between(file.base(), resolved(file.base()));
  for (const Axis& axis : file.axes()) {
    if (std::ranges::count(axis.values, Value(std::string("auto"))) > 0 &&
        axis.key.starts_with("scheme.")) {
      throw InputError(file.place_of(axis.key) + ": a study sweeps " + axis.key +
                       " over numbers; auto depends on the flow, which a study varies");
    }
    std::erase_if(chosen, [&](const std::string& one) { return one.starts_with(axis.key + '='); });
  }
  return chosen;
}

}  // namespace hlbm
