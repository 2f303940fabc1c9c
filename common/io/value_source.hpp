// A field that gives its values on demand, so that no copy of it need be held.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace hlbm {

/// Fills `values` with those of the nodes from `first` on. Threads may call it at once.
using ValueSource = std::function<void(std::size_t first, std::span<double> values)>;

/// Of every `stride`th value. They must outlive it.
inline ValueSource borrowed_source(std::span<const double> all, std::size_t stride = 1) {
  return [all, stride](std::size_t first, std::span<double> values) {
    for (std::size_t n = 0; n < values.size(); ++n) values[n] = all[(first + n) * stride];
  };
}

inline ValueSource owning_source(std::vector<double> all) {
  return [kept = std::make_shared<const std::vector<double>>(std::move(all))](
             std::size_t first, std::span<double> values) {
    std::copy_n(kept->data() + first, values.size(), values.data());
  };
}

}  // namespace hlbm
