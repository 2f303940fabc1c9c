// Initial fields in files as other programs write them.
#include "common/case/field_file/field_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "common/case/file/settings.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/vtk.hpp"
#include "solver/initial/given.hpp"
#include "solver/initial/initial.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

using Keys = std::vector<std::string>;

/// Most of these hold Taylor–Green vortices of 10 m/s on 32² nodes, in air at 300 K.
Case case_of_file(const std::filesystem::path& name, Keys keys = {"grid.cells=32"}) {
  keys.push_back("initial.path=" + (test::source_path("tests/solver/files") / name).string());
  return parse_case("flow.mach = 0\ninitial.type = 'file'", keys);
}

struct Start {
  Primitives flow;
  std::string notes;
  std::string warnings;
};

Start start_of(const Case& c) {
  Remarks remarks;
  Primitives flow = initial_flow(c, &remarks);
  return {std::move(flow), fmt::format("{}", fmt::join(remarks.notes, "\n")),
          fmt::format("{}", fmt::join(remarks.warnings, "\n"))};
}

double distance(const Primitives& a, const Primitives& b) {
  REQUIRE(a.cells() == b.cells());
  double largest = 0;
  for (const auto field :
       {&Primitives::rho, &Primitives::ux, &Primitives::uy, &Primitives::theta}) {
    for (std::size_t n = 0; n < a.cells(); ++n) {
      largest = std::max(largest, std::abs((a.*field)[n] - (b.*field)[n]));
    }
  }
  return largest;
}

TEST_CASE("each form of one field in a file gives the same start", "[field file]") {
  const Start good = start_of(case_of_file("good.vti"));
  CHECK_THAT(good.notes, Contains("used the point arrays velocity, pressure; left none"));
  for (const char* name : {"cell.vti", "legacy.vtk", "pieces.pvti", "names.vti", "end-point.vti"}) {
    for (const Keys& grid : {Keys{"grid.cells=32"}, Keys{}}) {
      CAPTURE(name, grid);
      const Case c = case_of_file(name, grid);
      CHECK((c.grid.nx == 32 && c.grid.ny == 32 && c.grid.length == 1));
      const Start start = start_of(c);
      CHECK(distance(start.flow, good.flow) < 1e-10);
      CHECK(start.warnings.empty());
    }
  }
  CHECK_THROWS_WITH(initial_flow(case_of_file("gauge.vti")),
                    Contains("initial.gauge_pressure = true"));
  CHECK(distance(initial_flow(case_of_file("gauge.vti", {"initial.gauge_pressure=true"})),
                 good.flow) < 1e-15);
}

TEST_CASE("what is made of a file is said", "[field file]") {
  CHECK_THAT(start_of(case_of_file("end-point.vti")).notes, Contains("32 x 32 of its 33 x 33"));
  CHECK_THAT(start_of(case_of_file("end-point.vti", {"grid.cells=33"})).warnings,
             Contains("grid.cells = [32, 32]"));
  CHECK_THAT(start_of(case_of_file("velocity-only.vti")).notes, Contains("101325 Pa and 300 K"));
  CHECK_THAT(start_of(case_of_file("with-w.vti")).warnings, Contains("along z") && Contains("50%"));
  CHECK_THAT(start_of(case_of_file("size-2pi.vti")).warnings,
             Contains("6.28319 m") && Contains("= 1 m") && Contains("grid.length = \"file\""));

  const Start hot = start_of(case_of_file("rho-and-T-names.vti"));
  CHECK(hot.flow.theta[5] == Approx(1));
  CHECK_THAT(hot.notes, Contains("rho as density") && Contains("T as temperature"));
  const Start cold = start_of(case_of_file(
      "rho-and-T-names.vti", {"initial.arrays.density=none", "initial.arrays.temperature=none"}));
  CHECK(cold.flow.theta[5] == 0.5);
  CHECK_THAT(cold.notes, Contains("left rho, T"));
}

TEST_CASE("a grid is taken from a file, and then stands in the case", "[field file]") {
  const Case c =
      case_of_file("size-2pi.vti", {"grid.cells=32", "grid.length=file", "time.duration=lx/2"});
  CHECK(c.grid.length == 2 * std::numbers::pi);
  CHECK(c.time.duration == std::numbers::pi);
  CHECK(parse_case(to_toml(c)) == c);
  CHECK(case_of_file("size-2pi.vti", {}).grid == c.grid);
  CHECK(case_of_file("size-2pi.vti", {"grid.length=3"}).grid == Grid{32, 32, 3});
  CHECK(case_of_file("cell.vti", {}).grid.origin == std::array{1.0 / 64, 1.0 / 64});
}

