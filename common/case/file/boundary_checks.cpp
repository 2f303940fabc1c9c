#include "common/case/file/boundary_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/case/file/keys.hpp"
#include "common/case/file/probes.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/sides.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

/// A boundary mirrors two nodes, and the filter leaves the outermost alone.
constexpr int fewest_bounded_cells = 4;

std::string key_of_side(Side side, std::string_view key) {
  return fmt::format("boundary.{}.{}", name_of(side), key);
}

template <Side side>
std::string unpaired_side(const Case& c) {
  const BoundaryType type = boundary_of(c, side).type;
  if (type == BoundaryType::periodic) return {};
  const Side opposite = side_of(axis_of(side), !is_upper(side));
  const int cells = axis_of(side) == 0 ? c.grid.nx : c.grid.ny;
  if (axis_of(side) == 1 && c.scheme.lattice == Lattice::d1q3) {
    return fmt::format("{} needs two dimensions, but scheme.lattice is D1Q3",
                       key_of_side(side, "type"));
  }
  if (boundary_of(c, opposite).type == BoundaryType::periodic) {
    return fmt::format(
        "{} is given, but the {} side is periodic, and a periodic side is joined to the one "
        "opposite; give {} as well",
        key_of_side(side, "type"), name_of(opposite), key_of_side(opposite, "type"));
  }
  if (cells >= fewest_bounded_cells || is_upper(side)) return {};
  return fmt::format("grid.cells has {} between the {} and the {} boundary, which need at least {}",
                     cells, name_of(side), name_of(opposite), fewest_bounded_cells);
}

std::string faulty_formula(const Case& c, std::string_view prefix) {
  const bool timeless = prefix == "force.";
  for (const Key& key : all_keys()) {
    if (key.kind != Kind::formula || !key.name.starts_with(prefix)) continue;
    const std::string text = to_text(key.get(c));
    if (text.empty() || !key.applies.holds(c)) continue;
    try {
      static_cast<void>(Formula(text, vocabulary_of(c, {"x", "y", "t"})));
    } catch (const InputError& error) {
      return fmt::format("{} = \"{}\": {}", key.name, excerpt(text), error.what());
    }
    if (timeless && names_used(text, c.define).others.contains("t")) {
      return fmt::format("{} = \"{}\": a force may vary with x and y, but not with t", key.name,
                         excerpt(text));
    }
  }
  return {};
}

/// Nothing for a formula that varies.
std::optional<double> constant_of(const Case& c, const std::string& text) {
  const Formula formula(text, vocabulary_of(c, {"x", "y", "t"}));
  return formula.is_constant() ? std::optional(formula({0, 0, 0})) : std::nullopt;
}

bool is_zero(const Case& c, const std::string& text) {
  return text.empty() || constant_of(c, text) == 0;
}

template <Side side>
std::string impossible_side(const Case& c) {
  const Boundary& b = boundary_of(c, side);
  if (b.type == BoundaryType::periodic) return {};
  if (std::string fault = faulty_formula(c, key_of_side(side, "")); !fault.empty()) return fault;
  const bool upright = axis_of(side) == 0;
  if (b.type == BoundaryType::wall && !is_zero(c, upright ? b.velocity_x : b.velocity_y)) {
    return fmt::format(
        "{} is across the wall, which can only slide along itself; for gas that is blown in or "
        "sucked out, give {} = inflow",
        key_of_side(side, upright ? "velocity_x" : "velocity_y"), key_of_side(side, "type"));
  }
  const bool fixed_temperature = !is_thermal(c) || !b.temperature.empty();
  if (b.type != BoundaryType::inflow || b.density.empty() || b.pressure.empty() ||
      !fixed_temperature) {
    return {};
  }
  return fmt::format(
      fmt::runtime(is_thermal(c)
                       ? "{}, pressure and temperature are all given, but the gas law ties them "
                         "together; give at most two"
                       : "{} and pressure are both given, but with scheme.energy = none the gas "
                         "law ties them together; give only one"),
      key_of_side(side, "density"));
}

std::string faulty_force(const Case& c) { return has_force(c) ? faulty_formula(c, "force.") : ""; }

std::string stray_point(const Case& c, const std::string& key, const std::array<double, 2>& place) {
  const double dx = c.grid.length / c.grid.nx;
  const std::array size{c.grid.length, dx * c.grid.ny};
  for (int a = 0; a < (c.scheme.lattice == Lattice::d1q3 ? 1 : 2); ++a) {
    const double from = c.grid.origin[a];
    if (std::abs(place[a] - from - size[a] / 2) <= size[a] / 2 + 1e-6 * dx) continue;
    return fmt::format("{} has {} = {:g} m, outside the grid, which runs from {:g} to {:g} m", key,
                       "xy"[a], place[a], from, from + size[a]);
  }
  return {};
}

std::string stray_probe(const Case& c) {
  for (const auto& [name, place] : c.probes) {
    const std::string key = std::string(probe_prefix) + name;
    if (probe_key(key) == nullptr) return probe_name_fault(name);
    if (std::string fault = stray_point(c, key, place); !fault.empty()) return fault;
  }
  return {};
}

