// The keys of a body, its nodes, and the surface that is nearest to each.
#include "common/case/body/solids.hpp"

#include <algorithm>
#include <functional>

#include "common/case/body/vectors.hpp"
#include "common/case/file/case_file.hpp"
#include "tests/common/body/boxes.hpp"
#include "tests/support/catch.hpp"

namespace hlbm::geometry {
namespace {

using test::box_with;

/// The largest error of a ghost, in cells, against the exact way from its node to the surface.
double worst_ghost(const Case& c, const std::function<Vector(const Position&)>& way) {
  constexpr double depth = 2.5;
  const double dx = c.grid.length / c.grid.nx;
  const Solids solids = solids_of(c, depth);
  const auto place = [&](std::size_t n) { return position_of(c, extent_of(c.grid).node(n)); };
  CHECK(std::ssize(solids.ghosts) == std::ranges::count_if(solids.nodes, [&](std::size_t n) {
          return length(way(place(n))) < depth * dx * (1 + 1e-9);
        }));
  double worst = 0;
  for (const Solids::Ghost& ghost : solids.ghosts) {
    const Vector exact = way(place(ghost.node));
    worst = std::max({worst, std::abs(ghost.depth - length(exact) / dx),
                      distance(ghost.normal, unit(exact)),
                      distance(ghost.foot, moved(place(ghost.node), 1, exact)) / dx});
  }
  return worst;
}

auto to_sphere(const Vector& centre, double radius) {
  return [=](const Position& p) {
    return minus(moved(centre, radius, p == centre ? along(0) : unit(minus(p, centre))), p);
  };
}

TEST_CASE("a body's keys survive being written, with the definitions that only they use") {
  const Case c = parse_case(R"(
    define = { R = 0.2, hot = 400 }
    [body.disc]
    shape = "hypot(x, y) - R"
    temperature = "hot + t"
    velocity_x = "-y"
    pivot = [0.1, "R"]
    [body.wing]
    path = "/wing.dat"
    type = "slip"
    scale = 0.5
    angle = 4
    position = [1, 2]
    reference_length = 0.5)");
  CHECK(c.define.size() == 2);
  CHECK(c.bodies.at("disc").pivot == std::array{0.1, 0.2, 0.0});
  CHECK(c.bodies.at("wing").surface.type == BoundaryType::slip);
  CHECK(parse_case(to_toml(c)) == c);
}

TEST_CASE("a fault in a body's keys is named") {
  const auto [text, message] = GENERATE(table<std::string, std::string>(
      {{"body.a.type = 'wall'", "body.a needs a shape"},
       {"body.a = { shape = 'x', path = 'a.dat' }", "exclude each other"},
       {"body.a.shape = 'x - t'", "cannot read `t`"},
       {"body.a = { shape = 'x', type = 'inflow' }", "wall or slip"},
       {"body.a.shpe = 'x'", "did you mean shape?"},
       {"body.shape = 'x'", "write [body.NAME]"},
       {"bodies.a.shape = 'x'", "did you mean [body.NAME]?"},
       {"body.a.shape = 'x'\nscheme.lattice = 'D1Q3'", "two or three dimensions"}}));
  CHECK_THROWS_WITH(parse_case(text), Contains(message));
}

TEST_CASE("the nearest surface does not depend on how the formula is written") {
  const std::string r = "hypot(x - 0.03, y + 0.01)";
  const std::string shape = GENERATE_COPY(r + " - 0.5", "exp(30 * (" + r + " - 0.5)) - 1",
                                          r + " < 0.5", "where(" + r + " < 0.5, -1, 0)",
                                          "(" + r + " - 0.5)^3", "-sqrt(0.5 - " + r + ")");
  CAPTURE(shape);
  CHECK(worst_ghost(box_with(32, 2, {shape}), to_sphere({0.03, -0.01, 0}, 0.5)) < 1e-5);
}

TEST_CASE("the nearest surface of a hollow, of a sphere and of a turned square") {
  CHECK(worst_ghost(box_with(32, 2, {"0.2 - hypot(x, y)"}), to_sphere({}, 0.2)) < 1e-5);
  CHECK(worst_ghost(box_with(20, 3, {"(x - 0.02)^2 + y^2 + z^2 - 0.36"}),
                    to_sphere({0.02, 0, 0}, 0.6)) < 1e-5);
  const Vector u{0.8, 0.6, 0}, v{-0.6, 0.8, 0};
  const std::string square = "max(abs(0.8*x + 0.6*y - 0.011), abs(0.8*y - 0.6*x)) - 0.5";
  const auto sides = [&](const Position& p) { return std::array{dot(p, u) - 0.011, dot(p, v)}; };
  CHECK(worst_ghost(box_with(32, 2, {square}), [&](const Position& p) {
          const auto [a, b] = sides(p);
          return std::abs(a) > std::abs(b) ? scaled(std::copysign(0.5, a) - a, u)
                                           : scaled(std::copysign(0.5, b) - b, v);
        }) < 1e-5);
  // Behind a hollow corner, the corner itself is nearest.
  CHECK(worst_ghost(box_with(32, 2, {"-(" + square + ")"}), [&](const Position& p) {
          const auto [a, b] = sides(p);
          return moved(scaled(std::clamp(a, -0.5, 0.5) - a, u), std::clamp(b, -0.5, 0.5) - b, v);
        }) < 1e-2);
}

TEST_CASE("only the wetted surface counts") {
  SECTION("not that between two bodies, though nodes lie on it") {
    const Case c = box_with(33, 2, {"max(hypot(x, y) - 0.5, x)", "max(hypot(x, y) - 0.5, -x)"});
    CHECK(worst_ghost(c, to_sphere({}, 0.5)) < 1e-5);
    for (const Solids::Ghost& ghost : solids_of(c, 2).ghosts) {
      if (std::abs(ghost.foot[0]) > 1e-6) CHECK(ghost.body == (ghost.foot[0] > 0 ? 1 : 0));
    }
  }
  SECTION("nor that on a side") {
    CHECK(worst_ghost(box_with(32, 2, {"max(hypot(x, y + 1) - 0.5, -1 - y)"}),
                      to_sphere({0, -1, 0}, 0.5)) < 1e-5);
  }
  SECTION("nor the seam of a periodic axis") {
    Case c = box_with(32, 2, {"min(hypot(x - 0.9, y), hypot(x + 1.1, y)) - 0.5"});
    c.boundary = {};
    const Solids solids = solids_of(c, 2);
    c.grid.origin[0] = 0;
    const Solids whole = solids_of(c, 2);
    const auto depths = [](const Solids& s) {
      double sum = 0;
      for (const Solids::Ghost& ghost : s.ghosts) sum += ghost.depth;
      return sum;
    };
    CHECK(solids.nodes.size() == whole.nodes.size());
    CHECK(depths(solids) == Approx(depths(whole)).epsilon(1e-9));
  }
}

TEST_CASE("nodes on the surface are gas, whatever the round-off") {
  Case c = box_with(20, 2, {"hypot(x, y) - 0.5"});
  c.boundary = {};
  CHECK(solids_of(c, 0).nodes.size() == 69);  // the whole numbers with i² + j² < 25
  c.bodies.at("a").shape = "0.3 - max(abs(x), abs(y))";
  CHECK(solids_of(c, 0).nodes.size() == 400 - 49);
}

TEST_CASE("a body that holds no node, or all, is refused") {
  CHECK_THROWS_WITH(solids_of(box_with(16, 2, {"hypot(x - 5, y) - 0.5"}), 0),
                    Contains("body.a holds no node") && Contains("from x = -1 m, y = -1 m"));
  CHECK_THROWS_WITH(solids_of(box_with(16, 2, {"hypot(x, y) - 5"}), 0),
                    Contains("body.a holds every node"));
  CHECK_THROWS_WITH(solids_of(box_with(16, 2, {"x", "x + 0.5"}), 0),
                    Contains("body.b holds no node") && Contains("inside other bodies"));
}

}  // namespace
}  // namespace hlbm::geometry