TEST_CASE("a file that is stretched by under a cell is scaled, with a warning", "[field file]") {
  const test::ScratchFolder folder;
  const std::vector<double> density(32UL * 16, 1.2);
  write_vti(folder / "resampled.vti", {32, 16, {1.0 / 31, 0.5 / 15}}, {{"density", density}});
  const Start start = start_of(case_of_file(folder / "resampled.vti", {"grid.cells=[32,16]"}));
  CHECK_THAT(start.warnings, Contains("scaled along y"));
  CHECK(start.flow.rho[0] == Approx(1.2 * 287.15 * 300 / 101325));
}

TEST_CASE("a file that does not fit the lattice is refused", "[field file]") {
  CHECK_THROWS_WITH(initial_flow(case_of_file("stretched.vti")),
                    Contains("0.03125 along x and 0.0625"));
  CHECK_THROWS_WITH(case_of_file("uncovered.vti", {}),
                    Contains("16 of its 32 points have no value"));
  CHECK_THROWS_WITH(initial_flow(case_of_file("good.vti", {"grid.cells=31"})),
                    Contains("do not repeat"));
  CHECK_THROWS_WITH(initial_flow(case_of_file("good.vti", {"grid.cells=64"})),
                    Contains("32 x 32 points"));
  CHECK_THROWS_WITH(case_of_file("good.vti", {"initial.arrays.density=velocity"}),
                    Contains("velocity"));
  CHECK_THROWS_WITH(case_of_file("good.vti", {"initial.arrays.density=d"}),
                    Contains("has no array d"));
}

/// A legacy file of two points, with the arrays "NAME COMPONENTS 2 double VALUES...".
GivenFields from_arrays(const std::vector<std::string>& arrays, const Keys& keys = {},
                        const char* dimensions = "1 2 1") {
  const test::ScratchFolder folder;
  test::write_file(folder / "a.vtk",
                   fmt::format("# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\n"
                               "DIMENSIONS {}\nPOINT_DATA 2\nFIELD f {}\n{}\n",
                               dimensions, arrays.size(), fmt::join(arrays, "\n")));
  const Case c = case_of_file(folder / "a.vtk", keys);
  Remarks remarks;
  GivenFields given = given_fields_of(c, remarks);

  write_fields(folder / "copy.vti", c, given);
  const GivenFields copy = read_fields(case_of_file(folder / "copy.vti", {}), remarks);
  for (const GivenField& field : given_fields) CHECK(copy.*field.values == given.*field.values);
  return given;
}

TEST_CASE("the arrays of a file are found by their usual names, or by a table", "[field file]") {
  using Values = std::vector<double>;
  const std::string u = "u 1 2 double 1 2";
  const std::string v = "v 1 2 double 3 4";
  CHECK(from_arrays({v, u, "t 1 2 double 5 5"}).temperature.empty());
  CHECK(from_arrays({v, u}).velocity_y == Values{3, 4});
  CHECK(from_arrays({"U 2 2 float 1 2 3 4"}).velocity_y == Values{2, 4});
  CHECK(from_arrays({"Velocity_X 1 2 int 1 2", v}).velocity_x == Values{1, 2});
  CHECK(from_arrays({u, v}, {"initial.arrays.velocity_x=v", "initial.arrays.velocity_y=u"})
            .velocity_x == Values{3, 4});
  CHECK(from_arrays({u, v, "p 1 2 double 1 1", "pressure 1 2 double 7 8"}).pressure ==
        Values{7, 8});
  CHECK(from_arrays({u, v, "Druck 1 2 double 7 8"}, {"initial.arrays.pressure=Druck"}).pressure ==
        Values{7, 8});
  // In the x-z plane, w is the second component.
  CHECK(from_arrays({u, v, "w 1 2 double 5 6"}, {}, "1 1 2").velocity_y == Values{5, 6});

  CHECK_THROWS_WITH(from_arrays({u, v, "ux 1 2 double 0 0"}), Contains("both u and ux"));
  CHECK_THROWS_WITH(from_arrays({"rho 1 2 double 1 2", "momentum 2 2 double 1 2 3 4"}),
                    Contains("no array has a usual name for velocity"));
  CHECK_THROWS_WITH(from_arrays({"velocity 4 2 double 1 2 3 4 5 6 7 8"}), Contains("4 components"));
  CHECK_THROWS_WITH(from_arrays({"velocity 1 2 double 1 2"}), Contains("1 component"));
  CHECK_THROWS_WITH(from_arrays({u, v, "p 2 2 double 1 2 3 4"}), Contains("2 components"));
}

}  // namespace
}  // namespace hlbm
