// The tables of the presets in docs/schemes.md.
#include <fmt/format.h>

#include <algorithm>

#include "common/case/file/choices.hpp"
#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/validation/preset_figures.hpp"

namespace hlbm::bench {
namespace {

Measures after_pass(const char* flow, double mach, double angle, Preset preset) {
  Case c = test::paper_flow(flow, mach, angle, preset);
  c.output.samples = 1;
  return hlbm::run(c).summary.measured;
}

void print_transfers() {
  fmt::print(
      "| Mach number | Angle | Spot: cut by clean | By subsonic | Vortex: entropy made by clean | "
      "By "
      "subsonic |\n|---|---|---|---|---|---|\n");
  double least_cut = HUGE_VAL;
  double most_entropy = 0;
  for (const double mach : {0.1, 0.3, 0.5, 0.8}) {
    for (const double angle : {0.0, 30.0, 45.0}) {
      const auto vorticity = [&](Preset p) {
        return after_pass("spot", mach, angle, p).vorticity_rms;
      };
      const auto entropy = [&](Preset p) {
        return after_pass("vortex", mach, angle, p).entropy_rms;
      };
      const double paper = vorticity(Preset::none);
      const double cut = paper / vorticity(Preset::subsonic);
      const double old = entropy(Preset::clean);
      const double own = entropy(Preset::subsonic);
      fmt::print("| {} | {}° | {:.3g} | {:.0f} | {:.4e} | {:.4e} |\n", mach, angle,
                 paper / vorticity(Preset::clean), cut, old, own);
      least_cut = std::min(least_cut, cut);
      most_entropy = std::max(most_entropy, own / old);
    }
  }
  at_least("the least cut of the spot's vorticity by subsonic", least_cut, 100);
  at_most("its entropy from the vortex, over that of clean", most_entropy, 1);
}

void print_presets() {
  print_transfers();
  fmt::print(
      "\n| Preset | Mach limit | Sound lost | Shear lost | Onset of convection | Time a step "
      "|\n|---|---|---|---|---|---|\n");
  Stepping reference(preset_scheme(Preset::clean), 200, 200, 1);
  for (const Preset preset : {Preset::clean, Preset::subsonic, Preset::low_mach}) {
    test::WaveLosses worst;
    for (const double mach : {0.0, 0.1, 0.3}) {
      for (const double angle : {0.0, 30.0, 45.0}) {
        const auto losses = test::wave_losses(test::paper_flow("spot", mach, angle, preset));
        worst = {std::max(worst.sound, losses.sound), std::max(worst.shear, losses.shear)};
      }
    }
    Case limited = test::paper_flow("spot", 0, 0, preset);
    limited.study.tolerance = 0.0125;
    Stepping own(preset_scheme(preset), 200, 200, 1);
    const auto speeds =
        median_of_turns({[&] { return reference.mlups(); }, [&] { return own.mlups(); }}, 45);
    fmt::print("| {} | {:.2f} | {:.3f}% | {:.3f}% | {:.0f} | {:.2f} |\n", spelling_of(preset),
               mach_limit(limited).max_mach, 100 * worst.sound, 100 * worst.shear,
               test::onset_in_runs(preset), speeds[0] / speeds[1]);
  }
}

const Section presets_section{"presets", "transfers, damping, limits and cost of the presets",
                              print_presets, true};

}  // namespace
}  // namespace hlbm::bench
