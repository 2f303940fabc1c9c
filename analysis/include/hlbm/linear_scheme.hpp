// A scheme as a linear operator: one of hlbm's, or any step on a periodic grid that a program
// gives. docs/python.md explains the method. Everything is in lattice units, Δx = Δt = 1.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "hlbm/analysis.hpp"

namespace hlbm {

/// Component c of node (i, j, k) is at index i + nx (j + ny (k + nz c)). There is one node along
/// each axis that a scheme lacks.
struct GridArray {
  int components = 0;
  int nx = 0;
  int ny = 0;
  std::vector<double> values = std::vector<double>(static_cast<std::size_t>(components) * nx * ny);
  int nz = 1;

  /// Zeros, in three dimensions.
  static GridArray volume(int components, int nx, int ny, int nz) {
    return {components, nx, ny,
            std::vector<double>(static_cast<std::size_t>(components) * nx * ny * nz), nz};
  }

  double& operator()(int c, int i, int j, int k = 0) { return values[index(c, i, j, k)]; }
  double operator()(int c, int i, int j, int k = 0) const { return values[index(c, i, j, k)]; }
  std::size_t index(int c, int i, int j, int k = 0) const {
    return ((static_cast<std::size_t>(c) * nz + k) * ny + j) * nx + i;
  }
};

/// It must take a periodic grid of any size. It is called on the thread that linearises it, and
/// what it throws passes through.
using GridMap = std::function<GridArray(const GridArray&)>;

/// What a scheme stands for. A flow has the components ρ, the velocity along each axis, and
/// T = p/ρ. If T does not depend on the state, the fluid is athermal.
struct Fluid {
  GridMap to_flow;       ///< from the state of a node alone
  GridMap from_flow;     ///< to the state from which a run starts
  double viscosity = 0;  ///< kinematic, like the next
  /// ζ in a thermal fluid. In an athermal one it is what ζ has beyond the 2ν/D of BGK, and may be
  /// negative.
  double bulk_viscosity = 0;
  double gamma = 1.4;
  double prandtl = 0.71;
  std::optional<double> volume_viscosity{};  ///< ζ itself in either fluid, in place of the above
};

struct OwnScheme {
  GridMap step;
  std::vector<double> state;  ///< of the uniform flow; up to 128 components
  /// The most cells along an axis over which one step acts: up to 16, or 8 in three dimensions.
  int reach = 1;
  int dimensions = 2;
  std::vector<double> scale{};  ///< each component's usual size; empty for the largest of `state`
  std::optional<Fluid> fluid{};
  std::string name{};
};

struct Eigenpairs {
  std::vector<std::complex<double>> values;  ///< the largest first
  std::vector<std::complex<double>>
      vectors;  ///< of unit length; the columns of a matrix in row order
};

/// Immutable, and cheap to copy.
class LinearScheme {
 public:
  explicit LinearScheme(const Case& c);
  /// Measures the response of the step to impulses. Throws InputError if the state is not steady,
  /// if the reach is too short, or if the step has no derivative there.
  explicit LinearScheme(const OwnScheme& scheme);

  /// As bytes for restore(), which needs none of the functions of an OwnScheme.
  std::string save() const;
  /// Throws InputError if the bytes are damaged, or from a newer hlbm.
  static LinearScheme restore(std::string_view saved);

  int components() const;
  int dimensions() const;
  /// The farthest that the step was found to act.
  int reach() const;
  /// Of the mean flow, in degrees; 0 in one dimension, and without a fluid.
  double flow_angle() const;
  double flow_elevation() const;
  /// The norm of the error of M(k), with each component over its scale; 0 for a case.
  double accuracy() const;
  /// The scheme is stable where its growth rate is at most this.
  double threshold() const;

  /// M(k) in row order.
  std::vector<std::complex<double>> matrix(const Wavenumber& k) const;
  /// components() of them for each wavenumber in turn, the largest first.
  std::vector<std::complex<double>> eigenvalues(std::span<const Wavenumber> k) const;
  /// max Im ω Δt at each wavenumber. Much quicker than the eigenvalues.
  std::vector<double> growth_rates(std::span<const Wavenumber> k) const;

  /// matrix(), continued to a complex k.
  std::vector<std::complex<double>> continued_matrix(const ComplexWavenumber& k) const;
  Eigenpairs eigenpairs(const ComplexWavenumber& k) const;

  const std::shared_ptr<const Linearised>& data() const { return data_; }

