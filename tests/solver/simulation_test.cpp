#include "hlbm/simulation.hpp"

#include <zlib.h>

#include "solver/checkpoint.hpp"
#include "solver/schedule.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

using Steps = std::vector<std::int64_t>;

Steps steps_of(const Schedule& schedule) {
  Steps steps;
  for (std::int64_t n = schedule(0); n != never; n = schedule(n + 1)) steps.push_back(n);
  return steps;
}

TEST_CASE("an even schedule has each step once, and ends on the last", "[simulation]") {
  CHECK(steps_of(evenly(3, 10)) == Steps{0, 3, 7, 10});
  CHECK(steps_of(evenly(10, 2)) == Steps{0, 1, 2});
  CHECK(steps_of(evenly(10, 0)) == Steps{0});
  CHECK(steps_of(evenly(0, 10)).empty());
  CHECK(evenly(1'000'000, 1'000'000'000'000'000)(999'999'999'999'999) == 1'000'000'000'000'000);
}

TEST_CASE("observers see SI fields on their own schedules", "[simulation]") {
  const Case c = parse_case("", {"initial.type=vortex", "grid.cells=[80, 80]", "time.steps=12"});
  Simulation simulation(c);
  const Fields start = simulation.fields();
  const std::size_t centre = 40 + 80 * 40;
  const double sound = std::sqrt(1.4 * 287.15 * 300);
  CHECK(start.spacing == Approx(1.0 / 80));
  CHECK(start.pressure[0] == Approx(101325));
  CHECK(start.density[0] == Approx(101325 / (287.15 * 300)));
  CHECK(start.velocity_x[0] == Approx(0.1 * sound));
  CHECK(start.mach[0] == Approx(0.1));
  CHECK(300 - start.temperature[centre] == Approx(300 * 0.2 * 0.005 * 0.005 * std::exp(1)));
  CHECK(start.vorticity[centre] == Approx(2 * sound * 0.005 * std::exp(0.5) / 0.1).epsilon(0.01));
  CHECK(std::abs(start.entropy[centre]) < 1e-14);

  Steps fours, fives;
  simulation.observe(4, [&](const Simulation& s) { fours.push_back(s.step()); });
  simulation.observe(5, [&](const Simulation& s) { fives.push_back(s.step()); });
  simulation.advance(4);
  simulation.run();
  CHECK(fours == Steps{0, 4, 8, 12});
  CHECK(fives == Steps{0, 5, 10});
  Simulation unobserved(c, 1);
  unobserved.run();
  CHECK(unobserved.fields().density == simulation.fields().density);
}

TEST_CASE("a simulation that diverges says where, and stays finite", "[simulation]") {
  Simulation simulation(
      parse_case("", {"initial.type=spot", "grid.cells=[32, 32]", "flow.mach=1.5"}));
  CHECK_THROWS_WITH(simulation.advance(10000), Contains("diverged at step") && Contains("node ("));
  for (const double value : simulation.fields().entropy) REQUIRE(std::isfinite(value));
}

TEST_CASE("a checkpoint reads back exactly, and any damage is found", "[checkpoint]") {
  const ScratchFolder folder;
  const Checkpoint written{77, "title = \"x\"\n", {3, 1, {1, -0.0, 1e-310, 4, 5, 1.0 / 3}}};
  write_checkpoint(folder / "c", written, Durability::machine);
  const std::string bytes = read_file(folder / "c");
  CHECK(parse_checkpoint(bytes) == written);
  for (std::size_t n = 0; n < bytes.size(); ++n) {
    std::string changed = bytes;
    changed[n] ^= 4;
    CHECK_THROWS_AS(parse_checkpoint(changed), DamagedCheckpoint);
    CHECK_THROWS_AS(parse_checkpoint(bytes.substr(0, n)), DamagedCheckpoint);
  }

  const auto with_byte = [&](std::size_t place, char value) {
    std::string changed = bytes.substr(0, bytes.size() - 8);
    changed[place] = value;
    const std::uint64_t sum =
        crc32_z(0, reinterpret_cast<const Bytef*>(changed.data()), changed.size());
    for (int shift = 0; shift < 64; shift += 8) changed += static_cast<char>(sum >> shift);
    return changed;
  };
  CHECK_THROWS_WITH(parse_checkpoint(with_byte(8, 5)), Contains("version 5, from a newer hlbm"));
  for (const std::size_t size_field : {24, 27, 31, 32, 40, 48, 55}) {
    CHECK_THROWS_AS(parse_checkpoint(with_byte(size_field, 100)), DamagedCheckpoint);
  }
}

}  // namespace
}  // namespace hlbm::test
