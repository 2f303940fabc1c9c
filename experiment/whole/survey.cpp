#include "experiment/whole/survey.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/parts/parts.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"

namespace hlbm::whole {
namespace {

double& velocity_along(LocalState& gas, int axis) { return axis == 0 ? gas.ux : gas.uy; }
double speed_of(const LocalState& gas) { return std::hypot(gas.ux, gas.uy); }

/// At the start of the run, in SI units.
std::optional<double> value_at(const Case& c, const std::string& formula,
                               const std::array<double, 2>& place) {
  if (formula.empty()) return {};
  return Formula(formula, vocabulary_of(c, {"x", "y", "t"}))({place[0], place[1], c.time.start});
}

}  // namespace

Survey::Survey(const Case& c, const Primitives& flow)
    : case_(c), flow_(flow), model_(make_model(c)), cells_{c.grid.nx, c.grid.ny} {
  for (const Side side : all_sides) {
    if (!boundary_of(c, side).parts.empty()) parts_[index_of(side)] = part_of_each_node(c, side);
  }
}

const Boundary& Survey::part(Side side, Node node) const {
  const std::vector<int>& parts = parts_[index_of(side)];
  return *parts_of(boundary_of(case_, side))[parts.empty() ? 0 : parts[node[1 - axis_of(side)]]];
}

Node Survey::beside(Side side, int n) const {
  Node node{n, n};
  node[axis_of(side)] = is_upper(side) ? cells_[axis_of(side)] - 1 : 0;
  return node;
}

LocalState Survey::at(Node node) const {
  const double x = static_cast<double>(node[0]) * flow_.nx / cells_[0];
  const double y = static_cast<double>(node[1]) * flow_.ny / cells_[1];
  const auto value = [&](const std::vector<double>& field) {
    const auto in_row = [&](int j) {
      const double* row = &field[static_cast<std::size_t>(std::min(j, flow_.ny - 1)) * flow_.nx];
      const int i = static_cast<int>(x);
      return std::lerp(row[i], row[std::min(i + 1, flow_.nx - 1)], x - i);
    };
    const int j = static_cast<int>(y);
    return std::lerp(in_row(j), in_row(j + 1), y - j);
  };
  return {value(flow_.rho), value(flow_.ux), value(flow_.uy), value(flow_.theta)};
}

LocalState Survey::imposed(Side side, Node node, LocalState gas) const {
  const Boundary& b = part(side, node);
  const int normal = axis_of(side);
  if (b.type == BoundaryType::wall || gives_stream(b.type)) {
    const Units units = make_units(case_);
    std::array<double, 2> index{1.0 * node[0], 1.0 * node[1]};
    index[normal] += is_upper(side) ? 0.5 : -0.5;
    const auto given = [&](const std::string& formula, double unit, double left_out) {
      const auto value = value_at(case_, formula, position_of(case_, index[0], index[1]));
      return value ? *value / unit : left_out;
    };
    const bool inflow = gives_stream(b.type);
    const double rho_theta = given(b.pressure, units.pressure * cs2, gas.rho * gas.theta);
    gas.ux = given(b.velocity_x, units.velocity, inflow ? model_.ux : 0);
    if (model_.dimensions == 2)
      gas.uy = given(b.velocity_y, units.velocity, inflow ? model_.uy : 0);
    if (model_.thermal()) {
      const double of_inflow =
          rho_theta / given(b.density, units.density, rho_theta / model_.theta);
      gas.theta = given(b.temperature, units.temperature, inflow ? of_inflow : gas.theta);
    }
    gas.rho = given(b.density, units.density, rho_theta / gas.theta);
  }
  if (is_closed(b.type)) velocity_along(gas, normal) = 0;
  return gas;
}

std::vector<Survey::Sample> Survey::along(Side side) const {
  const int nodes = cells_[1 - axis_of(side)];
  const int count = std::min(nodes, 33);
  std::vector<Sample> all;
  for (int m = 0; m < count; ++m) {
    // From the middle on, so that it stands for a uniform side.
    const int n = static_cast<int>(((m + count / 2) % count + 0.5) * nodes / count);
    all.push_back({n, imposed(side, beside(side, n), at(beside(side, n)))});
  }
  return all;
}

std::optional<LocalState> Survey::fastest_inflow() const {
  std::optional<LocalState> fastest;
  for (const Side side : all_sides) {
    if (!bounded_axes(case_)[axis_of(side)]) continue;
    for (const Sample& sample : along(side)) {
      if (!gives_stream(part(side, beside(side, sample.n)).type)) continue;
      if (!fastest || speed_of(sample.gas) > speed_of(*fastest)) fastest = sample.gas;
    }
  }
  return fastest;
}

// A side's rule switches with the direction in which the gas crosses it.
bool Survey::are_alike(const LocalState& a, const LocalState& b) const {
  const double sound = sound_speed_of(model_, a);
  const auto close = [&](double u, double v) {
    const double slow = 1e-3 * sound;
    return std::abs(u - v) < 0.05 * sound && (u > slow) == (v > slow) && (u < -slow) == (v < -slow);
  };
  return close(a.ux, b.ux) && close(a.uy, b.uy) && std::abs(std::log(a.theta / b.theta)) < 0.2 &&
         std::abs(std::log(a.rho / b.rho)) < 0.5;
}

std::vector<Survey::Sample> Survey::samples(Side side) const {
  std::vector<Sample> found;
  for (const Boundary* one : parts_of(boundary_of(case_, side))) {
    std::vector<Sample> all = along(side);
    std::erase_if(all, [&](const Sample& s) { return &part(side, beside(side, s.n)) != one; });
    if (!all.empty()) std::ranges::copy(extremes(side, all), std::back_inserter(found));
  }
  return found;
}

std::vector<Survey::Sample> Survey::extremes(Side side, std::vector<Sample> all) const {
  // The gas of an inflow will come to a side that imposes none.
  const BoundaryType type = part(side, beside(side, all.front().n)).type;
  if (const auto coming = fastest_inflow();
      coming && (type == BoundaryType::outflow || type == BoundaryType::slip)) {
    all.push_back({all.front().n, imposed(side, beside(side, all.front().n), *coming)});
  }
  const Sample fastest = std::ranges::max(all, {}, [](const Sample& s) { return speed_of(s.gas); });
  std::erase_if(all, [&](const Sample& s) { return are_alike(s.gas, fastest.gas); });
  if (all.empty()) return {fastest};
  return {fastest, std::ranges::max(all, {}, [&](const Sample& s) {
            return std::hypot(s.gas.ux - fastest.gas.ux, s.gas.uy - fastest.gas.uy) +
                   std::abs(s.gas.theta - fastest.gas.theta);
          })};
}

LocalState Survey::in_corner(Side upright, Side level) const {
  const Node node = beside(upright, beside(level, 0)[1]);
  LocalState gas = at(node);
  for (const Side side : {upright, level}) {
    if (gives_stream(part(side, node).type)) gas = imposed(side, node, gas);
  }
  for (const Side side : {upright, level}) {
    if (is_closed(part(side, node).type)) velocity_along(gas, axis_of(side)) = 0;
  }
  return gas;
}

std::array<Steepest, 2> Survey::steepest() const {
  std::array<Steepest, 2> found{};
  for (int axis = 0; axis < model_.dimensions; ++axis) {
    const std::size_t stride = axis == 0 ? 1 : flow_.nx;
    for (int j = 0; j < flow_.ny - axis; ++j) {
      for (int i = 0; i < flow_.nx - (1 - axis); ++i) {
        const std::size_t n = i + static_cast<std::size_t>(j) * flow_.nx;
        const auto step = [&](const std::vector<double>& f) {
          return std::abs(f[n + stride] - f[n]);
        };
        const std::array changes{step(flow_.theta) / flow_.theta[n],
                                 (step(flow_.ux) + step(flow_.uy)) / model_.sound_speed};
        for (std::size_t f = 0; f < found.size(); ++f) {
          if (changes[f] > found[f].change) found[f] = {{i, j}, axis, changes[f]};
        }
      }
    }
  }
  for (Steepest& one : found) {
    one.node = {static_cast<int>(1.0 * one.node[0] * cells_[0] / flow_.nx),
                static_cast<int>(1.0 * one.node[1] * cells_[1] / flow_.ny)};
  }
  return found;
}

std::array<double, 2> Survey::force_at(Node node) const {
  const auto place = position_of(case_, node[0], node[1]);
  return {value_at(case_, case_.force.x, place).value_or(0),
          value_at(case_, case_.force.y, place).value_or(0)};
}

}  // namespace hlbm::whole
