#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <limits>
#include <map>
#include <vector>

#include "common/physics/simd/isa.hpp"
#include "tests/bench/bench.hpp"

namespace hlbm::bench {
namespace {

struct Entry {
  const char* summary;
  void (*run)();
  bool slow;
};

std::map<std::string, Entry>& sections() {
  static std::map<std::string, Entry> all;
  return all;
}

void print_target(const std::string& what, double value, const char* side, double target,
                  bool met) {
  fmt::print("- {}: {:.4g} (target: {} {:g}) {}\n", what, value, side, target,
             met ? "met" : "MISSED");
}

int usage() {
  fmt::print(stderr,
             "usage: hlbm_bench [SECTION...]\nWith no section, all but the slow ones run.\n");
  for (const auto& [name, entry] : sections()) {
    fmt::print(stderr, "  {:<16}{}{}\n", name, entry.summary, entry.slow ? " (slow)" : "");
  }
  return 2;
}

int run(std::vector<std::string> names) {
  if (!std::ranges::all_of(names, [](const auto& name) { return sections().contains(name); })) {
    return usage();
  }
  if (names.empty()) {
    for (const auto& [name, entry] : sections()) {
      if (!entry.slow) names.push_back(name);
    }
  }
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  fmt::print("Instruction set: {}\n", name_of(best_isa()));
  for (const auto& name : names) {
    fmt::print("\n## {}: {}\n\n", name, sections().at(name).summary);
    sections().at(name).run();
  }
  return 0;
}

}  // namespace

Section::Section(const char* name, const char* summary, void (*run)(), bool slow) noexcept {
  sections()[name] = {summary, run, slow};
}

double seconds(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double best_seconds(int repeats, const std::function<void()>& work) {
  double best = std::numeric_limits<double>::infinity();
  for (int n = 0; n < repeats; ++n) best = std::min(best, seconds(work));
  return best;
}

void at_least(const std::string& what, double value, double target) {
  print_target(what, value, "at least", target, value >= target);
}

void at_most(const std::string& what, double value, double target) {
  print_target(what, value, "at most", target, value <= target);
}

}  // namespace hlbm::bench

int main(int argc, char** argv) { return hlbm::bench::run({argv + 1, argv + argc}); }
