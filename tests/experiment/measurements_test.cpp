// Probes, averages, walls and lines, against flows whose answers are known.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/measurements.hpp"
#include "experiment/measure/columns.hpp"
#include "experiment/measure/convergence.hpp"
#include "experiment/measure/sound.hpp"
#include "hlbm/tables.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::measuring {
namespace {

namespace fs = std::filesystem;
using Keys = std::vector<std::string>;
using std::numbers::pi;

double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double last_reading(const RunResult& run, const std::string& name) {
  const auto& readings = run.history.back().readings;
  const auto found = std::ranges::find(readings, name, &Reading::name);
  REQUIRE(found != readings.end());
  return found->value;
}

/// A heated channel whose inflow pulses, with all that can be measured.
Case channel(int steps, Keys keys = {}) {
  keys.push_back("time.steps=" + std::to_string(steps));
  return parse_case(R"toml(
    flow = {velocity = [20, 0], kinematic_viscosity = 0.5}
    grid = {cells = [12, 6], length = 1.5}
    scheme.preset = 'clean'
    output = {frames = 0, samples = 2, probe_steps = 2, average_from = 0.001, average_steps = 3}
    probes.near = [0.5, 0.3]
    lines.cut = {from = [0.8125, 0], to = [0.8125, 'ly']}
    [boundary]
    left = {type = 'inflow', velocity_x = '20 + 5 * sin(600 * t)'}
    right = {type = 'outflow', pressure = 'p0'}
    bottom = {type = 'wall', temperature = 330}
    top.type = 'slip')toml",
                    keys);
}

TEST_CASE("a tone comes back at its level and frequency", "[measure]") {
  // A plane wave of 2 Pa, which is 96.99 dB. No length holds a whole number of its periods.
  const auto [steps, stride] = GENERATE(std::pair{1100, 1}, std::pair{2500, 1}, std::pair{4321, 7});
  Case c = parse_case(R"toml(
    flow.mach = 0
    grid.cells = [96, 4]
    scheme.preset = 'clean'
    probes.mic = [0.123, 0.01]
    output = {frames = 0, samples = 1, prediction = false}
    [initial]
    type = 'formula'
    pressure = 'p0 + 2 * sin(2 * pi * x)'
    density = 'rho0 + 2 * sin(2 * pi * x) / c0^2'
    velocity_x = '2 * sin(2 * pi * x) / (rho0 * c0)')toml");
  c.time.steps = steps;
  c.output.probe_steps = stride;
  const RunResult result = run(c);
  const Sound& sound = result.summary.sounds.at(0);
  const double frequency = std::sqrt(1.4 * 287.15 * 300);
  const double level = 20 * std::log10(std::numbers::sqrt2 / 20e-6);
  REQUIRE(sound.peaks.size() == 1);
  CAPTURE(steps, sound.peaks[0].frequency / frequency - 1, sound.peaks[0].level - level,
          sound.level - level);
  CHECK(sound.peaks[0].frequency == Approx(frequency).epsilon(1e-3));
  CHECK(sound.peaks[0].level == Approx(level).margin(0.1));
  CHECK(sound.level == Approx(level).margin(0.1));
  const Columns spectra = probe_spectra(c, result.measurements.probes);
  CHECK(decibels(sum_of(column_of(spectra, "probe_mic_pressure")) * spectra[0].values[1]) ==
        Approx(level).margin(0.1));
}

TEST_CASE("tones are told from each other and from noise", "[measure]") {
  const Case c = parse_case("probes.mic = [0, 0]\noutput.probe_steps = 1");
  std::mt19937 random(3);
  std::normal_distribution noise(0.0, 0.01);
  Columns record{{"step"}, {"probe_mic_pressure"}};
  for (int n = 0; n < 20000; ++n) {
    record[0].values.push_back(n);
    record[1].values.push_back(1e5 + 20 * std::sin(0.0123 * n) + 0.2 * std::sin(0.71 * n + 1) +
                               noise(random));
  }
  const std::vector<Sound::Peak> peaks = sounds_of(c, record).at(0).peaks;
  REQUIRE(peaks.size() == 2);
  CHECK(peaks[0].level - peaks[1].level == Approx(40).margin(0.02));
  CHECK(peaks[1].frequency * make_units(c).time * 2 * pi == Approx(0.71).epsilon(1e-5));
}

