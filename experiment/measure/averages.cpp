#include "experiment/measure/averages.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/io/packet.hpp"
#include "experiment/measure/points.hpp"

namespace hlbm {
namespace {

constexpr std::int64_t averages_version = 1;

}  // namespace

std::int64_t first_averaged_step(const Case& c) {
  const double steps = (c.output.average_from.value_or(0) - c.time.start) / make_units(c).time;
  return static_cast<std::int64_t>(std::clamp(std::ceil(steps - 1e-6), 0.0, 1e18));
}

Averages::Averages(const Case& c)
    : cells_(static_cast<std::size_t>(c.grid.nx) * c.grid.ny),
      start_(first_averaged_step(c)),
      stride_(c.output.average_steps) {}

std::int64_t Averages::next_due(std::int64_t step) const {
  step = std::max(step, averaged_.samples > 0 ? averaged_.last_step + 1 : start_);
  return start_ + (step - start_ + stride_ - 1) / stride_ * stride_;
}

void Averages::add(std::int64_t step, const Primitives& flow, std::span<const double> loads) {
  if (averaged_.samples++ == 0) {
    averaged_.first_step = step;
    for (auto& field : means_) field.resize(cells_);
    for (auto& field : squares_) field.resize(cells_);
    products_.resize(cells_);
  }
  averaged_.last_step = step;
  const double weight = 1 / static_cast<double>(averaged_.samples);
  // A block stays in the cache, while few enough arrays are walked at once to be prefetched.
  constexpr std::size_t block = 2048;
#pragma omp parallel for
  for (std::size_t first = 0; first < cells_; first += block) {
    const std::size_t end = std::min(first + block, cells_);
    const auto update = [&](std::size_t field, auto value_at) {
      double* mean = means_[field].data();
      double* square = squares_[field].data();
#pragma omp simd
      for (std::size_t n = first; n < end; ++n) {
        const double change = value_at(n) - mean[n];
        mean[n] += weight * change;
        square[n] += (1 - weight) * change * change;
      }
    };
#pragma omp simd
    for (std::size_t n = first; n < end; ++n)
      products_[n] += (1 - weight) * (flow.ux[n] - means_[1][n]) * (flow.uy[n] - means_[2][n]);
    update(1, [&](std::size_t n) { return flow.ux[n]; });
    update(2, [&](std::size_t n) { return flow.uy[n]; });
    update(0, [&](std::size_t n) { return flow.rho[n]; });
    update(4, [&](std::size_t n) { return flow.theta[n]; });
    update(3, [&](std::size_t n) { return flow.rho[n] * flow.theta[n]; });
  }
  if (loads.empty()) return;
  loads_.resize(loads.size());
  const auto count = static_cast<double>(averaged_.samples - (averaged_.first_step == 0 ? 1 : 0));
  for (std::size_t n = 0; n < loads.size(); ++n) loads_[n] += (loads[n] - loads_[n]) / count;
}

Columns Averages::fields(const Case& c, const Primitives& last) && {
  const Units units = make_units(c);
  const std::array scales{units.density, units.velocity, units.velocity, cs2 * units.pressure,
                          units.temperature};
  const auto samples = static_cast<double>(averaged_.samples);
  const auto times = [](std::vector<double> values, double factor) {
    for (double& value : values) value *= factor;
    return values;
  };
  std::vector<double> fluctuation(cells_);
  for (std::size_t n = 0; n < cells_; ++n)
    fluctuation[n] = scales[3] * (last.rho[n] * last.theta[n] - means_[3][n]);
  const double stress = units.velocity * units.velocity / samples;
  Columns stresses{{"reynolds_stress_xx", times(squares_[1], stress)},
                   {"reynolds_stress_xy"},
                   {"reynolds_stress_yy", times(squares_[2], stress)}};
  stresses[1].values = times(std::move(products_), stress);

  Columns all;
  for (std::size_t f = 0; f < gas_names.size(); ++f)
    all.push_back({gas_names[f], times(std::move(means_[f]), scales[f])});
  for (std::size_t f = 0; f < gas_names.size(); ++f) {
    for (double& value : squares_[f]) value = scales[f] * std::sqrt(value / samples);
    all.push_back({gas_names[f] + std::string("_rms"), std::move(squares_[f])});
  }
  for (Column& column : stresses) all.push_back(std::move(column));
  all.push_back({"pressure_fluctuation", std::move(fluctuation)});
  return all;
}

std::string Averages::save() const {
  PacketWriter out("average", averages_version);
  out.integer(start_).integer(stride_);
  out.integer(averaged_.first_step).integer(averaged_.last_step).integer(averaged_.samples);
  for (const auto& field : means_) out.numbers(field);
  for (const auto& field : squares_) out.numbers(field);
  out.numbers(products_).numbers(loads_);
  return std::move(out).finish();
}

void Averages::restore(std::string_view saved, std::size_t loads) {
  PacketReader in(saved, "average", averages_version);
  if (in.integer() != start_ || in.integer() != stride_) return;
  averaged_ = {in.integer(), in.integer(), in.integer()};
  const auto read = [&](std::vector<double>& field) {
    field = in.numbers();
    in.require(field.size() == cells_);
  };
  for (auto& field : means_) read(field);
  for (auto& field : squares_) read(field);
  read(products_);
  loads_ = in.numbers();
  in.require(averaged_.samples > 0 && (loads_.empty() || loads_.size() == loads));
}

}  // namespace hlbm
