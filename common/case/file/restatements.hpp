// The keys that state a member of Case in other terms, such as flow.density and flow.reynolds.
#pragma once

#include <vector>

#include "common/case/file/case_file.hpp"

namespace hlbm {

/// A key with its value, as one point of a sweep has it.
struct Given {
  const Key* key = nullptr;
  Value value;
};

/// Null if the key is not given.
const Value* value_of(const std::vector<Given>& given, std::string_view key);

/// Sets pressure, temperature, Mach number and angle from flow.density and flow.velocity. What
/// rests on a NaN becomes one.
void restate_mean_flow(Case& c, const std::vector<Given>& given);

/// Sets τ* or the viscosity, once all else is known, and checks all that was restated. Throws
/// InputError with a message that starts with the key at fault.
void finish_restating(Case& c, const std::vector<Given>& given);

}  // namespace hlbm