TEST_CASE("probes and averages equal those of the fields at each step", "[measure]") {
  // Walks of four steps; a tall grid, which is transposed; two tiles; a filter's own walk.
  const Keys scheme =
      GENERATE(Keys{"scheme.energy=none", "scheme.collision=bgk", "scheme.mach_correction=none",
                    "scheme.bulk_correction=false", "scheme.theta=1", "flow.tau=0.05",
                    "grid.cells=[40, 24]"},
               Keys{"grid.cells=[4, 120]"}, Keys{"grid.cells=[700, 8]"},
               Keys{"scheme.preset=shock", "scheme.filter=0.1", "grid.cells=[24, 24]"});
  CAPTURE(scheme);
  const Case c = resolved(parse_case(R"toml(
    time.steps = 30
    output = {frames = 0, samples = 1, probe_steps = 3, average_from = 0, average_steps = 5, prediction = false}
    probes.p = ['0.75 * lx', '0.25 * ly']
    [initial]
    type = 'formula'
    velocity_x = '30 * sin(2 * pi * (x / lx + y / ly))'
    velocity_y = '20 * cos(2 * pi * x / lx + 1)')toml",
                                     scheme));
  const Measurements found = run(c, {.threads = 2}).measurements;
  const std::size_t node = 3 * c.grid.nx / 4 + c.grid.nx * (c.grid.ny / 4);
  std::vector<double> signal, u, v, p;
  Simulation simulation(c, 1);
  simulation.observe(3,
                     [&](const Simulation& s) { signal.push_back(s.fields().velocity_x[node]); });
  simulation.observe(5, [&](const Simulation& s) {
    const Fields fields = s.fields();
    u.push_back(fields.velocity_x[node]);
    v.push_back(fields.velocity_y[node]);
    p.push_back(fields.pressure[node]);
  });
  simulation.run();
  const auto probe = column_of(found.probes, "probe_p_velocity_x");
  REQUIRE(probe.size() == 11);
  for (std::size_t n = 0; n < probe.size(); ++n)
    CHECK(probe[n] == Approx(signal[n]).epsilon(0).margin(1e-10));

  const auto covariance = [](const std::vector<double>& a, const std::vector<double>& b) {
    double sum = 0;
    for (std::size_t n = 0; n < a.size(); ++n)
      sum += (a[n] - sum_of(a) / 7) * (b[n] - sum_of(b) / 7);
    return sum / 7;
  };
  const auto is = [&](const char* name, double value) {
    return column_of(found.mean, name)[node] == Approx(value).epsilon(1e-8);
  };
  CHECK(is("velocity_x", sum_of(u) / 7));
  CHECK(is("pressure", sum_of(p) / 7));
  CHECK(is("pressure_rms", std::sqrt(covariance(p, p))));
  CHECK(is("pressure_fluctuation", p.back() - sum_of(p) / 7));
  CHECK(is("reynolds_stress_xx", covariance(u, u)));
  CHECK(is("reynolds_stress_xy", covariance(u, v)));
  CHECK(is("velocity_y_rms", std::sqrt(covariance(v, v))));
}

TEST_CASE("the probes' record ends at the last good step", "[measure]") {
  const RunResult result =
      run(channel(600, {"output.probe_steps=1", "boundary.left.temperature=t > 0.05 ? -1 : 300"}));
  REQUIRE(result.summary.status == Status::diverged);
  const Columns& record = result.measurements.probes;
  CHECK(std::ssize(record[0].values) == result.summary.steps + 1);
  CHECK(column_of(record, "probe_near_pressure").back() ==
        Approx(last_reading(result, "probe_near_pressure")).epsilon(1e-13));
}

TEST_CASE("the walls' distributions add up to the history's readings", "[measure]") {
  const std::string preset = GENERATE("clean", "shock");
  const auto shipped = [&](const char* name) {
    return load_case(source_path("cases") / name, {"scheme.preset=" + preset, "scheme.theta=0.5",
                                                   "grid.cells=[12, 12]", "time.steps=60"});
  };
  for (const Case& c : {channel(60, {"scheme.preset=" + preset}), shipped("heated-cavity.toml"),
                        shipped("couette.toml"),
                        channel(60, {"scheme.preset=" + preset, "boundary.right.type=wall",
                                     "boundary.right.velocity_y=30"})}) {
    const RunResult result = run(c);
    REQUIRE(result.measurements.walls.size() >= 2);
    const double dx = make_units(c).length;
    const double noise = 1e-13 * c.flow.pressure * c.grid.length;
    for (const auto& [side, columns, pieces] : result.measurements.walls) {
      CAPTURE(preset, c.title, side);
      const bool level = side == "bottom" || side == "top";
      const auto pressure = column_of(columns, "pressure");
      const auto nodes = static_cast<double>(pressure.size());
      const double push = (side == "top" || side == "right" ? dx : -dx) *
                          (sum_of(pressure) - nodes * c.flow.pressure);
      CHECK(std::abs(push - last_reading(result, side + (level ? "_force_y" : "_force_x"))) <
            noise);
      CHECK(std::abs(dx * sum_of(column_of(columns, "friction")) -
                     last_reading(result, side + (level ? "_force_x" : "_force_y"))) < noise);
      if (side != "top")
        CHECK(sum_of(column_of(columns, "heat_flux")) / nodes ==
              Approx(last_reading(result, side + "_heat_flux")).epsilon(1e-12));
    }
  }
}

