// Whether a scheme is linearly stable in its own mean flow.
#pragma once

#include "analysis/linearisation.hpp"

namespace hlbm {

/// Samples a grid over all wavenumbers with its edges, rings that close in on each neutral point,
/// and the lines and planes of symmetry, then refines around the worst wavenumbers. Takes some
/// 40 ms in two dimensions. It leaves the mode unnamed.
Verdict stability_verdict(const Stencil& step, int dimensions);
Verdict stability_verdict(const Model& model);

/// Whether a run adapts the stabiliser that the analysis holds.
inline bool has_entropic_stabiliser(const Model& model) {
  return traits_of(model.collision).takes("stabiliser") && !model.holds_stabiliser;
}

/// Completes a verdict of this case with its mode and its omissions.
Verdict explained(const Case& c, Verdict verdict);

/// Whether round-off grows to the size of the flow itself within `steps`.
bool spoils_run(double growth, std::int64_t steps);

}  // namespace hlbm
