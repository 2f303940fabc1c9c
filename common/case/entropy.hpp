// The entropy that outputs show.
#pragma once

#include <cmath>

#include "common/physics/model.hpp"

namespace hlbm {

/// (s − s̄)/c_v = ln(θ/θ̄) − (γ−1) ln ρ
inline double entropy_departure(const Model& model, double rho, double theta) {
  return model.thermal() ? std::log(theta / model.theta) - (model.gamma - 1) * std::log(rho) : 0;
}

}  // namespace hlbm
