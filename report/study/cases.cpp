// A case and its study in the public forms.
#include <nlohmann/json.hpp>

#include "experiment/sweeps/study_tables.hpp"
#include "hlbm/report.hpp"
#include "report/study/figures.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

StudyResults results_of(const StudyResult& study) { return {study.cases.file(), study.limits}; }

Json value_json(const Value& value) {
  return std::visit([](const auto& held) { return Json(held); }, value);
}

}  // namespace

std::string text(const Cases& cases) { return to_toml(cases.file()); }

std::string json(const Cases& cases) {
  Json keys;
  for (const Setting& setting : settings_of(cases.base())) {
    keys[setting.key] = value_json(setting.value);
  }
  for (const hlbm::Axis& axis : cases.file().axes()) {
    for (const Value& value : axis.values) keys["sweep." + axis.key].push_back(value_json(value));
  }
  return json_text(keys);
}

std::string summary(const Case& c) {
  return describe_scheme(c) + "; " + describe_flow(c) + "; " + describe_cells(c);
}

std::string text(const StudyResult& study) { return study_text(results_of(study)); }
std::string json(const StudyResult& study) { return study_json(results_of(study)); }
std::string html(const StudyResult& study) { return study_page(results_of(study)).html(); }

}  // namespace hlbm::report
