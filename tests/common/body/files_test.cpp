// Bodies from lists of points and from STL files.
#include <fmt/format.h>

#include <bit>
#include <sstream>

#include "common/case/body/outline.hpp"
#include "common/case/body/solids.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/stl.hpp"
#include "tests/common/body/boxes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::geometry::files {
namespace {

using test::box_with;
using Lines = std::vector<std::string>;

std::string selig() { return test::read_file(test::source_path("tests/common/body/naca0012.dat")); }

/// Without the title. The nose is line 40 of 81.
Lines selig_points() {
  std::istringstream in(selig());
  Lines lines;
  for (std::string line; std::getline(in, line);) lines.push_back(line + '\n');
  return {lines.begin() + 1, lines.end()};
}

/// From one of these lines to another, in either direction.
std::string stretch(int from, int to) {
  static const Lines lines = selig_points();
  std::string text;
  for (int n = from; n != to; n += to > from ? 1 : -1) text += lines[n];
  return text + lines[to];
}

std::string with_columns(const std::string& pattern) {
  std::string text;
  for (const std::string& line : selig_points()) {
    text += fmt::format(fmt::runtime(pattern), trimmed(line.substr(0, 10)),
                        trimmed(line.substr(10, 11)), std::ranges::count(text, '\n') + 1);
  }
  return text;
}

/// The sides of the outline, whatever their order and direction.
std::vector<std::pair<Vector, Vector>> sides_of(const std::string& text) {
  const test::ScratchFolder folder;
  test::write_file(folder / "wing.dat", text);
  const std::vector<Vector> corners = read_outline(folder / "wing.dat").corners;
  std::vector<std::pair<Vector, Vector>> sides;
  for (std::size_t n = 0; n < corners.size(); n += 2)
    sides.emplace_back(std::minmax(corners[n], corners[n + 1]));
  std::ranges::sort(sides);
  return sides;
}

TEST_CASE("an aerofoil is the same however it is saved") {
  const auto sides = sides_of(selig());
  CHECK(sides.size() == 81);
  const std::string lednicer = stretch(40, 0) + "\n" + stretch(40, 80);
  for (const std::string& text :
       {stretch(80, 0), "\xEF\xBB\xBF" + replaced(stretch(0, 80), "\n", "\r\n"),
        "0012\n# x y\n\n" + stretch(0, 40) + stretch(40, 80) + stretch(0, 0) + "\nFrom TN 824\n",
        "NACA 0012\n  41.  41.\n\n" + lednicer,
        "NACA 0012\n41 41\n" + stretch(0, 40) + stretch(80, 40),
        "Upper surface\n" + stretch(40, 0) + "Lower surface\n" + stretch(41, 80),
        "x,y\n" + with_columns("{},{}\n"), "Y,X\n" + with_columns("{1},{0}\n"),
        with_columns("\"{}\", \"{}\",\n"), replaced(with_columns("{};{}\n"), ".", ","),
        replaced(with_columns("{}\t{}\n"), ".", ","), "81\n" + with_columns("{} {} 0\n"),
        with_columns("{2},{0},{1}\n"), with_columns("{}D+00 ({})\n"),
        replaced(replaced(selig(), "-", "−"), " 0.", " .")}) {
    CAPTURE(text.substr(0, 120));
    CHECK(sides_of(text) == sides);
  }
  CHECK(sides_of("2 2\n3 2\n3 3\n2.5 4\n2 3\n").size() == 5);
  CHECK(sides_of(selig() + "999.0 999.0\n2 0\n3 0\n3 1\n").size() == 84);
  // The sides of a cusp that rounding has crossed.
  CHECK(sides_of("1 -0.00001\n" + stretch(1, 79) + "1 0.00001\n").size() == 81);
}

TEST_CASE("a fault of an outline is named with its place") {
  const auto [text, message] = GENERATE(table<std::string, std::string>(
      {{stretch(0, 40), "open between (0, 0) in line 41 and (1, 0.00126) in line 1"},
       {stretch(0, 70), "open between"},
       {"0 0\n1 1\n1 0\n0 1\n",
        "crosses itself at (0.5, 0.5), where the side from line 1 to line 2"},
       {"41 41\n" + stretch(40, 0) + stretch(40, 70), "announces 41 and 41 points, but only 72"},
       {stretch(0, 9) + "0.85 ......\n" + stretch(11, 80), "line 11, \"0.85 ......\", is no pair"},
       {stretch(0, 9) + "O.85 0.02\n" + stretch(11, 80), "line 11, \"O.85 0.02\", is no pair"},
       {"n/a 0.00126\n" + stretch(1, 80), "line 1, \"n/a 0.00126\", is no pair"},
       {"0 0 1\n1 0 2\n1 1 4\n", "has three numbers"},
       {"a title\n", "needs three points"}}));
  CHECK_THROWS_WITH(sides_of(text), Contains("wing.dat: ") && Contains(message));
}

Case with_file(Case c, const test::ScratchFolder& folder, const std::string& name,
               const std::string& bytes) {
  test::write_file(folder / name, bytes);
  c.bodies["a"].path = folder / name;
  return c;
}

TEST_CASE("an outline is scaled, turned clockwise, moved and extruded") {
  const test::ScratchFolder folder;
  const int dimensions = GENERATE(2, 3);
  const int cells = dimensions == 2 ? 40 : 12;
  Case c = with_file(box_with(cells, dimensions, {}), folder, "a.txt", "0 0\n4 0\n0 2\n");
  Body& body = c.bodies.at("a");
  body.scale = 0.25;
  body.angle = 90;
  body.position = {0.11, 0.52, 7};
  const Solids exact = solids_of(
      box_with(cells, dimensions, {"max(0.11 - x, y - 0.52, 2*(x - 0.11) + 0.52 - y - 1)"}), 2);
  const Solids solids = solids_of(c, 2);
  CHECK(solids.nodes == exact.nodes);
  REQUIRE(solids.ghosts.size() == exact.ghosts.size());
  for (std::size_t n = 0; n < exact.ghosts.size(); ++n)
    CHECK(solids.ghosts[n].depth == Approx(exact.ghosts[n].depth).margin(1e-7));
}

/// |x| + |y| + |z| < 1 around a centre, with its normals outward.
std::vector<Triangle> octahedron(const Vector& centre = {}) {
  std::vector<Triangle> triangles;
  for (int signs = 0; signs < 8; ++signs) {
    Triangle& triangle = triangles.emplace_back();
    for (int a = 0; a < 3; ++a)
      triangle[a] = moved(centre, (signs >> a) % 2 == 1 ? -1 : 1, along(a));
    if (std::popcount(static_cast<unsigned>(signs)) % 2 == 1) std::swap(triangle[0], triangle[1]);
  }
  return triangles;
}

std::string text_stl(const std::vector<Triangle>& triangles) {
  std::string text = "solid part\n";
  for (const Triangle& triangle : triangles) {
    text += " facet normal 0 0 0\n  outer loop\n";
    for (const Vector& p : triangle) text += fmt::format("   vertex {} {} {}\n", p[0], p[1], p[2]);
    text += "  endloop\n endfacet\n";
  }
  return text + "endsolid part\n";
}

/// Its header starts as that of a text file does, which many programs allow themselves.
std::string binary_stl(const std::vector<Triangle>& triangles) {
  std::string bytes = fmt::format("{:<80}", "solid part");
  const auto put = [&](auto number) {
    const auto raw = std::bit_cast<std::array<char, sizeof(number)>>(number);
    bytes.append(raw.begin(), raw.end());
  };
  put(static_cast<std::uint32_t>(triangles.size()));
  for (const Triangle& triangle : triangles) {
    bytes.append(12, '\0');
    for (int n = 0; n < 9; ++n) put(static_cast<float>(triangle[n / 3][n % 3]));
    bytes.append(2, '\0');
  }
  return bytes;
}

TEST_CASE("an STL file gives a solid, or in two dimensions its section") {
  const test::ScratchFolder folder;
  const auto nodes = [&](int dimensions, const std::string& bytes, double z = 0) {
    Case c = with_file(box_with(15, dimensions, {}), folder, "a.STL", bytes);
    c.bodies.at("a").scale = 0.75;
    c.bodies.at("a").position[2] = z;
    return solids_of(c, 0).nodes;
  };
  const auto exact = [](int dimensions, const std::string& shape) {
    return solids_of(box_with(15, dimensions, {shape}), 0).nodes;
  };
  std::vector<Triangle> mixed = octahedron();
  std::swap(mixed[2][0], mixed[2][1]);
  mixed[5][0][0] += 2e-7;
  for (const std::string& bytes :
       {text_stl(octahedron()), binary_stl(octahedron()), text_stl(mixed),
        replaced(text_stl(octahedron()), "\n", "\r\n")}) {
    CAPTURE(bytes.substr(0, 20));
    CHECK(nodes(3, bytes) == exact(3, "abs(x) + abs(y) + abs(z) - 0.75"));
    CHECK(nodes(2, bytes) == exact(2, "abs(x) + abs(y) - 0.75"));
  }
  CHECK(nodes(2, text_stl(octahedron()), 0.25) == exact(2, "abs(x) + abs(y) - 0.5"));
  CHECK(nodes(2, text_stl(octahedron()), 5) == exact(2, "abs(x) + abs(y) - 0.75"));
  CHECK(nodes(3, text_stl(octahedron()) + text_stl(octahedron({0.4, 0, 0}))) ==
        exact(3, "min(abs(x), abs(x - 0.3)) + abs(y) + abs(z) - 0.75"));

  std::vector<Triangle> open = octahedron();
  open.pop_back();
  CHECK_THROWS_WITH(nodes(3, text_stl(open)),
                    Contains("body.a.path") && Contains("3 edges") && Contains("(-0.5, -0.5, 0)"));
  CHECK_THROWS_WITH(nodes(3, text_stl(octahedron()).substr(0, 400)), Contains("no whole STL"));
  CHECK_THROWS_WITH(nodes(3, "\xEF\xBB\xBF" + text_stl(octahedron())), Contains("byte-order mark"));
  CHECK_THROWS_AS(nodes(3, binary_stl(octahedron()).substr(0, 400)), InputError);
  CHECK_THROWS_WITH(nodes(3, text_stl(octahedron({9, 0, 0}))), Contains("reaches from x = 6 m"));
}

TEST_CASE("a file's body goes on beyond a periodic side") {
  const test::ScratchFolder folder;
  Case c = with_file(box_with(20, 2, {}), folder, "a.dat", "0 0\n0.63 0\n0.63 0.43\n0 0.43\n");
  c.boundary = {};
  c.bodies.at("a").position = {0.75, -1.25};
  CHECK(solids_of(c, 0).nodes.size() == 6 * 4);
  // One that spans the box, to the digits of a file, has no ends.
  test::write_file(folder / "a.dat", "0 0\n1.999999 0\n1.999999 0.43\n0 0.43\n");
  c.bodies.at("a").position = {-1, 0.05};
  CHECK(solids_of(c, 0).nodes.size() == 20 * 4);
}

}  // namespace
}  // namespace hlbm::geometry::files
