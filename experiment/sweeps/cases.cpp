#include "hlbm/cases.hpp"

#include <stdexcept>

#include "common/case/units.hpp"
#include "common/io/files.hpp"
#include "common/io/parallel.hpp"
#include "experiment/sweeps/study.hpp"
#include "experiment/sweeps/study_tables.hpp"
#include "experiment/sweeps/sweep.hpp"
#include "hlbm/tables.hpp"

namespace hlbm {

Cases::Cases(CaseFile file) : file_(std::make_shared<CaseFile>(std::move(file))) {}
Cases::Cases(const Case& c) : Cases(parse(to_toml(c))) {}

Cases Cases::load(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return Cases(CaseFile::read(file, overrides));
}

Cases Cases::parse(const std::string& toml, const std::vector<std::string>& overrides) {
  return Cases(CaseFile::parse(toml, "case", overrides));
}

std::string Cases::save() const { return file_->save(); }
Cases Cases::restore(std::string_view saved) { return Cases(CaseFile::restore(saved)); }

Cases Cases::with(const std::vector<std::string>& overrides) const {
  return Cases(file_->with(overrides));
}

const Case& Cases::base() const { return file_->base(); }
std::int64_t Cases::steps() const { return total_steps(resolved(base())); }
bool Cases::is_swept() const { return !file_->axes().empty(); }
std::size_t Cases::points() const { return file_->points(); }
const std::vector<std::string>& Cases::warnings() const { return file_->warnings(); }
void Cases::require_runnable() const { file_->require_runnable(); }

Cases Cases::point(std::size_t n) const {
  if (n >= points()) throw std::out_of_range("the sweep has no such point");
  return Cases(file_->pinned(n));
}

std::optional<StudyResult> study(const Cases& given, const RunOptions& options,
                                 std::string (*page)(const StudyResult&)) {
  const Cases cases = given.with(automatic_settings(given.file()));
  std::optional<StudyResult> result;
  if (!options.folder.empty()) {
    run_study(cases.file(), options, [&](const StudyResults& results) {
      result = {cases, results.limits};
      if (page != nullptr) write_atomically(options.folder / study_page_name, page(*result));
    });
    return result;
  }
  const ThreadLimit threads(options.threads);
  const auto total = static_cast<std::int64_t>(cases.points());
  const StudyResults results = run_study(
      cases.file(),
      [&](std::int64_t done) {
        options.monitor.progress({"points", done, total});
      },
      options.monitor.should_stop);
  if (!options.monitor.should_stop()) result = {cases, results.limits};
  return result;
}

std::string study_csv(const StudyResult& study) {
  return study_csv(StudyResults{study.cases.file(), study.limits});
}

Status sweep(const Cases& cases, const RunOptions& options) {
  if (!cases.is_swept()) throw InputError("the case has no [sweep]");
  if (options.folder.empty()) throw InputError("a sweep of runs needs a folder");
  cases.require_runnable();
  return run_sweep(cases.file(), options).status;
}

std::vector<std::filesystem::path> sweep_folders(const std::filesystem::path& folder) {
  const auto manifest = read_manifest(folder);
  if (!manifest || !manifest->is_sweep()) {
    throw InputError(folder.string() + " is not the folder of a sweep of hlbm runs");
  }
  return runs_in({folder});
}

}  // namespace hlbm
