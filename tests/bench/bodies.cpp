// The tables of docs/validation.md on bodies, and what a body costs.
#include <fmt/format.h>

#include <cmath>

#include "tests/bench/bench.hpp"
#include "tests/bench/stepping.hpp"
#include "tests/validation/body_flows.hpp"
#include "tests/validation/instabilities.hpp"

namespace hlbm::bench {
namespace {

void within_percent(const std::string& what, double value, double reference, double percent) {
  at_most(fmt::format("{} is {:.5g} for {:.5g}; its error in %", what, value, reference),
          100 * std::abs(value / reference - 1), percent);
}

void print_annulus_table(test::Refinement refinement) {
  using test::Annulus;
  fmt::print(
      "| Cells | Velocity | Temperature | Torque | Heat | Leak | Temperature, adiabatic | "
      "Velocity, slip |\n|---|---|---|---|---|---|---|---|\n");
  std::vector<double> before;
  for (const int cells : {8, 16, 32}) {
    const auto e = test::annulus_errors(Annulus::conducting, cells, refinement);
    const std::vector errors{
        e.velocity,
        e.temperature,
        e.torque,
        e.heat,
        e.leak,
        test::annulus_errors(Annulus::adiabatic, cells, refinement).temperature,
        test::annulus_errors(Annulus::slipping, cells, refinement).velocity};
    fmt::print("| {} |", cells);
    for (std::size_t n = 0; n < errors.size(); ++n) {
      fmt::print(" {:.2e}", std::abs(errors[n]));
      if (!before.empty()) fmt::print(" ({:.2f})", std::log2(std::abs(before[n] / errors[n])));
      fmt::print(" |");
    }
    fmt::print("\n");
    before = errors;
  }
  fmt::print("\n");
}

void print_annulus() {
  print_annulus_table(test::Refinement::diffusive);
  print_annulus_table(test::Refinement::acoustic);
  at_most("spread of the drag within a cell at 40 cells, in %", 100 * test::drag_spread(40, 5),
          0.5);
}

void print_channel() {
  const auto steady = test::steady_channel(40);
  within_percent("the steady drag", steady.drag, 5.5795, 1);
  within_percent("the pressure difference", steady.pressure_difference, 0.11752, 1);
  fmt::print("- the lift is {:.4g} for 0.010619\n", steady.lift);
  const auto swing = test::shedding_channel(40);
  within_percent("the Strouhal number", swing.frequency, 0.3018, 1);
  within_percent("the greatest drag", swing.greatest_drag, 3.2274, 2);
  within_percent("the greatest lift", swing.greatest_lift, 0.9866, 3);
}

void print_supersonic() {
  for (const int cells : {40, 80}) {
    const auto bow = test::bow_shock(cells);
    within_percent(fmt::format("at {} cells, the Pitot pressure", cells), bow.pitot_pressure,
                   test::exact_pitot_pressure(3), 1);
    fmt::print("- its shock stands {:.3f} radii off, and ripples by {:.2f} cells\n", bow.stand_off,
               bow.ripple);
  }
  for (const double half_angle : {10, 15, 25}) {
    within_percent(fmt::format("the shock angle of a {}° wedge", half_angle),
                   test::wedge_shock_angle(100, half_angle), test::exact_shock_angle(3, half_angle),
                   1);
  }
}

void print_tone() {
  // The sound needs a box of several wavelengths, and the forces a fine grid.
  const auto tone = test::aeolian_tone(20, 24), sound = test::aeolian_tone(6, 70);
  within_percent("the Strouhal number", tone.swing.frequency, 0.183, 2);
  within_percent("the mean drag", tone.swing.mean_drag, 1.32, 3);
  fmt::print(
      "- the lift swings by ±{:.3f} for 0.52\n- the tone falls as the distance to the power "
      "{:.3f}, and straight ahead it is {:.3f} of that across\n",
      (tone.swing.greatest_lift - tone.swing.least_lift) / 2, sound.decay, sound.upstream_share);
}

// The growth is nearly linear in 1/Re. A mode that decays would take far longer to find.
void print_onset() {
  constexpr double low = 48, high = 51;
  const auto near = test::wake_mode(10, low), far = test::wake_mode(10, high);
  const double share = near.real() / (near.real() - far.real());
  within_percent("the Reynolds number of the onset", 1 / std::lerp(1 / low, 1 / high, share), 46.6,
                 3);
  fmt::print("- ω is {:.4f} for 0.744\n", (near + share * (far - near)).imag());
}

void print_sphere() { within_percent("the drag", test::sphere_drag(16), 1.09, 5); }

void print_body_cost() {
  const test::Keys classical{"scheme.collision=bgk", "scheme.energy=none", "scheme.theta=1",
                             "scheme.mach_correction=none"};
  for (const test::Keys& keys : {test::Keys{"scheme.preset=none"},
                                 {"scheme.preset=subsonic"},
                                 {"scheme.preset=low-mach"},
                                 {"scheme.preset=shock", "scheme.theta=0.3"},
                                 classical}) {
    Case c = parse_case("flow = {mach = 0, tau = 0.1}\ngrid.cells = [512, 512]", keys);
    const Model model = make_model(c);
    const State start = Stepping::waves(model, 512, 512);
    const Boundary wall{BoundaryType::wall};
    c.boundary = {wall, wall, wall, wall};
    Stepping empty(model, start, 1, Surroundings(c));
    c.bodies["cylinder"].shape = "hypot(x - 0.3, y - 0.5) - 25 * dx";
    Stepping filled(model, start, 1, Surroundings(c));
    const auto rates =
        median_of_turns({[&] { return empty.mlups(); }, [&] { return filled.mlups(); }}, 7);
    at_most("time with a cylinder of 50 cells over that without, at 512², " + keys[0],
            rates[0] / rates[1], 1.15);
  }
}

const Section annulus_section{"annulus", "concentric cylinders, and a cylinder moved within a cell",
                              print_annulus, true};
const Section channel_section{"cylinder", "Schäfer and Turek's cylinder", print_channel, true};
const Section supersonic_section{"supersonic", "a cylinder and wedges at Mach 3", print_supersonic,
                                 true};
const Section tone_section{"aeolian", "the tone of a cylinder at Re 150", print_tone, true};
const Section onset_section{"shedding", "the onset of shedding, by global modes", print_onset,
                            true};
const Section sphere_section{"sphere", "the drag of a sphere at Re 100", print_sphere, true};
const Section body_cost_section{"bodies", "what a cylinder costs", print_body_cost};

}  // namespace
}  // namespace hlbm::bench
