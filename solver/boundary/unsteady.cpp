#include "solver/boundary/unsteady.hpp"
#include "common/case/units.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {
namespace {

/// A force or a source is looked at on so many nodes.
constexpr int sampled_nodes = 1000;

/// By what they do in the hundred steps over which a flow is compared.
bool terms_are_within(const Case& c, const Surroundings& first, const Surroundings& second) {
  for (int n = 0; n < sampled_nodes; ++n) {
    const auto scattered = [n](double step, int cells) {
      return static_cast<int>(std::fmod(n * step, 1.0) * cells);
    };
    const NodeIndex node{scattered(std::numbers::phi, c.grid.nx),
                         scattered(1.0 / sampled_nodes, c.grid.ny),
                         scattered(std::numbers::sqrt2, c.grid.nz)};
    for (std::size_t term = 0; term < first.volume_terms().size(); ++term) {
      const double change =
          first.volume_terms()[term]->at(node) - second.volume_terms()[term]->at(node);
      if (!(100 * std::abs(change) <= c.time.steady)) return false;
    }
  }
  return true;
}

bool are_within(double tolerance, const Model& m, const physics::Prescribed& a,
                const physics::Prescribed& b) {
  const auto near = [tolerance](double first, double second, double unit) {
    return std::abs(first - second) <= tolerance * unit;
  };
  for (int axis = 0; axis < m.dimensions; ++axis) {
    if (!near(a.velocity[axis], b.velocity[axis], m.sound_speed)) return false;
  }
  return near(a.rho, b.rho, 1) && near(a.pressure, b.pressure, cs2 * m.theta) &&
         near(a.theta, b.theta, m.theta);
}

}  // namespace

std::vector<std::int64_t> survey_steps(const Surroundings& surroundings, std::int64_t last) {
  constexpr std::int64_t most_values = 200'000;
  constexpr std::int64_t fewest_looks = 100;
  std::int64_t nodes = 0;
  for (const Side side : all_sides) {
    if (surroundings.side(side).unsteady()) nodes += surroundings.side(side).size();
  }
  if (std::ranges::any_of(surroundings.volume_terms(), &VolumeTerm::unsteady))
    nodes += sampled_nodes;
  if (const auto& bodies = surroundings.bodies(); bodies && bodies->unsteady())
    nodes += std::ssize(bodies->solids().ghosts);
  if (nodes == 0) return {0};
  const std::int64_t looks = std::max(most_values / nodes, fewest_looks);
  std::vector<std::int64_t> steps(std::min(looks, last + 1));
  std::iota(steps.begin(), steps.end(), 0);
  if (last < looks) return steps;
  for (std::int64_t& step : steps) {
    // Multiples of the golden ratio keep in step with no period.
    const double share = std::fmod(static_cast<double>(step) * std::numbers::phi, 1.0);
    step = std::llround(share * static_cast<double>(last));
  }
  steps.push_back(last);
  std::ranges::sort(steps);
  return steps;
}

std::int64_t settled_step(const Case& c) {
  if (c.time.steady == 0 || is_homogeneous(c)) return 0;
  const Model model = make_model(c);
  Surroundings at_end(c);
  std::vector<std::int64_t> steps = survey_steps(at_end, run_length(c).value_or(0));
  at_end.turn_to(steps.back());
  Surroundings earlier = at_end;
  const auto is_settled = [&](Side side) {
    return std::ranges::equal(
        earlier.side(side).nodes, at_end.side(side).nodes,
        [&](const auto& a, const auto& b) { return are_within(c.time.steady, model, a, b); });
  };
  const auto bodies_are_settled = [&, last = steps.back()](std::int64_t step) {
    const auto& bodies = at_end.bodies();
    return !bodies || std::ranges::all_of(bodies->solids().ghosts, [&](const Solids::Ghost& ghost) {
      return are_within(c.time.steady, model, bodies->prescribed(ghost, step),
                        bodies->prescribed(ghost, last));
    });
  };
  for (; steps.size() > 1; steps.pop_back()) {
    earlier.turn_to(steps[steps.size() - 2]);
    if (!std::ranges::all_of(all_sides, is_settled) || !terms_are_within(c, earlier, at_end)) break;
    if (!bodies_are_settled(steps[steps.size() - 2])) break;
  }
  return steps.back();
}

std::string boundary_fault(const Case& c, std::int64_t step) {
  try {
    if (!is_homogeneous(c)) Surroundings(c).turn_to(step, true);
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

}  // namespace hlbm
