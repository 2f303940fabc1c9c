// Modes in SI units, and on disk.
#include "experiment/modes/files.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "analysis/whole/shape.hpp"
#include "common/case/file/case_file.hpp"
#include "common/case/units.hpp"
#include "common/io/csv.hpp"
#include "common/io/files.hpp"
#include "common/io/vtk/vtk.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

/// One row for each mode of each point, after the swept keys.
std::string list_csv(const ModeSweep& sweep, std::vector<GlobalMode> GlobalModes::*list) {
  const CaseFile& file = sweep.cases.file();
  Csv csv;
  for (const Axis& axis : file.axes()) csv.text(axis.key);
  for (const char* name : {"mode", "growth", "omega", "wavenumber", "kind", "reason", "x", "y",
                           "cells_per_wavelength", "residual", "limit_growth", "limit_omega"}) {
    csv.text(name);
  }
  csv.end_row();
  for (std::size_t point = 0; point < sweep.points.size(); ++point) {
    std::int64_t number = 0;
    for (const GlobalMode& mode : sweep.points[point].*list) {
      for (const Setting& setting : file.swept(point)) {
        const double* value = std::get_if<double>(&setting.value);
        value != nullptr ? csv.number(*value) : csv.text(to_text(setting.value));
      }
      const ModeEvidence& e = mode.evidence;
      csv.integer(++number).number(mode.growth).number(mode.omega).number(mode.wavenumber);
      csv.text(name_of(mode.kind)).text(name_of(e.reason));
      for (const double value : {mode.position[0], mode.position[1], e.cells_per_wavelength,
                                 e.residual, e.limit_growth, e.limit_omega}) {
        csv.number(value);
      }
      csv.end_row();
    }
  }
  return csv.str();
}

std::vector<double> part_of(const whole::Vector& field, bool imaginary) {
  std::vector<double> part(field.size());
  for (std::size_t n = 0; n < part.size(); ++n)
    part[n] = imaginary ? field[n].imag() : field[n].real();
  return part;
}

ImageArray vector_array(std::string name, const std::vector<double>& x,
                        const std::vector<double>& y) {
  ImageArray array{std::move(name), std::vector<double>(3 * x.size()), 3};
  for (std::size_t n = 0; n < x.size(); ++n) {
    array.values[3 * n] = x[n];
    array.values[3 * n + 1] = y.empty() ? 0 : y[n];
  }
  return array;
}

void write_mode(const fs::path& file, const GlobalModes& modes, std::size_t n, double amplitude) {
  const InitialFields start = start_from_mode(modes, n, amplitude);
  const ModeFields mode = mode_fields(modes, n);
  std::vector<ImageArray> arrays{{"density", start.density},
                                 vector_array("velocity", start.velocity_x, start.velocity_y)};
  if (!start.temperature.empty()) arrays.push_back({"temperature", start.temperature});
  for (const bool imaginary : {false, true}) {
    const std::string name = imaginary ? "mode_imag_" : "mode_real_";
    arrays.insert(arrays.end(),
                  {{name + "density", part_of(mode.density, imaginary)},
                   vector_array(name + "velocity", part_of(mode.velocity_x, imaginary),
                                part_of(mode.velocity_y, imaginary)),
                   {name + "pressure", part_of(mode.pressure, imaginary)},
                   {name + "temperature", part_of(mode.temperature, imaginary)},
                   {name + "vorticity", part_of(mode.vorticity, imaginary)}});
  }
  std::vector<ArrayView> views;
  views.reserve(arrays.size());
  for (const ImageArray& array : arrays)
    views.push_back({array.name, array.values, array.components});
  const Fields& base = modes.base;
  const auto partial = fs::path(file).concat(partial_suffix);
  write_vti(partial, {base.nx, base.ny, {base.spacing, base.spacing}, base.origin}, views);
  fs::rename(partial, file);
}

}  // namespace

std::string_view name_of(ModeKind kind) {
  constexpr std::array<std::string_view, 3> names{"physical", "numerical", "unresolved"};
  return names[static_cast<int>(kind)];
}

std::string_view name_of(ModeEvidence::Reason reason) {
  constexpr std::array<std::string_view, 9> names{"conserved",  "converged", "hidden",
                                                  "grid_scale", "unfed",     "vanishes",
                                                  "differs",    "unmatched", "unconfirmed"};
  return names[static_cast<int>(reason)];
}

