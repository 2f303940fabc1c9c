#include "experiment/measure/averages.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/io/packet.hpp"
#include "experiment/measure/points.hpp"

namespace hlbm {
namespace {

constexpr std::int64_t averages_version = 1;
constexpr std::array<std::array<int, 2>, 3> axis_pairs{{{0, 1}, {0, 2}, {1, 2}}};

}  // namespace

std::int64_t first_averaged_step(const Case& c) {
  const double steps = (c.output.average_from.value_or(0) - c.time.start) / make_units(c).time;
  return static_cast<std::int64_t>(std::clamp(std::ceil(steps - 1e-6), 0.0, 1e18));
}

Averages::Averages(const Case& c)
    : cells_(extent_of(c.grid).cells()),
      start_(first_averaged_step(c)),
      stride_(c.output.average_steps),
      axes_(written_axes(c)),
      means_(axes_ + 3),
      squares_(axes_ + 3),
      products_(axes_ == 3 ? 3 : 1) {}

double Averages::bytes_needed(const Case& c) {
  const double fields = has_three_axes(c) ? 19 : 14;
  return 3 * fields * sizeof(double) * cell_count(c);
}

std::int64_t Averages::next_due(std::int64_t step) const {
  step = std::max(step, averaged_.samples > 0 ? averaged_.last_step + 1 : start_);
  return start_ + (step - start_ + stride_ - 1) / stride_ * stride_;
}

void Averages::add(std::int64_t step, const Primitives& flow, std::span<const double> loads) {
  if (averaged_.samples++ == 0) {
    averaged_.first_step = step;
    for (auto& field : means_) field.resize(cells_);
    for (auto& field : squares_) field.resize(cells_);
    for (auto& field : products_) field.resize(cells_);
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
    for (std::size_t p = 0; p < products_.size(); ++p) {
      const int a = axis_pairs[p][0];
      const int b = axis_pairs[p][1];
      const double* u = flow.velocity(a).data();
      const double* v = flow.velocity(b).data();
#pragma omp simd
      for (std::size_t n = first; n < end; ++n)
        products_[p][n] += (1 - weight) * (u[n] - means_[1 + a][n]) * (v[n] - means_[1 + b][n]);
    }
    for (int a = 0; a < axes_; ++a)
      update(1 + a, [u = flow.velocity(a).data()](std::size_t n) { return u[n]; });
    update(0, [&](std::size_t n) { return flow.rho[n]; });
    update(axes_ + 2, [&](std::size_t n) { return flow.theta[n]; });
    update(axes_ + 1, [&](std::size_t n) { return flow.rho[n] * flow.theta[n]; });
  }
  if (loads.empty()) return;
  loads_.resize(loads.size());
  const auto count = static_cast<double>(averaged_.samples - (averaged_.first_step == 0 ? 1 : 0));
  for (std::size_t n = 0; n < loads.size(); ++n) loads_[n] += (loads[n] - loads_[n]) / count;
}

Columns Averages::fields(const Case& c, const Primitives& last) && {
  const Units units = make_units(c);
  std::vector<std::string> names(gas_names.begin(), gas_names.end());
  std::erase_if(names, [&c](const std::string& name) { return !has_quantity(c, name); });
  const std::size_t pressure = axes_ + 1;
  std::vector scales(pressure, units.velocity);
  scales[0] = units.density;
  scales.insert(scales.end(), {cs2 * units.pressure, units.temperature});
  const auto samples = static_cast<double>(averaged_.samples);
  const auto times = [](std::vector<double> values, double factor) {
    for (double& value : values) value *= factor;
    return values;
  };
  std::vector<double> fluctuation(cells_);
  for (std::size_t n = 0; n < cells_; ++n)
    fluctuation[n] = scales[pressure] * (last.rho[n] * last.theta[n] - means_[pressure][n]);
  const double stress = units.velocity * units.velocity / samples;
  Columns stresses;
  for (int a = 0; a < axes_; ++a) {
    for (int b = a; b < axes_; ++b) {
      std::vector<double> sums = a == b ? squares_[1 + a] : std::move(products_[a + b - 1]);
      stresses.push_back(
          {std::string("reynolds_stress_") + "xyz"[a] + "xyz"[b], times(std::move(sums), stress)});
    }
  }

  Columns all;
  for (std::size_t f = 0; f < names.size(); ++f)
    all.push_back({names[f], times(std::move(means_[f]), scales[f])});
  for (std::size_t f = 0; f < names.size(); ++f) {
    for (double& value : squares_[f]) value = scales[f] * std::sqrt(value / samples);
    all.push_back({names[f] + "_rms", std::move(squares_[f])});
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
  for (const auto& field : products_) out.numbers(field);
  out.numbers(loads_);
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
  for (auto& field : products_) read(field);
  loads_ = in.numbers();
  in.require(averaged_.samples > 0 && (loads_.empty() || loads_.size() == loads));
}

}  // namespace hlbm
