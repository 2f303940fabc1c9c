// What the validations of bounded flows share.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "hlbm/check.hpp"
#include "hlbm/simulation.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/bounded_flows.hpp"

namespace hlbm::test {

inline Keys joined(Keys first, const Keys& then) {
  first.insert(first.end(), then.begin(), then.end());
  return first;
}

inline Case shipped_flow(const std::string& name, const Keys& overrides) {
  return resolved(load_case(source_path("cases") / (name + ".toml"), overrides));
}

/// Of a dimensionless gas with ρ = p = 1.
inline Case unit_gas(const std::string& text, const Keys& overrides) {
  return parse_case("gas.gas_constant = 1\nflow.density = 1\nflow.pressure = 1\n" + text,
                    overrides);
}

inline Fields final_fields(const Case& c) {
  Simulation simulation(c, 1.0 * c.grid.nx * c.grid.ny < 4096 ? 1 : 0);
  simulation.run();
  return simulation.fields();
}

inline double largest_departure(const std::vector<double>& values, double from) {
  const auto [low, high] = std::ranges::minmax(values);
  return std::max(high - from, from - low);
}

}  // namespace hlbm::test
