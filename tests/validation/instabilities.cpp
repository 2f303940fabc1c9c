#include "tests/validation/instabilities.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/whole/linear_map.hpp"
#include "hlbm/modes.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/flow_tools.hpp"

namespace hlbm::test {
namespace {

/// On a grid of four columns, since the wavenumber is given.
GlobalMode leading_mode(const std::string& name, int rows, double height, About about, double k,
                        std::vector<std::string> overrides = {}) {
  overrides.push_back(fmt::format("grid.cells=[4, {}]", rows));
  overrides.push_back(fmt::format("grid.length={}", 4 * height / rows));
  const Case c = load_case(source_path("cases/" + name + ".toml"), overrides);
  return global_modes(c, {.count = 1, .about = about, .wavenumbers = {k}}).modes.at(0);
}

}  // namespace

std::complex<double> wake_mode(int cells, double reynolds,
                               const std::vector<std::string>& overrides) {
  const Case c = load_case(source_path("tests/cases/bodies/wake.toml"),
                           joined({fmt::format("grid.cells=[{}, {}]", 32 * cells, 24 * cells),
                                   fmt::format("define.Re={}", reynolds)},
                                  overrides));
  const GlobalModes modes = global_modes(c, {.count = 1, .about = About::steady});
  return {modes.modes.at(0).growth, std::abs(modes.modes.at(0).omega)};
}

double convection_onset(int rows) {
  const auto growth = [rows](double rayleigh) {
    return leading_mode("rayleigh-benard", rows, 1, About::steady, 3.117,
                        {fmt::format("define.Ra={}", rayleigh)})
        .growth;
  };
  const double below = growth(1700), above = growth(1760);
  return 1700 + 60 * below / (below - above);
}

double shear_layer_growth(int rows) {
  const Grid grid = load_case(source_path("cases/shear-layer.toml")).grid;
  return leading_mode("shear-layer", rows, grid.length * grid.ny / grid.nx, About::initial, 0.409)
      .growth;
}

std::complex<double> channel_wave_speed(int rows, const std::vector<std::string>& overrides) {
  const GlobalMode mode = leading_mode("poiseuille", rows, 2, About::steady, 1, overrides);
  return {mode.omega, mode.growth};
}

Case undisturbed(const std::string& name) {
  Case c = resolved(load_case(source_path("tests/cases/" + name + ".toml")));
  c.initial.pressure = "p0";
  if (!c.initial.temperature.empty()) c.initial.temperature = "325 - 50*y/ly";
  return c;
}

// The difference of two runs leaves out what the flow does without the noise.
double growth_in_run(const Case& given) {
  const Case c = resolved(given);
  Simulation calm(c, 1);
  const Fields start = calm.fields();
  const double sound = std::sqrt(start.pressure[0] / start.density[0]);
  InitialFields fields{start.density, start.velocity_x, start.velocity_y};
  if (c.scheme.energy != Energy::none) fields.temperature = start.temperature;
  const std::vector<double> noise = whole::noise(start.density.size());
  // A mode of two cells may have only one component of the velocity.
  for (std::size_t n = 0; n < noise.size(); ++n) {
    fields.velocity_x[n] += 1e-11 * sound * noise[noise.size() - 1 - n];
    fields.velocity_y[n] += 1e-11 * sound * noise[n];
  }
  Simulation stirred = Simulation::from_fields(c, fields, 1);
  constexpr int interval = 50;
  std::vector<double> sizes;
  while (stirred.step() < 1'000'000) {
    calm.advance(interval);
    stirred.advance(interval);
    const Fields a = calm.fields(), b = stirred.fields();
    double sum = 0;
    for (std::size_t n = 0; n < noise.size(); ++n)
      sum += std::norm(
          std::complex(a.velocity_x[n] - b.velocity_x[n], a.velocity_y[n] - b.velocity_y[n]));
    const double size = std::sqrt(sum / static_cast<double>(noise.size())) / sound;
    if (size > 1e-5) break;
    if (size > 1e-9) sizes.push_back(std::log(size));
  }
  return sizes.size() < 2
             ? 0
             : (sizes.back() - sizes.front()) / (interval * static_cast<double>(sizes.size() - 1));
}

}  // namespace hlbm::test
