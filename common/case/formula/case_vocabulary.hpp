// The names that a case gives to its formulas.
#pragma once

#include "common/case/formula/formula.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// The case's [define], and its domain and mean flow as constants in SI units: lx, p0, c0 and so
/// on. None of them depends on θ.
Vocabulary vocabulary_of(const Case& c, std::vector<std::string> variables = {});

}  // namespace hlbm
