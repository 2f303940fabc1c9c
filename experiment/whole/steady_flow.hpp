// The steady flow of a case, stable or not, by Newton's method.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>

#include "experiment/whole/problem.hpp"

namespace hlbm::whole {

/// Whether a side changes with time.
bool has_unsteady_sides(const Case& c);

/// What the next functions call now and then. It may throw.
using Between = std::function<void()>;

/// The steady flow that lies near `start`, if one is found within about `most_steps`. If the sides
/// and the force are uniform along a periodic axis, it is the one that is so too, and the search
/// ends once a variable of the state has moved by more than `farthest`.
std::optional<State> steady_state_of(const Case& c, State start, std::int64_t most_steps,
                                     const Between& between = {}, double farthest = HUGE_VAL);

// These move the base to a steady flow of the same mass, and return whether they found one.

/// For a narrowed() problem, with the banded matrix of its step.
bool make_strip_steady(Problem& problem, int across, double farthest = HUGE_VAL);

/// For any problem, with GMRES on many steps at a time.
bool make_steady(Problem& problem, std::int64_t most_steps, const Between& between = {});

}  // namespace hlbm::whole
