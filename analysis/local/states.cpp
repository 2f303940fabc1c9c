#include "analysis/local/states.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <tuple>
#include <unordered_set>

#include "common/case/gradients.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

/// 32 bins to a factor of two, from the bits of a float.
std::uint64_t logarithmic_bin(double value) {
  return std::bit_cast<std::uint32_t>(static_cast<float>(value)) >> 18;
}

double squared_strain(const Gradient& gradient) {
  double sum = 0;
  for (const auto& slopes : gradient.of) {
    for (const double slope : slopes) sum += slope * slope;
  }
  return sum;
}

constexpr int speed_bits = 12, logarithm_bits = 14;

std::uint64_t packed(const std::array<std::uint64_t, 3>& speeds, std::uint64_t theta,
                     std::uint64_t density) {
  std::uint64_t bin = 0;
  for (const std::uint64_t speed : speeds) bin = bin << speed_bits | speed;
  return (bin << logarithm_bits | theta) << logarithm_bits | density;
}

std::uint64_t widened(std::uint64_t bin, int doublings) {
  const auto kept = [&](int bits) { return ~std::uint64_t{0} << doublings & ((1U << bits) - 1); };
  const std::uint64_t speed = kept(speed_bits);
  return bin & packed({speed, speed, speed}, kept(logarithm_bits), kept(logarithm_bits));
}

struct Group {
  std::uint64_t bin;
  std::size_t node, size;  ///< its fastest node, and how many it has
  double speed, squared_strain;
};

/// Groups by their bins, in the order in which those first came.
class Gathering {
 public:
  /// Returns the group's place.
  std::size_t add(const Group& group) {
    if (groups.empty() || group.bin != groups[last_].bin)
      last_ = places_.try_emplace(group.bin, groups.size()).first->second;
    if (last_ == groups.size()) groups.push_back({group.bin, group.node, 0, -1, HUGE_VAL});
    Group& into = groups[last_];
    into.size += group.size;
    into.squared_strain = std::min(into.squared_strain, group.squared_strain);
    if (group.speed > into.speed)
      std::tie(into.node, into.speed) = std::pair(group.node, group.speed);
    return last_;
  }

  std::vector<Group> groups;

 private:
  std::unordered_map<std::uint64_t, std::size_t> places_;
  std::size_t last_ = 0;
};

}  // namespace

LocalState state_at(const Primitives& flow, std::size_t node) {
  const auto u = flow.velocity_at(node);
  return {.rho = flow.rho[node],
          .ux = u[0],
          .uy = u[1],
          .theta = flow.theta[node],
          .node = node,
          .uz = u[2]};
}

double sound_speed_of(const Model& model, const LocalState& state) {
  return std::sqrt(model.gamma * cs2 * state.theta);
}

double signal_speed(const Model& model, const LocalState& state) {
  return state.speed() + sound_speed_of(model, state);
}

double diffusion_number(const Model& model, const LocalState& state) {
  const Model m = frozen_model(model, state);
  const double normal_stress = std::max(2 - 2.0 / m.dimensions + m.bulk_ratio, 1.0);
  return 2 * m.dimensions *
         std::max(m.thermal() ? m.conductivity : 0,
                  m.shock_fallback ? normal_stress * m.viscosity : 0);
}

double explicit_load(const Model& model, const LocalState& state) {
  const double diffusion = diffusion_number(model, state);
  if (model.shock_fallback)
    return diffusion + signal_speed(model, state) / fallback_cfl_limit(model.dimensions);
  return model.integrator == Integrator::rk4co2 ? diffusion / runge_kutta_diffusion_limit
                                                : diffusion;
}

// The step does not change if ρ, μ and λ are scaled alike. sound_speed stays: the physics reads it
// as a constant of the scheme.
Model frozen_model(Model model, const LocalState& state) {
  if (model.energy == Energy::entropy)
    model.mean_entropy +=
        std::log(state.theta / model.theta) - (model.gamma - 1) * std::log(state.rho);
  const double ratio = model.viscosity_varies() ? physics::transport_ratio(model, state.theta) : 1;
  model.tau *= ratio * model.theta / (state.rho * state.theta);
  model.viscosity = ratio * model.viscosity / state.rho;
  model.conductivity = ratio * model.conductivity / state.rho;
  model.theta = state.theta;
  model.ux = state.ux;
  model.uy = state.uy;
  model.uz = state.uz;
  return model;
}

StateGroups::Bin StateGroups::bin_of(const LocalState& s) const {
  const auto speed = [&](double u) {
    return static_cast<Bin>(
        std::min(std::abs(u) * (64 / model_.sound_speed), (1 << speed_bits) - 1.0));
  };
  const Bin x = speed(s.ux);
  const Bin y = speed(s.uy);
  const Bin z = speed(s.uz);
  const Bin fastest = std::max({x, y, z});
  const Bin slowest = std::min({x, y, z});
  // The density enters through the entropy of a conservative form, and more weakly through τ̌.
  const bool entropy = model_.energy == Energy::entropy && model_.form == Form::conservative;
  const Bin density = entropy ? logarithmic_bin(s.rho)
                              : logarithmic_bin(s.rho / (s.rho + 100 * model_.tau) * 0.999) >> 3;
  return packed({fastest, x + y + z - fastest - slowest, slowest}, logarithmic_bin(s.theta),
                density);
}

std::size_t StateGroups::group_of(const LocalState& state) const {
  return groups_.at(widened(bin_of(state), doublings_));
}

StateGroups::StateGroups(const Model& model, const Primitives& flow, const Bounded& bounded,
                         std::size_t most)
    : model_(model) {
  const VelocityField u{flow.ux.data(), flow.uy.data(), flow.uz.empty() ? nullptr : flow.uz.data()};
  std::vector<Gathering> shares(flow.cells() > 10000 ? usable_threads() : 1);
  const auto gather = [&](std::size_t share) {
    const std::size_t first = flow.cells() * share / shares.size();
    const std::size_t end = flow.cells() * (share + 1) / shares.size();
    Gathering own;
    walk_nodes(flow.extent(), bounded, first, end - first, [&](const NodeStencil& at) {
      if (flow.is_solid(at.node)) return;
      const LocalState state = state_at(flow, at.node);
      own.add(
          {bin_of(state), at.node, 1, signal_speed(model, state), squared_strain(at.gradient(u))});
    });
    shares[share] = std::move(own);
  };
  for_each_in_parallel(shares.size(), gather, 1);
  for (const Gathering& later : std::span(shares).subspan(1)) {
    for (const Group& group : later.groups) shares.front().add(group);
  }
  const std::vector<Group>& fine = shares.front().groups;

  for (std::unordered_set<Bin> bins; doublings_ < logarithm_bits; ++doublings_, bins.clear()) {
    for (std::size_t n = 0; n < fine.size() && bins.size() <= most; ++n)
      bins.insert(widened(fine[n].bin, doublings_));
    if (bins.size() <= most) break;
  }
  Gathering coarse;
  for (Group group : fine) {
    group.bin = widened(group.bin, doublings_);
    groups_[group.bin] = coarse.add(group);
  }
  for (const Group& group : coarse.groups) {
    members_.push_back(state_at(flow, group.node));
    members_.back().strain = std::sqrt(group.squared_strain);
    sizes_.push_back(group.size);
  }
}

}  // namespace hlbm
