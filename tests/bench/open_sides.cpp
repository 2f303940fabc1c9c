// The tables of docs/validation.md on open sides, sources and a force that varies.
#include <fmt/format.h>

#include <cmath>

#include "common/case/file/settings.hpp"
#include "common/case/sides.hpp"
#include "tests/bench/bench.hpp"
#include "tests/validation/flow_tools.hpp"
#include "tests/validation/open_flows.hpp"
#include "tests/validation/side_scan.hpp"

namespace hlbm::bench {
namespace {

void print_side_scan() {
  int judged = 0;
  int grown = 0;
  int foreseen = 0;
  // The tests take the seeds below 100.
  for (unsigned seed = 100; seed < 600; ++seed) {
    Case c = test::random_open_box(seed);
    c.time.steps = 6000;
    const auto gain = test::gain_of_sides(c, 6000);
    judged += gain ? 1 : 0;
    if (gain.value_or(0) < 2) continue;
    ++grown;
    const bool found = whole_stability(c).max_growth > 0;
    foreseen += found ? 1 : 0;
    fmt::print("Seed {}: {}, preset {}, τ* = {}, Mach {:.2g} at {}°, a gain of {:.2g}{}\n", seed,
               name_of(c.scheme.collision), name_of(c.scheme.preset), c.flow.tau, c.flow.mach,
               c.flow.angle, *gain, found ? ", which check finds" : "");
  }
  fmt::print(
      "\nOf {} boxes whose periodic scheme is stable, {} grow, and check finds {} of those.\n",
      judged, grown, foreseen);
}

void print_acoustics() {
  for (const int layer : {0, 30}) {
    fmt::print("A layer of {} cells returns {:.2f}% of a pulse, and {:.2f}% of the loud vortex.\n",
               layer, 100 * test::returned_sound(layer),
               100 * test::loud_vortex({fmt::format("boundary.right.layer={}", layer / 200.0)}));
  }
  for (const auto& [layer, radius] : {std::pair{0, 6}, {30, 6}, {30, 10}, {60, 10}}) {
    const test::ReturnedVortex found = test::returned_vortex(layer, radius);
    fmt::print(
        "A layer of {} cells returns {:.2f}% of a vortex of radius {}, and {:.2f}% inside.\n",
        layer, 100 * found.anywhere, radius, 100 * found.inside);
  }
  at_most("error of the monopole's amplitude to five wavelengths of 64 cells",
          test::monopole_error(64, 5), 0.02);
}

void print_mixing_layer() {
  const auto shown = test::mixing_layer_sound();
  const auto longer = test::mixing_layer_sound({"grid.cells=[1280,240]", "grid.length=320*d"});
  at_most(fmt::format("dB between the mixing layer's tone ({:.2f} Pa) and that in a box twice as "
                      "long ({:.2f} Pa)",
                      shown.tone, longer.tone),
          std::abs(20 * std::log10(shown.tone / longer.tone)), 2);
  fmt::print(
      "- at the far probe it is {:.2f} Pa and {:.2f} Pa, and all frequencies have {:.1f} Pa and "
      "{:.1f} Pa\n",
      shown.probe_tone, longer.probe_tone, shown.probe_all, longer.probe_all);
}

void print_plates() {
  for (const int cells : {8, 16, 32, 64, 128}) {
    fmt::print("Womersley's flow on {} cells errs by {:.2e}, and by {:.2e} with rr.\n", cells,
               test::womersley_error(cells), test::womersley_error(cells, {"scheme.collision=rr"}));
  }
  for (const test::Keys& keys : {test::Keys{}, test::supersonic_plate}) {
    const test::PlateValues exact = test::similar_plate(keys);
    fmt::print(
        "\nThe similarity solution has a friction of {:.4f} and a recovery factor of {:.4f}.\n",
        exact.friction, exact.recovery);
    for (const test::PlateValues& found : test::plate_values(keys)) {
      fmt::print("- The run errs by {:+.1f}% and {:+.1f}%.\n",
                 100 * (found.friction / exact.friction - 1),
                 100 * (found.recovery / exact.recovery - 1));
    }
  }
}

const Section scan_section{"side-scan", "growth at random open sides and corners", print_side_scan,
                           true};
const Section acoustics_section{"acoustics", "absorbing layers and a monopole", print_acoustics,
                                true};
const Section mixing_section{"mixing-layer", "the sound of a mixing layer in two boxes",
                             print_mixing_layer, true};
const Section plates_section{"plates", "Womersley's flow and the flat plates", print_plates, true};

}  // namespace
}  // namespace hlbm::bench
