// Flows that vary along one axis, which a narrow copy of the box holds whole.
#pragma once

#include <optional>

#include "analysis/whole/strip.hpp"
#include "experiment/whole/problem.hpp"

namespace hlbm::whole {

/// Whether the other axis is periodic, and no side or force changes along it.
bool has_parallel_surroundings(const Case& c, int across);
/// The axis along which alone the case and the state vary, if there is one.
std::optional<int> varying_axis(const Case& c, const State& state);

/// The case with other numbers of cells of the same size, in one layer along z. Its formulas keep
/// their values.
Case with_cells(Case c, Node cells);
/// The mean of the state along the other axis than `across`, repeated on so many nodes.
State repeated(const State& state, int across, int nodes);

/// The same flow in a box that is just wide enough for a Strip.
Problem narrowed(const Case& c, const State& state, int across, std::int64_t step = 0);
/// The base of one such problem, for another of any width, with what the sides remember.
std::vector<double> widened(const Problem& from, const Problem& to, int across);

}  // namespace hlbm::whole
