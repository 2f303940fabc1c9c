#include "common/case/file/boundary_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/case/file/body_keys.hpp"
#include "common/case/file/boundary_keys.hpp"
#include "common/case/file/probes.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/parts/parts.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

/// A boundary mirrors two nodes, and the filter leaves the outermost alone.
constexpr int fewest_bounded_cells = 4;

std::string key_of_side(Side side, std::string_view key) { return side_key(side, {}, key); }

/// Those that hold a formula in x, y, z and t, and have an effect.
std::vector<const Key*> formula_keys(const Case& c) {
  std::vector<const Key*> keys = part_keys(c);
  std::ranges::copy(body_keys(c), std::back_inserter(keys));
  for (const Key& key : all_keys()) {
    for (const std::string_view section : {"boundary.", "force.", "source."}) {
      if (key.name.starts_with(section)) keys.push_back(&key);
    }
  }
  std::erase_if(keys, [&](const Key* key) {
    return key->kind != Kind::formula || to_text(key->get(c)).empty() || !key->applies.holds(c);
  });
  return keys;
}

template <Side side>
std::string unpaired_side(const Case& c) {
  const BoundaryType type = boundary_of(c, side).type;
  if (type == BoundaryType::periodic) return {};
  const Side opposite = side_of(axis_of(side), !is_upper(side));
  const int cells = extent_of(c.grid)[axis_of(side)];
  if (axis_of(side) >= dimensions_of(c.scheme.lattice)) {
    return fmt::format("{} needs {} dimensions, but scheme.lattice is {}",
                       key_of_side(side, "type"), axis_of(side) == 1 ? "two" : "three",
                       name_of(c.scheme.lattice));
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
  for (const Key* key : formula_keys(c)) {
    if (!key->name.starts_with(prefix)) continue;
    const std::string text = to_text(key->get(c));
    std::vector<std::string> variables{"x", "y", "z", "t"};
    if (key->name.ends_with(".where")) variables.pop_back();
    try {
      static_cast<void>(Formula(text, vocabulary_of(c, variables)));
    } catch (const InputError& error) {
      return fmt::format("{} = \"{}\": {}", key->name, excerpt(text), error.what());
    }
  }
  return {};
}

/// Nothing for a formula that varies.
std::optional<double> constant_of(const Case& c, const std::string& text) {
  const Formula formula(text, vocabulary_of(c, {"x", "y", "z", "t"}));
  return formula.is_constant() ? std::optional(formula({0, 0, 0, 0})) : std::nullopt;
}

bool is_zero(const Case& c, const std::string& text) {
  return text.empty() || constant_of(c, text) == 0;
}

std::string impossible_part(const Case& c, Side side, const Boundary& b) {
  if (!b.name.empty() && (b.where.empty() || b.type == BoundaryType::periodic)) {
    return fmt::format(
        "a part of a side needs both {}, such as \"x < 0\", and {}, which cannot be periodic",
        side_key(side, b, "where"), side_key(side, b, "type"));
  }
  if (b.type == BoundaryType::wall && !is_zero(c, velocity_of(b, axis_of(side)))) {
    return fmt::format(
        "{} is across the wall, which can only slide along itself; for gas that is blown in or "
        "sucked out, give {} = inflow",
        side_key(side, b, fmt::format("velocity_{}", "xyz"[axis_of(side)])),
        side_key(side, b, "type"));
  }
  const bool fixed_temperature = !is_thermal(c) || !b.temperature.empty();
  if (!gives_stream(b.type) || b.density.empty() || b.pressure.empty() || !fixed_temperature) {
    return {};
  }
  return fmt::format(
      fmt::runtime(is_thermal(c)
                       ? "{}, pressure and temperature are all given, but the gas law ties them "
                         "together; give at most two"
                       : "{} and pressure are both given, but with scheme.energy = none the gas "
                         "law ties them together; give only one"),
      side_key(side, b, "density"));
}

template <Side side>
std::string impossible_side(const Case& c) {
  const Boundary& b = boundary_of(c, side);
  if (b.type == BoundaryType::periodic) {
    if (b.parts.empty()) return {};
    return fmt::format("the {} side has parts, so it needs {} for the rest of it", name_of(side),
                       key_of_side(side, "type"));
  }
  if (std::string fault = faulty_formula(c, key_of_side(side, "")); !fault.empty()) return fault;
  for (const Boundary* part : parts_of(b)) {
    if (std::string fault = impossible_part(c, side, *part); !fault.empty()) return fault;
  }
  const double across = c.grid.length / c.grid.nx * extent_of(c.grid)[axis_of(side)];
  if (!is_closed(b.type) && b.layer > across / 2) {
    return fmt::format(
        "{} = {:g} m is more than half of the {:g} m across the box; the layer lies inside the box",
        key_of_side(side, "layer"), b.layer, across);
  }
  try {
    if (!b.parts.empty()) part_of_each_node(c, side);
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

template <Side side>
std::string idle_part_or_layer(const Case& c) {
  const Boundary& b = boundary_of(c, side);
  if (b.type == BoundaryType::periodic || !impossible_side<side>(c).empty()) return {};
  constexpr double fewest_layer_cells = 5;
  const double cells = b.layer * c.grid.nx / c.grid.length;
  if (!is_closed(b.type) && cells > 0 && cells < fewest_layer_cells) {
    return fmt::format(
        "{} = {:g} m is only {:.2g} cells thick, and so absorbs little; give it 20 cells or more",
        key_of_side(side, "layer"), b.layer, cells);
  }
  const std::vector<int> parts = b.parts.empty() ? std::vector<int>() : part_of_each_node(c, side);
  for (int p = 0; p < std::ssize(b.parts); ++p) {
    if (std::ranges::count(parts, p + 1) == 0)
      return side_key(side, b.parts[p], "where") + " holds at no node of its side";
  }
  return {};
}

/// Such a side is a gas at rest beyond the box, which gives way to any flow through it.
template <Side side>
std::string inflow_by_pressure(const Case& c) {
  const Boundary& b = boundary_of(c, side);
  if (b.type != BoundaryType::inflow || b.pressure.empty() || !impossible_side<side>(c).empty())
    return {};
  const std::string& across = velocity_of(b, axis_of(side));
  const Model m = make_model(provisional(c));
  if (!across.empty() || m.velocity(axis_of(side)) != 0) return {};
  if (constant_of(c, b.pressure).value_or(c.flow.pressure) <= c.flow.pressure) return {};
  return fmt::format(
      "{} is given without a velocity across the side, so the side acts as a gas at rest far away, "
      "and only part of that pressure drives the flow; "
      "for gas from a reservoir, give {} = \"inlet\" and {}",
      key_of_side(side, "pressure"), key_of_side(side, "type"),
      key_of_side(side, "total_pressure"));
}

/// The analysis of the sides leaves out the layers, and so would not find this.
std::string entered_outflow(const Case& c) {
  if (!has_layer(c)) return {};
  const Model m = make_model(provisional(c));
  for (const Side side : all_sides) {
    const double outward = (is_upper(side) ? 1 : -1) * m.velocity(axis_of(side));
    if (boundary_of(c, side).type != BoundaryType::outflow || outward > -1e-6 * m.sound_speed)
      continue;
    return fmt::format(
        "the mean flow enters through the {} side, which is an outflow and does not hold its "
        "speed; "
        "with an absorbing layer in the box the stream can slowly run away, so give {} = "
        "\"farfield\"",
        name_of(side), key_of_side(side, "type"));
  }
  return {};
}

std::string faulty_force(const Case& c) { return faulty_formula(c, "force."); }
std::string faulty_source(const Case& c) { return faulty_formula(c, "source."); }

std::string stray_coordinate(const Case& c, const std::string& key, int axis, double place) {
  const double dx = c.grid.length / c.grid.nx;
  const double size = axis == 0 ? c.grid.length : dx * extent_of(c.grid)[axis];
  const double from = origin_of(c.grid)[axis];
  if (std::abs(place - from - size / 2) <= size / 2 + 1e-6 * dx) return {};
  return fmt::format("{} has {} = {:g} m, outside the grid, which runs from {:g} to {:g} m", key,
                     "xyz"[axis], place, from, from + size);
}

std::string stray_point(const Case& c, const std::string& key, const Position& place) {
  for (int a = 0; a < dimensions_of(c.scheme.lattice); ++a) {
    if (std::string fault = stray_coordinate(c, key, a, place[a]); !fault.empty()) return fault;
  }
  return {};
}

std::string stray_slice(const Case& c) {
  for (int a = 0; a < 3; ++a) {
    const std::optional<double> place = slice_across(c, a);
    const std::string key = fmt::format("output.slice_{}", "xyz"[a]);
    if (std::string fault = place ? stray_coordinate(c, key, a, *place) : ""; !fault.empty())
      return fault;
  }
  return {};
}

std::string stray_probe(const Case& c) {
  for (const auto& probe : c.probes) {
    const std::string key = std::string(probe_prefix) + probe.first;
    if (probe_key(key) == nullptr) return probe_name_fault(probe.first);
    if (std::string fault = stray_point(c, key, probe_position(c, probe.first)); !fault.empty())
      return fault;
  }
  return {};
}

std::string stray_line(const Case& c) {
  for (const auto& [name, line] : c.lines) {
    const std::string key = std::string(line_prefix) + name;
    if (line_key(key + ".from") == nullptr) return line_key_fault(key);
    if (!line.from || !line.to) return fmt::format("{0}.from and {0}.to must both be given", key);
    const auto [from, to] = ends_of(line);
    if (from == to)
      return fmt::format("{0}.from and {0}.to are the same point; [probes] takes a point", key);
    if (std::string fault = stray_point(c, key + ".from", from); !fault.empty()) return fault;
    if (std::string fault = stray_point(c, key + ".to", to); !fault.empty()) return fault;
  }
  return {};
}

/// Friction needs a fall in pressure, which such an outflow leaves to the gas upstream.
std::string floating_pressure(const Case& c) {
  const auto any_side = [&](auto test) {
    return std::any_of(all_sides.begin(), all_sides.end(),
                       [&](Side side) { return any_part(boundary_of(c, side), test); });
  };
  const auto has = [&](BoundaryType type) {
    return any_side([type](const Boundary& b) { return b.type == type; });
  };
  const bool held = any_side([](const Boundary& b) {
    if (b.type == BoundaryType::farfield || b.type == BoundaryType::inlet) return true;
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
  const bool stirred = std::ranges::count(bounded_axes(c), true) > 1 || has_force(c);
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
  for (const Key* key : formula_keys(c)) {
    const NamesUsed used = names_used(to_text(key->get(c)), c.define);
    if (used.others.contains("t") || used.defined.contains("t")) return key->name;
  }
  return {};
}

std::vector<Check> boundary_checks() {
  return {{"", true, unpaired_side<Side::left>},
          {"", true, unpaired_side<Side::right>},
          {"", true, unpaired_side<Side::bottom>},
          {"", true, unpaired_side<Side::top>},
          {"", true, unpaired_side<Side::back>},
          {"", true, unpaired_side<Side::front>},
          {"", true, impossible_side<Side::left>},
          {"", true, impossible_side<Side::right>},
          {"", true, impossible_side<Side::bottom>},
          {"", true, impossible_side<Side::top>},
          {"", true, impossible_side<Side::back>},
          {"", true, impossible_side<Side::front>},
          {"", true, faulty_force},
          {"", true, faulty_source},
          {"", false, idle_part_or_layer<Side::left>},
          {"", false, idle_part_or_layer<Side::right>},
          {"", false, idle_part_or_layer<Side::bottom>},
          {"", false, idle_part_or_layer<Side::top>},
          {"", false, idle_part_or_layer<Side::back>},
          {"", false, idle_part_or_layer<Side::front>},
          {"", false, inflow_by_pressure<Side::left>},
          {"", false, inflow_by_pressure<Side::right>},
          {"", false, inflow_by_pressure<Side::bottom>},
          {"", false, inflow_by_pressure<Side::top>},
          {"", false, inflow_by_pressure<Side::back>},
          {"", false, inflow_by_pressure<Side::front>},
          {"", false, entered_outflow},
          {"", true, stray_probe},
          {"", true, stray_line},
          {"", true, stray_slice},
          {"", true, bounded_eigenmode},
          {"", false, hidden_time},
          {"", false, floating_pressure},
          {"", false, celsius_side<Side::left>},
          {"", false, celsius_side<Side::right>},
          {"", false, celsius_side<Side::bottom>},
          {"", false, celsius_side<Side::top>},
          {"", false, celsius_side<Side::back>},
          {"", false, celsius_side<Side::front>},
          {"", false, false_convection}};
}

}  // namespace hlbm
