#include "experiment/run/snapshot.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/case/slices.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "experiment/run/shown.hpp"
#include "solver/fields.hpp"

namespace hlbm {
namespace {

/// Shrinks the fields on a slice by keeping one node of each block. It is the one where a guiding
/// field is largest, so that peaks survive, and a prediction is taken at the same nodes as its
/// measurement.
class Thinning {
 public:
  using Values = std::vector<double>;

  Thinning(const Case& c, const Slice& slice)
      : case_(c),
        slice_(slice),
        nx_(extent_of(c.grid)[slice.axes()[0]]),
        ny_(extent_of(c.grid)[slice.axes()[1]]) {
    int side = 1;
    while (blocks(std::max(nx_, ny_), side) > 2048 || blocks(nx_, side) * blocks(ny_, side) > 65536)
      ++side;
    // A side of a few nodes keeps them all.
    width_ = nx_ > 32 ? std::min(side, nx_ / 16) : 1;
    height_ = ny_ > 32 ? std::min(side, ny_ / 16) : 1;
  }

  /// With its nodes, and no field.
  Snapshot blank() const {
    Snapshot snapshot;
    snapshot.x = centres(slice_.axes()[0], width_);
    snapshot.y = centres(slice_.axes()[1], height_);
    snapshot.normal = slice_.axis;
    if (has_three_axes(case_)) snapshot.place = nodes_along(case_, slice_.axis)[slice_.index];
    return snapshot;
  }

  Values operator()(const ValueSource& field) const { return at(peaks(field), field); }

  std::vector<std::size_t> peaks(const ValueSource& field) const {
    const ValueSource guide = on_slice(extent_of(case_.grid), slice_, field);
    const std::size_t columns = blocks(nx_, width_);
    std::vector<std::size_t> nodes(columns * blocks(ny_, height_));
    for_each_in_parallel(blocks(ny_, height_), [&](std::size_t band) {
      Values row(nx_);
      Values most(columns, -1);
      for (std::size_t j = band * height_; j < std::min<std::size_t>((band + 1) * height_, ny_);
           ++j) {
        guide(j * nx_, row);
        for (std::size_t column = 0, i = 0; column < columns; ++column) {
          for (const std::size_t end = std::min(i + width_, row.size()); i < end; ++i) {
            if (!(std::abs(row[i]) > most[column])) continue;
            most[column] = std::abs(row[i]);
            nodes[band * columns + column] = j * nx_ + i;
          }
        }
      }
    });
    return nodes;
  }

  /// Single precision is enough for a picture, and halves the file.
  Values at(const std::vector<std::size_t>& nodes, const ValueSource& field) const {
    constexpr auto largest = static_cast<double>(std::numeric_limits<float>::max());
    const ValueSource source = on_slice(extent_of(case_.grid), slice_, field);
    Values kept(nodes.size());
    for (std::size_t n = 0; n < nodes.size(); ++n) {
      source(nodes[n], {&kept[n], 1});
      kept[n] = static_cast<double>(static_cast<float>(std::clamp(kept[n], -largest, largest)));
    }
    return kept;
  }

 private:
  static std::size_t blocks(std::size_t nodes, int block) { return (nodes + block - 1) / block; }

  Values centres(int axis, int block) const {
    const double spacing = make_units(case_).length;
    const double first = position_of(case_, NodeIndex{})[axis];
    Values result;
    for (int n = 0; n < extent_of(case_.grid)[axis]; n += block)
      result.push_back(first + (n + (block - 1) / 2.0) * spacing);
    return result;
  }

  const Case& case_;
  Slice slice_;
  int nx_, ny_, width_, height_;
};

ValueSource length_of(const std::array<ValueSource, 3>& vector) {
  return [vector](std::size_t first, std::span<double> lengths) {
    std::vector<double> part(lengths.size());
    std::ranges::fill(lengths, 0.0);
    for (const ValueSource& component : vector) {
      component(first, part);
      for (std::size_t n = 0; n < part.size(); ++n) lengths[n] = std::hypot(lengths[n], part[n]);
    }
  };
}

/// With the fields of the flow and of its prediction.
Snapshot flow_picture(const Case& c, Sampler& sampler, const Slice& slice) {
  const Thinning thin(c, slice);
  const Model model = make_model(c);
  const FieldSources flow(c, sampler.flow());
  Snapshot snapshot = thin.blank();
  snapshot.pressure = thin(scaled(flow.pressure, 1, -c.flow.pressure));
  snapshot.temperature = thin(scaled(flow.temperature, 1, -c.flow.temperature));
  const std::array velocity{&snapshot.velocity_x, &snapshot.velocity_y, &snapshot.velocity_z};
  for (int a = 0; a < written_axes(c); ++a)
    *velocity[a] = thin(scaled(flow.velocity[a], 1, -model.velocity(a) * make_units(c).velocity));
  if (has_three_axes(c)) {
    snapshot.vorticity_size = thin(length_of(flow.vorticity));
    snapshot.q_criterion = thin(flow.q_criterion);
  }
  if (flow.body) snapshot.body = thin(flow.body);
  const auto hottest = thin.peaks(flow.entropy);
  const auto swiftest = thin.peaks(flow.vorticity[slice.axis]);
  snapshot.entropy = thin.at(hottest, flow.entropy);
  snapshot.vorticity = thin.at(swiftest, flow.vorticity[slice.axis]);
  if (const Departure* predicted = sampler.predicted()) {
    const DepartureSources theory(c, *predicted);
    snapshot.predicted_entropy = thin.at(hottest, theory.entropy);
    snapshot.predicted_vorticity = thin.at(swiftest, theory.vorticity[slice.axis]);
  }
  return snapshot;
}

}  // namespace

std::vector<double> growth_picture(const Case& c, const LocalStability& states,
                                   const Primitives& flow) {
  return Thinning(c, slice_of(c))(owning_source(states.map(c, flow)));
}

Snapshot snapshot_of(const Case& c, Sampler& sampler, const std::optional<Divergence>& divergence) {
  const Thinning thin(c, slice_of(c));
  Snapshot snapshot = flow_picture(c, sampler, slice_of(c));
  for (int axis = 0; axis < 3 && has_three_axes(c); ++axis) {
    Slice slice = slice_of(c, axis);
    if (divergence) slice.index = NodeIndex{divergence->i, divergence->j, divergence->k}[axis];
    snapshot.slices.push_back(flow_picture(c, sampler, slice));
  }
  if (make_model(c).shock_fallback) snapshot.fallback = thin(fallback_of(c, sampler));
  if (LinearisedRun* theory = sampler.linearised()) {
    const LinearisedRun::Planes run = theory->measured(sampler.flow());
    const LinearisedRun::Planes linear = theory->predicted(sampler.step());
    for (std::size_t f = 0; f < run.size(); ++f) {
      const double unit = disturbance_units(c)[f];
      const auto nodes = thin.peaks(borrowed_source(run[f]));
      snapshot.disturbance[f] = thin.at(nodes, scaled(borrowed_source(run[f]), unit));
      snapshot.predicted_disturbance[f] = thin.at(nodes, scaled(borrowed_source(linear[f]), unit));
    }
  }
  snapshot.growth = growth_picture(c, LocalStability(c, sampler.flow()), sampler.flow());
  return snapshot;
}

}  // namespace hlbm
