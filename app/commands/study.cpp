// hlbm study
#include "experiment/sweeps/study.hpp"

#include "app/commands/commands.hpp"
#include "app/process/log.hpp"
#include "app/process/progress.hpp"
#include "app/process/ranks.hpp"
#include "app/process/signals.hpp"
#include "experiment/sweeps/study_tables.hpp"
#include "report/study/figures.hpp"

namespace hlbm::app {
namespace {

namespace fs = std::filesystem;

fs::path default_folder(const fs::path& file) {
  const std::string stem = file.stem().string();
  return fs::path("results") / (stem.find("study") == std::string::npos ? stem + "-study" : stem);
}

void show_warnings(const CaseFile& file) {
  for (const std::string& warning : file.warnings()) log::warn("{}", warning);
  bool nonlinear = file.base().scheme.limiter != Limiter::none || file.base().scheme.shock_sensor;
  for (const Axis& axis : file.axes()) {
    nonlinear = nonlinear || axis.key == "scheme.limiter" || axis.key == "scheme.shock_sensor";
    if (axis.key != "flow.mach" && axis.key != "flow.angle") continue;
    log::warn("{}: sweeping {} has no effect, since a study tries every Mach number and angle",
              file.place_of(axis.key), axis.key);
  }
  if (nonlinear) log::warn("the analysis covers the scheme without its limiter and shock sensor");
}

}  // namespace

int study_command(const fs::path& path, const CommonOptions& common) {
  const CaseFile given = CaseFile::read(path, common.overrides);
  const CaseFile file = given.with(automatic_settings(given));
  catch_signals();
  const fs::path folder = common.out.empty() ? default_folder(path) : common.out;
  const Ranks ranks(file, folder, common.force ? "study --force" : "study", common.threads);
  if (ranks.idle()) return exit_done;
  const RunOptions options{folder, common.force ? Earlier::replace : Earlier::resume,
                           ranks.threads(), terminal_monitor()};
  const Crew& crew = ranks.crew();
  if (crew.rank() == 0) show_warnings(file);
  const auto finish = [&](const StudyResults& results) {
    report::study_page(results).save(options.folder / study_page_name);
    log::info("wrote study.html, study.csv and study.json in {}", options.folder.string());
    log::print(common.json ? study_json(results) : report::study_text(results));
  };
  return run_study(file, options, finish, crew) ? exit_done : exit_interrupted();
}

}  // namespace hlbm::app
