// From a case in SI units to a model in lattice units.
#pragma once

#include <cstdint>
#include <optional>

#include "common/physics/model.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

Model make_model(const Case& c);

/// What one lattice unit is in SI. Multiply to leave lattice units, divide to enter them.
struct Units {
  double length = 0;       ///< Δx, m
  double time = 0;         ///< Δt, s
  double velocity = 0;     ///< Δx/Δt, m/s
  double density = 0;      ///< the mean density, kg/m³
  double temperature = 0;  ///< T_r, K
  double pressure = 0;     ///< Pa; the lattice pressure is ρ cs² θ
  double viscosity = 0;    ///< Pa s
};

Units make_units(const Case& c);

/// In seconds, counted as the formulas count it.
double time_at(const Case& c, std::int64_t step);

/// The number of steps that the case asks for. Throws InputError for passes of a flow at rest.
std::int64_t total_steps(const Case& c);
/// The same, or nothing if the case gives no length that applies to its flow.
std::optional<std::int64_t> run_length(const Case& c);

}  // namespace hlbm
