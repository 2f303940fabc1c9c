#include "tests/bench/limits.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "solver/sweep/buffer.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {

double copy_bandwidth() {
  constexpr std::size_t count = std::size_t{1} << 26;
  const Buffer from(count);
  const Buffer to(count);
  std::fill_n(from.data(), count, 1.0);
  const double time =
      best_seconds(5, [&] { std::memcpy(to.data(), from.data(), count * sizeof(double)); });
  return 2.0 * count * sizeof(double) / time;
}

double peak_rate() {
  double operations = 0;
  const double time =
      best_seconds(5, [&] { operations = HLBM_DISPATCH(best_isa(), multiply_add)(10'000'000); });
  return operations / time;
}

double Peer::mlups(int n) const {
  const test::Outcome outcome = test::run_program({program, std::to_string(n)});
  if (outcome.status != 0) throw std::runtime_error(program + " failed: " + outcome.err);
  return std::stod(outcome.out);
}

std::vector<Peer> peers() {
  const char* outside = std::getenv("HLBM_PEER");
  std::vector<Peer> all{{"Palabos", HLBM_PALABOS_PEER}, {"HLBM_PEER", outside ? outside : ""}};
  std::erase_if(all, [](const Peer& peer) { return peer.program.empty(); });
  return all;
}

}  // namespace hlbm::bench
