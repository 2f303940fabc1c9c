#include "common/case/body/shape.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "common/case/body/hull.hpp"
#include "common/case/body/outline.hpp"
#include "common/case/body/stl_facets.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"
#include "common/io/text.hpp"
#include "common/physics/model.hpp"

namespace hlbm {
namespace {

/// A condition is true inside. Where a formula has no value, as √x before a nose, there is gas.
Shape formula_shape(const Case& c, const std::string& text) {
  return {[formula = Formula(text, vocabulary_of(c, {"x", "y", "z"}))](const Position& p) {
    const double value = formula({p[0], p[1], p[2]});
    if (std::isnan(value)) return 1.0;
    return formula.is_condition() ? 1 - 2 * value : value;
  }};
}

Position placed(const Body& body, const Position& p) {
  const double angle = body.angle * std::numbers::pi / 180;
  const double cosine = std::cos(angle), sine = std::sin(angle);
  return geometry::moved(body.position, body.scale,
                         {cosine * p[0] + sine * p[1], cosine * p[1] - sine * p[0], p[2]});
}

/// Whether the hull holds a point, or one a whole number of periods away along the axes from
/// `axis` on. A hull that spans a period joins itself, though a file rounds its ends.
bool holds_an_image(const geometry::Hull& hull, const Position& periods, double slack, Position p,
                    int axis = 0) {
  while (axis < hull.dimensions() && periods[axis] == 0) ++axis;
  if (axis == hull.dimensions()) return hull.holds(p);
  const double low = hull.bounds().low[axis], high = hull.bounds().high[axis];
  const double period = periods[axis];
  const double margin = std::abs(high - low - period) < slack ? slack : 0;
  const double first = p[axis] - period * std::floor((p[axis] - low) / period);
  constexpr int most_images = 8;
  for (int n = 0; n < most_images && first + n * period <= high + margin; ++n) {
    p[axis] = std::clamp(first + n * period, low + margin, high - margin);
    if (holds_an_image(hull, periods, slack, p, axis + 1)) return true;
  }
  return false;
}

Shape file_shape(const Case& c, const Body& body) {
  const int dimensions = dimensions_of(c.scheme.lattice);
  geometry::Facets facets =
      is_stl(body.path) ? geometry::facets_of_stl(body.path, dimensions,
                                                  (c.grid.origin_z - body.position[2]) / body.scale)
                        : geometry::read_outline(body.path);
  const geometry::Bounds own = geometry::bounds_of(facets.corners);
  for (Position& corner : facets.corners) corner = placed(body, corner);
  const double dx = c.grid.length / c.grid.nx;
  Position periods{};
  for (int a = 0; a < dimensions; ++a)
    periods[a] = bounded_axes(c)[a] ? 0 : dx * extent_of(c.grid)[a];
  Shape shape{{}, facets.corners, is_stl(body.path) ? 0 : body.scale * (own.high[0] - own.low[0])};
  if (facets.dimensions == 2) {
    for (Position& vertex : shape.vertices) vertex[2] = position_of(c, NodeIndex{})[2];
  }
  shape.level = [hull = geometry::Hull(std::move(facets)), periods, dx](const Position& p) {
    return holds_an_image(hull, periods, dx / 100, p) ? -1.0 : 1.0;
  };
  return shape;
}

}  // namespace

bool is_stl(const std::filesystem::path& file) {
  return lower_case(file.extension().string()) == ".stl";
}

Shape shape_of(const Case& c, const std::string& name) {
  const Body& body = c.bodies.at(name);
  try {
    return body.path.empty() ? formula_shape(c, body.shape) : file_shape(c, body);
  } catch (const InputError& error) {
    if (!body.path.empty()) throw InputError(fmt::format("body.{}.path: {}", name, error.what()));
    throw InputError(
        fmt::format("body.{}.shape = \"{}\": {}", name, excerpt(body.shape), error.what()));
  }
}

std::string place_in_words(const Case& c, Position place) {
  const double step = std::pow(10.0, std::floor(std::log10(c.grid.length / c.grid.nx)) - 2);
  for (double& coordinate : place) coordinate = std::round(coordinate / step) * step + 0.0;
  return place_text(c, place);
}

}  // namespace hlbm
