// The surface of a body as the grid resolves it, and the doubts about what it does not.
#include "common/case/body/surface.hpp"

#include <numbers>

#include "common/case/body/doubts.hpp"
#include "tests/common/body/boxes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::geometry::resolved {
namespace {

using std::numbers::pi;
using test::box_with;

double area_of(const Surface& surface) {
  double area = 0;
  for (const Surface::Point& point : surface.points) area += point.area;
  return area;
}

TEST_CASE("a surface has the area of its shape, and turns about its normals") {
  const Surface circle = surfaces_of(box_with(40, 2, {"hypot(x - 0.01, y) - 0.5"}))[0];
  REQUIRE(circle.pieces.size() == 1);
  CHECK(circle.pieces[0].front() == circle.pieces[0].back());
  CHECK(area_of(circle) == Approx(pi).epsilon(1e-3));
  CHECK(cross(circle.points[0].position, circle.points[3].position)[2] > 0);

  const Surface sphere = surfaces_of(box_with(16, 3, {"x^2 + y^2 + z^2 - 0.64"}))[0];
  CHECK(area_of(sphere) == Approx(4 * pi * 0.64).epsilon(0.01));
  CHECK(std::ranges::all_of(sphere.pieces, [&](const std::vector<std::size_t>& piece) {
    const auto at = [&](int n) { return sphere.points[piece[n]].position; };
    return dot(cross(minus(at(1), at(0)), minus(at(2), at(0))), sphere.points[piece[0]].normal) > 0;
  }));
}

TEST_CASE("a surface reaches the sides, and is shared among bodies that touch") {
  CHECK(area_of(surfaces_of(box_with(20, 2, {"y - 0.3*x - 0.02"}))[0]) ==
        Approx(2 * std::hypot(1, 0.3)).epsilon(1e-3));
  Case rod = box_with(16, 3, {"hypot(x, y) - 0.8"});
  CHECK(area_of(surfaces_of(rod)[0]) == Approx(3.2 * pi).epsilon(2e-3));
  rod.boundary = {};
  CHECK(area_of(surfaces_of(rod)[0]) == Approx(3.2 * pi).epsilon(2e-3));
  const auto halves =
      surfaces_of(box_with(40, 2, {"max(hypot(x, y) - 0.5, x)", "hypot(x, y) - 0.5"}));
  CHECK(area_of(halves[0]) == Approx(pi / 2).epsilon(1e-3));
  CHECK(area_of(halves[1]) == Approx(pi / 2).epsilon(1e-3));
}

std::string doubts_of(const Case& c) {
  Remarks remarks;
  doubt_bodies(c, remarks);
  std::string text;
  for (const std::string& note : remarks.notes) text += "note: " + note + '\n';
  for (const std::string& warning : remarks.warnings) text += "warning: " + warning + '\n';
  return text;
}

TEST_CASE("what the grid resolves raises no doubt") {
  for (const char* shape :
       {"hypot(x - 0.013, y) - 0.5", "0.9 - hypot(x, y)", "hypot(x, y + 1) < 0.5",
        "max(abs(0.8*x + 0.6*y), abs(0.8*y - 0.6*x)) - 0.5",
        "max(abs(x) - 0.5, abs(y - 0.01) - dx)", "y + 1 - 0.27 * (x + 0.5)"}) {
    CAPTURE(shape);
    CHECK(doubts_of(box_with(40, 2, {shape})).empty());
  }
  CHECK(doubts_of(box_with(12, 3, {"x^2 + y^2 + z^2 - 0.36"})).empty());
}

TEST_CASE("a plate of one cell is too lean for its forces") {
  CHECK_THAT(doubts_of(box_with(40, 2, {"max(abs(x) - 0.5, abs(y - 0.01) - dx/2)"})),
             StartsWith("warning: body.a is 0.9") && Contains("its forces need two"));
}

TEST_CASE("a part or a gap that is thinner than a cell is named with its place") {
  const std::string disc = "hypot(x + 0.5, y) - 0.25";
  const auto thin = [](const std::string& place) {
    return Predicate<std::string>(
        [place](const std::string& text) {
          return text.starts_with("warning: body.a has a part that is thinner than a cell at") &&
                 text.find(place) != std::string::npos;
        },
        place);
  };
  // A fin that holds a row of nodes, one that holds none, and a plate that stands apart.
  CHECK_THAT(
      doubts_of(box_with(40, 2, {"min(" + disc + ", max(abs(x) - 0.5, abs(y - 0.025) - 0.01))"})),
      thin("y = 0.025 m (0.4 cells there"));
  CHECK_THAT(
      doubts_of(box_with(40, 2, {"(" + disc + " < 0) | ((abs(x) < 0.5) & (abs(y) < 0.005))"})),
      thin("y = 0 m (0.2 cells there"));
  CHECK_THAT(
      doubts_of(box_with(40, 2, {"min(" + disc + ", max(abs(y) - 0.5, abs(x - 0.512) - 2e-4))"})),
      thin("x = 0.512 m"));
  CHECK_THAT(doubts_of(box_with(40, 2, {disc, "hypot(x - 0.02, y) - 0.25"})),
             Contains("leaves a gap that is thinner than a cell at x = -0.239"));
  CHECK_THAT(doubts_of(box_with(40, 2, {"hypot(x, y - 0.48) - 0.5"})),
             Contains("leaves a gap") && Contains("y = 0.989"));

  const test::ScratchFolder folder;
  Case c = box_with(40, 2, {""});
  c.bodies.at("a").path = folder / "a.dat";
  test::write_file(folder / "a.dat",
                   "-.5 -.3\n0 -.3\n0 .0071\n.8 .0071\n.8 .0072\n0 .0072\n0 .3\n-.5 .3\n");
  CHECK_THAT(doubts_of(c), thin("x = 0.8 m"));
}

TEST_CASE("a trailing edge is only noted") {
  Case c = box_with(100, 2, {""});
  Body& wing = c.bodies.at("a");
  wing.path = test::source_path("tests/common/body/naca0012.dat");
  wing.position = {-0.5, 0};
  wing.angle = GENERATE(0, 7, 40);
  CHECK_THAT(doubts_of(c), StartsWith("note: body.a has an edge") && !Contains("warning"));
}

TEST_CASE(
    "a shape that a seam cuts off, a velocity across a surface and a buried probe are named") {
  Case c = box_with(20, 2, {"hypot(x + 1, y) - 0.5"});
  c.boundary = {};
  CHECK_THAT(doubts_of(c), Contains("body.a is cut off by a periodic side"));
  c = box_with(20, 2, {"hypot(x, y) - 0.5"});
  c.bodies.at("a").surface = {BoundaryType::wall, "-y", "x"};
  c.probes["nose"] = {-0.5, 0};
  CHECK(doubts_of(c).empty());
  c.bodies.at("a").surface.velocity_y = "";
  c.probes["core"] = {0.1, 0};
  CHECK_THAT(doubts_of(c),
             Contains("across its surface") && Contains("probes.core lies inside body.a"));
}

}  // namespace
}  // namespace hlbm::geometry::resolved
