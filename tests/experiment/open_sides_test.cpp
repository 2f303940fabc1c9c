// Open sides, layers, parts and sources: quick versions of docs/validation.md, and the cases of
// tests/cases/sides.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/case/file/case_file.hpp"
#include "common/case/file/settings.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/validation/flow_tools.hpp"
#include "tests/validation/open_flows.hpp"

namespace hlbm::test {
namespace {

Case side_case(const std::string& name, const Keys& overrides = {}) {
  return resolved(load_case(source_path("tests/cases/sides") / (name + ".toml"), overrides));
}

double mean_over_nodes(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

std::string warnings_of(const std::string& text) {
  std::string all;
  const CaseFile file = CaseFile::parse(text, "c.toml", {});
  for (const std::string& warning : file.warnings()) all += warning;
  return all;
}

TEST_CASE("A stream along an outflow stays uniform", "[open]") {
  for (const Keys& keys :
       {Keys{}, {"flow.mach=0.7"}, {"scheme.preset=shock", "scheme.theta=0.2"}}) {
    CAPTURE(keys);
    const Fields flow =
        final_fields(side_case("outflow-along-stream", joined({"time.steps=3000"}, keys)));
    CHECK(largest_departure(flow.pressure, 101325) < 1e-3);
  }
}

TEST_CASE("A pulse leaves a gas at rest with every collision", "[open]") {
  for (const std::string collision : {"rr", "central", "cumulant", "mrt", "kbc"}) {
    CAPTURE(collision);
    const Fields flow = final_fields(
        side_case("outflow-at-rest", {"scheme.collision=" + collision, "time.steps=7000"}));
    CHECK(std::ranges::max(flow.mach) < 1e-4);
  }
}

TEST_CASE("An inflow keeps a classical stream uniform", "[open]") {
  for (const Keys& keys : {Keys{}, {"flow.relaxation_time=0.52"}}) {
    CAPTURE(keys);
    CHECK(largest_departure(final_fields(side_case("bgk-inflow", keys)).mach, 0.1) < 1e-6);
  }
}

TEST_CASE("A corner favours no axis", "[open]") {
  const Fields flow = final_fields(side_case("corner"));
  REQUIRE(std::ranges::max(flow.velocity_x) > 0.05);
  double skew = 0;
  for (int n = 0; n < 32 * 32; ++n)
    skew = std::max(skew, std::abs(flow.velocity_x[n] - flow.velocity_y[n / 32 + n % 32 * 32]));
  CHECK(skew < 1e-13);
}

TEST_CASE("A channel settles, also where its pressure is held firmly", "[open]") {
  const auto swings = [](const char* firmly) {
    Simulation simulation(side_case("channel-rings", {firmly, "grid.cells=[100,24]"}));
    std::array<double, 7> ranges{};
    for (double& range : ranges) {
      std::vector<double> means;
      for (int n = 0; n < 25; ++n, simulation.advance(70))
        means.push_back(mean_over_nodes(simulation.fields().pressure));
      range = std::ranges::max(means) - std::ranges::min(means);
    }
    return ranges;
  };
  CHECK(swings("boundary.right.relaxation=0.25").back() < 1);
  const auto firm = swings("boundary.right.relaxation=1");
  CHECK(std::ranges::is_sorted(firm, std::greater{}));
  CHECK(firm[3] < 0.02 * firm.front());
  CHECK(firm.back() < 2e-4 * firm.front());
}

TEST_CASE("An outflow holds its pressure above a steep atmosphere", "[open]") {
  const Fields flow = final_fields(side_case("top-pressure-ignored", {"time.duration=400"}));
  // The pressure changes by a quarter from node to node, so it is carried on to the side as a
  // ratio.
  const double last = flow.pressure.back();
  CHECK(last * std::sqrt(last / flow.pressure[4 * 30]) == Approx(2 * std::exp(-8)).epsilon(0.02));
}

TEST_CASE("A reservoir drives a channel, and an inflow with a pressure points to it", "[open]") {
  std::string text = read_file(source_path("tests/cases/sides/pressure-inlet.toml"));
  CHECK_THAT(warnings_of(text), Contains("type = \"inlet\""));
  // The head of the parabola is added, so that the static pressure is uniform.
  const std::string inflow = R"(type = "inflow", pressure = "p0 + dp")";
  text.replace(text.find(inflow), inflow.size(),
               R"(type = "inlet", total_pressure = "p0 + dp + rho0/2 * (40 * y * (1 - y))^2")");
  const Fields flow = final_fields(parse_case(text, {"time.duration=5", "time.steady=0"}));
  CHECK(flow.velocity_x[22 + 7 * 45] == Approx(10).epsilon(0.01));
  CHECK(largest_departure(flow.temperature, 300) < 0.5);
}

TEST_CASE("A reservoir's gas expands without loss", "[open]") {
  const Fields flow = final_fields(unit_gas(R"(
    flow.mach = 0
    grid.cells = 40
    scheme = {preset = 'clean', lattice = 'D1Q3', theta = 0.3}
    time.steps = 20000
    boundary.left = {type = 'inlet', total_pressure = 1.2, total_temperature = 1.5}
    boundary.right = {type = 'outflow', pressure = 1})",
                                            {}));
  const double cooling = std::pow(1.2, -1 / 3.5);
  CHECK(flow.temperature[20] == Approx(1.5 * cooling).epsilon(1e-4));
  CHECK(flow.mach[20] == Approx(std::sqrt(5 * (1 / cooling - 1))).epsilon(1e-4));
}

TEST_CASE("A far field brings its gas, whichever way that crosses it", "[open]") {
  for (const double angle : {0, 35, 160, 270}) {
    CAPTURE(angle);
    Case c = unit_gas(R"(
      flow.mach = 0.4
      grid = {cells = [20, 20], length = 20}
      scheme.preset = 'clean'
      initial = {type = 'formula', temperature = 1.3, pressure = 1.05, velocity_x = 0.1, velocity_y = 0}
      time.steps = 6000)",
                      far_fields(0));
    c.flow.angle = angle;
    const Fields flow = final_fields(c);
    CHECK(largest_departure(flow.pressure, 1) < 1e-3);
    CHECK(largest_departure(flow.temperature, 1) < 1e-3);
    CHECK(largest_departure(flow.mach, 0.4) < 1e-3);
  }
}

TEST_CASE("A layer of 30 cells returns under 2% of a pulse and of a vortex", "[open]") {
  CHECK(returned_sound(30) < 0.02);
  const ReturnedVortex vortex = returned_vortex(30);
  CHECK(vortex.anywhere < 0.02);
  // Without the mass that makes up for the vortex's pressure, this is 1.2%.
  CHECK(vortex.inside < 0.006);
  CHECK(loud_vortex({"boundary.right.layer=0.15", "scheme.energy=total", "scheme.form=flux"}) <
        0.02);
}

TEST_CASE("An outflow carries a vortex out at the mean velocity, and not at its own", "[open]") {
  // At its own, 9.5% comes back.
  CHECK(loud_vortex() < 0.04);
}

TEST_CASE("A stream that enters through an outflow gets a warning if there is a layer", "[open]") {
  const std::string box =
      "boundary.left.type = 'outflow'\nboundary.right = {type = 'farfield', layer = ";
  CHECK_THAT(warnings_of("flow.mach = 0.3\n" + box + "0.2}"),
             Contains("enters through the left side"));
  CHECK(warnings_of("flow.mach = 0\n" + box + "0.2}").empty());
  CHECK(warnings_of("flow.mach = 0.3\n" + box + "0}").empty());
}

TEST_CASE("A layer leaves alone the shear that enters through it or runs along it", "[open]") {
  const auto sheared = [](int layer) {
    return final_fields(unit_gas(fmt::format(R"toml(
      flow.mach = 0.3
      flow.viscosity = 0
      grid = {{cells = [24, 24], length = 24}}
      scheme.preset = 'clean'
      time.steps = 100
      initial = {{type = 'formula', velocity_x = 'u0 * (1 + 0.3 * cos(pi * y / 24))'}}
      [boundary]
      left = {{type = 'farfield', velocity_x = 'u0 * (1 + 0.3 * cos(pi * y / 24))', layer = {0}}}
      right.type = 'outflow'
      bottom.type = 'slip'
      top = {{type = 'outflow', layer = {0}}})toml",
                                             layer),
                                 {}));
  };
  const Fields bare = sheared(0);
  const Fields layered = sheared(10);
  // Spreading would change the velocity by a tenth.
  for (int j = 0; j < 24; ++j)
    CHECK(layered.velocity_x[12 + 24 * j] == Approx(bare.velocity_x[12 + 24 * j]).epsilon(2e-3));
}

