// Quick versions of the validations in three dimensions.
#include "tests/validation/volume_flows.hpp"

#include <cmath>

#include "tests/support/catch.hpp"

namespace hlbm::test {

TEST_CASE("the Taylor-Green vortex starts to decay as the reference does, also in an eighth") {
  const Keys keys{"scheme.preset=low-mach", "define.Ma=0.2"};
  const auto whole = taylor_green_energy(32, false, 2, 1, keys);
  CHECK(whole[0] == Approx(0.125).epsilon(0.003));
  CHECK(std::abs(whole[1] - 0.123917) < 0.0025);
  CHECK(taylor_green_energy(32, true, 2, 1, keys)[1] == Approx(whole[1]).epsilon(1e-11));
}

TEST_CASE("a spherical blast stays round to a cell") {
  constexpr double radius = 26;  // cells
  CHECK(spherical_blast_spread(32) < 1 / radius);
}

TEST_CASE("the flow in a square duct converges at second order") {
  const Keys keys{GENERATE("scheme.lattice=D3Q19", "scheme.lattice=D3Q27"), "scheme.collision=rr"};
  const double fine = duct_error(16, keys);
  CHECK(fine < 0.01);
  CHECK(std::log2(duct_error(8, keys) / fine) > 1.8);
}

}  // namespace hlbm::test
