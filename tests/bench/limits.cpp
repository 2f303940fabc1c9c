#include "tests/bench/limits.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "solver/fast/buffer.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {
namespace {

double multiply_add_rate(double* to) {
  double operations = 0;
  const double time = best_seconds(
      5, [&] { operations = HLBM_DISPATCH(best_isa(), multiply_add)(10'000'000, to); });
  return operations / time;
}

}  // namespace

double copy_bandwidth() {
  constexpr std::size_t count = std::size_t{1} << 26;
  const Buffer from(count, 1);
  const Buffer to(count);
  const auto rate = [](const auto& copy) {
    return 2.0 * count * sizeof(double) / best_seconds(5, copy);
  };
  return std::max(rate([&] { std::memcpy(to.data(), from.data(), count * sizeof(double)); }),
                  rate([&] {
                    HLBM_DISPATCH(best_isa(), copy_vectors)
                    (from.data(), to.data(), count);
                  }));
}

double cache_bandwidth() {
  constexpr std::size_t count = 12'000;
  constexpr int copies = 2000;
  const Buffer both(2 * count, 1);
  const auto copy = HLBM_DISPATCH(best_isa(), copy_vectors);
  const double time = best_seconds(5, [&] {
    for (int n = 0; n < copies; ++n) copy(both.data(), both.data() + count, count);
  });
  return 2.0 * copies * count * sizeof(double) / time;
}

double core_latency() {
  constexpr int turns = 200'000;
  if (omp_get_num_procs() < 2) return std::numeric_limits<double>::quiet_NaN();
  std::atomic<int> turn = 0;
  const auto play = [&turn] {
#pragma omp parallel num_threads(2)
    for (int n = omp_get_thread_num(); n < turns; n += omp_get_num_threads()) {
      while (turn != n) {
      }
      turn = n + 1;
    }
  };
  return seconds(play) / turns;
}

double peak_rate() { return multiply_add_rate(nullptr); }

double store_cost() {
  const Buffer to(1024);
  return (peak_rate() / multiply_add_rate(to.data()) - 1) * chains_a_round / stores_a_round;
}

double Peer::mlups(int n, const std::string& variant) const {
  std::vector<std::string> command{program, std::to_string(n)};
  if (!variant.empty()) command.push_back(variant);
  const test::Outcome outcome = test::run_program(command);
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
