// Maps over the plane of wavenumbers.
#pragma once

#include <string>
#include <vector>

#include "analysis/modes/navier_stokes.hpp"
#include "analysis/spectra/plane.hpp"
#include "report/page/figure.hpp"

namespace hlbm::report {

/// A map of the plane with its axes and no values.
page::Map empty_map(const Plane& plane, std::string title);

/// Growth over τ*, with a contour around the unstable regions.
page::Map stability_map(const Plane& plane, const std::vector<double>& growth, const Model& model,
                        double threshold = neutral_growth);

/// Minus the growth on a logarithmic scale, hatched where a mode grows.
page::Map damping_map(const Plane& plane, const std::vector<double>& growth, double threshold);

inline constexpr const char* dispersion_error_label = "|error in Re ω Δt|";
inline constexpr const char* dissipation_error_label = "|error in Im ω Δt|";

/// The modulus of one part of a WaveError, on a logarithmic scale that is the same for every map.
page::Map error_map(const Plane& plane, const std::vector<double>& error, std::string title,
                    std::string label);

enum class BranchField { dispersion, dissipation, impurity };

/// The modulus of a branch's error, or the energy share of the other waves in it, on a logarithmic
/// scale. A contour follows the purity `eta`.
page::Map branch_map(const Plane& plane, const BranchMap& branch, Strand strand, BranchField field,
                     double eta);

/// A dashed line from the origin to `end`, to lay over a map.
page::Series ray_to(const Wavenumber& end);

/// Shear to entropy, and entropy to shear.
std::vector<page::Figure> transfer_maps(const Plane& plane, const PlaneTransfers& transfers);

}  // namespace hlbm::report
