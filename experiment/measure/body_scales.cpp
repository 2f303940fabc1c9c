#include "experiment/measure/body_scales.hpp"

#include <numbers>

#include "common/case/places.hpp"

namespace hlbm {
namespace {

using geometry::Vector;

/// At right angles to the stream, in the x–y plane.
Vector lift_direction(const Case& c) {
  const double angle = c.flow.angle * std::numbers::pi / 180;
  return {-std::sin(angle), std::cos(angle), 0};
}

/// How far the surface reaches along a direction, in cells. It climbs on from the best of its
/// points, which lie a cell apart.
double reach_of(const geometry::Region& region, const Surface& surface, const Vector& up) {
  using namespace geometry;
  Vector top = region.point_at(std::ranges::max(surface.points, {}, [&](const Surface::Point& p) {
                                 return dot(p.position, up);
                               }).position);
  const int body = region.body_at(moved(top, -1e-3, up));
  const Vector across = unit(cross(up, along(2)));
  for (int halvings = 1; halvings < 20 && body != no_body; ++halvings) {
    const double step = std::ldexp(1, -halvings);
    for (const Vector& way : {across, scaled(-1, across), along(2), scaled(-1, along(2))}) {
      if (way[2] != 0 && region.dimensions() == 2) continue;
      const Vector beside = moved(top, step, way), above = moved(beside, 1, up);
      if (region.holds(body, beside) && !region.is_solid(above))
        top = region.crossing(beside, above);
    }
  }
  return dot(top, up);
}

/// To seven digits, so that a diameter of 0.1 m is just that.
double rounded_size(double size) {
  const double factor = std::pow(10.0, 6 - std::floor(std::log10(size)));
  return size > 0 ? std::round(size * factor) / factor : no_value;
}

/// The area that faces the stream, or that which faces away if it is more.
double frontal_area(const Surface& surface, const Vector& stream) {
  using namespace geometry;
  std::array<double, 2> areas{};
  for (const std::vector<std::size_t>& piece : surface.pieces) {
    const auto arm = [&](std::size_t n) {
      return minus(surface.points[piece[n]].position, surface.points[piece[0]].position);
    };
    for (std::size_t n = 2; n < piece.size(); ++n) {
      const double area = dot(cross(arm(n - 1), arm(n)), stream) / 2;
      areas[area < 0 ? 0 : 1] += std::abs(area);
    }
  }
  return std::ranges::max(areas);
}

Position centre_of(const Surface& surface) {
  Vector sum{};
  double area = 0;
  for (const Surface::Point& point : surface.points) {
    sum = geometry::moved(sum, point.area, point.position);
    area += point.area;
  }
  return geometry::scaled(area > 0 ? 1 / area : 0, sum);
}

BodyLoads blank_loads(const Case& c, const geometry::Region& region, const Shape& shape,
                      const Surface& surface) {
  const Body& body = c.bodies.at(surface.name);
  const double dx = c.grid.length / c.grid.nx;
  const Vector up = lift_direction(c);
  const double width =
      surface.points.empty()
          ? 0
          : reach_of(region, surface, up) + reach_of(region, surface, geometry::scaled(-1, up));
  BodyLoads loads{surface.name};
  loads.reference_speed = reference_speed_of(c);
  loads.reference_length =
      body.reference_length.value_or(rounded_size(shape.chord > 0 ? shape.chord : dx * width));
  loads.reference_area = loads.reference_length;
  if (has_three_axes(c)) {
    const double area = shape.chord > 0 ? loads.reference_length * dx * c.grid.nz
                                        : frontal_area(surface, stream_direction(c));
    loads.reference_area = body.reference_area.value_or(rounded_size(area));
  }
  loads.pivot = body.pivot.value_or(centre_of(surface));
  return loads;
}

/// Calls visit(quantity, value) for each column of one body.
template <class Visit>
void for_each_load(const Case& c, const BodyLoads& loads, Visit visit) {
  constexpr std::array forces{"force_x", "force_y", "force_z"};
  constexpr std::array torques{"torque_x", "torque_y", "torque_z"};
  for (int a = 0; a < written_axes(c); ++a) visit(forces[a], loads.force[a]);
  for (int a = 0; a < 3 && has_three_axes(c); ++a) visit(torques[a], loads.torque[a]);
  if (!has_three_axes(c)) visit("torque", loads.torque[2]);
  if (c.scheme.energy != Energy::none) visit("heat_flow", loads.heat_flow);
  visit("mass_leak", loads.mass_leak);
  if (c.flow.mach == 0 && !c.flow.reference_speed) return;
  visit("drag_coefficient", loads.coefficients.drag);
  visit("lift_coefficient", loads.coefficients.lift);
  visit("moment_coefficient", loads.coefficients.moment);
}

}  // namespace

double reference_speed_of(const Case& c) {
  return c.flow.reference_speed.value_or(c.flow.mach * make_model(c).sound_speed *
                                         make_units(c).velocity);
}

std::array<double, 3> stream_direction(const Case& c) {
  const double elevation = has_three_axes(c) ? c.flow.elevation * std::numbers::pi / 180 : 0;
  const Vector lift = lift_direction(c);
  return {std::cos(elevation) * lift[1], -std::cos(elevation) * lift[0], std::sin(elevation)};
}

std::vector<std::string> body_columns(const Case& c) {
  std::vector<std::string> names;
  for (const auto& body : c.bodies) {
    for_each_load(c, {}, [&](const char* quantity, double /*value*/) {
      names.push_back(body_column(body.first, quantity));
    });
  }
  return names;
}

BodyScales::BodyScales(const Case& c, const geometry::Region& region,
                       const std::vector<Surface>& surfaces)
    : case_(c), units_(make_units(c)) {
  for (std::size_t n = 0; n < surfaces.size(); ++n)
    blanks_.push_back(blank_loads(c, region, region.shapes()[n], surfaces[n]));
}

BodyLoads BodyScales::loads(std::size_t body, const BodyAccount& account) const {
  using namespace geometry;
  BodyLoads loads = blanks_[body];
  const double face = std::pow(units_.length, written_axes(case_) - 1);
  const double force = face * units_.pressure;
  const BodyGain& gain = account.last_step;
  loads.force = scaled(force, minus(account.at_rest.momentum, gain.momentum));
  loads.torque = minus(scaled(force * units_.length, minus(account.at_rest.torque, gain.torque)),
                       cross(minus(loads.pivot, origin_of(case_.grid)), loads.force));
  if (!has_three_axes(case_)) loads.torque[0] = loads.torque[1] = 0;
  loads.heat_flow = gain.heat * force * units_.velocity;
  loads.mass_leak = gain.mass * face * units_.density * units_.velocity;
  const double scale =
      units_.density * loads.reference_speed * loads.reference_speed * loads.reference_area / 2;
  if (scale > 0) {
    loads.coefficients = {dot(loads.force, stream_direction(case_)) / scale,
                          dot(loads.force, lift_direction(case_)) / scale,
                          -loads.torque[2] / (scale * loads.reference_length)};
  }
  return loads;
}

std::vector<double> BodyScales::values(std::span<const BodyAccount> accounts, bool stepped) const {
  std::vector<double> all;
  for (std::size_t n = 0; n < accounts.size(); ++n) {
    for_each_load(case_, loads(n, accounts[n]), [&](const char* /*quantity*/, double value) {
      all.push_back(stepped ? value : no_value);
    });
  }
  return all;
}

std::vector<Reading> BodyScales::readings(std::span<const BodyAccount> accounts,
                                          bool stepped) const {
  const std::vector<std::string> names = body_columns(case_);
  std::vector<Reading> all;
  for (const double value : values(accounts, stepped)) all.push_back({names[all.size()], value});
  return all;
}

}  // namespace hlbm
