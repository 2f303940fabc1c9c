#include "experiment/folder/history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "common/case/places.hpp"
#include "common/io/csv.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/folder/tables.hpp"

namespace hlbm {
namespace {

/// The place of a reading in the rows, and the last step at which it has a value.
struct Recorded {
  std::size_t place;
  std::int64_t until;
};
using RecordedColumns = std::map<std::string, Recorded>;

RecordedColumns recorded_columns(const std::vector<Sample>& rows) {
  RecordedColumns columns;
  for (std::size_t n = 0; n < rows.front().readings.size(); ++n) {
    const auto last = std::find_if(rows.rbegin(), rows.rend(), [n](const Sample& row) {
      return !std::isnan(row.readings[n].value);
    });
    if (last != rows.rend()) columns[last->readings[n].name] = {n, last->step};
  }
  return columns;
}

std::string probe_column(const std::string& probe, ReadingName::Of of = ReadingName::Of::pressure) {
  return ReadingName{.of = of, .probe = probe}.column();
}

/// Moves the columns of a probe to a name that nothing has, and returns that.
std::string retire(const std::string& probe, RecordedColumns& columns, const Case& now) {
  std::string name = fmt::format("{}_until_{}", probe, columns.at(probe_column(probe)).until);
  while (now.probes.contains(name) || columns.contains(probe_column(name))) name += "_b";
  for (const ReadingName::Of of : probe_quantities) {
    if (const auto old = columns.extract(probe_column(probe, of)))
      columns[probe_column(name, of)] = old.mapped();
  }
  return name;
}

}  // namespace

std::vector<Sample> parse_history(std::string_view text, const Case& c) {
  Sample blank = blank_sample(c);
  std::set<std::string> known;
  for (const Reading& reading : blank.readings) known.insert(reading.name);
  for (const auto& header : parse_csv(text.substr(0, text.find('\n') + 1))) {
    for (const std::string& name : header) {
      if (name.starts_with("probe_") && known.insert(name).second) blank.readings.push_back({name});
    }
  }
  return CsvTable<Sample>::parse(text, blank);
}

std::vector<std::string> carry_over(std::vector<Sample>& rows, const Case& before,
                                    const Case& now) {
  if (rows.empty() || (before.probes == now.probes && before.probes_z == now.probes_z)) return {};
  RecordedColumns columns = recorded_columns(rows);
  std::vector<std::string> notes;
  for (const auto& probe : before.probes) {
    if (!now.probes.contains(probe.first) && columns.contains(probe_column(probe.first)))
      notes.push_back(
          fmt::format("probes.{} is gone; its columns keep what it recorded.", probe.first));
  }
  for (const auto& entry : now.probes) {
    const std::string& probe = entry.first;
    const bool stays = before.probes.contains(probe) &&
                       probe_position(before, probe) == probe_position(now, probe);
    if (stays || !columns.contains(probe_column(probe))) continue;
    notes.push_back(fmt::format(
        "probes.{} is placed anew; what it recorded before is now in the columns probe_{}_*.",
        probe, retire(probe, columns, now)));
  }

  std::vector<Reading> blank = blank_sample(now).readings;
  std::vector<std::array<std::size_t, 2>> moves;  // From a place in the old row to one in the new.
  for (std::size_t n = 0; n < blank.size(); ++n) {
    if (const auto old = columns.extract(blank[n].name)) moves.push_back({old.mapped().place, n});
  }
  for (const auto& [name, recorded] : columns) {
    moves.push_back({recorded.place, blank.size()});
    blank.push_back({name});
  }
  for (Sample& row : rows) {
    const std::vector<Reading> old = std::exchange(row.readings, blank);
    for (const auto& [from, to] : moves) row.readings[to].value = old[from].value;
  }
  return notes;
}

}  // namespace hlbm
