// The combinations in which a collision is in doubt. Each returns a complaint, or nothing.
#pragma once

#include <string>

#include "hlbm/case.hpp"

namespace hlbm {

std::string meaningless_collision(const Case& c);
std::string two_bulk_viscosities(const Case& c);
std::string cold_second_order(const Case& c);

}  // namespace hlbm