TEST_CASE("a gas at rest presses evenly on each wall, up to the corners", "[measure]") {
  const RunResult result = run(parse_case(R"toml(
    flow.mach = 0
    grid.cells = [16, 16]
    scheme.preset = 'clean'
    time.steps = 1
    initial = {type = 'formula', temperature = '300 + 0 * x'}
    boundary = {left.type = 'wall', right.type = 'wall', bottom.type = 'wall', top.type = 'slip'})toml"));
  for (const Profile& wall : result.measurements.walls) {
    for (const double p : column_of(wall.columns, "pressure"))
      CHECK(p == Approx(101325).epsilon(1e-12));
  }
}

TEST_CASE("Couette flow has its exact friction, heat flux, y⁺ and profile", "[measure]") {
  const Case c =
      load_case(source_path("cases/couette.toml"),
                {"time.steady=0", "time.duration=400 * ly / U", "output.average_from=300 * ly / U",
                 "lines.gap.from=[0, 0]", "lines.gap.to=[0, ly]"});
  const Measurements found = run(c).measurements;
  REQUIRE_FALSE(found.mean.empty());
  const double speed = 0.8 * std::sqrt(1.4 * 287.15 * 300);
  const double mu = c.flow.viscosity.value_or(0);
  const double stress = mu * speed / 1e-3;
  for (const std::string prefix : {"", "mean_"}) {
    const auto at = [&](int wall, const char* name) {
      return column_of(found.walls.at(wall).columns, prefix + name)[3];
    };
    CHECK(at(0, "friction") == Approx(stress).epsilon(0.005));
    CHECK(at(1, "friction") == Approx(-stress).epsilon(0.005));
    CHECK(at(0, "friction_coefficient") == Approx(2.0 / 200).epsilon(0.005));
    CHECK(at(0, "heat_flux") == Approx(-stress * speed / 2).epsilon(0.01));
    CHECK(at(1, "temperature") == Approx(300));
    const double rho = at(0, "pressure") / (287.15 * 300);
    CHECK(at(0, "y_plus") == Approx(1e-3 / 64 * std::sqrt(rho * stress) / mu).epsilon(0.005));
    const Columns& line = found.lines.at(0).columns;
    REQUIRE(line[0].values.size() == 65);
    CHECK(column_of(line, prefix + "velocity_x")[16] == Approx(speed / 4).epsilon(0.005));
  }
}

std::string measured_files(const fs::path& folder) {
  std::string all;
  for (const std::string_view name : layout::measurements)
    all += fs::exists(folder / name) ? read_file(folder / name) : "none";
  return all;
}

TEST_CASE("measurements are the same after a stop at any moment", "[measure][resume]") {
  const ScratchFolder folder;
  const Case c = channel(50, {"output.checkpoint_steps=7"});
  const RunResult whole = run(c, {folder / "whole"});
  CHECK(columns_csv(load_run(folder / "whole").measurements.mean) ==
        columns_csv(whole.measurements.mean));
  for (const int patience : {3, 11, 26, 45, 70}) {
    CAPTURE(patience);
    const fs::path out = folder / std::to_string(patience);
    std::atomic<int> asked = 0;
    const RunResult part =
        run(c, {out, Earlier::refuse, 1, {.should_stop = [&] { return ++asked > patience; }}});
    REQUIRE(part.summary.status == Status::interrupted);
    // As after a kill: rows that no checkpoint vouches for, the last of them cut short.
    if (patience % 2 == 0) {
      fs::remove(out / layout::checkpoints.file(part.summary.steps));
      write_file(out / "probes.csv", read_file(out / "probes.csv") + "4");
    }
    run(c, {out, Earlier::resume});
    CHECK(measured_files(out) == measured_files(folder / "whole"));
  }
}

TEST_CASE("a stored run goes on with its averages and its probes", "[measure][resume]") {
  const ScratchFolder folder;
  fs::copy(source_path("tests/samples/run-measured-1"), folder.path(), fs::copy_options::recursive);
  const RunResult stored = load_run(folder.path());
  CHECK(stored.measurements.walls.size() == 2);
  CHECK(stored.measurements.lines.size() == 1);
  CHECK(stored.measurements.mean.size() == 14);
  const RunResult resumed = run(channel(40), {folder.path(), Earlier::resume});
  const RunResult whole = run(channel(40));
  CHECK(resumed.measurements.probes[0].values == whole.measurements.probes[0].values);
  // Its first steps had another rule for the heat of friction at a wall.
  for (const char* name : {"pressure_rms", "reynolds_stress_xx", "temperature"})
    CHECK(column_of(resumed.measurements.mean, name)[14] ==
          Approx(column_of(whole.measurements.mean, name)[14]).epsilon(1e-2));
}

TEST_CASE("a run with walls goes on beside the user's own walls.csv", "[measure][resume]") {
  const ScratchFolder folder;
  write_file(folder / "walls.csv", "mine");
  for (const Earlier earlier : {Earlier::refuse, Earlier::resume, Earlier::replace})
    CHECK(run(channel(20), {folder.path(), earlier}).summary.steps == 20);
  CHECK(read_file(folder / "walls.csv") == "mine");
  CHECK(load_run(folder.path()).measurements.walls.empty());
}

TEST_CASE("measurements lose nothing, and touch no file of the user's", "[measure][resume]") {
  const ScratchFolder folder;
  write_file(folder / "probes.csv", "mine");
  CHECK_THROWS_WITH(run(channel(20), {folder.path()}), Contains("probes.csv is in the way"));
  for (const Earlier earlier : {Earlier::refuse, Earlier::resume, Earlier::replace})
    run(channel(20, {"output.probe_steps=0"}), {folder.path(), earlier});
  CHECK_THROWS_WITH(run(channel(20), {folder.path(), Earlier::replace}), Contains("in the way"));
  CHECK(read_file(folder / "probes.csv") == "mine");

  fs::remove(folder / "probes.csv");
  run(channel(20), {folder.path(), Earlier::replace});
  const std::string record = read_file(folder / "probes.csv");
  std::string warnings;
  const RunResult changed =
      run(channel(40, {"probes.near=[1, 0.3]", "output.average_steps=2"}),
          {folder.path(), Earlier::resume, 1, {.warn = [&](const std::string& text) {
             warnings += text;
           }}});
  CHECK(read_file(folder / layout::earlier_probes.file(20)) == record);
  CHECK(changed.measurements.probes[0].values.front() == 20);
  CHECK_THAT(warnings, Contains("so they start at"));

  write_file(folder / layout::averages.file(40), "damaged");
  CHECK_THROWS_WITH(run(channel(60), {folder.path(), Earlier::resume}),
                    Contains(".averages: the saved average is damaged"));
}

TEST_CASE("a faulty line is refused with its cause", "[measure]") {
  CHECK(parse_case(to_toml(channel(1))) == channel(1));
  CHECK_THROWS_WITH(parse_case("lines.a.from = [0, 0]"), Contains("lines.a.to must both"));
  CHECK_THROWS_WITH(parse_case("lines.a = {from = [0, 0], to = [2, 0]}"),
                    Contains("lines.a.to has x = 2"));
  CHECK_THROWS_WITH(parse_case("lines.a = [0, 0]"), Contains("from = [x, y]"));
}

TEST_CASE("three grids give an order only where one fits", "[measure]") {
  using enum Convergence::Kind;
  const auto f = [](double h) { return 3 - 2 * std::pow(h, 1.7); };
  const Convergence found = convergence_of({0.3, 0.2, 0.05}, {f(0.3), f(0.2), f(0.05)}, 1);
  CHECK(found.order == Approx(1.7));
  CHECK(found.extrapolated == Approx(3).epsilon(1e-9));
  CHECK(convergence_of({4, 2, 1}, {1, 2, 1.5}, 1).kind == oscillates);
  CHECK(convergence_of({4, 2, 1}, {1, 2, 4}, 1).kind == irregular);
  CHECK(convergence_of({4, 2, 1}, {1e-17, 3e-16, -1e-16}, 1).kind == settled);
}

}  // namespace
}  // namespace hlbm::test::measuring