TEST_CASE("A monopole in a stream has the exact amplitude", "[open]") {
  CHECK(monopole_error(48, 2) < 0.02);
}

TEST_CASE("Womersley's flow converges at second order", "[open]") {
  const double coarse = womersley_error(16, {"scheme.collision=rr"});
  CHECK(coarse < 0.005);
  CHECK(womersley_error(32, {"scheme.collision=rr"}) < coarse / 3.5);
}

TEST_CASE("The stream above a flat plate keeps its speed along an open side", "[open]") {
  const Case c = side_case("plate-open-top", {"time.passes=12"});
  const Fields flow = final_fields(c);
  const double speed = 0.2 * std::sqrt(1.4 * 287.15 * 300);
  CHECK(largest_departure({flow.velocity_x.end() - flow.nx, flow.velocity_x.end()}, speed) <
        0.02 * speed);
}

TEST_CASE("A flat plate has the friction and the recovery factor of similarity", "[open]") {
  const Keys coarse{"grid.cells=[108,36]", "flow.reynolds=900"};
  const PlateValues exact = similar_plate(coarse);
  for (const PlateValues& found : plate_values(coarse)) {
    CHECK(found.friction == Approx(exact.friction).epsilon(0.03));
    CHECK(found.recovery == Approx(exact.recovery).epsilon(0.03));
  }
}

