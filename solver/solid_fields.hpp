// What fields hold inside a body, where there is no gas.
#pragma once

#include <string_view>
#include <vector>

#include "common/io/value_source.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// Fields::body.
std::vector<double> body_field(const Primitives& flow);

/// Users see the mean flow's gas at rest there. This is its value of the array with that name.
double solid_value(const Case& c, std::string_view array);

/// Makes a field, if there is one, give this value at the solid nodes.
void blank_solids(const Primitives& flow, double value, ValueSource& source);

}  // namespace hlbm
