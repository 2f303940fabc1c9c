// Looking up the columns of a measurement.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "hlbm/run.hpp"

namespace hlbm {

/// Empty if there is no column of that name.
inline std::span<const double> column_of(const Columns& columns, std::string_view name) {
  const auto found = std::ranges::find(columns, name, &Column::name);
  return found == columns.end() ? std::span<const double>() : found->values;
}

}  // namespace hlbm
