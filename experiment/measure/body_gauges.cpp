#include "experiment/measure/body_gauges.hpp"

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/gas.hpp"
#include "experiment/measure/columns.hpp"
#include "experiment/measure/shedding.hpp"
#include "solver/solid_fields.hpp"

namespace hlbm {
namespace {

/// Each point has these in turn, and its traction has three components.
enum SurfaceLoad {
  surface_pressure,
  surface_temperature,
  surface_heat,
  surface_traction,
  surface_loads = surface_traction + 3
};

std::optional<Formula> surface_formula(const Case& c, const std::string& text) {
  if (text.empty()) return std::nullopt;
  return Formula(text, vocabulary_of(c, {"x", "y", "z", "t"}));
}

geometry::Vector along_surface(const geometry::Vector& vector, const geometry::Vector& normal) {
  return geometry::moved(vector, -geometry::dot(vector, normal), normal);
}

Columns geometry_columns(const Case& c, const Surface& surface) {
  Columns columns;
  const auto add = [&](std::string name, auto value) {
    columns.push_back({std::move(name)});
    for (const Surface::Point& point : surface.points)
      columns.back().values.push_back(value(point));
  };
  for (int a = 0; a < written_axes(c); ++a)
    add({"xyz"[a]}, [a](const Surface::Point& p) { return p.position[a]; });
  for (int a = 0; a < written_axes(c); ++a)
    add(std::string("normal_") + "xyz"[a], [a](const Surface::Point& p) { return p.normal[a]; });
  add("area", [](const Surface::Point& p) { return p.area; });
  if (has_three_axes(c)) return columns;
  std::vector<double> distance(surface.points.size());
  for (const std::vector<std::size_t>& line : surface.pieces) {
    for (std::size_t n = 1; n < line.size() && line[n] != line[0]; ++n) {
      distance[line[n]] =
          distance[line[n - 1]] + geometry::distance(surface.points[line[n]].position,
                                                     surface.points[line[n - 1]].position);
    }
  }
  columns.push_back({"distance", std::move(distance)});
  return columns;
}

}  // namespace

BodyGauges::BodyGauges(const Case& c) : case_(c), model_(make_model(c)), units_(make_units(c)) {
  if (c.bodies.empty()) return;
  const geometry::Region& region = region_.emplace(c);
  const geometry::Marks marks = geometry::marks_of(c, region);
  std::vector<Surface> surfaces = surfaces_of(c, region, marks);
  scales_ = BodyScales(c, region, surfaces);
  for (Surface& surface : surfaces) {
    const Body& given = c.bodies.at(surface.name);
    Gauged body{std::move(surface), given.surface.type == BoundaryType::slip};
    for (int a = 0; a < model_.dimensions && !body.slips; ++a)
      body.velocity[a] = surface_formula(c, velocity_of(given.surface, a));
    if (is_heated(c, given)) body.temperature = surface_formula(c, given.surface.temperature);
    body.fits.resize(body.surface.points.size());
    body.pressure_weights.resize(body.fits.size());
    for_each_in_parallel(body.fits.size(), [&](std::size_t n) {
      const Surface::Point& point = body.surface.points[n];
      const geometry::Foot foot{region.point_at(point.position), point.normal};
      body.fits[n] = surface_fit(region, marks, foot);
      for (const FitTerm& term :
           body.slips ? body.fits[n] : surface_fit(region, marks, foot, wall_pressure_reach))
        body.pressure_weights[n].emplace_back(term.node, term.value);
    });
    bodies_.push_back(std::move(body));
  }
}

std::size_t BodyGauges::size() const {
  std::size_t points = 0;
  for (const Gauged& body : bodies_) points += body.fits.size();
  return surface_loads * points;
}

// The friction is the part of μ (∇u + ∇uᵀ) n that lies along the surface, and the heat flux is
// −λ n·∇T.
void BodyGauges::measure(const Gauged& body, std::size_t point, const Primitives& flow, double time,
                         std::span<double> loads) const {
  using namespace geometry;
  const Vector& normal = body.surface.points[point].normal;
  const Position p = region_->position(region_->point_at(body.surface.points[point].position));
  const auto given = [&](const std::optional<Formula>& formula, double unit) {
    return formula ? (*formula)({p[0], p[1], p[2], time}) / unit : 0;
  };
  Vector sliding{};
  for (int a = 0; a < 3; ++a) sliding[a] = given(body.velocity[a], units_.velocity);
  sliding = along_surface(sliding, normal);
  double theta = given(body.temperature, units_.temperature), pressure = 0, warming = 0;
  Vector strain{};
  for (const FitTerm& term : body.fits[point]) {
    const std::size_t n = term.node;
    const Vector slip = minus({flow.ux[n], flow.uy[n], flow.uz.empty() ? 0 : flow.uz[n]}, sliding);
    strain =
        moved(moved(strain, dot(term.gradient, normal), slip), dot(slip, normal), term.gradient);
    if (body.temperature) {
      warming += dot(term.gradient, normal) * (flow.theta[n] - theta);
    } else {
      theta += term.value * flow.theta[n];
    }
  }
  for (const auto& [n, weight] : body.pressure_weights[point])
    pressure += weight * flow.rho[n] * cs2 * flow.theta[n];
  const double ratio = model_.viscosity_varies() ? physics::transport_ratio(model_, theta) : 1;
  const Vector traction = scaled(body.slips ? 0 : ratio * model_.viscosity * units_.pressure,
                                 along_surface(strain, normal));
  loads[surface_pressure] = pressure * units_.pressure;
  loads[surface_temperature] = theta * units_.temperature;
  const double conductivity =
      body.temperature ? ratio * model_.conductivity * cs2 / (model_.gamma - 1) : 0;
  loads[surface_heat] = -conductivity * warming * units_.pressure * units_.velocity + 0.0;
  std::ranges::copy(traction, loads.begin() + surface_traction);
  if (body.fits[point].empty()) std::ranges::fill(loads, no_value);
}

void BodyGauges::add_loads(const Primitives& flow, std::int64_t step,
                           std::vector<double>& loads) const {
  const double time = time_at(case_, step);
  for (const Gauged& body : bodies_) {
    const std::size_t start = loads.size();
    loads.resize(start + surface_loads * body.fits.size());
    const auto at = [&](std::size_t n) {
      measure(body, n, flow, time,
              std::span(loads).subspan(start + surface_loads * n, surface_loads));
    };
    for_each_in_parallel(body.fits.size(), at, 1024);
  }
}

void BodyGauges::add_columns(const Surface& surface, std::span<const double> loads,
                             const std::string& prefix, Columns& columns) const {
  const auto add = [&](const std::string& name, auto value) {
    columns.push_back({prefix + name});
    for (std::size_t n = 0; n < surface.points.size(); ++n)
      columns.back().values.push_back(value(loads.subspan(surface_loads * n)));
  };
  const auto plain = [](int which) { return [which](auto load) { return load[which]; }; };
  const auto friction = [stream = stream_direction(case_)](auto load) {
    const geometry::Vector traction{load[surface_traction], load[surface_traction + 1],
                                    load[surface_traction + 2]};
    return (geometry::dot(traction, stream) < 0 ? -1 : 1) * geometry::length(traction);
  };
  add("pressure", plain(surface_pressure));
  add("friction", friction);
  for (int a = 0; a < written_axes(case_); ++a)
    add(std::string("traction_") + "xyz"[a], plain(surface_traction + a));
  add("heat_flux", plain(surface_heat));
  add("temperature", plain(surface_temperature));
  const double scale = units_.density * std::pow(reference_speed_of(case_), 2) / 2;
  if (scale == 0) return;
  add("pressure_coefficient",
      [&](auto load) { return (load[surface_pressure] - case_.flow.pressure) / scale; });
  add("friction_coefficient", [&](auto load) { return friction(load) / scale; });
}

std::vector<Profile> BodyGauges::profiles(std::span<const double> last,
                                          std::span<const double> mean) const {
  std::vector<Profile> all;
  std::size_t left = size();
  for (const Gauged& body : bodies_) {
    const Surface& surface = body.surface;
    Profile profile{surface.name, geometry_columns(case_, surface), surface.pieces};
    add_columns(surface, last.last(left), "", profile.columns);
    if (!mean.empty()) add_columns(surface, mean.last(left), "mean_", profile.columns);
    all.push_back(std::move(profile));
    left -= surface_loads * surface.points.size();
  }
  return all;
}

std::vector<BodyLoads> BodyGauges::summaries(const Ledger& ledger, const Primitives& flow,
                                             const Columns& record) const {
  std::vector<BodyLoads> all;
  double mass = 0;
  for (std::size_t n = 0; flow.bodies && n < flow.cells(); ++n)
    mass += flow.is_solid(n) ? 0 : flow.rho[n];
  for (const BodyAccount& account : body_accounts(ledger)) {
    BodyLoads& loads = all.emplace_back(scales_.loads(all.size(), account));
    loads.leaked = account.since_start.mass / mass;
    add_shedding(case_, record, loads);
  }
  return all;
}

void BodyGauges::blank(const Primitives& flow, Measurements& all) const {
  if (!region_) return;
  for (Profile& line : all.lines) {
    for (std::size_t n = 0; n < line.columns[0].values.size(); ++n) {
      Position place{};
      for (int a = 0; a < written_axes(case_); ++a)
        place[a] = column_of(line.columns, std::string{"xyz"[a]})[n];
      if (!region_->is_solid(region_->point_at(place))) continue;
      for (Column& column : line.columns) {
        if (column.name.size() > 1 && column.name != "distance") column.values[n] = no_value;
      }
    }
  }
  if (all.mean.empty()) return;
  for (auto& [name, values] : all.mean) {
    const double value = solid_value(case_, name);
    for (std::size_t n = 0; n < values.size(); ++n)
      values[n] = flow.is_solid(n) ? value : values[n];
  }
  all.mean.push_back({"body", body_field(flow)});
}

}  // namespace hlbm
