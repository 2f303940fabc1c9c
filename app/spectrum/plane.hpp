// Growth, and the error of each wave, over the plane of wavenumbers.
#pragma once

#include <array>
#include <filesystem>
#include <numbers>
#include <string>
#include <vector>

#include "analysis/modes/modes.hpp"
#include "app/page/figure.hpp"

namespace hlbm::app {

/// kx from −k_max to k_max and ky from 0 to k_max; the other half mirrors it. A field on it has
/// (kx[i], ky[j]) at index i + j kx.size().
struct Plane {
  static constexpr int default_columns = 161;

  /// With `columns` values of kx, and half as many steps in ky.
  explicit Plane(int columns = default_columns, double k_max = std::numbers::pi);

  std::size_t size() const { return kx.size() * ky.size(); }
  Wavenumber at(std::size_t n) const { return {kx[n % kx.size()], ky[n / kx.size()]}; }

  std::vector<double> kx;
  std::vector<double> ky;
};

/// max Im ω Δt.
std::vector<double> growth_over(const Plane& plane, const ModeAnalysis& analysis);

/// (ω − ω_exact) Δt of the least damped mode that is identified as a wave; NaN where none is.
struct WaveError {
  std::vector<double> dispersion;   ///< the real part
  std::vector<double> dissipation;  ///< the imaginary part
};

/// By index_of; empty for a wave that the model lacks.
std::array<WaveError, 4> errors_over(const Plane& plane, const ModeAnalysis& analysis);

/// A map of the plane with its axes and no values.
page::Map empty_map(const Plane& plane, std::string title);

/// Growth over τ*, with a contour around the unstable regions.
page::Map stability_map(const Plane& plane, const std::vector<double>& growth, const Model& model);

inline constexpr const char* dispersion_error_label = "|error in Re ω Δt|";
inline constexpr const char* dissipation_error_label = "|error in Im ω Δt|";

/// The modulus of one part of a WaveError, on a logarithmic scale that is the same for every map.
page::Map error_map(const Plane& plane, const std::vector<double>& error, std::string title,
                    std::string label);

/// A dashed line from the origin to `end`, to lay over a map.
page::Series ray_to(const Wavenumber& end);

struct PlaneField {
  std::string name;
  std::vector<double> values;
};

/// One row for each wavenumber. NaN leaves a cell empty.
std::string plane_csv(const Plane& plane, const std::vector<PlaneField>& fields);

/// NaN is written as zero, so a field that can hold it needs another to say where. An overflow is
/// written as the largest double.
void write_plane_vti(const std::filesystem::path& file, const Plane& plane,
                     std::vector<PlaneField> fields);

}  // namespace hlbm::app
