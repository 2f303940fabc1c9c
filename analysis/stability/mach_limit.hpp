// The largest Mach number up to which a scheme is stable at every flow angle.
#pragma once

#include "analysis/linearisation.hpp"

namespace hlbm {

struct MachLimit {
  /// A Mach number found stable at every angle on the full grid; 0 if there is none.
  double max_mach = 0;
  /// Whether the scheme is stable at study.mach_ceiling, so that the limit lies beyond it.
  bool at_ceiling = false;
  /// False if a stable Mach number was found above an unstable one.
  bool monotonic = true;
};

/// The limit of the case's scheme, gas and viscosity, searched as its `study` table says. The
/// case's own Mach number and angle play no part. Runs on the calling thread.
MachLimit mach_limit(const Case& c);

}  // namespace hlbm