ModeFields mode_fields(const GlobalModes& modes, std::size_t n) {
  const Case& c = modes.description;
  const Fields& base = modes.base;
  const GlobalMode& mode = modes.modes.at(n);
  if (mode.shape[0].empty()) throw std::out_of_range("this point of the sweep has kept no shapes");
  whole::Shape shape{.cells = {base.nx, base.ny}, .fields = mode.shape};
  const int along = 1 - modes.varying_axis;
  if (modes.method == ModeMethod::direct) shape.cells[along] = 1;
  if (std::isfinite(mode.wavenumber)) shape.k[along] = mode.wavenumber * base.spacing;
  const Units units = make_units(c);
  const double sound = make_model(c).sound_speed * units.velocity;
  const Bounded bounded = bounded_axes(c);
  const auto slope = [&](std::size_t field, whole::Node node, int axis) {
    if (shape.cells[axis] == 1)
      return whole::Complex(0, shape.k[axis]) * shape.at(field, node[0], node[1]) / base.spacing;
    const int nodes = shape.cells[axis];
    const auto at = [&](int d) {
      whole::Node there = node;
      there[axis] = (node[axis] + d + nodes) % nodes;
      return shape.at(field, there[0], there[1]);
    };
    const int back = bounded[axis] && node[axis] == 0 ? 0 : 1;
    const int on = bounded[axis] && node[axis] == nodes - 1 ? 0 : 1;
    return (at(on) - at(-back)) / ((on + back) * base.spacing);
  };
  ModeFields f;
  for (int j = 0; j < base.ny; ++j) {
    for (int i = 0; i < base.nx; ++i) {
      const std::size_t node = f.density.size();
      f.density.push_back(units.density * shape.at(0, i, j));
      f.velocity_x.push_back(sound * shape.at(1, i, j));
      f.velocity_y.push_back(sound * shape.at(2, i, j));
      f.temperature.push_back(c.flow.temperature * shape.at(3, i, j));
      f.pressure.push_back(base.pressure[node] * (f.density.back() / base.density[node] +
                                                  f.temperature.back() / base.temperature[node]));
      f.vorticity.push_back(sound * (slope(2, {i, j}, 0) - slope(1, {i, j}, 1)));
    }
  }
  return f;
}

InitialFields start_from_mode(const GlobalModes& modes, std::size_t n, double amplitude) {
  const ModeFields mode = mode_fields(modes, n);
  const auto sum = [amplitude](std::vector<double> base, const whole::Vector& field) {
    for (std::size_t node = 0; node < base.size(); ++node)
      base[node] += amplitude * field[node].real();
    return base;
  };
  const Model model = make_model(modes.description);
  InitialFields start{sum(modes.base.density, mode.density),
                      sum(modes.base.velocity_x, mode.velocity_x)};
  if (model.dimensions == 2) start.velocity_y = sum(modes.base.velocity_y, mode.velocity_y);
  if (model.thermal()) start.temperature = sum(modes.base.temperature, mode.temperature);
  return start;
}

std::string modes_csv(const ModeSweep& sweep) { return list_csv(sweep, &GlobalModes::modes); }

void store(const ModeSweep& sweep, const fs::path& folder, double amplitude,
           std::string (*page)(const ModeSweep&)) {
  const FolderLock lock(folder);
  const GlobalModes& shown = sweep.points.at(sweep.least_stable);
  write_atomically(folder / "modes.csv", modes_csv(sweep));
  const fs::path curve = folder / "wavenumbers.csv";
  if (shown.by_wavenumber.empty()) {
    fs::remove(curve);
  } else {
    write_atomically(curve, list_csv(sweep, &GlobalModes::by_wavenumber));
  }
  const auto file_of = [&](std::size_t n) { return folder / fmt::format("mode_{}.vti", n + 1); };
  for (std::size_t n = 0; n < shown.modes.size(); ++n) write_mode(file_of(n), shown, n, amplitude);
  // Those of an earlier search would pass for further modes of this one.
  for (std::size_t n = shown.modes.size(); fs::remove(file_of(n));) ++n;
  if (page != nullptr) write_atomically(folder / "modes.html", page(sweep));
}

}  // namespace hlbm
