#include "solver/boundary/surroundings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm::boundary {

struct Instant {
  double time = 0;
  bool strict = true;  ///< a value that no gas can have is an InputError, and not NaN
};

/// One key of the case as a function of place and time, in lattice units.
class Quantity {
 public:
  Quantity(const Case& c, std::string key, const std::string& text, double unit, double left_out)
      : key_(std::move(key)), unit_(unit), left_out_(left_out) {
    if (text.empty()) return;
    formula_.emplace(text, vocabulary_of(c, {"x", "y", "t"}));
    unsteady_ = names_used(text, c.define).others.contains("t");
  }

  bool given() const { return formula_.has_value(); }
  bool uniform() const { return !formula_ || formula_->is_constant(); }
  bool unsteady() const { return unsteady_; }

  double at(const std::array<double, 2>& place, Instant now, bool positive = false) const {
    if (!formula_) return left_out_;
    const double value = (*formula_)({place[0], place[1], now.time});
    if (std::isfinite(value) && (!positive || value > 0)) return value / unit_;
    if (!now.strict) return not_a_number;
    throw InputError(fmt::format(
        "{} is {} at x = {:g} m, y = {:g} m{}; it must be finite{}", key_,
        std::isnan(value) ? "not a number" : fmt::format("{:g}", value), place[0], place[1],
        unsteady_ ? fmt::format(", t = {:g} s", now.time) : "", positive ? " and above 0" : ""));
  }

 private:
  std::string key_;
  double unit_;
  double left_out_;
  std::optional<Formula> formula_;
  bool unsteady_ = false;
};

/// The keys of one side. Those that its type does not take are left out.
struct SideFormulas {
  Side side;
  std::array<Quantity, 2> velocity;
  Quantity density, pressure, temperature;
  std::vector<std::array<double, 2>> places{};

  bool unsteady() const {
    return velocity[0].unsteady() || velocity[1].unsteady() || density.unsteady() ||
           pressure.unsteady() || temperature.unsteady();
  }

  void evaluate(Instant now, double time_step, SideCondition& condition) const {
    const Instant midway{now.time + time_step / 2, now.strict};
    const int along = 1 - axis_of(side);
    for (std::size_t n = 0; n < places.size(); ++n) {
      const auto& place = places[n];
      physics::Prescribed& node = condition.nodes[n];
      node = {{{velocity[0].at(place, now), velocity[1].at(place, now)}},
              {},
              density.at(place, now, true),
              pressure.at(place, now, true),
              temperature.at(place, now, true)};
      if (condition.slides) node.sliding[along] = velocity[along].at(place, midway);
    }
  }
};

}  // namespace hlbm::boundary

