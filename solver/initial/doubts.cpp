#include "solver/initial/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/case/file/boundary_checks.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

/// Whether no value is within `factor` of `reference`, or their mean not within a factor of 10.
bool is_far(const std::vector<double>& values, double reference, double mean, double factor) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double slack = 0.999 * factor;
  return *low > slack * reference || slack * *high < reference || mean > 10 * reference ||
         10 * mean < reference;
}

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

std::string time_step_effect(double warmth) {
  if (warmth > 1) {
    return fmt::format(
        "The time step follows from the latter, and is {:.3g} times too long for "
        "scheme.theta to hold, so the run may diverge",
        std::sqrt(warmth));
  }
  return fmt::format(
      "The time step follows from the latter, so the run takes {:.3g} times the "
      "steps that it needs",
      1 / std::sqrt(warmth));
}

struct Jump {
  double size = 0;
  NodeIndex node{};  ///< the start of the line where it is largest
};

/// A step is abrupt by as much as it differs from the mean of its two neighbours, which is next to
/// nothing in a smooth field, however steep. The jump is 0 unless the edge's is by far the most
/// abrupt step along this axis.
Jump jump_at_edge(const std::vector<double>& field, const Grid& grid, int axis) {
  const Extent extent = extent_of(grid);
  const Extent lines = extent.layer(axis);
  const int count = extent[axis];
  const std::size_t stride = extent.stride(axis);
  if (count < 8) return {};
  Jump jump;
  double inside = 0;
  for (std::size_t line = 0; line < lines.cells(); ++line) {
    const double* f = field.data() + extent.index(lines.node(line));
    const auto step = [&](int n) { return f[(n + 1) * stride] - f[n * stride]; };
    for (int n = 1; n + 2 < count; ++n) {
      inside = std::max(inside, std::abs(step(n) - (step(n - 1) + step(n + 1)) / 2));
    }
    const double across = f[0] - f[(count - 1) * stride];
    const double beside = std::max(std::abs(step(0)), std::abs(step(count - 2)));
    if (std::abs(across) > std::max(1.5 * beside, jump.size))
      jump = {std::abs(across), lines.node(line)};
  }
  return jump.size > 3 * inside ? jump : Jump{};
}

double range_of(const std::vector<double>& values) {
  if (values.empty()) return 0;
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  // What is left of a uniform field is round-off.
  return *high - *low > 1e-12 * std::abs(*high) ? *high - *low : 0;
}

}  // namespace

void doubt_reference_state(const Case& c, const GivenFields& given, const Primitives& flow,
                           Remarks& remarks) {
  const Units units = make_units(c);
  const double theta = mean_of(flow.theta);
  const double rho = mean_of(flow.rho);
  // A hot field does no harm if θ is small enough to allow for it, as `auto` makes it.
  const bool allowed_for = theta > c.scheme.theta && theta <= Scheme{}.theta;
  const bool temperature_far = !allowed_for && is_far(flow.theta, c.scheme.theta, theta, 2);
  if (!temperature_far && !is_far(flow.rho, 1, rho, 4)) return;

  const double warmth = theta / c.scheme.theta;
  const double pressure = rho * warmth * c.flow.pressure;
  std::string text = fmt::format(
      "the initial field is far from the reference state in [flow]: its mean density and "
      "temperature are {:.4g} kg/m³ and {:.4g} K, against {:.4g} kg/m³ and {:.4g} K. {}. Give "
      "flow.density = {:.4g} and flow.pressure = {:.4g}, which are those of that mean state",
      rho * units.density, warmth * c.flow.temperature, units.density, c.flow.temperature,
      temperature_far ? time_step_effect(warmth)
                      : "The viscosity and the analysis refer to the latter",
      rho * units.density, pressure);
  if (!given.temperature.empty() && warmth < 0.1 && c.gas.gas_constant != 1) {
    text += "; a dimensionless temperature also takes gas.gas_constant = 1";
  } else if (!given.temperature.empty() && temperature_far) {
    text += "; or check gas.gas_constant, and that the temperature is in kelvin";
  }
  if (!given.pressure.empty() && given.density.empty() && pressure < 0.1 * c.flow.pressure) {
    text += "; if the pressure is a gauge pressure, give initial.gauge_pressure = true instead";
  }
  remarks.warnings.push_back(text);
}

void doubt_periodic_edges(const Case& c, const GivenFields& given, Remarks& remarks) {
  const Grid& grid = c.grid;
  const double speeds = std::max(
      {range_of(given.velocity_x), range_of(given.velocity_y), range_of(given.velocity_z)});
  double worst = 0.01;  // A smaller share of a field's range is the tail of something inside.
  std::string text;
  for (const auto& [name, member] : given_fields) {
    const std::vector<double>& field = given.*member;
    const double range = name.starts_with("velocity") ? speeds : range_of(field);
    for (int axis = 0; axis < 3 && !field.empty() && range > 0; ++axis) {
      if (bounded_axes(c)[axis]) continue;
      const Jump jump = jump_at_edge(field, grid, axis);
      if (jump.size <= worst * range) continue;
      worst = jump.size / range;
      std::vector<std::string> place;
      for (int a = 0; a < written_axes(c); ++a) {
        if (a != axis)
          place.push_back(fmt::format("{} = {:g}", "xyz"[a], position_of(c, jump.node)[a]));
      }
      text = fmt::format("{}{} jumps by {:.3g} across the periodic edge in {}, at {}", given.origin,
                         name, jump.size, "xyz"[axis], fmt::join(place, ", "));
    }
  }
  if (text.empty()) return;
  std::string spans;
  std::vector<double> centred(written_axes(c));
  for (int a = 0; a < written_axes(c); ++a) {
    if (a > 0 && extent_of(grid)[a] == 1) continue;
    const double from = origin_of(grid)[a];
    const double size = grid.length * extent_of(grid)[a] / grid.nx;
    spans += fmt::format("{}from {} = {:g} to {:g}{}", a > 0 ? " and " : "", "xyz"[a], from,
                         from + size, a > 0 ? "," : "");
    centred[a] = -size / 2;
  }
  remarks.warnings.push_back(fmt::format(
      "{}, and has no such jump inside. The domain runs {} and wraps around; {}", text, spans,
      c.initial.type == InitialType::file
          ? "the file must hold whole periods of the flow"
          : fmt::format("if the formula is meant for another, set grid.length and grid.origin, "
                        "such as [{:g}] for one that is centred on 0",
                        fmt::join(centred, ", "))));
}

void doubt_start_time(const Case& c, const GivenFields& given, Remarks& remarks) {
  if (!given.time || std::abs(*given.time - c.time.start) <= make_units(c).time) return;
  const std::string_view key = c.define.contains("t") ? "" : key_with_t(c);
  if (key.empty()) return;
  remarks.warnings.push_back(fmt::format(
      "{0}it is the flow at t = {1:g} s, but the t in {2} starts at {3:g} s; to go on from where "
      "the file left off, give time.start = {1}",
      given.origin, *given.time, key, c.time.start));
}

}  // namespace hlbm
