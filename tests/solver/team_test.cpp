#include "solver/fast/team.hpp"

#include <algorithm>
#include <random>
#include <tuple>

#include "common/case/units.hpp"
#include "solver/fast/fast_grid.hpp"
#include "solver/starting_state.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

/// The share of 20 seconds that a team spends at each size, if it can have `cores` cores.
std::vector<double> time_at_sizes(Team& team, double cores, std::int64_t walks_a_spell = 50) {
  constexpr int spells = 800;
  constexpr double seconds = 0.025;
  std::vector<double> shares(17);
  for (int n = 0; n < spells; ++n) {
    const int size = team.size();
    shares[size] += 1.0 / spells;
    const bool changed =
        team.follow({seconds, seconds * std::max(size - cores, 0.0), walks_a_spell});
    REQUIRE(changed == (team.size() != size));
  }
  return shares;
}

}  // namespace

TEST_CASE("A team shrinks to the cores that it gets, and grows again", "[team]") {
  for (const auto& [most, cores, size] :
       {std::tuple{2, 1.5, 1}, {2, 0.4, 1}, {16, 15.5, 15}, {16, 8.0, 8}, {16, 15.9, 16}}) {
    Team team(most);
    CHECK(time_at_sizes(team, cores)[size] > 0.97);
    CHECK(time_at_sizes(team, most)[most] > 0.89);
  }
}

TEST_CASE("A team stays whole through one hiccup, and in long walks", "[team]") {
  Team team(4);
  for (int n = 0; n < 10; ++n) CHECK_FALSE(team.follow({0.025, n % 2 == 0 ? 0.05 : 0, 50}));
  CHECK(time_at_sizes(team, 2, 1)[4] > 0.999);
}

TEST_CASE("The state does not depend on how many threads work in each walk", "[team]") {
  std::mt19937 random(1);
  for (const Preset preset : {Preset::none, Preset::shock}) {
    for (const auto& [nx, ny] : {std::pair{97, 83}, {1301, 7}}) {
      Case c;
      c.scheme = preset_scheme(preset);
      c.scheme.theta = 0.2;
      const Model model = make_model(c);
      const State start = starting_state(model, noisy_flow(model, nx, ny, 0.01, random));
      const auto steps_with = [&](const std::vector<int>& teams) {
        FastGrid grid(model, {}, start.nx, start.ny, {.threads = 5, .tile_width = 40});
        grid.load(start, 0);
        for (const int team : teams) {
          grid.share_among(team);
          REQUIRE(grid.run(1, {}) == 1);
        }
        State end = start;
        grid.save(end);
        return end;
      };
      CHECK((steps_with({1, 5, 2, 2, 4, 1, 1, 3}) == steps_with(std::vector(8, 5))));
    }
  }
}

}  // namespace hlbm::test
