// hlbm spectrum
#include <fmt/ranges.h>

#include <cmath>

#include "analysis/stability/verdict.hpp"
#include "analysis/wavenumbers.hpp"
#include "app/commands/commands.hpp"
#include "app/process/launcher.hpp"
#include "app/process/log.hpp"
#include "common/case/file/settings.hpp"
#include "common/io/files.hpp"
#include "experiment/spectra/files.hpp"
#include "report/spectrum/comparison.hpp"
#include "report/spectrum/pages.hpp"
#include "report/words/stability.hpp"

namespace hlbm::app {
namespace {

void require_sense(const SpectrumOptions& options, const Case& c) {
  const int dimensions = dimensions_of(c.scheme.lattice);
  const bool one_dimension = dimensions == 1;
  const std::string_view lattice = name_of(c.scheme.lattice);
  if (options.measure && options.continuous) {
    throw InputError("--measure runs the solver, which is discrete; leave out --continuous");
  }
  if (options.measure && options.plane) {
    throw InputError("--measure goes with --k or --line, not with --plane");
  }
  if (!options.k.empty() && (options.points || options.k_max)) {
    throw InputError("--points and --k-max go with --line or --plane, not with --k");
  }
  if (one_dimension && options.plane) {
    throw InputError("D1Q3 has one dimension, and so no plane of wavenumbers; use --line 0");
  }
  if (one_dimension && std::remainder(options.line.value_or(0), 180.0) != 0) {
    throw InputError("D1Q3 has one dimension, so --line must be 0 or 180");
  }
  if (one_dimension && options.k.size() == 2 && options.k[1] != 0) {
    throw InputError("D1Q3 has one dimension, so --k takes KX alone, or KY = 0");
  }
  if (dimensions == 2 && options.k.size() == 1) {
    throw InputError(
        fmt::format("on D2Q9, --k takes KX,KY; along x that is --k {},0", options.k[0]));
  }
  if (dimensions < 3 && options.k.size() == 3) {
    throw InputError(
        fmt::format("on {}, --k takes {} in radians a cell, with decimal points, as in --k {}",
                    lattice, one_dimension ? "KX" : "KX,KY", one_dimension ? "0.5" : "0.5,0.25"));
  }
  if (dimensions == 3 && !options.k.empty() && options.k.size() < 3) {
    throw InputError(fmt::format("on {}, --k takes KX,KY,KZ, as in --k 0.3,0.1,0.2", lattice));
  }
  if (dimensions < 3 && (options.elevation || !options.normal.empty())) {
    throw InputError(fmt::format("--elevation and --normal need three dimensions, and {} has {}",
                                 lattice, one_dimension ? "one" : "two"));
  }
  if (!options.normal.empty() && options.normal.size() < 3) {
    throw InputError("--normal takes X,Y,Z, as in --normal 1,-1,0");
  }
}

void warn_of_omissions(const Case& c) {
  for (const std::string& omission : report::describe_omissions(explained(c, {}).omissions))
    log::warn("{}", omission);
}

void show_point(const Case& c, System system, const SpectrumOptions& options, bool json) {
  const Wavenumber k(options.k);
  PointSpectrum at = point_spectrum(c, k, system);
  if (options.measure) at.measurement_error = measure_modes(c, {&at.point, 1});
  if (system == System::discrete) {
    warn_of_omissions(c);
    if (largest_part(k) > 3.15) {
      log::warn(
          "--k is in radians a cell. Beyond π the grid cannot tell a wave from a longer one.");
    }
  }
  log::print(json ? report::json(at) : report::text(at));
}

using Points = std::vector<std::pair<std::string, Case>>;

/// None without a sweep, or with one that cannot be shown.
Points points_to_overlay(const CaseFile& file, const SpectrumOptions& options) {
  Points points = report::distinct_points(file);
  if (points.size() == 1) return {};
  if (options.plane || options.series || !options.k.empty() ||
      points.size() > report::most_compared) {
    log::warn(
        "[sweep] is ignored: only spectra along a line are overlaid, and at most {} of them. Pin "
        "a swept key with --set.",
        report::most_compared);
    return {};
  }
  for (const auto& point : points) require_sense(options, point.second);
  return points;
}

std::vector<report::Compared> spectra_of(const Points& points, LineRequest request, System system) {
  request.group_velocity = false;
  std::vector<report::Compared> schemes;
  for (const auto& [name, c] : points) {
    LineRequest own = request;
    if (c.scheme.lattice == Lattice::d1q3) own.degrees = std::abs(request.degrees) == 180 ? 180 : 0;
    if (dimensions_of(c.scheme.lattice) < 3) own.elevation = 0;
    schemes.push_back({name, line_spectrum(c, own, system)});
  }
  return schemes;
}

}  // namespace

int spectrum_command(const SpectrumOptions& options, const CommonOptions& common) {
  const CaseFile file = read_with_warnings(options.file, common);
  Case c = resolved(file.points() == 1 ? file.point(0) : file.base());
  if (options.eta) c.analysis.eta = *options.eta;
  require_sense(options, c);
  const Points points = points_to_overlay(file, options);
  const System system = options.continuous ? System::continuous : System::discrete;
  if (!options.k.empty()) {
    show_point(c, system, options, common.json);
    return exit_done;
  }

  if (options.series) {
    const WaveSeries equations =
        series(LinearScheme(c), *options.series, options.elevation.value_or(0));
    warn_of_omissions(c);
    log::print(common.json ? report::json(equations) : report::text(equations));
    return exit_done;
  }

  std::filesystem::path folder = common.out;
  if (folder.empty()) folder = "results" / options.file.stem() += "-spectrum";
  const Turn turn(folder, fmt::format("spectrum {} {} {} {} {}", options.plane,
                                      options.line.value_or(0), options.elevation.value_or(0),
                                      fmt::join(options.normal, ","), to_toml(c)));
  if (!turn.mine()) return exit_done;
  std::vector<report::Compared> schemes;
  const auto write = [&](const auto& spectrum, const char* page) {
    const FolderLock lock(folder);
    write_atomically(folder / page, report::html(spectrum));
    auto files = store(spectrum, folder);
    files.insert(files.begin(), folder / page);
    if (!schemes.empty()) {
      write_atomically(files.emplace_back(folder / "sweep.html"), report::comparison_html(schemes));
    }
    log::print(common.json
                   ? report::with_comparison(report::spectrum_json(spectrum, files), schemes)
                   : report::comparison_text(schemes) + report::spectrum_text(spectrum, files));
  };
  if (options.plane) {
    const Plane plane(options.points.value_or(Plane::default_columns),
                      options.k_max.value_or(std::numbers::pi),
                      options.normal.empty() ? Wavenumber{0, 0, 1} : Wavenumber(options.normal));
    write(plane_spectrum(c, plane, system), "plane.html");
    return exit_done;
  }
  const LinearScheme scheme(c);
  const LineRequest request{options.line.value_or(scheme.flow_angle()), options.k_max,
                            options.points.value_or(LineRequest{}.points), true,
                            options.elevation.value_or(options.line ? 0 : scheme.flow_elevation())};
  schemes = spectra_of(points, request, system);
  LineSpectrum line = line_spectrum(c, request, system);
  if (options.measure) line.measurement_error = measure_modes(c, line.points);
  write(line, "line.html");
  return exit_done;
}

}  // namespace hlbm::app
