#include "analysis/spectra/plane.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/linearised.hpp"
#include "analysis/modes/branches.hpp"
#include "analysis/prediction/transfer.hpp"
#include "analysis/series/long_waves.hpp"
#include "analysis/spectra/subject.hpp"
#include "analysis/stability/growth.hpp"
#include "common/case/file/settings.hpp"
#include "common/io/machine.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

/// The wavenumbers that are nearest in direction to one ray, which ends at the farthest.
struct Sector {
  Wavenumber end{};
  std::vector<std::size_t> points;
};

/// Those that hold a point, of rays 1° apart. They include the axes and the diagonals.
std::vector<Sector> sectors_of(std::span<const Wavenumber> k) {
  std::map<std::pair<double, double>, Sector> by_heading;
  for (std::size_t n = 0; n < k.size(); ++n) {
    const Heading heading = heading_of(k[n]);
    const double angle = std::round(heading.angle);
    const double elevation = std::round(heading.elevation);
    Sector& sector = by_heading[{elevation, angle}];
    sector.points.push_back(n);
    sector.end = std::max(length_of(k[n]), length_of(sector.end)) * unit_vector(angle, elevation);
  }
  std::vector<Sector> sectors;
  sectors.reserve(by_heading.size());
  for (auto& entry : by_heading) sectors.push_back(std::move(entry.second));
  return sectors;
}

std::array<Wavenumber, 2> axes_across(const Wavenumber& normal) {
  if (const double length = length_of(normal); !std::isfinite(length) || length == 0)
    throw InputError("the normal of a plane must be finite, and not zero");
  const Wavenumber n = direction_of(normal);
  const Wavenumber across_x = cross_product(n, {1, 0, 0});
  const Wavenumber second = across_x == Wavenumber{} ? Wavenumber{0, 0, 1} : direction_of(across_x);
  Wavenumber first = direction_of(cross_product(second, n));
  if (first[first[0] != 0 ? 0 : 1] < 0) first = -1.0 * first;
  // The sum leaves no −0, and a level plane has no third component.
  const auto tidied = [&](const Wavenumber& axis) {
    return in_dimensions(axis + Wavenumber{}, n[0] == 0 && n[1] == 0 ? 2 : 3);
  };
  return {tidied(first), tidied(folded(second, 3))};
}

std::vector<Wavenumber> wavenumbers_of(const Plane& plane) {
  std::vector<Wavenumber> k(plane.size());
  for (std::size_t n = 0; n < k.size(); ++n) k[n] = plane.at(n);
  return k;
}

}  // namespace

Plane::Plane(int columns, double k_max, const Wavenumber& normal) : axes(axes_across(normal)) {
  if (columns < 2 || !(k_max > 0) || !std::isfinite(k_max))
    throw InputError("a plane needs at least 2 columns, and a finite k_max above 0");
  constexpr double bytes_a_point = 2400;  // With its CSV text.
  require_memory(bytes_a_point * columns * (0.5 * columns + 1),
                 fmt::format("A spectrum with --points {}", columns));
  kx = linspace(-k_max, k_max, columns);
  ky = linspace(0, k_max, columns / 2 + 1);
}

std::vector<double> growth_over(const Plane& plane, const ModeAnalysis& analysis) {
  if (analysis.system() == System::discrete) {
    return plane.is_level() ? growth_map(analysis.step(), plane.kx, plane.ky)
                            : growth_rates(analysis.step(), wavenumbers_of(plane));
  }
  std::vector<double> growth(plane.size());
  for_each_in_parallel(plane.size(), [&](std::size_t n) {
    growth[n] = analysis.modes(plane.at(n)).front().omega.imag();
  });
  return growth;
}

