// What fields hold inside a body, where there is no gas.
#pragma once

#include <string_view>
#include <vector>

#include "common/physics/state.hpp"
#include "hlbm/simulation.hpp"

namespace hlbm {

/// Fields::body.
std::vector<double> body_field(const Primitives& flow);

/// Users see the mean flow's gas at rest there. This is its value of the array with that name.
double solid_value(const Case& c, std::string_view array);

/// Puts that in the solid nodes, and fills in Fields::body.
void blank_solids(const Case& c, const Primitives& flow, Fields& fields);

}  // namespace hlbm
