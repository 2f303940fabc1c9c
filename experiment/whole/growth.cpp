#include "experiment/whole/growth.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "analysis/whole/band_search.hpp"
#include "common/case/units.hpp"

namespace hlbm::whole {
namespace {

/// The departure from a window's steady gas, as the solver takes it on.
class Trial {
 public:
  /// Sound crosses a few cells between two dampings.
  static constexpr int burst = 8;

  Trial(const Window& window, const Case& c)
      : problem_(c, window.flow(), 1),
        map_(problem_.exact()),
        drift_(problem_.drift(burst)),
        departure_(noise(problem_.state().values.size())) {
    departure_.resize(drift_.size());
    for (const Variable& variable : map_.variables)
      kept_.push_back(std::pow(window.kept(variable.node), burst));
    rescale();
  }

  /// Returns the logarithm of its size after each burst.
  std::vector<double> advance(int steps) {
    std::vector<double> sizes;
    for (int step = 0; step < steps && std::isfinite(gain_); step += burst) {
      take_burst();
      const double size = norm_of(in_gas(departure_));
      sizes.push_back(gain_ + std::log(size));
      if (!(size < 10 * usual_size && size > 0.1 * usual_size)) rescale();
    }
    return sizes;
  }

  /// Whether the mode of another trial, made just visible, grows on from there.
  bool lets_grow(const Trial& faint, double rate) {
    const Primitives gas = problem_.flow();
    const double visible = 1e-4 * std::min(gas.rho[0] * gas.theta[0], 1.0);
    const double scale = visible / largest_of(in_gas(faint.departure_));
    std::ranges::fill(departure_, 0.0);
    for (std::size_t v = 0; v < in_gas(departure_).size(); ++v)
      departure_[v] = scale * faint.departure_[v];
    for (int step = 0; step * rate < 3 && step < 2000; step += burst) take_burst();
    return !(largest_of(in_gas(departure_)) < 2 * visible) || !std::isfinite(norm_of(departure_));
  }

  // x(n + 1) + x(n − 1) = 2 cos ω x(n), for a mode that grows slowly.
  Growth describe(double rate) {
    const std::vector<double> next = after(1), last = after(2);
    double cosine = 0;
    for (std::size_t v = 0; v < in_gas(next).size(); ++v)
      cosine += next[v] * (last[v] * std::exp(-rate) + departure_[v] * std::exp(rate));
    cosine /= 2 * std::pow(norm_of(in_gas(next)), 2);
    const Shape shape =
        shape_of(map_.variables, map_.cells, map_.bounded, {next.begin(), next.end()});
    return {rate, std::acos(std::clamp(cosine, -1.0, 1.0)), wavelengths_of(shape)[1],
            peak_of(shape)};
  }

 private:
  /// Far above round-off, and far below where terms of second order count.
  static constexpr double usual_size = 1e-6;

  std::span<const double> in_gas(std::span<const double> x) const {
    return x.first(problem_.state().values.size());
  }

  std::vector<double> after(int steps) {
    std::vector<double> x = departure_;
    for (std::size_t v = 0; v < x.size(); ++v) x[v] += problem_.base()[v];
    problem_.march(x, steps);
    for (std::size_t v = 0; v < x.size(); ++v) x[v] -= problem_.base()[v];
    return x;
  }

  void take_burst() {
    departure_ = after(burst);
    for (std::size_t v = 0; v < kept_.size(); ++v)
      departure_[v] = kept_[v] * (departure_[v] - drift_[v]);
  }

  void rescale() {
    const double excess = norm_of(in_gas(departure_)) / usual_size;
    gain_ += std::log(excess);
    // What a side remembers of a switch is no small departure, and stays as it is.
    for (double& value : departure_) {
      if (std::abs(value) <= excess * usual_size * 100) value /= excess;
    }
  }

  Problem problem_;
  LinearMap map_;
  std::vector<double> drift_, departure_, kept_;
  double gain_ = 0;
};

/// By least squares, for a step.
double slope_of(const std::vector<double>& sizes) {
  double moment = 0;
  double spread = 0;
  for (std::size_t n = 0; n < sizes.size(); ++n) {
    const double offset = static_cast<double>(n) - static_cast<double>(sizes.size() - 1) / 2;
    moment += offset * sizes[n];
    spread += offset * offset;
  }
  return moment / spread / Trial::burst;
}

}  // namespace

// Growth as a power of the time fades from one stage to the next, and that of a mode does not.
Growth trial_growth(const Window& window, std::int64_t steps) {
  const int stage = static_cast<int>(std::clamp<std::int64_t>(steps / 6, 200, 500));
  Trial trial(window, window.smooth_description());
  trial.advance(2 * stage);
  if (!(slope_of(trial.advance(stage)) > trial_resolution / 8)) return {};
  const double early = slope_of(trial.advance(600));
  const double rate = slope_of(trial.advance(early > 5 * trial_resolution ? 400 : 1200));
  if (!(rate > trial_resolution / 3 && rate > 0.7 * early)) return {};
  Growth growth = trial.describe(rate);
  growth.held = make_model(window.description()).shock_fallback &&
                !Trial(window, window.description()).lets_grow(trial, rate);
  return growth;
}

Growth direct_growth(const Window& narrow, const Window& wide, Wavenumbers wavenumbers,
                     double floor) {
  constexpr double pi = std::numbers::pi;
  const Strip strip = narrow.strip();
  std::map<double, Complex> values;
  const auto best = [&] {
    return std::ranges::max_element(values, {}, [](const auto& at) { return std::abs(at.second); });
  };
  const auto look_at = [&](double k) {
    if (const int period = wavenumbers.period; period > 0)
      k = 2 * pi / period *
          std::min<int>(static_cast<int>(std::lround(k * period / (2 * pi))), period / 2);
    if (values.contains(k)) return;
    const auto found = least_damped(strip.at(k), {.floor = floor, .dense_up_to = 400});
    values[k] = found.empty() ? 0 : found.front().value;
  };
  // They lie closer among the long waves, which the scheme damps least.
  for (int n = 0; n < wavenumbers.samples; ++n)
    look_at(pi * std::pow(n / (wavenumbers.samples - 1.0), 1.5));
  if (best()->second == 0.0) return {};
  for (int halving = 0; halving < 2; ++halving) {
    const auto peak = best();
    const double below = peak == values.begin() ? peak->first : std::prev(peak)->first;
    const double above = std::next(peak) == values.end() ? peak->first : std::next(peak)->first;
    for (const double neighbour : {below, above}) look_at((neighbour + peak->first) / 2);
  }

  const auto [k, value] = *best();
  const Strip whole = wide == narrow ? strip : wide.strip();
  const auto followed = least_damped(
      whole.at(k), {.floor = floor, .frequencies = {-std::arg(value)}, .dense_up_to = 0});
  if (followed.empty()) return {};
  const Eigenpair& mode = followed.front();
  return {mode.growth(), std::abs(mode.frequency()), 2 * pi / k,
          peak_of(whole.shape_of(mode.vector, k))};
}

}  // namespace hlbm::whole
