#include "experiment/folder/tables.hpp"

#include <algorithm>
#include <map>

#include "analysis/modes/navier_stokes.hpp"
#include "common/io/csv.hpp"

namespace hlbm {
namespace {

/// The name of each column but the step, with its place in a row.
using NamedCells = std::vector<std::pair<std::string, double*>>;

void add_energies(NamedCells& columns, const std::string& prefix, PerWave& energy) {
  for (const Wave wave : all_waves) {
    columns.emplace_back(prefix + "energy_" + std::string(wave_identifier(wave)),
                         &energy[index_of(wave)]);
  }
}

void add_statistics(NamedCells& columns, const std::string& prefix, FlowStatistics& s) {
  const NamedCells own{{"entropy_rms", &s.entropy_rms},
                       {"vorticity_rms", &s.vorticity_rms},
                       {"kinetic_energy", &s.kinetic_energy},
                       {"enstrophy", &s.enstrophy},
                       {"density_min", &s.density_min},
                       {"density_max", &s.density_max},
                       {"temperature_min", &s.temperature_min},
                       {"temperature_max", &s.temperature_max},
                       {"pressure_min", &s.pressure_min},
                       {"pressure_max", &s.pressure_max},
                       {"mach_max", &s.mach_max},
                       {"velocity_max", &s.velocity_max},
                       {"entropy_max", &s.entropy_max},
                       {"vorticity_max", &s.vorticity_max},
                       {"compression_max", &s.compression_max}};
  for (const auto& [name, value] : own) columns.emplace_back(prefix + name, value);
  add_energies(columns, prefix, s.energy);
}

NamedCells columns_of(Sample& row) {
  NamedCells columns{{"time", &row.time}};
  add_statistics(columns, "", row.measured);
  add_statistics(columns, "predicted_", row.predicted);
  columns.insert(columns.end(), {{"field_error_entropy", &row.field_error_entropy},
                                 {"field_error_vorticity", &row.field_error_vorticity},
                                 {"mass_drift", &row.mass_drift},
                                 {"momentum_x_drift", &row.momentum_x_drift},
                                 {"momentum_y_drift", &row.momentum_y_drift},
                                 {"energy_drift", &row.energy_drift},
                                 {"growth_max", &row.growth.max},
                                 {"growth_x", &row.growth.x},
                                 {"growth_y", &row.growth.y},
                                 {"growth_mach", &row.growth.mach},
                                 {"growth_theta", &row.growth.theta},
                                 {"growth_gain", &row.growth.gain},
                                 {"cfl_max", &row.growth.cfl_max}});
  if (row.has_z) {
    columns.insert(columns.end(), {{"momentum_z_drift", &row.momentum_z_drift},
                                   {"growth_z", &row.growth.z},
                                   {"ripple_z", &row.ripple.z}});
  }
  for (Reading& reading : row.readings) columns.emplace_back(reading.name, &reading.value);
  columns.insert(
      columns.end(),
      {{"ripple", &row.ripple.size}, {"ripple_x", &row.ripple.x}, {"ripple_y", &row.ripple.y}});
  for (std::size_t f = 0; f < Disturbance::fields.size(); ++f) {
    const std::string name = "disturbance_" + std::string(Disturbance::fields[f]);
    columns.insert(columns.end(), {{name, &row.disturbance.measured[f]},
                                   {"predicted_" + name, &row.disturbance.predicted[f]},
                                   {"difference_" + name, &row.disturbance.difference[f]}});
  }
  columns.insert(columns.end(), {{"dissipation_gas", &row.dissipation.gas},
                                 {"dissipation_scheme", &row.dissipation.scheme}});
  return columns;
}

NamedCells columns_of(Shell& row) {
  NamedCells columns{{"time", &row.time}, {"k", &row.k}};
  add_energies(columns, "", row.measured);
  add_energies(columns, "predicted_", row.predicted);
  return columns;
}

}  // namespace

template <class Row>
std::string CsvTable<Row>::header(Row blank) {
  Csv csv;
  csv.text("step");
  for (const auto& column : columns_of(blank)) csv.text(column.first);
  return csv.end_row().str();
}

template <class Row>
std::string CsvTable<Row>::text(const std::vector<Row>& rows, std::size_t first) {
  Row row;
  NamedCells columns = columns_of(row);
  Csv csv;
  for (std::size_t n = first; n < rows.size(); ++n) {
    row = rows[n];
    if constexpr (requires { row.readings; }) {
      if (row.has_z || !row.readings.empty()) columns = columns_of(row);
    }
    csv.integer(row.step);
    for (const auto& column : columns) csv.number(*column.second);
    csv.end_row();
  }
  return csv.str();
}

template <class Row>
std::vector<Row> CsvTable<Row>::parse(std::string_view text, Row blank) {
  // A line at a time, since the cells take several times the room of their numbers.
  const auto next_line = [&text] {
    const std::size_t length = text.find('\n') + 1;
    auto lines = parse_csv(text.substr(0, length));
    text.remove_prefix(length > 0 ? length : text.size());
    return lines.empty() ? std::vector<std::string>() : std::move(lines.front());
  };
  Row& row = blank;
  double step = 0;
  std::map<std::string, double*> values{{"step", &step}};
  for (auto& column : columns_of(row)) values.insert(std::move(column));
  for (const auto& column : values) *column.second = no_value;
  std::vector<double*> places;
  for (const std::string& name : next_line()) {
    const auto column = values.extract(name);
    places.push_back(column ? column.mapped() : nullptr);
  }
  std::vector<Row> rows;
  rows.reserve(std::ranges::count(text, '\n'));
  while (!text.empty()) {
    const std::vector<std::string> cells = next_line();
    for (std::size_t n = 0; n < places.size(); ++n) {
      if (places[n] != nullptr) *places[n] = n < cells.size() ? csv_number(cells[n]) : no_value;
    }
    if (!(step >= 0 && step < 1e18)) continue;
    row.step = static_cast<std::int64_t>(step);
    rows.push_back(row);
  }
  return rows;
}

template struct CsvTable<Sample>;
template struct CsvTable<Shell>;

}  // namespace hlbm
