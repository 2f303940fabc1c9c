#include "tests/bench/limits.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "solver/sweep/buffer.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {

namespace {

std::optional<double> mlups_of(const char* program, int n) {
  if (program == nullptr || *program == '\0') return std::nullopt;
  const test::Outcome outcome = test::run_program({program, std::to_string(n)});
  if (outcome.status != 0)
    throw std::runtime_error(std::string(program) + " failed: " + outcome.err);
  return std::stod(outcome.out);
}

}  // namespace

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

std::optional<double> palabos_mlups(int n) { return mlups_of(HLBM_PALABOS_PEER, n); }

std::optional<double> outside_peer_mlups(int n) { return mlups_of(std::getenv("HLBM_PEER"), n); }

}  // namespace hlbm::bench
