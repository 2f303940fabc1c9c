// The figures that show Mach limits.
#include <fmt/core.h>

#include <algorithm>

#include "app/reproduce/sheet.hpp"
#include "app/study/figures.hpp"

namespace hlbm::app::reproduce {
namespace {

/// The figure's studies. --quick tries fewer angles and wavenumbers, on the `coarse` sweep.
std::vector<StudyResults> run_studies(Sheet& sheet, std::vector<std::string> coarse) {
  coarse.insert(coarse.end(), {"study.angles=4", "study.wavenumbers=[64,32]"});
  if (!sheet.quick) coarse.clear();
  std::vector<StudyResults> studies;
  for (const CaseFile& file : sheet.files(coarse)) {
    const StudyResults& results = studies.emplace_back(run_study(file));
    const auto highest = std::max_element(
        results.limits.begin(), results.limits.end(),
        [](const MachLimit& a, const MachLimit& b) { return a.max_mach < b.max_mach; });
    sheet.findings.push_back(fmt::format("{}: the highest limit of {} points is Ma {:.2f}.",
                                         file.base().title, file.points(), highest->max_mach));
    for (const std::string& finding : study_findings(results)) sheet.findings.push_back(finding);
  }
  return studies;
}

}  // namespace

void draw_limit_maps(Sheet& sheet) {
  for (const StudyResults& results :
       run_studies(sheet, {"sweep.scheme.theta=[0.2,0.4,0.6,0.8,1,1.2]",
                           "sweep.scheme.sigma=[0,0.25,0.5,0.75,1]"})) {
    sheet.page.figures(study_maps(results),
                       "The largest Mach number that is stable at every angle.", 4);
    sheet.page.table(study_summary(results));
  }
}

void draw_limit_curves(Sheet& sheet) {
  for (const StudyResults& results : run_studies(
           sheet, {"sweep.flow.tau={from=5e-8,to=0.5,count=6,scale=\"log\"}",
                   "sweep.scheme.theta=[0.1,0.3,0.5,0.7,1]", "sweep.scheme.sigma=[0,0.5,1]"})) {
    sheet.page.subheading(results.file.base().title);
    sheet.page.figures(study_curves(results), "The best Mach limit over θ and σ.");
    sheet.page.table(study_summary(results));
  }
}

}  // namespace hlbm::app::reproduce
