#include "experiment/spectra/files.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/modes/modes.hpp"
#include "analysis/spectra/plane.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/csv.hpp"
#include "common/io/files.hpp"
#include "common/io/vtk/vtk.hpp"
#include "hlbm/tables.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

void add_frequency(Csv& csv, std::optional<std::complex<double>> omega) {
  csv.number(omega ? omega->real() : no_value).number(omega ? omega->imag() : no_value);
}

std::vector<ImageArray> fields_of(const PlaneSpectrum& spectrum) {
  std::vector<ImageArray> fields{{"growth", spectrum.growth}};
  const Model model = make_model(spectrum.description);
  for (const Wave wave : waves_of(model)) {
    const WaveError& error = spectrum.errors[index_of(wave)];
    std::vector<double> identified = error.dispersion;
    for (double& value : identified) value = std::isnan(value) ? 0 : 1;
    const std::string name(wave_identifier(wave));
    fields.push_back({name + "_identified", std::move(identified)});
    fields.push_back({name + "_dispersion_error", error.dispersion});
    fields.push_back({name + "_dissipation_error", error.dissipation});
  }
  if (spectrum.transfers) {
    fields.push_back({"shear_to_entropy", spectrum.transfers->shear_to_entropy});
    fields.push_back({"entropy_to_shear", spectrum.transfers->entropy_to_shear});
  }
  for (const Strand strand : strands_of(model)) {
    const BranchMap& branch = map_of_branch(spectrum, strand);
    const std::string name =
        std::string(strand.second ? strand_name(strand) : wave_identifier(strand.wave)) + "_branch";
    fields.push_back({name + "_purity", branch.purity});
    fields.push_back({name + "_dispersion_error", branch.error.dispersion});
    fields.push_back({name + "_dissipation_error", branch.error.dissipation});
  }
  return fields;
}

std::string fields_csv(const PlaneSpectrum& spectrum, const std::vector<ImageArray>& fields) {
  const Plane& plane = spectrum.plane;
  const bool in_volume = has_three_axes(spectrum.description);
  Csv csv;
  csv.text("kx").text("ky");
  if (in_volume) csv.text("kz").text("k1").text("k2");
  for (const ImageArray& field : fields) csv.text(field.name);
  csv.end_row();
  for (std::size_t n = 0; n < plane.size(); ++n) {
    for (const double part : in_dimensions(plane.at(n), in_volume ? 3 : 2)) csv.number(part + 0.0);
    if (in_volume) csv.number(plane.kx[n % plane.kx.size()]).number(plane.ky[n / plane.kx.size()]);
    for (const ImageArray& field : fields) csv.number(field.values[n]);
    csv.end_row();
  }
  return csv.str();
}

/// NaN is written as zero, so a field that can hold it needs another to say where.
void write_plane_vti(const fs::path& file, const Plane& plane, std::vector<ImageArray> fields) {
  std::vector<ArrayView> arrays;
  for (ImageArray& field : fields) {
    constexpr double largest = std::numeric_limits<double>::max();
    for (double& x : field.values) x = std::isnan(x) ? 0 : std::clamp(x, -largest, largest);
    arrays.push_back({field.name, field.values});
  }
  const ImageGrid grid{.nx = static_cast<int>(plane.kx.size()),
                       .ny = static_cast<int>(plane.ky.size()),
                       .spacing = {plane.kx[1] - plane.kx[0], plane.ky[1] - plane.ky[0]},
                       .origin = {plane.kx[0], plane.ky[0]}};
  const auto partial = fs::path(file).concat(partial_suffix);
  write_vti(partial, grid, arrays);
  fs::rename(partial, file);
}

}  // namespace

std::string line_csv(const LineSpectrum& line) {
  const bool in_volume = has_three_axes(line.description);
  std::vector<std::string> columns({"k",
                                    "kx",
                                    "ky",
                                    "mode",
                                    "wave",
                                    "omega_re",
                                    "omega_im",
                                    "phase_velocity",
                                    "group_velocity",
                                    "share_shear",
                                    "share_entropy",
                                    "share_acoustic_plus",
                                    "share_acoustic_minus",
                                    "exact_omega_re",
                                    "exact_omega_im",
                                    "measured_omega_re",
                                    "measured_omega_im",
                                    "branch",
                                    "energy_share_shear",
                                    "energy_share_entropy",
                                    "energy_share_acoustic_plus",
                                    "energy_share_acoustic_minus",
                                    "branch_exact_omega_re",
                                    "branch_exact_omega_im"});
  if (in_volume) columns.insert(columns.end(), {"kz", "second_shear"});
  Csv csv(columns);
  for (const SpectrumPoint& point : line.points) {
    const auto exact = [&](std::optional<Wave> wave) {
      return wave ? std::optional(point.exact[index_of(*wave)]) : std::nullopt;
    };
    for (std::size_t n = 0; n < point.modes.size(); ++n) {
      const Mode& mode = point.modes[n];
      csv.number(point.length).number(point.k[0]).number(point.k[1]);
      csv.integer(static_cast<std::int64_t>(n)).text(mode_name(mode));
      add_frequency(csv, mode.omega);
      csv.number(phase_velocity(mode, point.k));
      csv.number(n < point.group_velocities.size()
                     ? inner(point.group_velocities[n], line.direction)
                     : no_value);
      for (const double share : mode.shares) csv.number(share);
      add_frequency(csv, exact(mode.wave));
      add_frequency(
          csv, n < point.measured.size() ? std::optional(point.measured[n].omega) : std::nullopt);
      csv.text(mode.branch ? wave_name(*mode.branch) : "");
      for (const double share : mode.energy_shares) csv.number(share);
      add_frequency(csv, exact(mode.branch));
      if (in_volume) csv.number(point.k[2]).integer(mode.second_shear ? 1 : 0);
      csv.end_row();
    }
  }
  return csv.str();
}

std::string plane_csv(const PlaneSpectrum& spectrum) {
  return fields_csv(spectrum, fields_of(spectrum));
}

std::vector<fs::path> store(const LineSpectrum& line, const fs::path& folder) {
  write_atomically(folder / "line.csv", line_csv(line));
  return {folder / "line.csv"};
}

std::vector<fs::path> store(const PlaneSpectrum& spectrum, const fs::path& folder) {
  std::vector files{folder / "plane.csv", folder / "plane.vti"};
  std::vector<ImageArray> fields = fields_of(spectrum);
  write_atomically(files[0], fields_csv(spectrum, fields));
  write_plane_vti(files[1], spectrum.plane, std::move(fields));
  return files;
}

}  // namespace hlbm
