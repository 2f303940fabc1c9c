// The figures that show Mach limits.
#include <cmath>

#include "common/case/units.hpp"
#include "report/paper/sheet.hpp"
#include "report/study/figures.hpp"

namespace hlbm::report::reproduce {
namespace {

/// The figure's studies. --quick tries fewer angles and wavenumbers, on the `coarse` sweep.
std::vector<StudyResults> run_studies(Sheet& sheet, std::vector<std::string> coarse) {
  coarse.insert(coarse.end(), {"study.angles=4", "study.wavenumbers=[64,32]"});
  if (!sheet.quick) coarse.clear();
  std::vector<StudyResults> studies;
  const std::vector<CaseFile> files = sheet.files(coarse);
  for (const CaseFile& file : files) {
    const auto show = [&](std::int64_t done) {
      sheet.monitor.progress({"points", done, static_cast<std::int64_t>(file.points())});
    };
    const StudyResults& results = studies.emplace_back(run_study(file, show));
    for (const std::string& sentence : study_sentences(results)) {
      sheet.sentences.push_back(files.size() > 1 ? file.base().title + ": " + sentence : sentence);
    }
  }
  return studies;
}

/// Lays CFL = (Ma + 1) √(γ θ) cs at the limit over a map whose columns are values of θ.
void add_cfl_contours(page::Map& map, double gamma) {
  for (std::size_t n = 0; n < map.values.size(); ++n) {
    map.contoured.push_back((map.values[n] + 1) *
                            std::sqrt(gamma * map.xs[n % map.xs.size()] * cs2));
  }
  map.contours = {0.9};
}

}  // namespace

void draw_limit_maps(Sheet& sheet) {
  for (const StudyResults& results :
       run_studies(sheet, {"sweep.scheme.theta=[0.2,0.4,0.6,0.8,1,1.2]",
                           "sweep.scheme.sigma=[0,0.25,0.5,0.75,1]"})) {
    std::vector<page::Figure> maps = study_maps(results);
    for (page::Figure& figure : maps) {
      auto& map = std::get<page::Map>(figure);
      if (map.x.label == "θ") add_cfl_contours(map, make_model(results.file.base()).gamma);
    }
    sheet.page.figures(
        std::move(maps),
        "The largest Mach number that is stable at every angle. On the contour, that "
        "Mach number gives CFL = 0.9.",
        4);
    sheet.page.table(study_summary(results));
  }
}

void draw_limit_curves(Sheet& sheet) {
  for (const StudyResults& results : run_studies(
           sheet, {"sweep.flow.tau={from=5e-8,to=0.5,count=6,scale=\"log\"}",
                   "sweep.scheme.theta=[0.1,0.3,0.5,0.7,1]", "sweep.scheme.sigma=[0,0.5,1]"})) {
    sheet.page.subheading(results.file.base().title);
    sheet.page.figures(study_curves(results),
                       "The best Mach limit over θ and σ. The last column of the table decides "
                       "whether a class is usable.");
    sheet.page.table(study_summary(results));
  }
}

}  // namespace hlbm::report::reproduce
