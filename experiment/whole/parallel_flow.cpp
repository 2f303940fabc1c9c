#include "experiment/whole/parallel_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/case/formula/formula.hpp"

namespace hlbm::whole {

bool has_parallel_surroundings(const Case& c, int across) {
  if (!c.bodies.empty()) return false;
  if (c.scheme.lattice == Lattice::d1q3) return across == 0;
  if (bounded_axes(c)[1 - across] || c.grid.nz > 1) return false;
  std::vector<std::string> formulas{c.force.x, c.force.y, c.source.mass, c.source.heat};
  for (const bool upper : {false, true}) {
    for (const Boundary* b : parts_of(boundary_of(c, side_of(across, upper)))) {
      formulas.insert(formulas.end(),
                      {b->velocity_x, b->velocity_y, b->density, b->pressure, b->temperature,
                       b->total_pressure, b->total_temperature, b->where});
    }
  }
  return std::ranges::none_of(formulas, [&](const std::string& text) {
    return names_used(text, c.define).others.contains(across == 0 ? "y" : "x");
  });
}

std::optional<int> varying_axis(const Case& c, const State& state) {
  constexpr double round_off = 1e-11;
  for (const int across : {1, 0}) {
    if (!has_parallel_surroundings(c, across)) continue;
    const State mean = repeated(state, across, across == 0 ? state.ny : state.nx);
    const auto same = [](double a, double b) { return std::abs(a - b) <= round_off; };
    if (std::ranges::equal(state.values, mean.values, same)) return across;
  }
  return {};
}

Case with_cells(Case c, Node cells) {
  const double spacing = c.grid.length / c.grid.nx;
  for (const char* name : {"lx", "Lx", "lX", "LX"})
    c.define.try_emplace(name, fmt::format("{}", c.grid.length));
  for (const char* name : {"ly", "Ly", "lY", "LY"})
    c.define.try_emplace(name, fmt::format("{}", spacing * c.grid.ny));
  for (const char* name : {"lz", "Lz", "lZ", "LZ"})
    c.define.try_emplace(name, fmt::format("{}", spacing * c.grid.nz));
  c.grid = {cells[0], cells[1], spacing * cells[0], c.grid.origin};
  return c;
}

State repeated(const State& state, int across, int nodes) {
  const Node given{state.nx, state.ny};
  Node cells = given;
  cells[1 - across] = nodes;
  const auto index = [across](const Node& grid, std::size_t row, std::size_t n) {
    return across == 0 ? row + n * grid[0] : n + row * grid[0];
  };
  State result{cells[0], cells[1], {}};
  result.values.resize(state.planes() * result.cells());
  for (std::size_t p = 0; p < state.planes(); ++p) {
    for (int row = 0; row < cells[across]; ++row) {
      const double first = state.plane(p)[index(given, row, 0)];
      double more = 0;
      for (int n = 0; n < given[1 - across]; ++n)
        more += state.plane(p)[index(given, row, n)] - first;
      for (int n = 0; n < nodes; ++n)
        result.plane(p)[index(cells, row, n)] = first + more / given[1 - across];
    }
  }
  return result;
}

Problem narrowed(const Case& c, const State& state, int across, std::int64_t step) {
  const auto on = [&](int nodes) {
    State narrow = repeated(state, across, nodes);
    const Case small = with_cells(c, {narrow.nx, narrow.ny});
    return Problem(small, std::move(narrow), step, 1);
  };
  Problem narrow = c.scheme.lattice == Lattice::d1q3 ? on(1) : on(2 * on(1).reach() + 1);
  if (!state.at_sides.empty()) narrow.set_base(widened(Problem(c, state, step, 1), narrow, across));
  return narrow;
}

// The variables of a node come in the same order at every node of its row.
std::vector<double> widened(const Problem& from, const Problem& to, int across) {
  std::vector<std::vector<double>> rows(across == 0 ? from.state().nx : from.state().ny);
  const std::vector<Node> given = from.nodes();
  for (std::size_t v = 0; v < given.size(); ++v) {
    if (given[v][1 - across] == 0) rows[given[v][across]].push_back(from.base()[v]);
  }
  std::vector<std::size_t> seen(to.state().cells());
  std::vector<double> base;
  for (const Node& node : to.nodes())
    base.push_back(rows[node[across]][seen[node[0] + node[1] * to.state().nx]++]);
  return base;
}

}  // namespace hlbm::whole
