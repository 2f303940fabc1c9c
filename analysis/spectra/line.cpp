// The modes at one wavenumber, and along a straight line from k = 0.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/modes/branches.hpp"
#include "analysis/series/long_waves.hpp"
#include "analysis/spectra/subject.hpp"
#include "common/case/file/settings.hpp"
#include "common/io/machine.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

SpectrumPoint point_at(const ModeAnalysis& analysis, const BranchRay& ray, const Wavenumber& k,
                       double length, bool group_velocity) {
  const std::vector<Eigenmode> modes = ray.modes(k);
  const auto exact = navier_stokes_waves(analysis.model(), k);
  SpectrumPoint point;
  point.length = length;
  point.k = in_dimensions(k, analysis.model().dimensions);
  point.origins = ray.origins();
  point.modes.assign(modes.begin(), modes.end());
  for (const Wave wave : waves_of(analysis.model())) {
    const std::size_t w = index_of(wave);
    point.exact[w] = exact[w].omega;
    if (const Eigenmode* match = analysis.best_match(modes, wave, exact[w].omega)) {
      point.match[w] = static_cast<int>(match - modes.data());
    }
  }
  for (const Eigenmode& mode : modes) {
    if (group_velocity) point.group_velocities.push_back(analysis.group_velocity(mode, k));
  }
  return point;
}

PointSpectrum point_of(const Spectrum& subject, const Wavenumber& k) {
  const ModeAnalysis analysis(subject);
  validate(k, analysis.model().dimensions);
  const BranchRay ray(analysis, k);
  PointSpectrum result{subject, point_at(analysis, ray, k, length_of(k), true)};
  result.point.long_waves = long_waves_of(analysis, ray);
  return result;
}

LineSpectrum line_of(const Spectrum& subject, const LineRequest& request) {
  const Case& c = subject.description;
  const ModeAnalysis analysis(subject);
  const int dimensions = analysis.model().dimensions;
  const Wavenumber along = unit_vector(request.degrees, request.elevation);
  const double k_max = request.k_max.value_or(std::numbers::pi / largest_part(along));
  if (request.points < 2 || !(k_max > 0))
    throw InputError("a line needs at least 2 points, and a k_max above 0");
  const Wavenumber end = k_max * along;
  validate(end, dimensions);
  // With its measured modes and its CSV text.
  const double bytes_a_point = 1600.0 * std::max(analysis.macroscopic().columns, 10);
  require_memory(bytes_a_point * request.points,
                 fmt::format("A spectrum with --points {}", request.points));

  const BranchRay ray(analysis, end);
  const std::vector<double> lengths = linspace(0, k_max, request.points);
  LineSpectrum line{subject, request.degrees, in_dimensions(along, dimensions),
                    std::vector<SpectrumPoint>(lengths.size())};
  line.elevation = request.elevation;
  line.shown.k = in_dimensions({}, dimensions);
  for_each_in_parallel(lengths.size(), [&](std::size_t n) {
    line.points[n] =
        point_at(analysis, ray, lengths[n] * along, lengths[n], request.group_velocity);
  });
  const LongWaves long_waves = long_waves_of(analysis, ray);
  for (SpectrumPoint& point : line.points) {
    point.long_waves = long_waves;
    const double growth = point.modes.empty() ? 0 : point.modes[0].omega.imag();
    if (growth > line.shown.max_growth)
      line.shown = {growth <= subject.threshold, growth, point.k, point.modes[0]};
  }
  for (const Wave wave : waves_of(analysis.model())) {
    line.pure_up_to[index_of(wave)] = ray.pure_up_to(wave, &Mode::energy_shares, c.analysis.eta);
    line.identified_up_to[index_of(wave)] = ray.pure_up_to(wave, &Mode::shares, c.analysis.eta);
  }
  if (subject.system == System::discrete) line.verdict = verdict_of(subject);
  return line;
}

}  // namespace

SpectrumPoint spectrum_point(const Case& c, const Wavenumber& k, System system) {
  return point_spectrum(c, k, system).point;
}

PointSpectrum point_spectrum(const Case& c, const Wavenumber& k, System system) {
  validate(c);
  return point_of({c, system}, k);
}

PointSpectrum point_spectrum(const LinearScheme& scheme, const Wavenumber& k,
                             const Analysis& settings) {
  return point_of(subject_of(scheme, settings), k);
}

LineSpectrum line_spectrum(const Case& c, const LineRequest& request, System system) {
  validate(c);
  return line_of({c, system}, request);
}

LineSpectrum line_spectrum(const LinearScheme& scheme, const LineRequest& request,
                           const Analysis& settings) {
  return line_of(subject_of(scheme, settings), request);
}

}  // namespace hlbm
