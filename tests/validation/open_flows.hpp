// Flows with open sides, sources and a force that varies, against exact solutions.
#pragma once

#include "tests/validation/bounded_flows.hpp"

namespace hlbm::test {

/// The keys that put layers of so many cells inside four far fields, on a grid with Δx = 1.
Keys far_fields(int layer);

/// What comes back into a square of 60 cells in a Mach 0.3 stream, which has `layer` cells of layer
/// around it. It is the largest difference in pressure from a run in a box too large to matter.
/// For a pulse of sound whose half-width is 4 cells, that is relative to its height at the square's
/// edge.
double returned_sound(int layer, const Keys& overrides = {});
/// For a vortex of Mach 0.1, it is relative to the fall in its core.
struct ReturnedVortex {
  double anywhere = 0;  ///< with the near field of the vortex that is half in the layer
  double inside = 0;    ///< 18 cells or more before the layer
};
ReturnedVortex returned_vortex(int layer, double radius = 6, const Keys& overrides = {});
/// The same at the probe of tests/cases/sides/loud-vortex.toml, which is far from the outflow.
double loud_vortex(const Keys& overrides = {});

/// The largest relative error of the amplitude in cases/monopole.toml, on rays at every 45°, from
/// one wavelength out to `reach` of them. A wavelength in gas at rest has `cells` cells.
double monopole_error(int cells, int reach, const Keys& overrides = {});

/// The largest error of the velocity over its peak, in a channel of so many cells under a force
/// that oscillates, at a Womersley number of 3.2 on the half-width.
double womersley_error(int cells, const Keys& overrides = {});

/// At some place on the plate of cases/flat-plate.toml.
struct PlateValues {
  double friction = 0;  ///< c_f √Re_x
  double recovery = 0;  ///< (T_wall − T)/(T_total − T)
};

/// The same plate at Mach 2. At a lower Reynolds number the layer's own displacement would raise
/// the pressure, and so the friction. A lower top or a nearer end would be felt at x = 0.7 m.
inline const Keys supersonic_plate{"flow.mach=2",           "flow.reynolds=40000",
                                   "grid.cells=[816,260]",  "grid.length=1.02",
                                   "grid.origin=[-0.02,0]", "boundary.left.type=farfield",
                                   "scheme.preset=shock",   "scheme.shock_fallback=false",
                                   "scheme.theta=0.08",     "time.passes=4"};

/// Of a run, at x = 0.3, 0.5 and 0.7 m.
std::array<PlateValues, 3> plate_values(const Keys& overrides = {});
/// Of the similarity solution.
PlateValues similar_plate(const Keys& overrides = {});

/// Root mean squares of the pressure in the second half of a run of cases/mixing-layer.toml. The
/// tone is that of the pairing, at half the frequency of the forcing.
struct MixingLayerSound {
  double tone = 0;  ///< over 16 places on both sides, as far out as the far probe
  double probe_tone = 0;
  double probe_all = 0;  ///< with the slow change that is left of the start
};
MixingLayerSound mixing_layer_sound(const Keys& overrides = {});

}  // namespace hlbm::test
