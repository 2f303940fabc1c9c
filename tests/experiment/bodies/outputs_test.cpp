// What a run gives of its bodies, and how it keeps their files.
#include <cmath>
#include <numbers>
#include <numeric>

#include "common/case/file/settings.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/formats.hpp"
#include "experiment/measure/body_gauges.hpp"
#include "experiment/measure/columns.hpp"
#include "experiment/measure/shedding.hpp"
#include "hlbm/tables.hpp"
#include "solver/initial/initial.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::body_outputs {
namespace {

namespace fs = std::filesystem;
using Keys = std::vector<std::string>;
using std::numbers::pi;

/// A heated cylinder that spins in a periodic stream.
Case spinning(const Keys& keys = {}) {
  return parse_case(R"toml(
    flow = {velocity = [30, 0], kinematic_viscosity = 3}
    grid = {cells = [48, 40], length = 3, origin = [-1, -1.2]}
    scheme.preset = 'subsonic'
    time.steps = 300
    output = {frames = 1, samples = 2, probe_steps = 3}
    [body.drum]
    shape = 'hypot(x, y) - 0.5'
    velocity_x = '-40 * y'
    velocity_y = '40 * x'
    temperature = 330)toml",
                    keys);
}

double reading_of(const Sample& sample, const std::string& name) {
  const auto found = std::ranges::find(sample.readings, name, &Reading::name);
  REQUIRE(found != sample.readings.end());
  return found->value;
}

double worst_error(const Columns& columns, const std::string& name, auto exact) {
  const auto x = column_of(columns, "x"), y = column_of(columns, "y"),
             values = column_of(columns, name);
  REQUIRE(values.size() > 20);
  double worst = 0;
  for (std::size_t n = 0; n < x.size(); ++n)
    worst = std::max(worst, std::abs(values[n] - exact(x[n], y[n])));
  return worst;
}

TEST_CASE("the values along a surface converge to those of an exact flow", "[bodies]") {
  // A free vortex around the drum, with conduction. Its formulas are singular inside.
  const auto errors = [](int cells) {
    const Case c = spinning(
        {"grid.cells=[" + std::to_string(cells) + ',' + std::to_string(cells) + ']',
         "define.r=hypot(x, y)", "initial.type=formula", "initial.velocity_x=-10 * y / r^2",
         "initial.velocity_y=10 * x / r^2", "initial.pressure=p0 + 100 * x / r^2",
         "initial.temperature=330 - 20 * log(2 * r)"});
    const BodyGauges gauges(c);
    std::vector<double> loads;
    gauges.add_loads(initial_flow(c), 0, loads);
    const Columns columns = gauges.profiles(loads, {})[0].columns;
    const double mu = c.flow.viscosity.value_or(0),
                 lambda = mu * 3.5 * c.gas.gas_constant / c.gas.prandtl;
    return std::array{
        worst_error(columns, "pressure",
                    [&](double x, double) { return c.flow.pressure + 400 * x; }) /
            200,
        worst_error(columns, "traction_y", [&](double x, double) { return -160 * mu * x; }) /
            (80 * mu),
        worst_error(columns, "heat_flux", [&](double, double) { return 40 * lambda; }) /
            (40 * lambda)};
  };
  const auto coarse = errors(60), fine = errors(120);
  CAPTURE(coarse, fine);
  for (std::size_t n = 0; n < fine.size(); ++n) {
    CHECK(fine[n] < 0.015);
    CHECK(fine[n] < coarse[n] / 3);
  }
}

