// The speed and the memory of a volume, beside other codes.
#include <fmt/format.h>

#include <algorithm>

#include "tests/bench/bench.hpp"
#include "tests/bench/commands.hpp"
#include "tests/bench/contenders.hpp"
#include "tests/bench/limits.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

constexpr int cube_side = 160;
constexpr Extent timed_cube{cube_side, cube_side, cube_side};
constexpr int cube_turns = 3;

Model model_on(const std::string& lattice, std::vector<std::string> keys) {
  keys.insert(keys.end(),
              {"scheme.lattice=" + lattice, fmt::format("grid.cells=[{0}, {0}, {0}]", cube_side)});
  return Stepping::model_of(parse_case("", keys).scheme, 1e-3);
}

std::vector<std::string> isothermal_keys(const std::string& collision) {
  return {"scheme.collision=" + collision, "scheme.energy=none", "scheme.theta=1",
          "scheme.mach_correction=none"};
}

/// A few planes of waves, repeated along z, since starting the whole cube would take seconds.
State cube_of_waves(const Model& model) {
  const State layer = Stepping::waves(model, cube_side, cube_side, cube_side / 10);
  State cube = State::of(timed_cube, layer.planes());
  for (std::size_t p = 0; p < layer.planes(); ++p) {
    for (std::size_t first = 0; first < cube.cells(); first += layer.cells())
      std::ranges::copy(layer.plane(p), &cube.plane(p)[first]);
  }
  return cube;
}

Stepping cube_with(const Model& model) { return {model, cube_of_waves(model), 1}; }

void print_cube_speeds() {
  fmt::print(
      "| MLUPS | D3Q27 | On two threads | D3Q19 | On two threads |\n|---|---|---|---|---|\n");
  const std::pair<const char*, std::vector<std::string>> rows[] = {
      {"`subsonic`", {"scheme.preset=subsonic"}}, {"`clean`", {"scheme.preset=clean"}},
      {"`low-mach`", {"scheme.preset=low-mach"}}, {"`shock`", {"scheme.preset=shock"}},
      {"athermal `rr`", isothermal_keys("rr")},   {"athermal `bgk`", isothermal_keys("bgk")}};
  for (const auto& [name, keys] : rows) {
    fmt::print("| {} |", name);
    for (const char* lattice : {"D3Q27", "D3Q19"}) {
      const Model model = model_on(lattice, keys);
      const State start = cube_of_waves(model);
      for (const int threads : {1, 2})
        fmt::print(" {:.0f} |", Stepping(model, start, threads).mlups());
    }
    fmt::print("\n");
  }
}

/// Times a scheme on one thread and another code by turns.
void compare_cubes(const std::string& what, Stepping& own, const std::string& peer,
                   const std::function<double()>& theirs, double target) {
  const auto rates = median_of_turns({[&] { return own.mlups(); }, theirs}, cube_turns);
  at_least(fmt::format("{} ({:.1f} MLUPS) over {} ({:.1f})", what, rates[0], peer, rates[1]),
           rates[0] / rates[1], target);
}

void print_cube_peers() {
  Stepping subsonic = cube_with(model_on("D3Q27", {"scheme.preset=subsonic"}));
  if (const auto methods = outside_contenders(); !methods.empty()) {
    const Contender& first = methods.front();
    compare_cubes(
        "subsonic on D3Q27", subsonic, first.name, [&] { return first.cube_mlups(cube_side); }, 5);
  }
  for (const Peer& peer : peers()) {
    if (peer.name == "Palabos") continue;
    compare_cubes(
        "subsonic on D3Q27", subsonic, peer.name, [&] { return peer.mlups(cube_side, "D3Q27"); },
        0.5);
    for (const std::string lattice : {"D3Q27", "D3Q19"}) {
      Stepping rr = cube_with(model_on(lattice, isothermal_keys("rr")));
      compare_cubes(
          "athermal rr on " + lattice, rr, peer.name,
          [&] { return peer.mlups(cube_side, lattice); }, 1);
    }
  }
}

void print_cube_commands() {
  const std::string file = test::source_path("cases/taylor-green-3d.toml");
  const std::string cells = fmt::format("grid.cells=[{0}, {0}, {0}]", cube_side);
  at_most("bytes a cell that a run of the Taylor–Green vortex holds",
          most_bytes_of_run(file, {cells, "time.steps=1", "output.frames=1"}) /
              static_cast<double>(timed_cube.cells()),
          350);
  at_most("seconds to check it", seconds_of_check(file, {cells}), 5);
}

const Section volumes_section{"volumes", "MLUPS on 160³ cells against other codes",
                              print_cube_peers, true};
const Section volume_schemes_section{"volume-schemes", "the same for each preset and lattice",
                                     print_cube_speeds, true};
const Section volume_commands_section{
    "volume-commands", "the memory of a run on 160³ cells, and the time of its check",
    print_cube_commands, true};

}  // namespace
}  // namespace hlbm::bench
