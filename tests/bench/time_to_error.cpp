// How soon hlbm and an outside code reach a given error, on three flows of the Euler equations.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "tests/bench/bench.hpp"
#include "tests/bench/contenders.hpp"
#include "tests/bench/dispersion.hpp"

namespace hlbm::bench {
namespace {

constexpr double heat_ratio = 1.4;
constexpr double full_turn = 2 * std::numbers::pi;

struct Goal {
  double error;
  double lead = 0;  ///< how many times sooner than an outside code hlbm should reach it, if at all
};

struct Problem {
  const char* name;
  double length;
  double duration;
  /// ρ, u, v and p, with the origin in the middle of the square.
  std::array<double, 4> (*gas)(double x, double y);
  std::vector<int> grids;
  std::vector<Goal> goals;  ///< the hardest last

  Task on(int cells) const {
    Task task{cells, length, duration, {}};
    for (int j = 0; j < cells; ++j) {
      for (int i = 0; i < cells; ++i) {
        const auto [rho, u, v, p] =
            gas(length * ((i + 0.5) / cells - 0.5), length * ((j + 0.5) / cells - 0.5));
        task.start.density.push_back(rho);
        task.start.velocity_x.push_back(u);
        task.start.velocity_y.push_back(v);
        task.start.pressure.push_back(p);
      }
    }
    return task;
  }
};

std::array<double, 4> oblique_sound(double x, double y) {
  const double wave = 1e-6 * std::sin(full_turn * (2 * x + y));
  const double speed = std::sqrt(heat_ratio / 5) * wave;
  return {1 + wave, 2 * speed, speed, 1 + heat_ratio * wave};
}

/// As in cases/shu-vortex.toml.
std::array<double, 4> isentropic_vortex(double x, double y) {
  const double swirl = 5 / full_turn * std::exp((1 - x * x - y * y) / 2);
  const double warmth = 1 - (heat_ratio - 1) / (2 * heat_ratio) * swirl * swirl;
  const double rho = std::pow(warmth, 1 / (heat_ratio - 1));
  return {rho, 1 - y * swirl, 1 + x * swirl, rho * warmth};
}

/// As in cases/lax-liu-12.toml. The periodic seams make three more such meetings of four gases.
std::array<double, 4> four_gases(double x, double y) {
  if (y > 0) return x > 0 ? std::array{0.5313, 0.0, 0.0, 0.4} : std::array{1.0, 0.7276, 0.0, 1.0};
  return x > 0 ? std::array{1.0, 0.0, 0.7276, 1.0} : std::array{0.8, 0.0, 0.0, 1.0};
}

using ErrorOf = std::function<double(const Task&, const std::vector<double>& density)>;

/// For a flow that comes back to its start: the root mean square error, over that of ρ − 1.
double error_on_return(const Task& task, const std::vector<double>& density) {
  double error = 0;
  double size = 0;
  for (std::size_t n = 0; n < density.size(); ++n) {
    error += std::pow(density[n] - task.start.density[n], 2);
    size += std::pow(task.start.density[n] - 1, 2);
  }
  return std::sqrt(error / size);
}

/// The mean modulus of the error, over the mean density, against the cell averages of a finer grid.
double error_against(const std::vector<double>& fine, int fine_cells, const Task& task,
                     std::vector<double> density) {
  const int ratio = fine_cells / task.cells;
  double mass = 0;
  for (int n = 0; n < fine_cells * fine_cells; ++n) {
    const double share = fine[n] / (ratio * ratio);
    density[n % fine_cells / ratio + n / fine_cells / ratio * task.cells] -= share;
    mass += share;
  }
  double error = 0;
  for (const double difference : density) error += std::abs(difference);
  return error / mass;
}

struct Attempt {
  double error, seconds, mlups;
};

/// On finer and finer grids, until one meets every goal, or the next would take too long and still
/// be far from it.
std::vector<Attempt> refine(const Problem& problem, const Contender& who, const ErrorOf& error_of) {
  constexpr double patience = 2;
  std::vector<Attempt> attempts;
  for (const int cells : problem.grids) {
    const Task task = problem.on(cells);
    Answer answer = who.solve(task);
    for (int again = 0; again < 2 && answer.seconds < 0.3; ++again) {
      answer.seconds = std::min(answer.seconds, who.solve(task).seconds);
    }
    attempts.push_back({error_of(task, answer.density), answer.seconds,
                        1e-6 * cells * cells * answer.steps / answer.seconds});
    const double excess = attempts.back().error / problem.goals.back().error;
    if (excess < 1 || (answer.seconds > patience && excess > 1.5)) break;
  }
  return attempts;
}

/// By a power law between the two grids on either side of the target.
std::optional<double> seconds_to(double target, const std::vector<Attempt>& attempts) {
  const auto met = std::ranges::find_if(attempts, [=](Attempt a) { return a.error <= target; });
  if (met == attempts.end()) return std::nullopt;
  if (met == attempts.begin()) return met->seconds;
  const Attempt& before = *(met - 1);
  const double part = std::log(target / before.error) / std::log(met->error / before.error);
  return before.seconds * std::pow(met->seconds / before.seconds, part);
}

/// An outside code that has not got there is granted the third order from its last grid on.
void print_lead(const Goal& goal, const std::vector<Contender>& field,
                const std::vector<std::vector<Attempt>>& all) {
  double theirs = std::numeric_limits<double>::infinity();
  for (std::size_t n = 0; n < field.size(); ++n) {
    const auto time = seconds_to(goal.error, all[n]);
    if (field[n].outside()) {
      const Attempt& last = all[n].back();
      theirs = std::min(theirs, time.value_or(last.seconds * last.error / goal.error));
    } else {
      at_least(fmt::format("times sooner to {:g}%, {}", 100 * goal.error, field[n].name),
               time ? theirs / *time : 0, goal.lead);
    }
  }
}

/// Prints a row for each contender, and returns their attempts. The outside ones come first.
std::vector<std::vector<Attempt>> race(const Problem& problem, const std::vector<Contender>& field,
                                       const ErrorOf& error_of) {
  fmt::print("\n| {} | MLUPS |", problem.name);
  for (const Goal& goal : problem.goals) fmt::print(" Seconds to {:g}% |", 100 * goal.error);
  fmt::print("\n|---|---|---|---|\n");
  std::vector<std::vector<Attempt>> all;
  for (const Contender& who : field) {
    const auto& attempts = all.emplace_back(refine(problem, who, error_of));
    const Attempt& last = attempts.back();
    fmt::print("| {} | {:.3g} |", who.name, last.mlups);
    for (const Goal& goal : problem.goals) {
      const auto time = seconds_to(goal.error, attempts);
      fmt::print(" {} |",
                 time ? fmt::format("{:.2g}", *time)
                      : fmt::format("{:.2g}% after {:.2g}", 100 * last.error, last.seconds));
    }
    fmt::print("\n");
  }
  fmt::print("\n");
  for (const Goal& goal : problem.goals) {
    if (goal.lead > 0 && field.front().outside()) print_lead(goal, field, all);
  }
  return all;
}

std::vector<Contender> with_outsiders(const std::vector<std::vector<std::string>>& settings) {
  std::vector<Contender> field = outside_contenders();
  for (const auto& keys : settings) field.push_back(own_contender(keys));
  return field;
}

const std::vector<int> smooth_grids{16, 24, 32, 48, 64, 88, 112, 144, 192, 256, 352, 512};

void race_sound() {
  const double five_periods = 5 / std::sqrt(5 * heat_ratio);
  // The entropy of a sound wave is uniform, so the cheapest integrator loses nothing.
  std::vector<std::string> isentropic = truest_sound("none", 0);
  isentropic.emplace_back("scheme.integrator=rk1upo1");
  race({"Sound", 1, five_periods, oblique_sound, smooth_grids, {{1e-2, 100}, {1e-3, 30}}},
       with_outsiders({truest_sound("clean", 0), isentropic}), error_on_return);
}

void race_vortex() {
  // The fastest signal crosses 0.8 cells in a step.
  race({"Vortex", 10, 10, isentropic_vortex, smooth_grids, {{3e-2}, {1e-2, 10}}},
       with_outsiders({{"scheme.preset=clean", "scheme.theta=0.17", "scheme.sigma=0.5"}}),
       error_on_return);
}

void race_shocks() {
  constexpr int finest = 480;
  const Problem problem{"Riemann",           1, 0.2, four_gases, {24, 40, 60, 80, 120, 160},
                        {{1e-2, 10}, {5e-3}}};
  // The fastest signal of the initial field crosses half a cell in a step.
  const auto field = with_outsiders({{"scheme.preset=shock", "scheme.theta=0.2"}});
  // A scheme is closest to its own finer solution, so an outside code gets that advantage.
  const auto reference = field.front().solve(problem.on(finest)).density;
  const auto all = race(problem, field, [&](const Task& task, const std::vector<double>& density) {
    return error_against(reference, finest, task, density);
  });
  if (!field.front().outside()) return;
  at_least("cell updates of the shock preset over those of " + field.front().name,
           all.back().back().mlups / all.front().back().mlups, 4);
}

const Section sound_section{"time-sound", "time to an error, for oblique sound", race_sound, true};
const Section vortex_section{"time-vortex", "the same for Shu's vortex", race_vortex, true};
const Section riemann_section{"time-riemann", "the same for a Riemann problem", race_shocks, true};

}  // namespace
}  // namespace hlbm::bench
