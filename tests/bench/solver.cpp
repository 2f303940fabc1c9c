// The solver's speed and memory: the tables of docs/performance.md.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <malloc.h>

#include <algorithm>
#include <future>
#include <map>

#include "tests/bench/bench.hpp"
#include "tests/bench/limits.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {
namespace {

Scheme scheme_of(const std::vector<std::string>& keys) { return parse_case("", keys).scheme; }

Scheme classical_bgk() {
  return scheme_of({"scheme.collision=bgk", "scheme.energy=none", "scheme.theta=1",
                    "scheme.mach_correction=none"});
}

/// MLUPS on one thread, on two, and the most that two could give: twice the slower of two separate
/// grids that are stepped at once.
struct Speeds {
  double one, two, apart;
};

Speeds speeds_of(const Scheme& scheme, int nx, int ny) {
  const Model model = Stepping::model_of(scheme);
  const State start = Stepping::waves(model, nx, ny);
  Stepping one(model, start, 1);
  Stepping other(model, start, 1);
  Stepping two(model, start, 2);
  const auto apart = [&] {
    auto beside = std::async(std::launch::async, [&] { return other.mlups(); });
    const double own = one.mlups();
    return 2 * std::min(own, beside.get());
  };
  const int turns = start.cells() > 500'000 ? 3 : 5;
  const auto rates =
      median_of_turns({[&] { return one.mlups(); }, [&] { return two.mlups(); }, apart}, turns);
  return {rates[0], rates[1], rates[2]};
}

void sizes() {
  const double bandwidth = copy_bandwidth();
  fmt::print("One thread copies {:.1f} GB/s, and fills its first-level cache at {:.0f} GB/s.\n",
             1e-9 * bandwidth, 1e-9 * cache_bandwidth());
  fmt::print("It peaks at {:.0f} GFLOP/s, and a store costs it {:.1f} multiply-adds.\n",
             1e-9 * peak_rate(), store_cost());
  fmt::print("Two threads are {:.0f} ns apart.\n\n", 1e9 * core_latency());
  fmt::print(
      "| Grid | Default | 2 threads | Gain | Gain apart | BGK | 2 threads | Gain | Gain apart |\n");
  fmt::print("|---|---|---|---|---|---|---|---|---|\n");
  const std::pair<int, int> grids[] = {{64, 64},     {200, 200},   {512, 512},
                                       {1021, 1021}, {2048, 2048}, {16, 65536}};
  const auto cells_of = [](const Speeds& s) {
    return fmt::format("{:.0f} | {:.0f} | {:.2f} | {:.2f}", s.one, s.two, s.two / s.one,
                       s.apart / s.one);
  };
  std::map<int, double> square;
  double least_gain = 2;
  double slowest = 1e9;
  for (const auto& [nx, ny] : grids) {
    const Speeds thermal = speeds_of(Scheme{}, nx, ny);
    const Speeds bgk = speeds_of(classical_bgk(), nx, ny);
    fmt::print("| {} × {} | {} | {} |\n", nx, ny, cells_of(thermal), cells_of(bgk));
    if (nx == ny) square[nx] = thermal.one;
    if (nx * ny >= 200 * 200) least_gain = std::min(least_gain, thermal.two / thermal.one);
    slowest = std::min(slowest, thermal.one);
  }
  fmt::print("\n");
  at_least("least gain of the default from two threads, from 200² up", least_gain, 1.8);
  fmt::print("- slowest grid over 200²: {:.2f}\n", slowest / square[200]);
}

void against_peer(const Peer& peer, int n) {
  Stepping ours[] = {
      {classical_bgk(), n, n, 1}, {Scheme{}, n, n, 1}, {preset_scheme(Preset::clean), n, n, 1}};
  std::vector<std::function<double()>> timers{[&] { return peer.mlups(n); }};
  for (Stepping& own : ours) timers.emplace_back([&own] { return own.mlups(); });
  const auto rates = median_of_turns(timers, n > 1000 ? 3 : 9);
  fmt::print("- {} at {}²: {:.0f} MLUPS; our BGK {:.0f}, the default {:.0f}, clean {:.0f}\n",
             peer.name, n, rates[0], rates[1], rates[2], rates[3]);
  if (peer.name != "Palabos")
    at_least(fmt::format("BGK over {} at {}²", peer.name, n), rates[1] / rates[0], 1);
}

void print_peers() {
  for (const Peer& peer : peers()) {
    for (const int n : {200, 2048}) against_peer(peer, n);
  }
}

void print_threads() {
  for (const int n : {200, 512, 2048}) {
    Stepping one(Scheme{}, n, n, 1);
    Stepping all(Scheme{}, n, n, 0);
    const auto gain = [&] {
      const auto rates =
          median_of_turns({[&] { return one.mlups(); }, [&] { return all.mlups(); }}, 5);
      return rates[1] / rates[0];
    };
    fmt::print("- all threads over one at {}², with the machine idle: {:.2f}\n", n, gain());
    const test::Process busy({"sh", "-c", "while :; do :; done"});
    at_least("beside one busy process", gain(), 0.9);
  }
}

void schemes() {
  const std::vector<std::vector<std::string>> others{
      {"scheme.preset=clean"},
      {"scheme.preset=clean", "scheme.filter=0.3"},
      {"scheme.preset=clean", "scheme.limiter=koren", "scheme.shock_sensor=true"},
      {"scheme.energy=none"},
      {"scheme.integrator=rk1upo1"},
      {"scheme.form=conservative"},
      {"scheme.collision=pr"},
      {"scheme.collision=bgk"},
      {"scheme.mach_correction=upwind3"},
      {"scheme.energy=internal"},
      {"scheme.energy=total"},
      {"scheme.energy=total", "scheme.collision=bgk", "scheme.mach_correction=upwind3",
       "scheme.shock_sensor=true"},
      {"scheme.lattice=D1Q3"},
  };
  fmt::print(
      "| Keys, on 40,000 cells and one thread | MLUPS | Over the default |\n|---|---|---|\n");
  std::vector<double> ratios;
  for (const auto& keys : others) {
    const Scheme scheme = scheme_of(keys);
    const int ny = scheme.lattice == Lattice::d1q3 ? 1 : 200;
    Stepping reference(Scheme{}, 200, 200, 1);
    Stepping own(scheme, 40000 / ny, ny, 1);
    const auto rates =
        median_of_turns({[&] { return reference.mlups(); }, [&] { return own.mlups(); }}, 3);
    ratios.push_back(rates[1] / rates[0]);
    std::string name;
    for (const auto& key : keys) name += " " + key.substr(key.find('.') + 1);
    fmt::print("|{} | {:.0f} | {:.2f} |\n", name, rates[1], ratios.back());
  }
  fmt::print("\n");
  at_most("time a step of the clean preset over the default", 1 / ratios.front(), 1.3);
}

void print_preset_speeds() {
  fmt::print("| Grid, in smooth flow | `clean` | `subsonic` | `low-mach` | `shock` |\n");
  fmt::print("|---|---|---|---|---|\n");
  double least_share = 1e9;
  for (const int n : {200, 1024}) {
    const auto waves_with = [n](Preset preset) {
      const Model model = Stepping::model_of(preset_scheme(preset), 1e-3);
      return Stepping(model, Stepping::waves(model, n, n), 1);
    };
    Stepping presets[] = {waves_with(Preset::clean), waves_with(Preset::subsonic),
                          waves_with(Preset::low_mach), waves_with(Preset::shock)};
    std::vector<std::function<double()>> timers;
    for (Stepping& preset : presets) timers.emplace_back([&preset] { return preset.mlups(); });
    const auto rates = median_of_turns(timers, 3);
    fmt::print("| {}² | {:.0f} |\n", n, fmt::join(rates, " | "));
    least_share = std::min(least_share, rates[3] / rates[1]);
  }
  fmt::print("\n");
  at_least("speed of the shock preset over subsonic", least_share, 0.6);
}

void against_plain() {
  const Model model = Stepping::model_of(Scheme{});
  const State start = Stepping::waves(model, 200, 200);
  Stepping fast(model, start, 1);
  const auto plain = [&] { return 0.04 * 10 / seconds([&] { plain_steps(model, start, 10); }); };
  const auto rates = median_of_turns({[&] { return fast.mlups(); }, plain}, 5);
  at_least(
      fmt::format("fast path ({:.0f} MLUPS) over the plain stepper ({:.1f})", rates[0], rates[1]),
      rates[0] / rates[1], 5);
}

void memory() {
  const auto allocated = [] {
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  for (const char* collision : {"hrr", "bgk"}) {
    const Model model =
        Stepping::model_of(scheme_of({std::string("scheme.collision=") + collision}));
    const State start = Stepping::waves(model, 1024, 1024);
    const double before = allocated();
    const Stepper stepper(model, start);
    at_most(fmt::format("bytes a cell that the solver allocates at 1024², thermal {}", collision),
            (allocated() - before) / static_cast<double>(start.cells()), 200);
  }
}

void print_solver() {
  sizes();
  fmt::print("\n");
  schemes();
  against_plain();
  memory();
}

const Section solver_section{"solver", "MLUPS against the machine and the plain stepper",
                             print_solver};
const Section preset_speeds_section{"preset-speeds", "MLUPS of the presets in smooth flow",
                                    print_preset_speeds};
const Section peers_section{"peers", "MLUPS against other lattice Boltzmann codes", print_peers};
const Section threads_section{"threads", "the gain from threads, alone and beside a busy process",
                              print_threads};

}  // namespace
}  // namespace hlbm::bench
