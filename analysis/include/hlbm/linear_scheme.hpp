// A scheme as a linear operator: one of hlbm's, or any step on a periodic grid that a program
// gives. docs/python.md explains the method. Everything is in lattice units, Δx = Δt = 1.
#pragma once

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

/// Component c of node (i, j) is at index i + nx (j + ny c). In one dimension ny is 1.
struct GridArray {
  int components = 0;
  int nx = 0;
  int ny = 0;
  std::vector<double> values = std::vector<double>(static_cast<std::size_t>(components) * nx * ny);

  double& operator()(int c, int i, int j) { return values[index(c, i, j)]; }
  double operator()(int c, int i, int j) const { return values[index(c, i, j)]; }
  std::size_t index(int c, int i, int j) const {
    return (static_cast<std::size_t>(c) * ny + j) * nx + i;
  }
};

/// It must take a periodic grid of any size. It is called on the thread that linearises it, and
/// what it throws passes through.
using GridMap = std::function<GridArray(const GridArray&)>;

/// What a scheme stands for. A flow has the components ρ, ux, uy and T = p/ρ, without uy in one
/// dimension. If T does not depend on the state, the fluid is athermal.
struct Fluid {
  GridMap to_flow;       ///< from the state of a node alone
  GridMap from_flow;     ///< to the state from which a run starts
  double viscosity = 0;  ///< kinematic, like the next
  double bulk_viscosity = 0;
  double gamma = 1.4;
  double prandtl = 0.71;
};

struct OwnScheme {
  GridMap step;
  std::vector<double> state;  ///< of the uniform flow; up to 32 components
  int reach = 1;              ///< the most cells along an axis over which one step acts; up to 16
  int dimensions = 2;
  std::vector<double> scale{};  ///< each component's usual size; empty for the largest of `state`
  std::optional<Fluid> fluid{};
  std::string name{};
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

  const std::shared_ptr<const Linearised>& data() const { return data_; }

 private:
  explicit LinearScheme(std::shared_ptr<const Linearised> data) : data_(std::move(data)) {}
  std::shared_ptr<const Linearised> data_;
};

struct SchemeVerdict {
  LinearScheme scheme;
  Verdict verdict;  ///< with a mode only if the scheme has a fluid
};

SchemeVerdict stability(const LinearScheme& scheme);

/// As mach_limit of a case, for the scheme in each mean flow. The angle is in degrees.
MachLimit mach_limit(const std::function<LinearScheme(double mach, double angle)>& scheme_at,
                     const Study& study = {});

// The rest throw InputError for a scheme without a fluid.

PointSpectrum point_spectrum(const LinearScheme& scheme, const Wavenumber& k,
                             const Analysis& settings = {});
LineSpectrum line_spectrum(const LinearScheme& scheme, const LineRequest& request = {},
                           const Analysis& settings = {});
/// Its transfers are those after `steps`.
PlaneSpectrum plane_spectrum(const LinearScheme& scheme, const Plane& plane = Plane(),
                             const Analysis& settings = {}, std::int64_t steps = 1000);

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
