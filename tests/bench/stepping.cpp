#include "tests/bench/stepping.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "common/case/units.hpp"
#include "solver/starting_state.hpp"
#include "tests/bench/bench.hpp"

namespace hlbm::bench {

Model Stepping::model_of(const Scheme& scheme, double tau) {
  Case c;
  c.scheme = scheme;
  c.flow.tau = tau;
  return make_model(c);
}

State Stepping::waves(const Model& model, int nx, int ny, int nz) {
  Primitives flow = uniform_flow(model, nx, ny, nz);
  std::vector<double> along_x(nx);
  for (int i = 0; i < nx; ++i) along_x[i] = 0.01 * std::sin(2 * std::numbers::pi * i / nx);
  std::size_t n = 0;
  for (int k = 0; k < nz; ++k) {
    for (int j = 0; j < ny; ++j) {
      const double across =
          std::cos(2 * std::numbers::pi * j / ny) * std::cos(2 * std::numbers::pi * k / nz);
      for (int i = 0; i < nx; ++i, ++n) {
        const double wave = along_x[i] * across;
        flow.rho[n] += wave;
        flow.ux[n] += model.sound_speed * wave;
        if (model.dimensions > 1) flow.uy[n] -= model.sound_speed * wave;
        if (model.thermal()) flow.theta[n] *= 1 - wave;
      }
    }
  }
  return starting_state(model, flow);
}

Stepping::Stepping(const Scheme& scheme, int nx, int ny, int threads)
    : Stepping(model_of(scheme), waves(model_of(scheme), nx, ny), threads) {}

Stepping::Stepping(const Model& model, const State& start, int threads,
                   const Surroundings& surroundings)
    : stepper_(model, surroundings, start, 0, {.threads = threads}),
      cells_(static_cast<double>(start.cells())) {}

double Stepping::mlups() {
  const auto advance = [this](int steps) {
    if (stepper_.advance(steps)) throw std::runtime_error("a timed run diverged");
  };
  const int steps = std::max(static_cast<int>(2e7 / cells_), 8);
  // Whatever ran before has emptied the caches and left a core asleep, and starting a program has
  // made each of our pages fault once more.
  advance(steps / 4);
  const double time = seconds([&] { advance(steps); });
  return 1e-6 * cells_ * steps / time;
}

std::vector<double> median_of_turns(const std::vector<std::function<double()>>& rates, int turns) {
  std::vector<std::vector<double>> results(rates.size());
  for (int turn = 0; turn < turns; ++turn) {
    for (std::size_t n = 0; n < rates.size(); ++n) results[n].push_back(rates[n]());
  }
  std::vector<double> medians;
  for (std::vector<double>& result : results) {
    std::ranges::sort(result);
    medians.push_back(result[result.size() / 2]);
  }
  return medians;
}

}  // namespace hlbm::bench