TEST_CASE("The friction at a leading edge heats the gas in the entropy form too", "[open]") {
  // By centered differences alone, the recovery factor is below 0.65.
  const auto found = plate_values({"grid.cells=[108,36]", "flow.reynolds=1800", "time.passes=10",
                                   "scheme.energy=entropy", "scheme.form=primitive"});
  CHECK(found[0].recovery > 0.69);
}

TEST_CASE("The similarity solution of a flat plate is Blasius's at low speed", "[open]") {
  const PlateValues blasius = similar_plate({"flow.mach=0.01"});
  CHECK(blasius.friction == Approx(0.6641).epsilon(2e-4));
  CHECK(blasius.recovery == Approx(std::sqrt(0.71)).epsilon(2e-3));
}

TEST_CASE("Sources add the mass and the heat that they are given", "[open]") {
  for (const Keys& keys : {Keys{}, {"scheme.preset=shock", "scheme.theta=0.3"}}) {
    const std::string box = "flow.mach = 0\ngrid.cells = [12, 8]\ntime.steps = 50\n";
    Simulation heated(unit_gas(box + "source.heat = 0.3", keys));
    heated.run();
    CHECK(heated.fields().pressure[5] == Approx(1 + 0.4 * 0.3 * heated.time()).epsilon(1e-12));
    Simulation fed(unit_gas(box + "source.mass = '0.01 * (1 + cos(2 * pi * x))'", keys));
    fed.run();
    CHECK(mean_over_nodes(fed.fields().density) == Approx(1 + 0.01 * fed.time()).epsilon(1e-12));
    CHECK(largest_departure(fed.fields().entropy, 0) < 1e-4);
  }
}

TEST_CASE("Viscosity and conductivity follow the temperature", "[open]") {
  // Between walls at 1 and 2, the flux of heat and the stress are uniform. With a power of 1, T²
  // and so the velocity's integral are known: T = √(1 + 3y), and u/U = T − 1.
  for (const Keys& keys : {Keys{},
                           {"scheme.integrator=rk4co2"},
                           {"scheme.preset=shock", "scheme.shock_fallback=false"}}) {
    CAPTURE(keys);
    const Fields flow = final_fields(unit_gas(R"(
      gas.viscosity_law = 'power'
      gas.viscosity_exponent = 1
      flow.mach = 0
      flow.viscosity = 0.01
      grid = {cells = [1, 16], length = 0.0625}
      scheme = {preset = 'clean', theta = 0.3}
      time.duration = 200
      boundary.bottom = {type = 'wall', temperature = 1}
      boundary.top = {type = 'wall', temperature = 2, velocity_x = 0.01})",
                                              keys));
    for (int j = 0; j < 16; ++j) {
      const double warming = std::sqrt(1 + 3 * (j + 0.5) / 16);
      CHECK(flow.temperature[j] == Approx(warming).epsilon(3e-3));
      CHECK(flow.velocity_x[j] == Approx(0.01 * (warming - 1)).margin(5e-5));
    }
  }
}

TEST_CASE("The parts of a side are written back, and their mistakes are named", "[open]") {
  const std::string sides = "boundary.top.type = 'slip'\n[boundary.bottom]\ntype = 'wall'\n";
  const Case c = parse_case(sides +
                            "parts.z = {where = 'x > 0.8', type = 'outflow'}\nparts.a = {where = "
                            "'x < 0.2', type = 'slip'}");
  CHECK(c.boundary.bottom.parts.size() == 2);
  CHECK((parse_case(to_toml(c)) == c));
  const std::pair<const char*, const char*> mistakes[] = {
      {"parts.a.type = 'slip'", "boundary.bottom.parts.a.where"},
      {"parts.a = {where = 'x < t', type = 'slip'}", "cannot read `t`"},
      {"parts.a = {where = 'x < 0.6', type = 'slip'}\nparts.b = {where = 'x > 0.5', type = 'slip'}",
       "both hold at x = 0.505"},
      {"parts.a = {where = 'x < 0.6', type = 'wall', velocity_y = 1}",
       "parts.a.velocity_y is across the wall"}};
  for (const auto& mistake : mistakes)
    CHECK_THROWS_WITH(parse_case(sides + mistake.first), Contains(mistake.second));
  CHECK_THAT(warnings_of(sides + "parts.a = {where = 'x < -1', type = 'slip'}"),
             Contains("holds at no node"));
  CHECK_THROWS_WITH(parse_case("", far_fields(1)), Contains("more than half"));
}

}  // namespace
}  // namespace hlbm::test