TEST_CASE("the loads on a body agree with its surface, in every table", "[bodies]") {
  const ScratchFolder folder;
  const Case c = spinning({"body.drum.pivot=[0.25, 0]", "body.drum.temperature=400",
                           "flow.kinematic_viscosity=1", "grid.cells=[96, 80]", "time.steps=6000"});
  const RunResult result = run(c, {.folder = folder.path()});
  const RunResult loaded = load_run(folder.path());
  CHECK(summary_json(c, loaded.summary) == summary_json(c, result.summary));
  CHECK(surfaces_csv(loaded) == surfaces_csv(result));
  const BodyLoads& drum = result.summary.bodies.at(0);
  CHECK(reading_of(loaded.history.back(), "body_drum_force_x") == drum.force[0]);
  CHECK(column_of(loaded.measurements.probes, "body_drum_torque").back() == drum.torque[2]);
  CHECK(drum.reference_length == 1);
  const double pressure = make_units(c).density * 450;
  CHECK(drum.coefficients.drag == Approx(drum.force[0] / pressure));
  CHECK(drum.coefficients.lift < 0);  // Magnus

  const Columns& surface = result.measurements.surfaces.at(0).columns;
  std::array<double, 4> sums{};
  for (std::size_t n = 0; n < surface[0].values.size(); ++n) {
    const auto at = [&](const char* name) { return column_of(surface, name)[n]; };
    const double excess = at("pressure") - c.flow.pressure;
    const double x = (at("traction_x") - excess * at("normal_x")) * at("area");
    const double y = (at("traction_y") - excess * at("normal_y")) * at("area");
    sums = {sums[0] + x, sums[1] + y, sums[2] + (at("x") - 0.25) * y - at("y") * x,
            sums[3] + at("heat_flux") * at("area")};
  }
  CAPTURE(sums, drum.force, drum.torque, drum.heat_flow);
  CHECK(std::hypot(sums[0] - drum.force[0], sums[1] - drum.force[1]) < 0.02 * drum.force[0]);
  CHECK(sums[2] == Approx(drum.torque[2]).epsilon(0.02));
  CHECK(sums[3] == Approx(drum.heat_flow).epsilon(0.02));

  // The ghosts are hotter than the wall, and gain mass and momentum that no gas has.
  CHECK(result.history.front().measured.compression_max == 0);
  const Sample& last = result.history.back();
  CHECK(last.measured.temperature_max < 400);
  CHECK(std::abs(last.mass_drift) < 1e-13);
  CHECK(std::abs(last.momentum_x_drift) < 1e-13);
}

TEST_CASE("a gas at rest loads neither a body nor the side that it stands on", "[bodies]") {
  const RunResult result = run(parse_case(R"toml(
    flow = {mach = 0, kinematic_viscosity = 1}
    grid.cells = [20, 16]
    time.steps = 3
    boundary = {bottom.type = 'wall', top.type = 'wall'}
    lines.up = {from = [0.5, 0], to = [0.5, 0.5]}
    body.bump.shape = 'hypot(x - 0.5, y) - 0.22')toml"));
  for (const char* name : {"bottom_force_y", "body_bump_force_y", "body_bump_torque"})
    CHECK(std::abs(reading_of(result.history.back(), name)) < 1e-6);
  const auto line = column_of(result.measurements.lines.at(0).columns, "pressure");
  CHECK((std::isnan(line[8]) && line[9] == Approx(101325)));
  CHECK(std::isnan(column_of(result.measurements.walls.at(0).columns, "pressure")[10]));
}

TEST_CASE("a frame hides the inside of a body, and still starts a run", "[bodies]") {
  const ScratchFolder folder;
  Case c = spinning({"time.steps=6", "output.average_from=0"});
  const RunResult result = run(c, {.folder = folder.path()});
  const fs::path file = folder / "fields/step_000000006.vti";
  CHECK_THAT(read_file(file), Contains("type=\"UInt8\" Name=\"vtkGhostType\""));
  const Image image = read_vti(file);
  const std::vector<double> body = component_of(image.find("body"));
  CHECK(std::accumulate(body.begin(), body.end(), 0.0) == Approx(64 * pi).epsilon(0.02));
  Simulation simulation(c);
  simulation.run();
  CHECK(simulation.fields().body == body);
  CHECK(std::ranges::equal(column_of(load_run(folder.path()).measurements.mean, "body"), body));
  const std::vector<double> mach = component_of(image.find("mach"));
  CHECK(std::inner_product(body.begin(), body.end(), mach.begin(), 0.0) == 0);
  CHECK(std::ranges::max(mach) == Approx(result.history.back().measured.mach_max));

  c.initial.type = InitialType::file;
  c.initial.path = file;
  CHECK(Simulation(c).fields().mach[0] == Approx(mach[0]));
}

TEST_CASE("a folder keeps the file of its body, and resumes without the original", "[bodies]") {
  const ScratchFolder folder;
  const std::string text = R"toml(
    flow = {velocity = [30, 0], kinematic_viscosity = 3}
    grid.cells = [24, 20]
    output = {frames = 0, samples = 1, probe_steps = 1, average_from = 0, average_steps = 2}
    body.box = {path = 'box.txt', scale = 0.3, angle = 20, position = [0.3, 0.3]})toml";
  write_file(folder / "box.toml", text);
  write_file(folder / "box.txt", "0 0\n1 0\n1 1\n0 1\n");
  const auto run_to = [&](const fs::path& file, int steps, const char* out, Earlier earlier) {
    return run(load_case(folder / file, {"time.steps=" + std::to_string(steps)}),
               {.folder = folder / out, .earlier = earlier});
  };
  run_to("box.toml", 20, "whole", Earlier::refuse);
  run_to("box.toml", 10, "first", Earlier::refuse);
  write_file(folder / "box.txt", "0 0\n1 0\n1 1\n0 0.9\n");
  CHECK_THROWS_WITH(run_to("box.toml", 20, "first", Earlier::resume),
                    Contains("does not give the shape"));
  fs::remove(folder / "box.txt");
  fs::rename(folder / "first", folder / "moved");
  run_to("moved/case.toml", 20, "moved", Earlier::resume);
  for (const char* file : {"probes.csv", "surfaces.csv", "bodies.vtp"})
    CHECK(read_file(folder / "moved" / file) == read_file(folder / "whole" / file));
  CHECK(fs::exists(load_run(folder / "moved").description.bodies.at("box").path));
  run_to("moved/case.toml", 2, "moved", Earlier::replace);
  CHECK(fs::exists(folder / "moved/body-box-copy.dat"));
  run(spinning({"time.steps=1"}), {.folder = folder / "moved", .earlier = Earlier::replace});
  CHECK(!fs::exists(folder / "moved/body-box-copy.dat"));
}

