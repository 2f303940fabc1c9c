#include "experiment/run/frames.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "analysis/local/local.hpp"
#include "common/case/centered.hpp"
#include "common/case/position.hpp"
#include "common/io/files.hpp"
#include "common/io/vtk/vtk.hpp"
#include "solver/fields.hpp"
#include "solver/plain_stepper.hpp"
#include "solver/solid_fields.hpp"

namespace hlbm {
namespace {

using Values = std::vector<double>;

/// offset + scale × values, kept finite.
Values scaled(Values values, double scale, double offset = 0) {
  constexpr double largest = std::numeric_limits<double>::max();
  for (double& value : values) {
    value = std::isnan(value) ? 0 : std::clamp(offset + scale * value, -largest, largest);
  }
  return values;
}

void interleave(const Values& x, const Values& y, Values& vectors) {
  vectors.resize(3 * x.size());
#pragma omp parallel for
  for (std::size_t n = 0; n < x.size(); ++n) {
    vectors[3 * n] = x[n];
    vectors[3 * n + 1] = y[n];
  }
}

/// A Departure's variables in the units of the frames, as departures unless `whole`.
class InSi {
 public:
  InSi(const Case& c, const Departure& flow, bool whole = false)
      : case_(c), model_(make_model(c)), units_(make_units(c)), flow_(flow), mean_(whole ? 1 : 0) {}

  Values pressure() const {
    return scaled(flow_[chu::pressure], model_.gamma * case_.flow.pressure,
                  mean_ * case_.flow.pressure);
  }
  Values velocity(chu::Variable along) const {
    return scaled(flow_[along], model_.sound_speed * units_.velocity,
                  mean_ * (along == chu::ux ? model_.ux : model_.uy) * units_.velocity);
  }
  Values velocity() const {
    Values vectors;
    interleave(velocity(chu::ux), velocity(chu::uy), vectors);
    return vectors;
  }
  Values entropy() const { return scaled(flow_[chu::entropy], 1); }
  Values vorticity() const {
    return scaled(
        curl(flow_[chu::ux], flow_[chu::uy], case_.grid.nx, case_.grid.ny, bounded_axes(case_)),
        model_.sound_speed / units_.time);
  }

 private:
  const Case& case_;
  Model model_;
  Units units_;
  const Departure& flow_;
  double mean_;
};

Values fallback_of(const Case& c, const Sampler& sampler) {
  Surroundings surroundings(c);
  surroundings.turn_to(sampler.step());
  return fallback_weights(make_model(c), surroundings, sampler.flow());
}

std::vector<ImageArray> extra_arrays(const Case& c, Sampler& sampler) {
  std::vector<ImageArray> arrays;
  if (c.output.wave_fields && !is_bounded(c) && c.bodies.empty()) {
    arrays.push_back({"shear_velocity", InSi(c, sampler.part(Wave::shear)).velocity(), 3});
    arrays.push_back({"entropy_wave", InSi(c, sampler.part(Wave::entropy)).entropy()});
    arrays.push_back(
        {"acoustic_plus_pressure", InSi(c, sampler.part(Wave::acoustic_plus)).pressure()});
    arrays.push_back(
        {"acoustic_minus_pressure", InSi(c, sampler.part(Wave::acoustic_minus)).pressure()});
  }
  if (const Departure* predicted = c.output.predicted_fields ? sampler.predicted() : nullptr) {
    const InSi si(c, *predicted, true);
    arrays.push_back({"predicted_velocity", si.velocity(), 3});
    arrays.push_back({"predicted_pressure", si.pressure()});
    arrays.push_back({"predicted_vorticity", si.vorticity()});
    arrays.push_back({"predicted_entropy", si.entropy()});
  }
  if (make_model(c).shock_fallback) {
    arrays.push_back({"fallback", fallback_of(c, sampler)});
  }
  if (c.output.stability_field)
    arrays.push_back({"growth", LocalStability(c, sampler.flow()).map(c, sampler.flow())});
  return arrays;
}

/// Shrinks fields by keeping one node of each block. It is the one where a guiding field is
/// largest, so that peaks survive, and a prediction is taken at the same nodes as its measurement.
class Thinning {
 public:
  Thinning(int nx, int ny) : nx_(nx), ny_(ny) {
    const auto blocks = [](std::int64_t nodes, int block) { return (nodes + block - 1) / block; };
    int side = 1;
    while (blocks(std::max(nx, ny), side) > 2048 || blocks(nx, side) * blocks(ny, side) > 65536)
      ++side;
    // A side of a few nodes keeps them all.
    width_ = nx > 32 ? std::min(side, nx / 16) : 1;
    height_ = ny > 32 ? std::min(side, ny / 16) : 1;
  }

  Values x(double spacing) const { return centres(nx_, width_, spacing); }
  Values y(double spacing) const { return centres(ny_, height_, spacing); }

