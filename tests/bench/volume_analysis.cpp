// The tables of three dimensions in docs/schemes.md, and the time that a check takes there.
#include <fmt/format.h>

#include <cmath>

#include "analysis/stability/study_grid.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/choices.hpp"
#include "common/case/file/settings.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/validation/preset_figures.hpp"

namespace hlbm::bench {
namespace {

/// Comes down from the study's limit until the verdict is stable in each of its directions.
double strict_limit(const Case& c, double mach) {
  const StudyGrid grid(c);
  for (int angle = 0; angle < grid.angles(); ++angle) {
    while (mach > c.study.tolerance / 2 && !stability_verdict(grid.model(c, mach, angle)).stable)
      mach -= c.study.tolerance;
  }
  return mach;
}

void print_volume_limits() {
  fmt::print("| Preset | D2Q9 | D3Q27 | D3Q19 |\n|---|---|---|---|\n");
  for (const Preset preset :
       {Preset::low_mach, Preset::subsonic, Preset::clean, Preset::sharp, Preset::shock}) {
    fmt::print("| `{}` |", spelling_of(preset));
    for (const Lattice lattice : {Lattice::d2q9, Lattice::d3q27, Lattice::d3q19}) {
      Case c;
      c.scheme = preset_scheme(preset);
      c.scheme.lattice = lattice;
      if (lattice != Lattice::d2q9) c.grid.nz = c.grid.nx;
      const double limit = mach_limit(c).max_mach;
      const double strict = lattice == Lattice::d2q9 ? limit : strict_limit(c, limit);
      fmt::print(" {:.2f}{} |", limit, strict < limit ? fmt::format(" ({:.2f})", strict) : "");
    }
    fmt::print("\n");
  }
}

void print_volume_transfers() {
  fmt::print("\n| Flow | Lattice | Measured | Predicted |\n|---|---|---|---|\n");
  double worst = 0;
  for (const std::string flow : {"vortex", "spot"}) {
    for (const Lattice lattice : {Lattice::d3q27, Lattice::d3q19}) {
      const Summary summary = hlbm::run(test::paper_volume(flow, lattice, 64)).summary;
      const auto made = flow == "vortex" ? &Measures::entropy_rms : &Measures::vorticity_rms;
      fmt::print("| {} | {} | {:.3e} | {:.3e} |\n", flow, name_of(lattice), summary.measured.*made,
                 summary.predicted.*made);
      worst = std::max(worst, std::abs(summary.predicted.*made / (summary.measured.*made) - 1));
    }
  }
  at_most("the error of the predicted transfers", worst, 0.05);
}

void time_volume_checks() {
  for (const Collision collision : {Collision::hrr, Collision::bgk}) {
    for (const int cells : {64, 160}) {
      Case c = test::paper_volume("spot", Lattice::d3q27, cells);
      c.scheme.collision = collision;
      if (collision == Collision::bgk) c.flow.tau = 0.1;
      at_most(fmt::format("seconds to check {} on {}³ cells", name_of(collision), cells),
              seconds([&] { check(c); }), 5);
    }
  }
}

void print_volume_analysis() {
  print_volume_limits();
  print_volume_transfers();
  time_volume_checks();
}

const Section volume_analysis_section{"lattices", "Mach limits, transfers and checks in a volume",
                                      print_volume_analysis, true};

}  // namespace
}  // namespace hlbm::bench
