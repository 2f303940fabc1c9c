// One key of a [sweep].
#pragma once

#include "common/case/file/case_file.hpp"
#include "common/case/file/document.hpp"
#include "common/case/file/numbers.hpp"

namespace hlbm {

inline constexpr std::size_t most_sweep_points = 1'000'000;

/// From a list of values, or from { from, to, count, scale }. Throws InputError with the cause.
Axis read_axis(const Key& key, const Written& written, const Scope& scope);

}  // namespace hlbm
