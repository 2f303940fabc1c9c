#include "experiment/run/dissipation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/case/gradients.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

/// Means over the nodes, of squares of differences of the velocity.
struct VelocityGradients {
  double first = 0;
  std::array<double, 3> second{};  ///< of those first ones, along each axis
  double centered = 0, divergence = 0;
};

/// A large grid is sampled. The nodes beside a side are left out, since they lack a neighbour.
VelocityGradients gradients_in(const Primitives& flow, const Bounded& bounded, int dimensions) {
  constexpr std::size_t most_nodes = 1 << 15;
  const Extent extent = flow.extent();
  std::size_t stride = flow.cells() / most_nodes + 1;
  while (std::gcd(stride, flow.cells()) != 1) ++stride;
  const auto square = [](double x) { return x * x; };
  VelocityGradients sums;
  const double weight = static_cast<double>(stride) / static_cast<double>(flow.cells());
  for (std::size_t n = 0; n < flow.cells(); n += stride) {
    const NodeIndex node = extent.node(n);
    bool inside = !flow.is_solid(n);
    for (int a = 0; a < dimensions; ++a)
      inside = inside && !(bounded[a] && (node[a] == 0 || node[a] + 1 == extent[a]));
    if (!inside) continue;
    NodeStencil at;
    at.node = n;
    for (int a = 0; a < dimensions; ++a) at.place(a, node[a], extent, false);
    double divergence = 0;
    for (int a = 0; a < dimensions; ++a) {
      const std::size_t ahead = at.ahead(a), behind = at.behind(a);
      for (int b = 0; b < dimensions; ++b) {
        const std::vector<double>& u = flow.velocity(b);
        sums.first += weight * square(u[ahead] - u[n]);
        sums.centered += weight * square(u[ahead] - u[behind]);
        if (a == b) divergence += u[ahead] - u[behind];
        for (int c = 0; c < dimensions; ++c) {
          const double before = u[c == a ? n : at.behind(c) + ahead - n] - u[at.behind(c)];
          sums.second[c] += weight * square(u[ahead] - u[n] - before);
        }
      }
    }
    sums.divergence += weight * square(divergence);
  }
  return sums;
}

}  // namespace

Dissipation dissipation_in(const ModeAnalysis& analysis, const Primitives& flow,
                           const Bounded& bounded) {
  const Model& model = analysis.model();
  const VelocityGradients g = gradients_in(flow, bounded, model.dimensions);
  if (!std::isfinite(g.first) || physics::is_handed_over(model)) return {};
  if (g.first <= std::pow(round_off_share * model.sound_speed, 2)) return {0, 0};
  // A difference multiplies a wave by 2 sin(k/2). A straight profile counts as a very long wave.
  constexpr double longest = 1e-3;
  Wavenumber k{};
  double factor = 0;
  for (int a = 0; a < model.dimensions; ++a) {
    const double sine = std::clamp(std::sqrt(g.second[a] / g.first), longest, 2.0);
    k[a] = 2 * std::asin(sine / 2);
    factor += sine * sine;
  }
  const double speed_square = g.first / factor / std::pow(model.sound_speed, 2);
  const double of_sound = g.centered > 0 ? std::min(g.divergence / g.centered, 1.0) : 0;
  const auto exact = navier_stokes_waves(model, k);
  const std::vector<Eigenmode> modes = analysis.modes(k);
  Dissipation rates{0, 0};
  // The energy of shear is u²/2. Sound has as much again in its pressure, and runs both ways.
  for (const Wave wave : waves_of(model)) {
    const std::complex<double> omega = exact[index_of(wave)].omega;
    const Eigenmode* mode = analysis.best_match(modes, wave, omega);
    if (wave == Wave::entropy || mode == nullptr) continue;
    const double twice_energy = speed_square * (wave == Wave::shear ? 1 - of_sound : of_sound);
    rates.gas -= twice_energy * omega.imag();
    rates.scheme -= twice_energy * (mode->omega - omega).imag();
  }
  return rates;
}

std::optional<double> share_of_scheme(const std::vector<Sample>& history) {
  double gas = 0, scheme = 0;
  for (std::size_t n = 1; n < history.size(); ++n) {
    const Dissipation &before = history[n - 1].dissipation, &after = history[n].dissipation;
    if (!std::isfinite(before.gas + before.scheme + after.gas + after.scheme)) continue;
    const auto steps = static_cast<double>(history[n].step - history[n - 1].step);
    gas += steps * (before.gas + after.gas);
    scheme += steps * (before.scheme + after.scheme);
  }
  scheme = std::max(scheme, 0.0);
  return gas + scheme > 0 ? std::optional(scheme / (gas + scheme)) : std::nullopt;
}

}  // namespace hlbm
