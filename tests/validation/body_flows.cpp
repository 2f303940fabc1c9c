#include "tests/validation/body_flows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

#include "common/case/position.hpp"
#include "tests/validation/flow_tools.hpp"

namespace hlbm::test {
namespace {

constexpr double radians = std::numbers::pi / 180;

/// The keys of a grid of so many cells to the metre, from one corner to the other.
Keys box_keys(int cells, double left, double bottom, double right, double top) {
  const long nx = std::lround(cells * (right - left));
  return {fmt::format("grid.cells=[{}, {}]", nx, std::lround(cells * (top - bottom))),
          fmt::format("grid.length={}", static_cast<double>(nx) / cells),
          fmt::format("grid.origin=[{}, {}]", left, bottom)};
}

Keys channel_keys(int cells) {
  return {fmt::format("grid.cells=[{}, {}]", 22 * cells, 41 * cells / 10)};
}

Swing in_coefficients(Swing s, double diameter) {
  s.frequency *= diameter;
  for (double* force : {&s.mean_drag, &s.greatest_drag, &s.greatest_lift, &s.least_lift})
    *force /= diameter / 2;
  return s;
}

/// Of the least squares.
double slope_of(const std::vector<double>& x, const std::vector<double>& y) {
  const double mean = std::reduce(x.begin(), x.end()) / static_cast<double>(x.size());
  double covariance = 0, variance = 0;
  for (std::size_t n = 0; n < x.size(); ++n) {
    covariance += (x[n] - mean) * y[n];
    variance += (x[n] - mean) * (x[n] - mean);
  }
  return covariance / variance;
}

/// Where the pressure first rises through a level along a row.
double first_rise(const Fields& f, int j, double level) {
  const double* p = &f.pressure[static_cast<std::size_t>(j) * f.nx];
  int i = 1;
  while (i < f.nx - 1 && p[i] < level) ++i;
  return f.origin[0] + f.spacing * (i - (p[i] - level) / (p[i] - p[i - 1]));
}

double pressure_behind_shock(double normal_mach) { return (7 * normal_mach * normal_mach - 1) / 6; }

}  // namespace

AnnulusErrors annulus_errors(Annulus kind, int cells, Refinement refinement,
                             const Keys& overrides) {
  const bool diffusive = refinement == Refinement::diffusive;
  const double mach = diffusive ? 1.6 / cells : 0.2;
  const bool slips = kind == Annulus::slipping;
  Keys keys{fmt::format("grid.cells=[{0}, {0}]", 9 * cells / 2),
            fmt::format("flow.tau={}", diffusive ? 0.3 : cells / 80.0),
            fmt::format("define.U={} * c0", mach)};
  if (kind == Annulus::adiabatic)
    keys = joined(keys, {"define.a=-2 * H", "body.inner.temperature=''"});
  if (slips) {
    keys = joined(keys, {"define.spin=U", "define.T=t0", "body.outer.type=slip",
                         "body.outer.temperature=''"});
  }
  BodyRun run("tests/cases/bodies/concentric.toml", joined(keys, overrides));
  const double relaxations = kind == Annulus::conducting ? 0.6 : slips ? 5 : 2.5;
  run.advance(std::llround(relaxations * cells * cells / run.model.viscosity));

  const double gamma = run.model.gamma, prandtl = run.description.gas.prandtl;
  const double speed = mach * std::sqrt(gamma), b = 4 * speed / 3;
  const double heating = prandtl * b * b * (gamma - 1) / gamma;
  const double a = kind == Annulus::adiabatic ? -2 * heating : -0.1 / std::log(2);
  const auto warming = [&](double r) {
    return a * std::log(r / 2) + heating * (0.25 - 1 / (r * r));
  };
  const Fields f = run.fields();
  AnnulusErrors errors;
  double nodes = 0;
  for (int n = 0; n < f.nx * f.ny; ++n) {
    const int j = n / f.nx;
    const double x = f.origin[0] + n % f.nx * f.spacing, y = f.origin[1] + j * f.spacing;
    const double r = std::hypot(x, y);
    if (r < 1 || r > 2) continue;
    const double spin = slips ? speed : b * (1 / (r * r) - 0.25);
    errors.velocity +=
        std::pow(f.velocity_x[n] + spin * y, 2) + std::pow(f.velocity_y[n] - spin * x, 2);
    errors.temperature += std::pow(f.temperature[n] - 1 - warming(r), 2);
    ++nodes;
  }
  errors.velocity = std::sqrt(errors.velocity / nodes) / speed;
  errors.temperature = slips ? 0 : std::sqrt(errors.temperature / nodes) / warming(1);

  const Units& units = run.units;
  const BodyGain inner = run.account().last_step;
  const double turn = 2 * std::numbers::pi;
  errors.leak = (inner.mass + run.account(1).last_step.mass) / nodes * turn / speed / units.time;
  if (slips) return errors;
  const double mu = run.model.viscosity * units.viscosity;
  const Position origin = origin_of(run.description.grid);
  const double torque = inner.torque[2] * units.length + origin[0] * inner.momentum[1] -
                        origin[1] * inner.momentum[0];
  errors.torque = torque * units.pressure * units.length / (2 * turn * mu * b) - 1;
  if (kind == Annulus::conducting && run.model.thermal()) {
    const double exact = -turn * mu * gamma / ((gamma - 1) * prandtl) * (a + 2 * heating);
    errors.heat = inner.heat * units.pressure * units.length * units.velocity / exact - 1;
  }
  return errors;
}

// The drag is that at one time, while the array slows the stream down.
double drag_spread(int cells, int places, const Keys& overrides) {
  std::vector<double> drags;
  for (int n = 0; n < places; ++n) {
    const double x = static_cast<double>(n) / places / cells;
    const double y = std::fmod(n * std::numbers::phi, 1.0) / cells;
    Keys keys = joined(box_keys(cells, -2 - x, -2 - y, 2 - x, 2 - y),
                       {"define.Re=20", fmt::format("define.Ma={}", std::min(0.1, 2.0 / cells)),
                        "initial.velocity_y=0"});
    for (const char* side : {"left", "right", "bottom", "top"})
      keys.push_back(fmt::format("boundary.{}.type=periodic", side));
    BodyRun run("cases/vortex-street.toml", joined(keys, overrides));
    run.go_on_for(3);
    drags.push_back(run.force(std::llround(2 / run.units.time))[0]);
  }
  const auto [least, greatest] = std::ranges::minmax(drags);
  return (greatest - least) * places / std::reduce(drags.begin(), drags.end());
}

SteadyChannel steady_channel(int cells, const Keys& overrides) {
  BodyRun run("tests/cases/bodies/channel.toml", joined(channel_keys(cells), overrides));
  run.go_on_for(8);
  const auto force = run.force();
  constexpr double scale = 0.2 * 0.2 * 0.1 / 2;
  return {force[0] / scale, force[1] / scale,
          run.surface_pressure(0.15, 0.2) - run.surface_pressure(0.25, 0.2)};
}

Swing shedding_channel(int cells, const Keys& overrides) {
  const Keys keys{"define.U=1", "define.Ma=0.05",
                  "initial.velocity_y=exp(-((x - 0.35)^2 + (y - 0.2)^2) / 0.005)"};
  BodyRun run("tests/cases/bodies/channel.toml",
              joined(joined(channel_keys(cells), keys), overrides));
  run.go_on_for(5);  // The lift takes that long to reach its last per cent.
  return in_coefficients(run.swing(1.1, 2), 0.1);
}

AeolianTone aeolian_tone(int cells, int reach, const Keys& overrides) {
  BodyRun run("cases/vortex-street.toml",
              joined(box_keys(cells, -reach, -reach, reach, reach), overrides));
  run.go_on_for(60);
  AeolianTone tone{in_coefficients(run.swing(17, 2), 1)};
  if (tone.swing.frequency == 0) return tone;

  // The Fourier coefficient of one period.
  constexpr int phases = 8;
  const double start = run.time(), period = 1 / tone.swing.frequency;
  Fields f;
  std::vector<std::complex<double>> amplitude(extent_of(run.description.grid).cells());
  for (int k = 0; k < phases; ++k) {
    run.go_on_for(start + k * period / phases - run.time());
    f = run.fields();
    const auto phase = std::polar(2.0 / phases, 2 * std::numbers::pi * k / phases);
    for (std::size_t n = 0; n < amplitude.size(); ++n) amplitude[n] += phase * f.pressure[n];
  }
  const auto tone_at = [&](int x, int y) {
    return std::abs(amplitude[(reach + x) * cells + (reach + y) * cells * f.nx]);
  };
  std::vector<double> distances, tones;
  for (int y = 12; y <= reach - 2; ++y) {
    distances.push_back(std::log(y));
    tones.push_back(std::log(tone_at(0, y)));
  }
  if (distances.size() < 2) return tone;
  tone.decay = slope_of(distances, tones);
  tone.upstream_share = tone_at(-12, 0) / tone_at(0, 12);
  return tone;
}

BowShock bow_shock(int cells, const Keys& overrides) {
  const double offset = 0.3 / cells;
  BodyRun run(
      "cases/supersonic-cylinder.toml",
      joined(joined(box_keys(cells, -1.25, -1.6 - offset, 0, 1.6 - offset), {"scheme.theta=0.04"}),
             overrides));
  const double mach = run.description.flow.mach;
  run.go_on_for(15 / (mach * std::sqrt(run.model.gamma)));
  const Fields f = run.fields();
  std::vector<double> squares, places;
  for (int j = 0; j < f.ny; ++j) {
    const double y = f.origin[1] + j * f.spacing;
    if (std::abs(y) > 0.4) continue;
    squares.push_back(y * y);
    places.push_back(first_rise(f, j, (1 + pressure_behind_shock(mach)) / 2));
  }
  const double bend = slope_of(squares, places);
  for (std::size_t n = 0; n < places.size(); ++n) places[n] -= bend * squares[n];
  const double nose =
      std::reduce(places.begin(), places.end()) / static_cast<double>(places.size());
  return {run.surface_pressure(-0.5, 0), -2 * nose - 1, largest_departure(places, nose) * cells};
}

double exact_pitot_pressure(double mach) {
  return std::pow(1.2 * mach * mach, 3.5) / std::pow(pressure_behind_shock(mach), 2.5);
}

double wedge_shock_angle(int cells, double half_angle, const Keys& overrides) {
  const double exact = exact_shock_angle(3, half_angle) * radians;
  Keys keys = box_keys(cells, -0.1, -0.2 - std::tan(exact), 1, 0.2 + std::tan(exact));
  keys.push_back(fmt::format("define.half_angle={}", half_angle * radians));
  BodyRun run("tests/cases/bodies/wedge.toml", joined(keys, overrides));
  run.go_on_for(1);
  const Fields f = run.fields();
  std::vector<double> xs, ys;
  for (int j = 0; j < f.ny; ++j) {
    const double y = f.origin[1] + j * f.spacing;
    if (y < 0.35 * std::tan(exact) || y > 0.9 * std::tan(exact)) continue;
    ys.push_back(y);
    xs.push_back(first_rise(f, j, (1 + pressure_behind_shock(3 * std::sin(exact))) / 2));
  }
  return std::atan2(1, slope_of(ys, xs)) / radians;
}

double exact_shock_angle(double mach, double half_angle) {
  double low = std::asin(1 / mach), high = 64 * radians;
  while (high - low > 1e-12) {
    const double angle = (low + high) / 2;
    const double turning = 2 / std::tan(angle) * (std::pow(mach * std::sin(angle), 2) - 1) /
                           (mach * mach * (1.4 + std::cos(2 * angle)) + 2);
    (std::atan(turning) < half_angle * radians ? low : high) = angle;
  }
  return low / radians;
}

double sphere_drag(int cells, const Keys& overrides) {
  const Keys keys{fmt::format("grid.cells=[{0}, {1}, {1}]", 12 * cells, 4 * cells)};
  BodyRun run("tests/cases/bodies/sphere.toml", joined(keys, overrides));
  run.go_on_for(25);
  return 4 * run.force(std::llround(2 / run.units.time))[0] / (std::numbers::pi / 8);
}

}  // namespace hlbm::test
