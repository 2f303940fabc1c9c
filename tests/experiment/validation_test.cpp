// The solver against values that do not come from it.
#include <cmath>

#include "common/case/units.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::test {

TEST_CASE("Every reference run is reproduced", "[validation]") {
  const auto rows = reference_rows("runs.json");
  REQUIRE(rows.size() == 28);
  for (const auto& row : rows) {
    INFO(row.at("case").dump());
    Case c = case_of(row);
    c.output.diagnostics = c.output.prediction = false;
    const Measures found = hlbm::run(c).summary.measured;
    const double entropy = row.at("entropy_rms");
    const double vorticity = row.at("vorticity_rms");
    // The tolerances that the reference states: a full pass gathers more round-off.
    const double tolerance = total_steps(c) < 100 ? 1e-7 : 1e-5;
    CHECK(found.entropy_rms == Approx(entropy).epsilon(entropy < 1e-9 ? 1e-3 : tolerance));
    CHECK(found.vorticity_rms == Approx(vorticity).epsilon(tolerance));
  }
}

TEST_CASE("Waves travel and decay as the gas dictates, whatever θ and the flow", "[validation]") {
  for (const WaveErrors& row : wave_errors()) {
    INFO("θ " << row.theta << ", Ma " << row.mach << " at " << row.angle);
    CHECK(std::abs(row.sound_speed) < 1e-3);
    CHECK(std::abs(row.shear_decay) < 0.01);
    CHECK(std::abs(row.thermal_decay) < 0.01);
  }
}

TEST_CASE("Taylor-Green converges at second order", "[validation]") {
  for (const char* preset : {"scheme.preset=none", "scheme.preset=clean"}) {
    INFO(preset);
    const double order =
        std::log2(taylor_green_error(32, {preset}) / taylor_green_error(64, {preset}));
    CHECK(order == Approx(2).margin(0.1));
  }
}

TEST_CASE("Shu's vortex converges at second order", "[validation]") {
  const VortexErrors coarse = shu_vortex_errors(100);
  const VortexErrors fine = shu_vortex_errors(200);
  CHECK(std::log2(coarse.density / fine.density) == Approx(2).margin(0.2));
  CHECK(std::log2(coarse.velocity / fine.velocity) == Approx(2).margin(0.2));
}

}  // namespace hlbm::test