  /// Single precision is enough for a picture, and halves the file.
  Values operator()(const Values& values, const Values& guide) const {
    constexpr auto largest = static_cast<double>(std::numeric_limits<float>::max());
    Values kept;
    for (int j = 0; j < ny_; j += height_) {
      for (int i = 0; i < nx_; i += width_) {
        const double value = std::clamp(values[peak(guide, i, j)], -largest, largest);
        kept.push_back(static_cast<double>(static_cast<float>(value)));
      }
    }
    return kept;
  }

 private:
  static Values centres(int nodes, int block, double spacing) {
    Values result;
    for (int n = 0; n < nodes; n += block) result.push_back((n + (block - 1) / 2.0) * spacing);
    return result;
  }

  std::size_t peak(const Values& guide, int left, int bottom) const {
    const std::size_t stride = nx_;
    std::size_t best = left + stride * bottom;
    for (int j = bottom; j < std::min(bottom + height_, ny_); ++j) {
      for (int i = left; i < std::min(left + width_, nx_); ++i) {
        if (std::abs(guide[i + stride * j]) > std::abs(guide[best])) best = i + stride * j;
      }
    }
    return best;
  }

  int nx_, ny_, width_, height_;
};

}  // namespace

void write_frame(const std::filesystem::path& file, const Case& c, Sampler& sampler) {
  const std::vector<ImageArray> extras = extra_arrays(c, sampler);
  sampler.release();
  Fields fields;
  fields_of(c, sampler.flow(), fields);
  Values velocity;
  interleave(fields.velocity_x, fields.velocity_y, velocity);
  std::vector<ArrayView> arrays{
      {"density", fields.density},     {"velocity", velocity, 3},
      {"pressure", fields.pressure},   {"temperature", fields.temperature},
      {"vorticity", fields.vorticity}, {"mach", fields.mach},
      {"entropy", fields.entropy}};
  if (!fields.body.empty()) arrays.push_back({"body", fields.body});
  for (const ImageArray& extra : extras) {
    arrays.push_back({extra.name, extra.values, extra.components});
  }
  const auto partial = std::filesystem::path(file).concat(partial_suffix);
  write_vti(partial, {fields.nx, fields.ny, {fields.spacing, fields.spacing}, fields.origin},
            arrays, time_at(c, sampler.step()));
  std::filesystem::rename(partial, file);
}

std::vector<double> growth_picture(const Case& c, const Primitives& flow) {
  const Values growth = LocalStability(c, flow).map(c, flow);
  return Thinning(flow.nx, flow.ny)(growth, growth);
}

Snapshot snapshot_of(const Case& c, Sampler& sampler) {
  const Thinning thin(c.grid.nx, c.grid.ny);
  const Units units = make_units(c);
  const Values body = body_field(sampler.flow());
  const auto thinned = [&](Values values) {
    for (std::size_t n = 0; n < body.size(); ++n) values[n] = body[n] > 0 ? 0 : values[n];
    return thin(values, values);
  };
  const InSi measured(c, sampler.measured());
  Snapshot snapshot;
  snapshot.x = scaled(thin.x(units.length), 1, position_of(c, 0, 0)[0]);
  snapshot.y = scaled(thin.y(units.length), 1, position_of(c, 0, 0)[1]);
  snapshot.pressure = thinned(measured.pressure());
  snapshot.velocity_x = thinned(measured.velocity(chu::ux));
  snapshot.velocity_y = thinned(measured.velocity(chu::uy));
  snapshot.temperature =
      thinned(scaled(scaled(sampler.flow().theta, 1, -c.scheme.theta), units.temperature));
  const auto add_both = [&](Values (InSi::*field)() const, Values& simulated, Values& predicted) {
    const Values values = (measured.*field)();
    simulated = thinned(values);
    if (const Departure* theory = sampler.predicted())
      predicted = thin((InSi(c, *theory).*field)(), values);
  };
  add_both(&InSi::entropy, snapshot.entropy, snapshot.predicted_entropy);
  add_both(&InSi::vorticity, snapshot.vorticity, snapshot.predicted_vorticity);
  if (make_model(c).shock_fallback) {
    snapshot.fallback = thinned(fallback_of(c, sampler));
  }
  if (LinearisedRun* theory = sampler.linearised()) {
    const LinearisedRun::Planes run = theory->measured(sampler.flow());
    const LinearisedRun::Planes linear = theory->predicted(sampler.step());
    for (std::size_t f = 0; f < run.size(); ++f) {
      const double unit = disturbance_units(c)[f];
      snapshot.disturbance[f] = thin(scaled(run[f], unit), run[f]);
      snapshot.predicted_disturbance[f] = thin(scaled(linear[f], unit), run[f]);
    }
  }
  if (!body.empty()) snapshot.body = thin(body, body);
  snapshot.growth = growth_picture(c, sampler.flow());
  return snapshot;
}

}  // namespace hlbm