std::string stray_line(const Case& c) {
  for (const auto& [name, line] : c.lines) {
    const std::string key = std::string(line_prefix) + name;
    if (line_key(key + ".from") == nullptr) return line_key_fault(key);
    if (!line.from || !line.to) return fmt::format("{0}.from and {0}.to must both be given", key);
    if (line.from == line.to)
      return fmt::format("{0}.from and {0}.to are the same point; [probes] takes a point", key);
    if (std::string fault = stray_point(c, key + ".from", *line.from); !fault.empty()) return fault;
    if (std::string fault = stray_point(c, key + ".to", *line.to); !fault.empty()) return fault;
  }
  return {};
}

/// Friction needs a fall in pressure, which such an outflow leaves to the gas upstream.
std::string floating_pressure(const Case& c) {
  const auto any_side = [&](auto test) {
    return std::any_of(all_sides.begin(), all_sides.end(),
                       [&](Side side) { return test(boundary_of(c, side)); });
  };
  const auto has = [&](BoundaryType type) {
    return any_side([type](const Boundary& b) { return b.type == type; });
  };
  const bool held = any_side([](const Boundary& b) {
    return !is_closed(b.type) && !(b.pressure.empty() && b.density.empty());
  });
  if (held || c.flow.mach >= 1 || !has(BoundaryType::inflow) || !has(BoundaryType::outflow))
    return {};
  return "no inflow or outflow gives a pressure, so that of a subsonic flow will drift; give the "
         "outflow one, such as pressure = \"p0\"";
}

/// Whether a side of this type gives a temperature that can be read.
bool gives_temperature(const Case& c, Side side, BoundaryType type) {
  const Boundary& b = boundary_of(c, side);
  return is_thermal(c) && b.type == type && !b.temperature.empty() &&
         faulty_formula(c, key_of_side(side, "")).empty();
}

template <Side side>
std::string celsius_side(const Case& c) {
  using enum BoundaryType;
  if (!gives_temperature(c, side, wall) && !gives_temperature(c, side, inflow)) return {};
  const auto temperature = constant_of(c, boundary_of(c, side).temperature);
  if (!temperature || *temperature > c.flow.temperature / 2) return {};
  return celsius_warning(c, key_of_side(side, "temperature"), *temperature);
}

/// Without that term, a temperature that varies along both axes makes a stress.
std::string false_convection(const Case& c) {
  if (c.scheme.lattice == Lattice::d1q3 || c.scheme.fourth_order_equilibrium ||
      c.scheme.equilibrium == Equilibrium::pressure)
    return {};
  const bool stirred = bounded_axes(c) == Bounded{true, true} || has_force(c);
  for (const Side side : all_sides) {
    if (!gives_temperature(c, side, BoundaryType::wall)) continue;
    if (!stirred && constant_of(c, boundary_of(c, side).temperature)) continue;
    return fmt::format(
        "{} is given, but without scheme.fourth_order_equilibrium a temperature that varies along "
        "both axes drives a false flow, which falls only in proportion to the cell size; set that "
        "key to true, or use scheme.preset = \"subsonic\", which needs none",
        key_of_side(side, "temperature"));
  }
  return {};
}

std::string bounded_eigenmode(const Case& c) {
  if (!is_bounded(c) || c.initial.type != InitialType::wave || !c.initial.eigenmode) return {};
  return "initial.eigenmode is a mode of the periodic grid, but this one has boundaries";
}

std::string hidden_time(const Case& c) {
  const std::string_view key = c.define.contains("t") ? key_with_t(c) : "";
  if (key.empty()) return {};
  return fmt::format(
      "define.t hides the time, so the t in {} is this definition, and does not change during the "
      "run; give the definition another name",
      key);
}

}  // namespace

std::string_view key_with_t(const Case& c) {
  for (const Key& key : all_keys()) {
    if (key.kind != Kind::formula || !key.name.starts_with("boundary.") || !key.applies.holds(c))
      continue;
    const NamesUsed used = names_used(to_text(key.get(c)), c.define);
    if (used.others.contains("t") || used.defined.contains("t")) return key.name;
  }
  return {};
}

std::vector<Check> boundary_checks() {
  return {{"", true, unpaired_side<Side::left>},
          {"", true, unpaired_side<Side::right>},
          {"", true, unpaired_side<Side::bottom>},
          {"", true, unpaired_side<Side::top>},
          {"", true, impossible_side<Side::left>},
          {"", true, impossible_side<Side::right>},
          {"", true, impossible_side<Side::bottom>},
          {"", true, impossible_side<Side::top>},
          {"", true, faulty_force},
          {"", true, stray_probe},
          {"", true, stray_line},
          {"", true, bounded_eigenmode},
          {"", false, hidden_time},
          {"", false, floating_pressure},
          {"", false, celsius_side<Side::left>},
          {"", false, celsius_side<Side::right>},
          {"", false, celsius_side<Side::bottom>},
          {"", false, celsius_side<Side::top>},
          {"", false, false_convection}};
}

}  // namespace hlbm
