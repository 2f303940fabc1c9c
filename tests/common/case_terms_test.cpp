// A case in other terms than its members': other units, definitions, and formulas for numbers.
#include <cmath>
#include <numbers>

#include "common/case/file/case_file.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"

namespace hlbm {
namespace {

/// Every case that is read here must also survive being written.
Case loaded(const std::string& text, const std::vector<std::string>& overrides = {}) {
  Case c = parse_case(text, overrides);
  CAPTURE(to_toml(c));
  CHECK(parse_case(to_toml(c)) == c);
  return c;
}

std::string all_warnings(const std::string& text) {
  const CaseFile file = CaseFile::parse(text, "c.toml");
  std::string all;
  for (const std::string& warning : file.warnings()) all += warning + '\n';
  return all;
}

TEST_CASE("any two of density, pressure and temperature give the mean state", "[case terms]") {
  const std::string unit = "gas.gas_constant = 2\n[flow]\n";
  CHECK(loaded(unit + "density = 3\npressure = 12").flow.temperature == 2);
  CHECK(loaded(unit + "density = 3\ntemperature = 2").flow.pressure == 12);
  CHECK(loaded(unit + "density = 3\ntemperature = 2\npressure = 12").flow.pressure == 12);
  CHECK(loaded(unit + "density = 3").flow.pressure == Flow{}.pressure);
  CHECK(loaded(unit + "temperature = 7\npressure = 12", {"flow.density=3"}).flow.temperature == 2);
  CHECK(loaded(unit + "density = 3\npressure = 12", {"flow.temperature=5"}).flow.pressure == 12);
  CHECK_THROWS_WITH(parse_case("flow = { density = 1, pressure = 1, temperature = 1 }"),
                    Contains("gas.gas_constant = 1"));
}

TEST_CASE("a mean velocity stands for the Mach number and the angle", "[case terms]") {
  const std::string text = "flow = { density = 1, pressure = 1, velocity = [-0.3, 0.4] }";
  for (const char* scheme : {"scheme.theta=0.2", "scheme.energy=none"}) {
    const Case c = loaded(text, {scheme});
    CHECK(make_model(c).ux * make_units(c).velocity == Approx(-0.3).epsilon(1e-14));
    CHECK(make_model(c).uy * make_units(c).velocity == Approx(0.4).epsilon(1e-14));
  }
  const Flow flow = loaded(text).flow;
  CHECK(loaded(text, {"flow.mach=0.1"}).flow.angle == Approx(flow.angle));
  CHECK(loaded(text, {"flow.angle=0"}).flow.mach == Approx(flow.mach));
  CHECK(loaded("flow = { mach = 1, angle = 9 }", {"flow.velocity=[0, 5]"}).flow.angle == 90);
  CHECK(loaded(text, {"scheme.lattice=D1Q3"}).flow.mach == Approx(0.6 * flow.mach));
}

TEST_CASE("each way to give the viscosity gives the same one", "[case terms]") {
  const std::string text =
      "flow = { density = 2, pressure = 100, velocity = [3, 4], tau = 0.3 }\ngrid.length = 4";
  CHECK(*loaded(text, {"flow.kinematic_viscosity=0.01"}).flow.viscosity == Approx(0.02));
  CHECK(*loaded(text, {"flow.reynolds=2000"}).flow.viscosity == Approx(0.02));
  CHECK(*loaded(text, {"flow.reynolds=50", "flow.reference_length=0.25", "flow.reference_speed=2"})
             .flow.viscosity == Approx(0.02));
  CHECK(loaded(text, {"flow.relaxation_time=0.6"}).flow.tau == 0.1);
  for (const char* none : {"flow.tau=0", "flow.viscosity=0", "flow.kinematic_viscosity=0",
                           "flow.relaxation_time=0.5"}) {
    CHECK(make_model(loaded(text, {none})).viscosity == 0);
  }
}

TEST_CASE("any number of a case may be a formula", "[case terms]") {
  const Case c = loaded(R"toml(
      time.duration = "lx/u0"
      scheme.entropy_zero = "L/pi"
      gas.gamma = "5/3"
      flow = { pressure = "1/(gamma*Ma^2)", density = 1, velocity = ["Ma*c0", 0] }
      grid = { cells = ["max(n, 2)", "n*0.3/0.1"], length = "L", origin = ["-lx/2", "-ly/2"] }
      initial = { type = "formula", density = "r" }
      define = { L = "2*pi", n = 8, Ma = 0.1, r = "1 + x/L" })toml");
  constexpr double pi = std::numbers::pi;
  CHECK(c.gas.gamma == 5.0 / 3);
  CHECK(c.flow.pressure == Approx(60));
  CHECK(c.flow.mach == Approx(0.1));
  CHECK(c.grid == Grid{8, 24, 2 * pi, {-pi, -3 * pi}});
  CHECK(*c.time.duration == Approx(2 * pi));
  CHECK(c.scheme.entropy_offset == 2);
  CHECK(c.define == std::map<std::string, std::string>{{"L", "2*pi"}, {"r", "1 + x/L"}});
}

TEST_CASE("a definition can be set and swept like any key", "[case terms]") {
  const std::string text =
      "define.N = 4\ndefine.'α' = 'N/2'\ngrid.cells = '2*N'\ninitial.density = 'α'";
  CHECK(loaded(text, {"define.N=5"}).grid.ny == 10);
  const CaseFile file = CaseFile::parse(
      text +
          "\n[sweep]\n'define.N' = { from = 8, to = 32, count = 3, scale = 'log' }\n"
          "'flow.reynolds' = ['10*N', '1e3/2']",
      "c.toml");
  REQUIRE(file.points() == 6);
  CHECK(file.point(2) == loaded(text, {"define.N=16", "flow.reynolds=160"}));
  CHECK(file.swept(1)[1].value == Value(500.0));
  CHECK(CaseFile::parse(to_toml(file), "again").point(4) == file.point(4));
  CHECK(differences(file.point(1), file.point(3)).at(0).key == "define.N");
  CHECK(CaseFile::parse("grid.length = 'a'\nsweep.define.a = [2, 3]", "c").base().grid.length == 2);
}

TEST_CASE("a case in other terms is refused at the line of its fault", "[case terms]") {
  const std::vector<std::array<std::string, 2>> faults{
      {"[flow]\nmach = 0\nreynolds = 10", "case:3: flow.reynolds needs a speed"},
      {"[flow]\nreynolds = 10\ntau = 1", "exclude each other"},
      {"[flow]\nvelocity = [1, 0]\nangle = 0", "exclude each other"},
      {"flow.relaxation_time = 0.4", "of 0.5 or more"},
      {"flow.velocity = [5000, 0]", "the speed of sound is 347"},
      {"flow.velocity = '0,5'", "one number or two"},
      {"grid.cells = '64*64'", "one number or two"},
      {"flow = { tau = 0, bulk_viscosity = 1 }", "must then be above 0"},
      {"gas.gamma = '1/2'", "comes to 0.5, which is out of range"},
      {"grid.length = [2, 1]", "the length along x"},
      {"grid.length = '1/0'", "not a finite number"},
      {"grid.cells = '10/3'", "not a whole number"},
      {"time.steps = 2024-01-01", "ambiguous"},
      {"define.r = 'x'\ngrid.length = 'r'", "depends on the position"},
      {"\ngrid.length = '200*dx'", "case:2: grid.length = \"200*dx\" cannot be worked out"},
      {"\nflow.mach = '20*lx'", "case:2: flow.mach = 20*lx comes to 20"},
      {"[define]\na = 'b'\nb = 'a'", "a is defined by itself"},
      {"[define]\na = 1\nb = 'a +'", "case:3: in define.b"},
      {"define.x = 1", "is the position"},
      {"define.2a = 1", "starts with no digit"},
      {"grid.length = 'file'", "needs initial.type"},
      {"sweep.grid.length = { from = 1, to = 'c0', count = 2 }", "list the values"}};
  for (const auto& fault : faults) {
    CAPTURE(fault[0]);
    CHECK_THROWS_WITH(parse_case(fault[0]), Contains(fault[1]));
  }
}

TEST_CASE("other units draw a warning only where they are in doubt", "[case terms]") {
  for (const char* plain :
       {"flow = { density = 1, pressure = 1 }", "flow = { density = 1, pressure = 2e4 }",
        "gas.gas_constant = 1\nflow = { pressure = 7e5, temperature = 1 }", "flow.tau = 0.5",
        "flow.relaxation_time = 1.5"}) {
    CHECK(all_warnings(plain).empty());
  }
  CHECK_THAT(all_warnings("flow.tau = 0.6"),
             Contains("6 times") && Contains("relaxation_time = 0.6"));
  CHECK_THAT(all_warnings("define.a = 1"), Contains("nothing uses it"));
  CHECK_THAT(all_warnings("define.gamma = 2\ninitial.density = 'gamma'"),
             Contains("gas.gamma = 1.4"));
}

TEST_CASE("an unknown key draws a suggestion that makes sense, or none", "[case terms]") {
  const std::vector<std::array<std::string, 2>> advice{
      {"time.end", "time.duration?"},      {"time.t_end", "time.duration?"},
      {"time.dt", "scheme.theta"},         {"flow.nu", "flow.kinematic_viscosity?"},
      {"flow.Re", "flow.reynolds?"},       {"grid.nx", "grid.cells"},
      {"initial.rho", "initial.density?"}, {"flow.rho", "flow.density?"},
      {"gas.R", "gas.gas_constant?"},      {"time.begin", "[time] takes"},
      {"output.beta", "[output] takes"},   {"flow.reynold", "flow.reynolds?"},
      {"constants.a", "[define]?"},        {"initial.arrays.rho", "[initial.arrays] takes"}};
  for (const auto& row : advice) {
    CAPTURE(row[0]);
    CHECK_THROWS_WITH(parse_case(row[0] + " = 1"), Contains(row[1]));
  }
}

}  // namespace
}  // namespace hlbm
