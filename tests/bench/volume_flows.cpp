// The tables of docs/validation.md on three dimensions.
#include "tests/validation/volume_flows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tests/bench/bench.hpp"

namespace hlbm::bench {
namespace {

void print_taylor_green() {
  // Spectral, on 512³, from the High-Order CFD Workshop: at t = 0, 2, ... 12, and the peak.
  constexpr std::array reference{.125, .123917, .121508, .113581, .098290, .074479, .054442};
  constexpr double peak = 0.012858;
  constexpr double interval = 0.2;
  const auto energy = test::taylor_green_energy(256, true, interval, 60,
                                                {"scheme.preset=low-mach", "define.Ma=0.2"});
  double worst = 0;
  fmt::print("| t | Energy | Reference |\n|---|---|---|\n");
  for (std::size_t n = 0; n < reference.size(); ++n) {
    fmt::print("| {} | {:.5f} | {:.5f} |\n", 2 * n, energy[10 * n], reference[n]);
    worst = std::max(worst, std::abs(energy[10 * n] - reference[n]));
  }
  double fastest = 0;
  double when = 0;
  for (std::size_t n = 1; n + 1 < energy.size(); ++n) {
    const double rate = (energy[n - 1] - energy[n + 1]) / (2 * interval);
    if (rate > fastest) when = interval * static_cast<double>(n);
    fastest = std::max(fastest, rate);
  }
  fmt::print("\nThe dissipation peaks at {:.5f}, at t = {:.1f}.\n\n", fastest, when);
  at_most("error of the energy", worst, 0.0025);
  at_most("relative error of the peak dissipation", std::abs(fastest / peak - 1), 0.05);
}

void print_blast() {
  for (const int cells : {32, 48, 64}) {
    at_most(fmt::format("spread of a blast's radius on {}³ cells", 2 * cells),
            test::spherical_blast_spread(cells), 0.02);
  }
}

void print_duct() {
  for (const std::string lattice : {"D3Q27", "D3Q19"}) {
    const test::Keys keys{"scheme.lattice=" + lattice};
    for (const char* collision : {"hrr", "rr"}) {
      fmt::print("- error in a square duct of 8, 16 and 32 cells, with {} on {}:", collision,
                 lattice);
      for (const int cells : {8, 16, 32})
        fmt::print(" {:.2e}", test::duct_error(
                                  cells, {keys[0], std::string("scheme.collision=") + collision}));
      fmt::print("\n");
    }
  }
}

const Section taylor_green_section{"taylor-green", "the vortex at Re 1600 on 256³ cells",
                                   print_taylor_green, true};
const Section blast_section{"spherical-blast", "how round a blast stays", print_blast, true};
const Section duct_section{"square-duct", "the flow in a square duct", print_duct, true};

}  // namespace
}  // namespace hlbm::bench
