// The modes of any flow, by Arnoldi's method on many steps at a time.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/whole/krylov.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "experiment/modes/judge.hpp"
#include "experiment/modes/methods.hpp"

namespace hlbm::whole {
namespace {

struct Outcome {
  std::vector<Found> modes;
  bool exact = false;
  double accuracy = 0;  ///< of an eigenvalue
};

/// Fewer steps than `most` if the leading mode would outgrow or outlast the others by too much. It
/// is odd, to tell a mode that stays from one that flips its sign.
std::int64_t steps_of_a_product(const Advance& advance, std::size_t size, std::int64_t most) {
  constexpr std::int64_t stage = 16;
  constexpr double widest_spread = 3;
  std::vector<double> x = noise(size);
  double gain = 0;
  for (std::int64_t step = -most; step < most; step += stage) {
    advance(x, stage);
    const double size_now = norm_of(x);
    if (!(size_now > 0 && std::isfinite(size_now))) return 1;
    for (double& value : x) value /= size_now;
    if (step >= 0) gain += std::log(size_now);
  }
  const double share = widest_spread / std::max(std::abs(gain), widest_spread);
  return static_cast<std::int64_t>(share * static_cast<double>(most)) | 1;
}

Outcome arnoldi_modes(Problem& problem, std::size_t count, bool exact, const Monitor& monitor) {
  const LinearMap map = problem.exact();
  const std::int64_t most = 8 * std::max({map.cells[0], map.cells[1], 8});
  // The base may move with the flow if that changes it too little to change a mode.
  const auto rests = [&](std::int64_t steps) {
    const std::vector<double> drift = problem.drift(steps);
    return std::isfinite(norm_of(drift)) && largest_of(drift) < 1e-5;
  };
  const Advance quick = problem.quick(rests(1) && rests(most) ? most + 1 : 1);
  exact = exact || !problem.is_smooth();
  const Advance advance = [&](std::span<double> x, std::int64_t steps) {
    stop_if_asked(monitor);
    (exact ? map.advance : quick)(x, steps);
  };
  const ArnoldiSearch search{count, steps_of_a_product(advance, map.variables.size(), most),
                             exact ? 1e-11 : 1e-5};
  Outcome outcome{{}, exact, std::max(search.tolerance / static_cast<double>(search.steps), 1e-11)};
  for (const Eigenpair& pair : least_damped(map, advance, search)) {
    outcome.modes.push_back({{pair.value, {}, pair.residual},
                             shape_of(map.variables, map.cells, map.bounded, pair.vector)});
  }
  return outcome;
}

/// A coarser grid where one can still hold a mode, since it costs far less, and else a finer one.
Node other_cells(const Grid& grid) {
  const int fewest = grid.ny == 1 ? grid.nx : std::min(grid.nx, grid.ny);
  const double ratio = fewest >= 96 ? 0.5 : fewest >= 30 ? 2.0 / 3 : 1.5;
  const auto aim = static_cast<int>(std::lround(ratio * grid.nx));
  if (grid.ny == 1) return {aim, 1};
  // The cells stay square, so the box keeps its height only for some numbers of them.
  const auto rows = [&](int nx) { return static_cast<double>(grid.ny) * nx / grid.nx; };
  const auto misfit = [&](int nx) { return std::abs(std::remainder(rows(nx), 1.0)); };
  int best = aim;
  for (int d = 1; d <= aim / 8; ++d) {
    for (const int nx : {aim - d, aim + d}) best = misfit(nx) < misfit(best) - 1e-9 ? nx : best;
  }
  return {best, static_cast<int>(std::lround(rows(best)))};
}

}  // namespace

void find_by_arnoldi(const BaseFlow& base, const ModesRequest& request, GlobalModes& result) {
  const Case& c = base.description;
  const std::size_t count = request.count;
  require_memory(
      8.0 * static_cast<double>(base.state.values.size() * (arnoldi_vectors(count) + 20)),
      fmt::format("Finding {} modes on {} x {} cells", count, c.grid.nx, c.grid.ny));
  request.monitor.note("Looking for the modes with ARPACK.");
  Problem problem(c, base.state, base.step);
  const Outcome own =
      arnoldi_modes(problem, count, request.method == ModeMethod::exact, request.monitor);
  result.method = own.exact ? ModeMethod::exact : ModeMethod::arnoldi;
  const Judge judge(c, own.accuracy, result.feedable_growth * make_units(c).time);
  for (const Found& found : own.modes) result.modes.push_back(judge.first_look(found));
  if (std::ranges::none_of(result.modes, needs_comparison)) return;

  const Node cells = other_cells(c.grid);
  request.monitor.note(
      fmt::format("Comparing them with the modes on {} x {} cells.", cells[0], cells[1]));
  auto other = on_other_grid(base, cells, {}, request.about == About::steady, request.monitor);
  if (!other) return;
  result.other_cells = cells;
  const Outcome theirs = arnoldi_modes(*other, count + 4, false, request.monitor);
  const Judge comparing(c, std::max(own.accuracy, theirs.accuracy), 0);
  for (std::size_t n = 0; n < own.modes.size(); ++n) {
    if (needs_comparison(result.modes[n]))
      comparing.compare(result.modes[n], own.modes[n], theirs.modes, 1.0 * c.grid.nx / cells[0]);
  }
}

}  // namespace hlbm::whole