PlaneWaves waves_over(const Plane& plane, const ModeAnalysis& analysis) {
  const std::vector<Wave> waves = waves_of(analysis.model());
  const std::vector<double> unknown(plane.size(), no_value);
  PlaneWaves result;
  for (const Wave wave : waves) result.identified[index_of(wave)] = {unknown, unknown};
  const std::vector<Strand> strands = strands_of(analysis.model());
  for (const Strand strand : strands) map_of_branch(result, strand) = {{unknown, unknown}, unknown};

  const std::vector<Sector> sectors = sectors_of(wavenumbers_of(plane));
  std::vector<BranchOrigins> origins(sectors.size());
  const auto fill = [&](std::size_t s) {
    const BranchRay ray(analysis, sectors[s].end);
    origins[s] = ray.origins();
    for (const std::size_t n : sectors[s].points) {
      const std::vector<Eigenmode> modes = ray.modes(plane.at(n));
      const auto exact = navier_stokes_waves(analysis.model(), plane.at(n));
      for (const Strand strand : strands) {
        const std::size_t w = index_of(strand.wave);
        const auto record = [&](WaveError& error, const Mode& mode) {
          const auto difference = analysis.frequency_difference(mode.omega, exact[w].omega);
          error.dispersion[n] = difference.real();
          error.dissipation[n] = difference.imag();
        };
        if (const Mode* mode = find_wave(modes, strand.wave)) record(result.identified[w], *mode);
        if (const Mode* mode = find_branch(modes, strand)) {
          record(map_of_branch(result, strand).error, *mode);
          map_of_branch(result, strand).purity[n] = mode->energy_shares[w];
        }
      }
    }
  };
  for_each_in_parallel(sectors.size(), fill, 1);
  for (std::size_t w = 0; w < all_waves.size(); ++w) {
    const auto worst =
        std::ranges::min_element(origins, {}, [&](const auto& o) { return o[w][w]; });
    result.origins[w] = (*worst)[w];
    const LongWaves beyond =
        long_waves_of(analysis, BranchRay(analysis, sectors[worst - origins.begin()].end));
    result.long_waves.start = beyond.start;
    result.long_waves.pure_below[w] = beyond.pure_below[w];
  }
  return result;
}

PlaneTransfers transfers_over(const Plane& plane, const LinearModel& linear, std::int64_t steps) {
  PlaneTransfers result{steps};
  for (const TransferMatrix& t : scheme_transfers(linear, wavenumbers_of(plane), steps)) {
    result.shear_to_entropy.push_back(t[index_of(Wave::shear)][index_of(Wave::entropy)]);
    result.entropy_to_shear.push_back(t[index_of(Wave::entropy)][index_of(Wave::shear)]);
  }
  return result;
}

namespace {

PlaneSpectrum plane_of(const Spectrum& subject, const Plane& plane, std::int64_t steps) {
  const ModeAnalysis analysis(subject);
  const int dimensions = analysis.model().dimensions;
  if (dimensions < 3 && !plane.is_level())
    throw InputError("the scheme has no third dimension, so its only plane is that of kx and ky");
  validate(plane.at(plane.size() - 1), dimensions);
  PlaneWaves waves = waves_over(plane, analysis);
  PlaneSpectrum result{subject, plane, growth_over(plane, analysis), std::move(waves.identified)};
  result.branches = std::move(waves.branches);
  result.second_shear = std::move(waves.second_shear);
  result.origins = waves.origins;
  result.long_waves = waves.long_waves;
  const auto worst = std::ranges::max_element(result.growth);
  const Wavenumber k = in_dimensions(plane.at(worst - result.growth.begin()), dimensions);
  result.shown = {*worst <= subject.threshold, *worst, k};
  if (const auto modes = BranchRay(analysis, k).modes(k); !modes.empty())
    result.shown.mode = modes[0];
  if (subject.system == System::continuous) return result;
  result.verdict = verdict_of(subject);
  if (analysis.model().thermal()) {
    result.transfers = transfers_over(
        plane, subject.own ? subject.own->with_fluid() : LinearModel(analysis.model()), steps);
  }
  return result;
}

}  // namespace

PlaneSpectrum plane_spectrum(const Case& c, const Plane& plane, System system) {
  validate(c);
  return plane_of({c, system}, plane, predicted_steps(c));
}

PlaneSpectrum plane_spectrum(const LinearScheme& scheme, const Plane& plane,
                             const Analysis& settings, std::int64_t steps) {
  if (steps < 0) throw InputError("the number of steps cannot be negative");
  return plane_of(subject_of(scheme, settings), plane, steps);
}

std::vector<std::vector<Mode>> named_modes(const LinearScheme& scheme,
                                           std::span<const Wavenumber> k,
                                           const Analysis& settings) {
  const ModeAnalysis analysis(subject_of(scheme, settings));
  for (const Wavenumber& one : k) {
    validate(one, scheme.dimensions());
    if (length_of(one) > 100) throw InputError("|k| must be at most 100 radians a cell");
  }
  const std::vector<Sector> sectors = sectors_of(k);
  std::vector<std::vector<Mode>> result(k.size());
  const auto fill = [&](std::size_t s) {
    const BranchRay ray(analysis, sectors[s].end);
    for (const std::size_t n : sectors[s].points) {
      const std::vector<Eigenmode> modes = ray.modes(k[n]);
      result[n].assign(modes.begin(), modes.end());
    }
  };
  for_each_in_parallel(sectors.size(), fill, 1);
  return result;
}

}  // namespace hlbm