 private:
  explicit LinearScheme(std::shared_ptr<const Linearised> data) : data_(std::move(data)) {}
  std::shared_ptr<const Linearised> data_;
};

struct SchemeVerdict {
  LinearScheme scheme;
  Verdict verdict;  ///< with a mode only if the scheme has a fluid
  /// It makes the scheme unstable, unless it is at k = 0, where the equations may have it too.
  std::optional<AlgebraicGrowth> algebraic{};
};

SchemeVerdict stability(const LinearScheme& scheme);

/// It leaves out the wavenumbers within `k_min` of a neutral one, such as k = 0.
Margin margin(const LinearScheme& scheme, double k_min = 0.01);

struct SchemeGain {
  LinearScheme scheme;
  TransientGain gain;
};

/// In Chu's norm, or without a fluid in the Euclidean norm of the components over their scales.
SchemeGain transient_gain(const LinearScheme& scheme, std::int64_t steps);

/// The equivalent equations ∂_t w = Σ_n A_n ∂ⁿ w of the long waves in one direction, along which ∂
/// differentiates. docs/series.md explains them.
struct WaveSeries {
  /// The coefficients of k, k², k³ and k⁴ in ω Δt.
  using Frequency = std::array<std::complex<double>, series_order>;

  /// ∂_t to = Σ_n terms[n − 1] ∂ⁿ from, beyond what physics allows, for amplitudes in Chu's norm.
  struct Transfer {
    Wave from = Wave::shear;
    Wave to = Wave::shear;
    int order = 0;  ///< of the first term that is not zero
    std::array<double, series_order> terms{};
    bool from_second = false, to_second = false;  ///< whether that wave is the second shear wave
  };

  LinearScheme scheme;
  double degrees = 0;
  std::vector<std::string> variables{};                       ///< the names of w
  std::array<std::vector<double>, series_order> equations{};  ///< A_1 to A_4, in row order
  /// Without a fluid, w is what the scheme conserves: these weights of the components, in row
  /// order.
  std::vector<double> quantities{};

  // With a fluid alone.
  std::array<std::vector<double>, series_order> navier_stokes{};  ///< as `equations`
  std::array<Frequency, 4> waves{},
      exact{};  ///< of the scheme and of physics, in the order of Wave
  std::vector<Transfer> transfers{};
  /// In three dimensions the shear wave of `waves` has its velocity in the x–y plane, and this one
  /// at right angles to that.
  Frequency second_shear{};

  double elevation = 0;  ///< of the direction, in degrees out of the x–y plane
};

/// Throws InputError if the scheme has no such equations.
WaveSeries series(const LinearScheme& scheme, double degrees, double elevation = 0);

/// As mach_limit of a case, for the scheme in each mean flow. The angle is in degrees, from 0 to
/// 360. The search leaves out only the angles that a symmetry of the scheme repeats.
MachLimit mach_limit(const std::function<LinearScheme(double mach, double angle)>& scheme_at,
                     const Study& study = {});
/// The same in three dimensions, with an elevation from −90 to 90 degrees.
MachLimit mach_limit(
    const std::function<LinearScheme(double mach, double angle, double elevation)>& scheme_at,
    const Study& study = {});

// The rest throw InputError for a scheme without a fluid.

PointSpectrum point_spectrum(const LinearScheme& scheme, const Wavenumber& k,
                             const Analysis& settings = {});
LineSpectrum line_spectrum(const LinearScheme& scheme, const LineRequest& request = {},
                           const Analysis& settings = {});
/// Its transfers are those after `steps`.
PlaneSpectrum plane_spectrum(const LinearScheme& scheme, const Plane& plane = Plane(),
                             const Analysis& settings = {}, std::int64_t steps = 1000);

/// The modes at each wavenumber, with their branches, as SpectrumPoint::modes.
std::vector<std::vector<Mode>> named_modes(const LinearScheme& scheme,
                                           std::span<const Wavenumber> k,
                                           const Analysis& settings = {});

/// The matrix in row order by which `steps` multiply a perturbation exp(i k·x) of a flow, which is
/// laid out as in Fluid.
std::vector<std::complex<double>> propagator(const LinearScheme& scheme, const ComplexWavenumber& k,
                                             std::int64_t steps);

struct SchemeTransfers {
  LinearScheme scheme;
  std::int64_t steps = 0;
  TransferTable table{};
};

/// What `steps` make of a Gaussian vortex, hot spot and pulse of sound of this radius in cells.
SchemeTransfers transfers(const LinearScheme& scheme, std::int64_t steps, double radius = 20);

struct PredictedRun : SchemeTransfers {
  GridArray flow{};  ///< at the end; not finite if an unstable mode overflows
  Measures measures{};
};

/// What linear theory says that `steps` make of a flow, which is laid out as in Fluid.
PredictedRun predict(const LinearScheme& scheme, const GridArray& flow, std::int64_t steps);

}  // namespace hlbm
