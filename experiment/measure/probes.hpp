// The record of the probes and the bodies at a fixed stride, which the stepper takes without
// stopping.
#pragma once

#include <string>
#include <vector>

#include "experiment/measure/body_scales.hpp"
#include "experiment/measure/points.hpp"
#include "solver/stepper.hpp"

namespace hlbm {

inline bool records_probes(const Case& c) {
  return c.output.probe_steps > 0 && (!c.probes.empty() || !c.bodies.empty());
}

/// "probe_centre_pressure"
inline std::string recorded_column(const std::string& probe, std::string_view quantity) {
  return "probe_" + probe + '_' + std::string(quantity);
}

/// The columns of probes.csv, without rows; none unless the case records its probes.
Columns blank_probe_record(const Case& c);

/// Has the stepper keep the nodes around the probes, from its present step on.
void tap_probes(const Case& c, Stepper& stepper);

/// Adds the rows that the stepper has kept since the last call, but for those that are there.
void collect_probes(const Case& c, const BodyScales& bodies, Stepper& stepper, Columns& record);

}  // namespace hlbm
