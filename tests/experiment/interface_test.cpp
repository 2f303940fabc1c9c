// The installed headers, as a program outside hlbm uses them.
#include <omp.h>

#include <atomic>
#include <filesystem>
#include <locale>

#include "common/io/files.hpp"
#include "common/io/parallel.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

Case small_vortex(const std::vector<std::string>& more = {}) {
  return parse_case("grid.cells = [96, 80]\ninitial.type = 'vortex'\ntime.steps = 20", more);
}

TEST_CASE("every public call refuses an invalid case", "[interface]") {
  Case c = small_vortex();
  c.grid.nx = c.grid.ny = 0;
  SpectrumPoint point;
  const std::vector<std::function<void()>> calls{[&] { Simulation{c}; },
                                                 [&] { Simulation::from_fields(c, {}); },
                                                 [&] { spectrum(c, 1); },
                                                 [&] { continuous_spectrum(c, 1); },
                                                 [&] {
                                                   spectrum_point(c, {1, 0});
                                                 },
                                                 [&] { line_spectrum(c); },
                                                 [&] { plane_spectrum(c); },
                                                 [&] {
                                                   measure_modes(c, {&point, 1});
                                                 },
                                                 [&] { stability(c); },
                                                 [&] { mach_limit(c); },
                                                 [&] { transfers(c); },
                                                 [&] { check(c); },
                                                 [&] { advise(c); },
                                                 [&] { run(c); }};
  for (const auto& call : calls) CHECK_THROWS_WITH(call(), Contains("grid.cells"));
  CHECK_THROWS_AS(line_spectrum({}, {.points = 0}), InputError);
  CHECK_THROWS_AS(Plane(1), InputError);
  CHECK_THROWS_AS(plane_spectrum(parse_case("scheme.lattice = 'D1Q3'")), InputError);
}

TEST_CASE("a simulation from arrays goes on like one from the case", "[interface]") {
  const Case c = small_vortex();
  Simulation own(c);
  const Fields start = own.fields();
  Simulation given = Simulation::from_fields(c, {.density = start.density,
                                                 .velocity_x = start.velocity_x,
                                                 .velocity_y = start.velocity_y,
                                                 .pressure = start.pressure});
  own.run();
  given.run();
  const auto expected = own.fields().velocity_y;
  const auto found = given.fields().velocity_y;
  for (std::size_t n = 0; n < found.size(); n += 7)
    CHECK(found[n] == Approx(expected[n]).margin(1e-10));
  CHECK_THROWS_WITH(Simulation::from_fields(c, {.density = {1, 2}}), Contains("has 2 values"));
}

TEST_CASE("one thread is one throughout", "[interface]") {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  const auto before = threads();
  const int usual = omp_get_max_threads();
  Simulation simulation(small_vortex(), 1);
  simulation.run();
  simulation.fields();
  CHECK(run(small_vortex(), {.threads = 1}).summary.threads == 1);
  CHECK(threads() == before);
  CHECK(omp_get_max_threads() == usual);
}

TEST_CASE("an exception leaves a parallel loop", "[interface]") {
  const auto body = [](std::size_t n) {
    if (n == 77) throw InputError("at 77");
  };
  CHECK_THROWS_WITH(for_each_in_parallel(100, body), "at 77");
}

TEST_CASE("a run stops within a step of being asked to", "[interface]") {
  std::atomic<int> asked = 0;
  const Case c = small_vortex({"time.steps=100000", "output.samples=1"});
  const Summary summary = run(c, {.monitor = {.should_stop = [&] { return ++asked > 5; }}}).summary;
  CHECK(summary.status == Status::interrupted);
  CHECK(summary.steps > 0);
  CHECK(summary.steps <= 6);
}

struct GermanNumbers : std::numpunct<char> {
  char do_decimal_point() const override { return ','; }
  char do_thousands_sep() const override { return '.'; }
  std::string do_grouping() const override { return "\3"; }
};

TEST_CASE("a caller's locale changes no file", "[interface]") {
  const ScratchFolder scratch;
  const auto files_of = [&](const std::string& name) {
    const Case c = small_vortex(
        {"grid.cells=[1200, 4]", "initial.type=formula", "initial.velocity_y=1.5*sin(2*pi*x)"});
    run(c, {.folder = scratch / name});
    const std::string frame = scratch / name / "fields/step_000000020.vti";
    run(small_vortex({"grid.cells=[1200, 4]", "initial.type=file", "initial.path=" + frame}),
        {.folder = scratch / name / "again"});
    std::string all = read_whole_file(frame);
    for (const char* file : {"case.toml", "fields.pvd", "history.csv", "again/history.csv"})
      all += read_whole_file(scratch / name / file);
    return all;
  };
  const std::string usual = files_of("usual");
  const std::locale before =
      std::locale::global(std::locale(std::locale::classic(), new GermanNumbers));
  std::string german;
  CHECK_NOTHROW(german = files_of("german"));
  std::locale::global(before);
  CHECK((german == usual));
}

}  // namespace
}  // namespace hlbm::test
