// The paper's two transfers on the lattices of three dimensions.
#include "analysis/modes/navier_stokes.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/validation/preset_figures.hpp"

namespace hlbm {

TEST_CASE("Both transfers in a volume are predicted to 5% of a run", "[volume]") {
  const bool vortex = GENERATE(true, false);
  Case c =
      test::paper_volume(vortex ? "vortex" : "spot", GENERATE(Lattice::d3q19, Lattice::d3q27), 24);
  c.initial.radius = 0.125;
  c.time.steps = 60;
  const Measures measured = run(c).summary.measured;
  const Transfers found = transfers(c);
  const auto made = vortex ? &Measures::entropy_rms : &Measures::vorticity_rms;
  CHECK(found.measures.value().*made / (measured.*made) == Approx(1).epsilon(0.05));
  const Wave from = vortex ? Wave::shear : Wave::entropy;
  const Wave to = vortex ? Wave::entropy : Wave::shear;
  CHECK(found.table.scheme[index_of(from)][index_of(to)] > 1e-3);
}

}  // namespace hlbm
