// The fields that frames and snapshots show beside those of the flow itself.
#pragma once

#include <array>

#include "common/io/value_source.hpp"
#include "experiment/run/sampler.hpp"

namespace hlbm {

/// offset + scale × values, kept finite.
ValueSource scaled(ValueSource values, double scale, double offset = 0);

/// A Departure's variables in the units of the frames, as departures unless `whole`. It must
/// outlive them.
struct DepartureSources {
  DepartureSources(const Case& c, const Departure& flow, bool whole = false);

  ValueSource pressure, entropy;
  std::array<ValueSource, 3> velocity, vorticity;  ///< as in FieldSources
};

/// The weight of the fallback in a step from the sampler's flow.
ValueSource fallback_of(const Case& c, const Sampler& sampler);

}  // namespace hlbm
