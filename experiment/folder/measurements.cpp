#include "experiment/folder/measurements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "common/case/slices.hpp"
#include "common/io/csv.hpp"
#include "common/io/files.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/body_copies.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/surface_file.hpp"
#include "experiment/measure/columns.hpp"
#include "experiment/measure/probes.hpp"
#include "experiment/measure/sound.hpp"
#include "experiment/measure/walls.hpp"
#include "hlbm/tables.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

void add_names(Csv& csv, const Columns& columns) {
  for (const Column& column : columns) csv.text(column.name);
  csv.end_row();
}

void add_numbers(Csv& csv, std::span<const Column> columns, std::size_t row) {
  for (const Column& column : columns) csv.number(column.values[row]);
  csv.end_row();
}

std::string profiles_csv(const char* kind, const std::vector<Profile>& profiles) {
  Csv csv;
  add_names(csv.text(kind), profiles.empty() ? Columns() : profiles[0].columns);
  for (const auto& [name, columns, pieces] : profiles) {
    for (std::size_t row = 0; row < columns[0].values.size(); ++row)
      add_numbers(csv.text(name), columns, row);
  }
  return csv.str();
}

InputError damaged_measurement(const fs::path& file) {
  return InputError{fmt::format("{} is damaged. hlbm run --resume writes it again", file.string())};
}

std::vector<Profile> read_profiles(const fs::path& file) {
  const auto rows = parse_csv(read_whole_file(file));
  std::vector<Profile> profiles;
  for (std::size_t r = 1; r < rows.size(); ++r) {
    if (rows[r].size() != rows[0].size() || rows[r].size() < 2) throw damaged_measurement(file);
    if (profiles.empty() || profiles.back().name != rows[r][0]) {
      profiles.push_back({rows[r][0]});
      for (const std::string& name : std::span(rows[0]).subspan(1))
        profiles.back().columns.push_back({name});
    }
    for (std::size_t n = 1; n < rows[r].size(); ++n)
      profiles.back().columns[n - 1].values.push_back(csv_number(rows[r][n]));
  }
  return profiles;
}

/// The velocity is one vector, as in a frame.
void write_mean(const fs::path& file, const Case& c, const Columns& mean) {
  std::vector<ArraySource> arrays;
  for (const auto& [name, values] : mean) {
    if (name == "velocity_x") arrays.push_back({"velocity", std::vector<ValueSource>(3)});
    if (name == "velocity_x" || name == "velocity_y" || name == "velocity_z") {
      arrays.back().components[name.back() - 'x'] = borrowed_source(values);
    } else {
      arrays.push_back({name, {borrowed_source(values)}});
    }
  }
  const auto partial = fs::path(file).concat(partial_suffix);
  stream_vti(partial, image_grid(c), arrays);
  fs::rename(partial, file);
}

Columns read_mean(const fs::path& file, const Case& c) {
  Columns mean;
  Image image = read_vti(file, std::array{c.grid.nx, c.grid.ny});
  if (image.grid.nz != c.grid.nz) throw damaged_measurement(file);
  for (ImageArray& array : image.arrays) {
    if (array.components == 1) {
      mean.push_back({array.name, std::move(array.values)});
      continue;
    }
    for (int a = 0; a < written_axes(c); ++a)
      mean.push_back({array.name + '_' + "xyz"[a], component_of(&array, a)});
  }
  return mean;
}

}  // namespace

std::vector<std::string> measurement_files(const Case& c) {
  std::vector<std::string> files;
  if (records_probes(c)) files = {std::string(layout::probes), std::string(layout::probe_spectra)};
  if (!closed_sides(c).empty()) files.emplace_back(layout::walls);
  if (!c.lines.empty()) files.emplace_back(layout::lines);
  if (c.output.average_from) files.emplace_back(layout::mean);
  if (!c.bodies.empty())
    files.insert(files.end(), {std::string(layout::surfaces), std::string(layout::bodies)});
  std::ranges::move(body_copy_names(c), std::back_inserter(files));
  return files;
}

std::string columns_csv(const Columns& columns, std::size_t first) {
  if (columns.empty()) return {};
  Csv csv;
  const bool steps = columns[0].name == "step";
  if (first == 0) add_names(csv, columns);
  for (std::size_t row = first; row < columns[0].values.size(); ++row) {
    // A step is written as an integer, however round it is.
    if (steps) csv.integer(static_cast<std::int64_t>(columns[0].values[row]));
    add_numbers(csv, std::span(columns).subspan(steps ? 1 : 0), row);
  }
  return csv.str();
}

std::string walls_csv(const RunResult& run) { return profiles_csv("side", run.measurements.walls); }
std::string surfaces_csv(const RunResult& run) {
  return profiles_csv("body", run.measurements.surfaces);
}
std::string lines_csv(const RunResult& run) { return profiles_csv("line", run.measurements.lines); }

std::string probe_spectra_csv(const RunResult& run) {
  Columns spectra = probe_spectra(run.description, run.measurements.probes);
  if (spectra.empty()) spectra.push_back({"frequency"});
  return columns_csv(spectra);
}

// A record can be long, so it is read line by line.
Columns read_probe_record(const fs::path& file) {
  std::ifstream in(file);
  Columns record;
  std::vector<std::string_view> cells;
  for (std::string line; std::getline(in, line) && !in.eof();) {
    cells.clear();
    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
      end = line.find(',', start);
      cells.push_back(std::string_view(line).substr(start, end - start));
    }
    if (record.empty()) {
      for (const std::string_view name : cells) record.push_back({std::string(name)});
      continue;
    }
    if (cells.size() != record.size() || !(csv_number(cells[0]) >= 0)) break;
    for (std::size_t n = 0; n < cells.size(); ++n) record[n].values.push_back(csv_number(cells[n]));
  }
  return record;
}

void write_measurements(const fs::path& folder, const RunResult& run,
                        const std::vector<std::string>& files) {
  const Measurements& all = run.measurements;
  if (!all.probes.empty()) write_atomically(folder / layout::probe_spectra, probe_spectra_csv(run));
  if (!all.walls.empty() && std::ranges::count(files, layout::walls) > 0)
    write_atomically(folder / layout::walls, walls_csv(run));
  if (!all.surfaces.empty() && std::ranges::count(files, layout::surfaces) > 0)
    write_atomically(folder / layout::surfaces, surfaces_csv(run));
  if (!all.surfaces.empty() && std::ranges::count(files, layout::bodies) > 0)
    write_atomically(folder / layout::bodies, surfaces_vtp(run));
  if (!all.lines.empty()) write_atomically(folder / layout::lines, lines_csv(run));
  if (!all.mean.empty()) write_mean(folder / layout::mean, run.description, all.mean);
}

Measurements read_measurements(const fs::path& folder, const RunResult& run,
                               const std::vector<std::string>& files) {
  const auto has = [&](std::string_view file) {
    return std::ranges::count(files, file) > 0 && fs::exists(folder / file);
  };
  Measurements all;
  if (records_probes(run.description) && has(layout::probes))
    all.probes = read_probe_record(folder / layout::probes);
  if (has(layout::walls)) all.walls = read_profiles(folder / layout::walls);
  if (has(layout::surfaces)) all.surfaces = read_profiles(folder / layout::surfaces);
  if (has(layout::lines)) all.lines = read_profiles(folder / layout::lines);
  if (run.summary.averaged && has(layout::mean))
    all.mean = read_mean(folder / layout::mean, run.description);
  return all;
}

}  // namespace hlbm
