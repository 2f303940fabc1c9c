// The public spectrum, and what can be said of one mode.
#include "hlbm/spectrum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/modes/branches.hpp"
#include "common/case/file/settings.hpp"

namespace hlbm {
namespace {

std::vector<Mode> modes_at(Case c, System system, const Wavenumber& k) {
  // Modes depend on neither of these, so a program may set the lattice or the energy alone.
  c.initial = {};
  if (c.scheme.lattice == Lattice::d1q3) c.grid.ny = 1;
  if (dimensions_of(c.scheme.lattice) == 3 && c.grid.nz == 1) c.grid.nz = c.grid.ny;
  validate(c, k);
  const ModeAnalysis analysis(c, system);
  const std::vector<Eigenmode> modes = BranchRay(analysis, k).modes(k);
  return {modes.begin(), modes.end()};
}

}  // namespace

void validate(const Case& c, const Wavenumber& k) {
  validate(c);
  validate(k, dimensions_of(c.scheme.lattice));
}

void validate(const Wavenumber& k, int dimensions) {
  if (!std::ranges::all_of(k, [](double part) { return std::isfinite(part); })) {
    throw InputError("a wavenumber must be finite");
  }
  if (dimensions == 1 && k[1] != 0) {
    throw InputError("the scheme has one dimension, so ky must be 0");
  }
  if (dimensions < 3 && k[2] != 0) {
    throw InputError("the scheme has no third dimension, so kz and any elevation must be 0");
  }
}

std::vector<Mode> spectrum(const Case& c, double kx, double ky, double kz) {
  return modes_at(c, System::discrete, {kx, ky, kz});
}

std::vector<Mode> continuous_spectrum(const Case& c, double kx, double ky, double kz) {
  return modes_at(c, System::continuous, {kx, ky, kz});
}

std::string_view mode_name(const Mode& mode) {
  if (mode.wave) return wave_name(*mode.wave);
  return mode.ghost ? "ghost" : "spurious";
}

Wave dominant_wave(const Mode& mode) {
  return all_waves[std::max_element(mode.shares.begin(), mode.shares.end()) - mode.shares.begin()];
}

std::string describe_mode(const Mode& mode) {
  if (mode.wave) return fmt::format("the {} wave", wave_name(*mode.wave));
  if (mode.ghost) return "a ghost mode";
  std::array<Wave, 4> waves = all_waves;
  std::stable_sort(waves.begin(), waves.end(), [&](Wave a, Wave b) {
    return mode.shares[index_of(a)] > mode.shares[index_of(b)];
  });
  std::string parts;
  for (const Wave wave : waves) {
    const double percent = 100 * mode.shares[index_of(wave)];
    if (percent < 1) break;
    parts += fmt::format("{}{:.0f}% {}", parts.empty() ? "" : ", ", percent, wave_name(wave));
  }
  return fmt::format("a spurious mode ({})", parts);
}

const Eigenmode* find_wave(const std::vector<Eigenmode>& modes, Wave wave) {
  const auto found =
      std::find_if(modes.begin(), modes.end(), [&](const Mode& mode) { return mode.wave == wave; });
  return found == modes.end() ? nullptr : &*found;
}

double phase_velocity(const Mode& mode, const Wavenumber& k) {
  const double length = length_of(k);
  return length > 0 ? mode.omega.real() / length : no_value;
}

}  // namespace hlbm