TEST_CASE("the Strouhal number is that of the settled periods of the lift", "[bodies]") {
  const Case c = spinning();
  const double dt = make_units(c).time, period = 411.3 * dt;
  const auto shed = [&](auto envelope) {
    Columns record{{"step"},
                   {"body_drum_drag_coefficient"},
                   {"body_drum_lift_coefficient"},
                   {"body_drum_moment_coefficient"}};
    for (int step = 0; step < 12000; step += 3) {
      const double t = step * dt / period;
      const std::array row{1.0 * step, 1.3 + 0.03 * std::sin(4 * pi * t),
                           0.2 + envelope(t) * (std::sin(2 * pi * t) + 0.004 * std::sin(93 * t)),
                           0.0};
      for (std::size_t n = 0; n < row.size(); ++n) record[n].values.push_back(row[n]);
    }
    BodyLoads body{
        .name = "drum", .coefficients = {0, 0, 0}, .reference_length = 2, .reference_speed = 30};
    add_shedding(c, record, body);
    return body;
  };
  const BodyLoads grown = shed([](double t) { return 0.5 / (1 + std::exp(16 - t)); });
  const BodyLoads::Shedding street = grown.shedding.value_or(BodyLoads::Shedding{});
  CHECK((street.settled && street.periods >= 5 && street.periods < 12));
  CHECK(street.strouhal == Approx(2 / (30 * period)).epsilon(1e-3));
  CHECK(street.amplitude.lift == Approx(0.5).epsilon(0.01));
  CHECK(grown.mean.value_or(BodyLoads::Coefficients{}).drag == Approx(1.3).epsilon(1e-4));
  const BodyLoads fading = shed([](double t) { return 0.5 * std::exp(-t / 10); });
  CHECK((fading.shedding && !fading.shedding->settled));
  CHECK(!shed([](double) { return 1e-4; }).shedding);
}

TEST_CASE("a stored run with a body opens, and goes on") {
  const ScratchFolder folder;
  fs::copy(source_path("tests/samples/run-body-1"), folder.path(), fs::copy_options::recursive);
  const RunResult stored = load_run(folder.path());
  CHECK(stored.summary.bodies.size() == 1);
  CHECK(stored.measurements.surfaces.size() == 1);
  const Case longer = parse_case(to_toml(stored.description), {"time.steps=8"});
  const BodyLoads resumed = run(longer, {folder.path(), Earlier::resume}).summary.bodies.at(0);
  const BodyLoads whole = run(longer).summary.bodies.at(0);
  CHECK(resumed.force[0] == Approx(whole.force[0]).epsilon(1e-9));
  CHECK(resumed.leaked == Approx(whole.leaked).epsilon(1e-7));
}

}  // namespace
}  // namespace hlbm::test::body_outputs
