// Runs of three dimensions: their start, their tables and their folder.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/slices.hpp"
#include "common/case/units.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/measure/columns.hpp"
#include "hlbm/tables.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::volume_run {
namespace {

using Keys = std::vector<std::string>;

const std::vector<double>& array_in(const Frame& frame, std::string_view name) {
  const auto found = std::ranges::find(frame.arrays, name, &Frame::Array::name);
  REQUIRE(found != frame.arrays.end());
  return found->values;
}

double reading(const RunResult& run, const std::string& name) {
  const std::vector<Reading>& all = run.history.back().readings;
  const auto found = std::ranges::find(all, name, &Reading::name);
  REQUIRE(found != all.end());
  return found->value;
}

Case swirling(const Keys& keys) {
  return parse_case(R"toml(
    flow = {mach = 0.1, angle = 20, elevation = 30, tau = 0.01}
    grid.cells = [12, 10, 8]
    scheme.preset = 'subsonic'
    initial = {type = 'turbulence', mach = 0.1, peak_wavenumber = 1.5}
    time.steps = 8
    output = {samples = 2, frames = 2})toml",
                    keys);
}

TEST_CASE("a volume has the vorticity and the Q-criterion of its velocity", "[volume]") {
  // Differences are exact for a linear field, also beside a wall.
  Keys keys{"grid.cells=[5, 6, 4]", "initial.type=formula", "initial.velocity_x=2*y + 3*z + x",
            "initial.velocity_y=5*z - x", "initial.velocity_z=7*x - 11*y - z"};
  for (const Side side : all_sides)
    keys.push_back("boundary." + std::string(name_of(side)) + ".type=wall");
  const Fields f = Simulation(parse_case("", keys)).fields();
  REQUIRE(f.q_criterion.size() == 120);
  for (const int n : {0, 37, 119}) {
    CHECK(f.vorticity_x[n] == Approx(-16));
    CHECK(f.vorticity_y[n] == Approx(-4));
    CHECK(f.vorticity[n] == Approx(-3));
    CHECK(f.q_criterion[n] == Approx(-1 + 2 - 21 + 55));
  }
}

TEST_CASE("turbulence in a volume is shear alone, with its spectrum's peak", "[volume]") {
  const RunResult r = run(swirling({"grid.cells=[20, 20, 20]", "initial.peak_wavenumber=3",
                                    "time.steps=0", "output.prediction=false"}));
  const FlowStatistics& start = r.history[0].measured;
  CHECK(start.kinetic_energy == Approx(0.005));
  CHECK(start.energy[0] == Approx(0.005));
  CHECK(start.energy[2] + start.energy[3] < 1e-25);
  const auto peak = std::ranges::max(r.spectra, {}, [](const Shell& s) { return s.measured[0]; });
  CHECK(peak.k == Approx(2 * std::numbers::pi * 3 / 20));
}

TEST_CASE("a weak oblique wave in a volume follows its prediction", "[volume]") {
  const std::string wave = GENERATE("shear", "acoustic-");
  const RunResult r = run(swirling({"initial.type=wave", "initial.wave=" + wave,
                                    "initial.periods=[1, -1, 1]", "initial.amplitude=1e-6"}));
  const std::size_t own = wave == "shear" ? 0 : 3;
  CHECK(r.history[0].measured.energy[own] == Approx(own == 0 ? 0.25e-12 : 0.5e-12).epsilon(1e-4));
  const Sample& last = r.history.back();
  CHECK(last.predicted.kinetic_energy == Approx(last.measured.kinetic_energy).epsilon(1e-4));
  if (own == 0) CHECK(last.field_error_vorticity < 1e-4);
  CHECK(std::abs(last.momentum_z_drift) < 1e-13);
}

