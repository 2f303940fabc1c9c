// The watch for oscillation on the scale of the grid, which no analysis may have foreseen.
#pragma once

#include <optional>
#include <vector>

#include "common/case/places.hpp"
#include "common/physics/state.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

Ripple ripple_of(const Case& c, const Primitives& flow);

/// Whether the ripple of a sample is a notable part of its flow.
bool has_notable_ripple(const Case& c, const Sample& sample);

/// A notable ripple that has grown, or that has stayed at a side.
std::optional<Oscillation> oscillation_in(const Case& c, const std::vector<Sample>& history);

/// Those of the box within three nodes of a place, in m.
std::vector<std::string> sides_near(const Case& c, const Position& place);

/// The flow at every so many nodes, so that it has at most 128 a side. It keeps those at the sides.
Primitives sketch_of(const Primitives& flow);

}  // namespace hlbm
