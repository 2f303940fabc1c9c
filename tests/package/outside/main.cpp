// Watches a shear wave decay, and compares its rate with the spectrum's.
#include <cmath>
#include <cstdio>
#include <hlbm/simulation.hpp>
#include <hlbm/spectrum.hpp>
#include <numbers>

int main() {
  const hlbm::Case c = hlbm::parse_case(R"(
    flow = { mach = 0, tau = 0.1 }
    grid.cells = [32, 4]
    initial = { type = "wave", wave = "shear", periods = [1, 0], amplitude = 1e-6 }
    time.steps = 200)");

  std::vector<double> heights;
  hlbm::Simulation simulation(c);
  simulation.observe(
      100, [&](const hlbm::Simulation& now) { heights.push_back(now.fields().velocity_y[0]); });
  simulation.run();
  const double measured = std::log(heights.at(2) / heights.at(1)) / 100;

  for (const hlbm::Mode& mode : hlbm::spectrum(c, 2 * std::numbers::pi / 32)) {
    if (mode.wave != hlbm::Wave::shear) continue;
    std::printf("growth a step: measured %.6e, theory %.6e\n", measured, mode.omega.imag());
    return std::abs(measured / mode.omega.imag() - 1) < 1e-4 ? 0 : 1;
  }
  return 1;
}