TEST_CASE("a resumed volume gives the files of an unbroken run", "[volume][resume]") {
  const ScratchFolder folder;
  const Keys keys{"probes.a=[0.25, 0.25, 0.2916666666666667]", "output.probe_steps=1",
                  "output.average_from=0", "output.average_steps=2"};
  const RunResult whole = run(swirling(keys), {folder / "whole"});
  Keys first = keys;
  first.insert(first.end(), {"time.steps=4", "output.samples=1", "output.frames=1"});
  run(swirling(first), {folder / "parts"});
  run(swirling(keys), {folder / "parts", Earlier::resume});
  for (const char* file : {"probes.csv", "mean.vti", "spectra.csv", "fields/step_000000008.vti"}) {
    CAPTURE(file);
    CHECK((read_file(folder / "parts" / file) == read_file(folder / "whole" / file)));
  }

  const RunResult loaded = load_run(folder / "parts");
  CHECK(loaded.history.back().momentum_z_drift == whole.history.back().momentum_z_drift);
  CHECK(loaded.snapshot.slices.at(1).q_criterion == whole.snapshot.slices.at(1).q_criterion);

  // The probe lies midway between two nodes along z.
  const Extent extent = extent_of(whole.description.grid);
  const std::size_t node = extent.index({3, 3, 3});
  const Frame frame = load_frame(folder / "whole", 8);
  const std::vector<double>& w = array_in(frame, "velocity_z");
  const double expected = (w[node] + w[node + extent.stride(2)]) / 2;
  CHECK(reading(whole, "probe_a_velocity_z") == Approx(expected));
  CHECK(column_of(whole.measurements.probes, "probe_a_velocity_z").back() == Approx(expected));

  Simulation simulation(whole.description);
  double v = 0, u = 0, uv = 0;
  simulation.observe(2, [&](const Simulation& s) {
    const Fields f = s.fields();
    u += f.velocity_y[node] / 5;
    v += f.velocity_z[node] / 5;
    uv += f.velocity_y[node] * f.velocity_z[node] / 5;
  });
  simulation.run();
  CHECK(column_of(loaded.measurements.mean, "velocity_z")[node] == Approx(v));
  CHECK(column_of(loaded.measurements.mean, "reynolds_stress_yz")[node] == Approx(uv - u * v));
}

TEST_CASE("slices replace the frames, and a frame starts another run", "[volume]") {
  const ScratchFolder folder;
  run(swirling({"time.steps=2"}), {folder / "whole"});
  const Case sliced = swirling({"time.steps=2", "output.slice_x=0.26", "output.slice_z=0.5"});
  run(sliced, {folder / "slices"});
  CHECK(read_pvd(folder / "slices" / layout::collection).size() == 6);
  CHECK(frame_steps(folder / "slices") == std::vector<std::int64_t>{0, 1, 2});
  const Frame whole = load_frame(folder / "whole", 2);
  const Frame slice = load_slice(folder / "slices", 2, 0);
  CHECK(array_in(slice, "vorticity_y")[4 + 10 * 5] ==
        array_in(whole, "vorticity_y")[extent_of(sliced.grid).index({3, 4, 5})]);
  CHECK_THROWS_WITH(load_slice(folder / "slices", 2, 1), Contains("output.slice_y"));
  run(swirling({"time.steps=0"}), {folder / "slices", Earlier::replace});
  CHECK(frame_steps(folder / "slices") == std::vector<std::int64_t>{0});

  const Keys from_file{"initial.type=file",
                       "initial.path=" + (folder / "whole" / layout::collection).string()};
  const Case again = parse_case("", from_file);
  CHECK(again.grid == sliced.grid);
  CHECK(Simulation(again).fields().velocity_z[700] == Approx(array_in(whole, "velocity_z")[700]));
  CHECK_THROWS_WITH(Simulation(parse_case("grid.cells = [12, 10]", from_file)),
                    Contains("a volume and not a plane"));
}

TEST_CASE("the walls of a square duct carry its force, with the exact friction", "[volume]") {
  const std::string lattice = GENERATE("D3Q19", "D3Q27");
  const RunResult r =
      run(load_case(source_path("cases/square-duct.toml"),
                    {"grid.cells=[1, 15, 15]", "grid.length=2/15", "scheme.lattice=" + lattice}));
  const double force = 1 / 2.94685;
  CHECK(reading(r, "probe_axis_velocity_x") == Approx(1).epsilon(0.02));
  REQUIRE(r.measurements.walls.size() == 4);
  for (const Profile& wall : r.measurements.walls) {
    CAPTURE(wall.name);
    CHECK(reading(r, wall.name + "_force_x") == Approx(force * 2 / 15).epsilon(1e-3));
    const auto friction = column_of(wall.columns, "friction_x");
    CHECK(friction[7] == Approx(0.675314 * force).epsilon(0.01));
    CHECK(friction[3] == Approx(friction[11]).epsilon(0.01));
    CHECK(column_of(wall.columns, "pressure")[0] == Approx(100).epsilon(1e-4));
  }
}

}  // namespace
}  // namespace hlbm::test::volume_run
