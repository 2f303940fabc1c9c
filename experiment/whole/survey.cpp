#include "experiment/whole/survey.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/parts/parts.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"

namespace hlbm::whole {
namespace {

double speed_of(const LocalState& gas) { return gas.speed(); }

/// At the start of the run, in SI units.
std::optional<double> value_at(const Case& c, const std::string& formula, const Position& place) {
  if (formula.empty()) return {};
  return Formula(formula, vocabulary_of(c, {"x", "y", "z", "t"}))(
      {place[0], place[1], place[2], c.time.start});
}

}  // namespace

Survey::Survey(const Case& c, const Primitives& flow)
    : case_(c), flow_(flow), model_(make_model(c)), cells_(extent_of(c.grid)) {
  for (const Side side : all_sides) {
    if (!boundary_of(c, side).parts.empty()) parts_[index_of(side)] = part_of_each_node(c, side);
  }
}

const Boundary& Survey::part(Side side, NodeIndex node) const {
  const std::vector<int>& parts = parts_[index_of(side)];
  node[axis_of(side)] = 0;
  const std::size_t n = cells_.layer(axis_of(side)).index(node);
  return *parts_of(boundary_of(case_, side))[parts.empty() ? 0 : parts[n]];
}

NodeIndex Survey::beside(Side side, int n) const {
  NodeIndex node = cells_.layer(axis_of(side)).node(n);
  node[axis_of(side)] = is_upper(side) ? cells_[axis_of(side)] - 1 : 0;
  return node;
}

NodeIndex Survey::corner(Side upright, Side level) const {
  NodeIndex node{cells_.nx / 2, cells_.ny / 2, cells_.nz / 2};
  for (const Side side : {upright, level}) node[axis_of(side)] = beside(side, 0)[axis_of(side)];
  return node;
}

LocalState Survey::at(NodeIndex node) const {
  const Extent given = flow_.extent();
  // Along one axis after another, between the two nodes of the flow's grid around it.
  const auto between = [&](auto self, const std::vector<double>& field, NodeIndex from, int axis) {
    if (axis < 0) return field[given.index(from)];
    const double place = static_cast<double>(node[axis]) * given[axis] / cells_[axis];
    from[axis] = static_cast<int>(place);
    const double share = place - from[axis];
    const double first = self(self, field, from, axis - 1);
    from[axis] = std::min(from[axis] + 1, given[axis] - 1);
    return std::lerp(first, self(self, field, from, axis - 1), share);
  };
  const auto value = [&](const std::vector<double>& field) {
    return between(between, field, {}, 2);
  };
  LocalState gas{.rho = value(flow_.rho), .theta = value(flow_.theta)};
  for (int axis = 0; axis < flow_.axes(); ++axis) gas.velocity(axis) = value(flow_.velocity(axis));
  return gas;
}

LocalState Survey::imposed(Side side, NodeIndex node, LocalState gas) const {
  const Boundary& b = part(side, node);
  const int normal = axis_of(side);
  if (b.type == BoundaryType::wall || gives_stream(b.type)) {
    const Units units = make_units(case_);
    std::array index{1.0 * node[0], 1.0 * node[1], 1.0 * node[2]};
    index[normal] += is_upper(side) ? 0.5 : -0.5;
    const auto given = [&](const std::string& formula, double unit, double left_out) {
      const auto value =
          value_at(case_, formula, position_at(case_.grid, bounded_axes(case_), index));
      return value ? *value / unit : left_out;
    };
    const bool inflow = gives_stream(b.type);
    const double rho_theta = given(b.pressure, units.pressure * cs2, gas.rho * gas.theta);
    for (int a = 0; a < model_.dimensions; ++a)
      gas.velocity(a) = given(velocity_of(b, a), units.velocity, inflow ? model_.velocity(a) : 0);
    if (model_.thermal()) {
      const double of_inflow =
          rho_theta / given(b.density, units.density, rho_theta / model_.theta);
      gas.theta = given(b.temperature, units.temperature, inflow ? of_inflow : gas.theta);
    }
    gas.rho = given(b.density, units.density, rho_theta / gas.theta);
  }
  if (is_closed(b.type)) gas.velocity(normal) = 0;
  return gas;
}

std::vector<Survey::Sample> Survey::along(Side side) const {
  const Extent layer = cells_.layer(axis_of(side));
  const int most = model_.dimensions == 3 ? 7 : 33;
  const Extent looks{std::min(layer.nx, most), std::min(layer.ny, most), std::min(layer.nz, most)};
  std::vector<Sample> all;
  for (std::size_t m = 0; m < looks.cells(); ++m) {
    NodeIndex node = looks.node(m);
    // From the middle on, so that it stands for a uniform side.
    for (int a = 0; a < 3; ++a)
      node[a] = static_cast<int>(((node[a] + looks[a] / 2) % looks[a] + 0.5) * layer[a] / looks[a]);
    const auto n = static_cast<int>(layer.index(node));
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
  return close(a.ux, b.ux) && close(a.uy, b.uy) && close(a.uz, b.uz) &&
         std::abs(std::log(a.theta / b.theta)) < 0.2 && std::abs(std::log(a.rho / b.rho)) < 0.5;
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
            return std::hypot(s.gas.ux - fastest.gas.ux, s.gas.uy - fastest.gas.uy,
                              s.gas.uz - fastest.gas.uz) +
                   std::abs(s.gas.theta - fastest.gas.theta);
          })};
}

LocalState Survey::in_corner(Side upright, Side level) const {
  const NodeIndex node = corner(upright, level);
  LocalState gas = at(node);
  for (const Side side : {upright, level}) {
    if (gives_stream(part(side, node).type)) gas = imposed(side, node, gas);
  }
  for (const Side side : {upright, level}) {
    if (is_closed(part(side, node).type)) gas.velocity(axis_of(side)) = 0;
  }
  return gas;
}

std::array<Steepest, 2> Survey::steepest() const {
  std::array<Steepest, 2> found{};
  const Extent given = flow_.extent();
  for (int axis = 0; axis < model_.dimensions; ++axis) {
    const std::size_t stride = given.stride(axis);
    for (std::size_t row = 0; row < given.rows(); ++row) {
      NodeIndex node = given.node(row * given.nx);
      for (; node[0] < given.nx && node[axis] + 1 < given[axis]; ++node[0]) {
        const std::size_t n = row * given.nx + node[0];
        const auto step = [&](const std::vector<double>& f) {
          return f.empty() ? 0 : std::abs(f[n + stride] - f[n]);
        };
        const std::array changes{
            step(flow_.theta) / flow_.theta[n],
            (step(flow_.ux) + step(flow_.uy) + step(flow_.uz)) / model_.sound_speed};
        for (std::size_t f = 0; f < found.size(); ++f) {
          if (changes[f] > found[f].change) found[f] = {node, axis, changes[f]};
        }
      }
    }
  }
  for (Steepest& one : found) {
    for (int a = 0; a < 3; ++a)
      one.node[a] = static_cast<int>(1.0 * one.node[a] * cells_[a] / given[a]);
  }
  return found;
}

std::array<double, 3> Survey::force_at(NodeIndex node) const {
  std::array<double, 3> force{};
  for (int a = 0; a < model_.dimensions; ++a)
    force[a] = value_at(case_, force_of(case_, a), position_of(case_, node)).value_or(0);
  return force;
}

}  // namespace hlbm::whole
