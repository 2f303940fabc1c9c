// A seeded scan of open sides and their corners for growth that the periodic scheme lacks.
#include "common/case/file/settings.hpp"
#include "tests/support/catch.hpp"
#include "tests/validation/side_scan.hpp"

namespace hlbm::test {

TEST_CASE("no open side or corner adds growth") {
  int judged = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Case c = random_open_box(seed);
    const std::optional<double> gain = gain_of_sides(c, 3000);
    INFO("seed " << seed << "\n" << to_toml(c));
    judged += gain ? 1 : 0;
    CHECK(gain.value_or(0) < 2);
  }
  CHECK(judged > 25);
}

}  // namespace hlbm::test
