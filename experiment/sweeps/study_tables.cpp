#include "experiment/sweeps/study_tables.hpp"

#include <fmt/format.h>

#include <cmath>

#include "common/io/csv.hpp"
#include "common/physics/numbers.hpp"
#include "experiment/sweeps/journal.hpp"

namespace hlbm {

void add_cell(Csv& csv, const Value& value) {
  const auto* number = std::get_if<double>(&value);
  number != nullptr ? csv.number(*number) : csv.text(to_text(value));
}

std::string study_csv(const StudyResults& results) {
  Csv csv;
  for (const Axis& axis : results.file.axes()) csv.text(axis.key);
  csv.text("max_mach").text("at_ceiling").text("monotonic").text("unstable_below").end_row();
  for (std::size_t point = 0; point < results.limits.size(); ++point) {
    for (const Setting& setting : results.file.swept(point)) {
      add_cell(csv, setting.value);
    }
    const MachLimit& limit = results.limits[point];
    csv.number(limit.max_mach).text(to_text(limit.at_ceiling)).text(to_text(!limit.unstable_below));
    csv.number(limit.unstable_below.value_or(not_a_number)).end_row();
  }
  return csv.str();
}

// A value in TOML is also valid JSON. Writing the rows as text spares a tree of a million of them.
std::string study_json(const StudyResults& results) {
  std::string json = fmt::format("{{\"version\": {}, \"rows\": [", study_format_version);
  for (std::size_t point = 0; point < results.limits.size(); ++point) {
    json += point == 0 ? "\n{" : ",\n{";
    for (const Setting& setting : results.file.swept(point)) {
      json += fmt::format("\"{}\": {}, ", setting.key, to_toml(setting.value));
    }
    const MachLimit& limit = results.limits[point];
    json +=
        fmt::format(R"("max_mach": {}, "at_ceiling": {}, "monotonic": {}, "unstable_below": {}}})",
                    limit.max_mach, limit.at_ceiling, !limit.unstable_below,
                    limit.unstable_below ? to_text(*limit.unstable_below) : "null");
  }
  return json + "\n]}\n";
}

}  // namespace hlbm
