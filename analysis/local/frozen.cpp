#include "analysis/local/frozen.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "analysis/stability/amplification.hpp"
#include "analysis/wavenumbers.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

/// A grid with its axes and edges, where the growth that can end a run is broad, and two rings of
/// long waves.
std::vector<Wavenumber> coarse_wavenumbers(int dimensions, int steps) {
  std::vector<Wavenumber> k = half_grid(dimensions, steps);
  k.erase(k.begin());
  if (dimensions == 3) {
    for (const Wavenumber& along : cube_directions())
      k.insert(k.end(), {0.12 * along, 0.3 * along});
  }
  for (int n = 0; n < 16 && dimensions == 2; ++n) {
    const double radius = n % 2 == 0 ? 0.1 : 0.18;
    k.push_back({radius * std::cos(pi * n / 16), radius * std::sin(pi * n / 16)});
  }
  return k;
}

struct PhaseTable {
  PhaseTable(int dimensions, int steps)
      : k(coarse_wavenumbers(dimensions, steps)), phases(k.size()) {
    std::ranges::transform(k, phases.begin(), phase_of);
  }
  std::vector<Wavenumber> k;
  std::vector<Phase> phases;
};

const PhaseTable& table_for(const Model& model) {
  static const PhaseTable line(1, 96), plane(2, 12), cube(3, 6), small_cube(3, 4);
  if (model.dimensions < 3) return model.dimensions == 2 ? plane : line;
  return model.stores_all_moments ? small_cube : cube;
}

}  // namespace

FrozenGrowth frozen_growth(const Model& model, const LocalState& state) {
  const PhaseTable& table = table_for(model);
  const Model frozen = frozen_model(model, state);
  if (physics::is_handed_over(frozen)) return {};
  const Amplification step(linear_step(frozen), best_isa());
  if (!step.find_growing(table.phases)) return {};
  std::vector<double> rates(table.k.size());
  step.growth_rates(table.phases, rates);
  const auto worst = std::ranges::max_element(rates);
  return {*worst, table.k[worst - rates.begin()]};
}

double frozen_gain(double rate, const LocalState& state, std::int64_t steps) {
  const auto run = static_cast<double>(steps);
  return rate * (state.strain * run > shearing_strain ? shearing_strain / state.strain : run);
}

bool is_risk(double gain, double max_cfl) {
  return gain > harmful_gain || (gain > 0 && max_cfl > harmful_cfl);
}

}  // namespace hlbm