namespace hlbm {
namespace {

using boundary::Quantity;
using boundary::SideFormulas;

SideFormulas formulas_of(const Case& c, Side side) {
  using enum BoundaryType;
  const Boundary& b = boundary_of(c, side);
  const Model m = make_model(c);
  const Units units = make_units(c);
  const auto key = [&](const char* name, bool taken, const std::string& text, double unit,
                       double left_out) {
    return Quantity(c, fmt::format("boundary.{}.{}", name_of(side), name), taken ? text : "", unit,
                    left_out);
  };
  const auto velocity = [&](int axis, const char* name, const std::string& text, double mean) {
    const bool taken = b.type == inflow || (b.type == wall && axis != axis_of(side));
    return key(name, taken && axis < m.dimensions, text, units.velocity,
               b.type == inflow ? mean : 0);
  };
  SideFormulas formulas{
      side,
      {velocity(0, "velocity_x", b.velocity_x, m.ux),
       velocity(1, "velocity_y", b.velocity_y, m.uy)},
      key("density", b.type == inflow, b.density, units.density, 1),
      key("pressure", !is_closed(b.type), b.pressure, units.pressure, cs2 * m.theta),
      key("temperature", m.thermal() && (b.type == inflow || b.type == wall), b.temperature,
          units.temperature, m.theta)};
  const bool upright = axis_of(side) == 0;
  const double across = is_upper(side) ? (upright ? c.grid.nx : c.grid.ny) - 0.5 : -0.5;
  for (int n = 0; n < (upright ? c.grid.ny : c.grid.nx); ++n) {
    formulas.places.push_back(upright ? position_of(c, across, n) : position_of(c, n, across));
  }
  return formulas;
}

std::array<Quantity, 2> force_formulas(const Case& c) {
  const Units units = make_units(c);
  const double unit = units.velocity / units.time;
  return {Quantity(c, "force.x", c.force.x, unit, 0),
          Quantity(c, "force.y", c.scheme.lattice == Lattice::d2q9 ? c.force.y : "", unit, 0)};
}

std::vector<std::array<double, 2>> accelerations(const Case& c) {
  const auto force = force_formulas(c);
  const bool uniform = force[0].uniform() && force[1].uniform();
  const std::size_t nx = uniform ? 1 : c.grid.nx;
  const std::size_t ny = uniform ? 1 : c.grid.ny;
  std::vector<std::array<double, 2>> values(nx * ny);
  for (std::size_t n = 0; n < values.size(); ++n) {
    const auto place = position_of(c, static_cast<int>(n % nx), static_cast<int>(n / nx));
    values[n] = {force[0].at(place, {}), force[1].at(place, {})};
  }
  return values;
}

}  // namespace

struct Surroundings::Formulas {
  double start, time_step;
  std::vector<SideFormulas> sides{};
};

Surroundings::Surroundings(const Case& c) : cells_{c.grid.nx, c.grid.ny} {
  Formulas unsteady{c.time.start, make_units(c).time};
  for (const Side side : all_sides) {
    const Boundary& given = boundary_of(c, side);
    if (given.type == BoundaryType::periodic) continue;
    SideFormulas formulas = formulas_of(c, side);
    const int along = 1 - axis_of(side);
    SideCondition& condition = sides_[index_of(side)];
    condition = {{.type = given.type,
                  .gives_density = formulas.density.given(),
                  .gives_pressure = formulas.pressure.given(),
                  .gives_temperature = formulas.temperature.given(),
                  .slides = given.type == BoundaryType::wall && formulas.velocity[along].given(),
                  .relaxation = given.relaxation / cells_[axis_of(side)]},
                 formulas.unsteady(),
                 !bounded_axes(c)[along],
                 std::vector<physics::Prescribed>(cells_[along])};
    formulas.evaluate({unsteady.start}, unsteady.time_step, condition);
    if (condition.unsteady) unsteady.sides.push_back(std::move(formulas));
  }
  if (!unsteady.sides.empty()) unsteady_ = std::make_shared<Formulas>(std::move(unsteady));
  if (has_force(c)) force_ = std::make_shared<std::vector<std::array<double, 2>>>(accelerations(c));
}

const std::array<double, 2>& Surroundings::acceleration(int i, int j) const {
  if (force_->size() == 1) return force_->front();
  const Bounded ends = bounded();
  const std::size_t row = nearest(j, cells_[1], !ends[1]);
  return (*force_)[row * cells_[0] + nearest(i, cells_[0], !ends[0])];
}

void Surroundings::turn_to(std::int64_t step, bool strict) {
  if (!unsteady_) return;
  const double time_step = unsteady_->time_step;
  for (const SideFormulas& formulas : unsteady_->sides) {
    formulas.evaluate({unsteady_->start + static_cast<double>(step) * time_step, strict}, time_step,
                      sides_[index_of(formulas.side)]);
  }
}

double Surroundings::bytes_needed(const Case& c) {
  // What is prescribed at a node, its ledger and an outflow's memory, and the copies of these
  // that are made to start, to replay and to write a checkpoint.
  constexpr double bytes_a_node = 800;
  const Bounded ends = bounded_axes(c);
  const double nodes = 2.0 * (ends[0] ? c.grid.ny : 0) + 2.0 * (ends[1] ? c.grid.nx : 0);
  const auto force = force_formulas(c);
  const bool uniform = force[0].uniform() && force[1].uniform();
  return bytes_a_node * nodes + (uniform ? 0 : 16.0 * c.grid.nx * c.grid.ny);
}

}  // namespace hlbm
