#include "experiment/run/watch.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/run/statistics.hpp"

namespace hlbm {
namespace {

/// Follows the second differences along one line of nodes. They hide a gradient, and a shock or a
/// boundary layer changes their sign only once or twice.
class Lobes {
 public:
  /// Returns the amplitude of the train of short lobes that ends before this node, or 0.
  double add(double curvature) {
    double amplitude = 0;
    if ((curvature > 0) != positive_) {
      // A wave with lobes of h cells has the second difference 4 sin²(π/2h) times its amplitude.
      constexpr std::array<double, longest_ripple_lobe + 1> response{1, 4, 2, 1, 0.586};
      const bool is_short = length_ > 0 && length_ <= longest_ripple_lobe;
      std::shift_left(last_.begin(), last_.end(), 1);
      last_.back() = is_short ? height_ / response[length_] : 0;
      amplitude = std::ranges::min(last_);
      positive_ = !positive_;
      length_ = 0;
      height_ = 0;
    }
    ++length_;
    height_ = std::max(height_, std::abs(curvature));
    return amplitude;
  }

 private:
  std::array<double, fewest_ripple_lobes> last_{};
  double height_ = 0;
  int length_ = 0;
  bool positive_ = false;
};

struct Train {
  double amplitude = 0;
  NodeIndex node{};
};

/// Along one axis. The lines beside each other are followed together, in the order of the memory.
Train largest_train(const Primitives& flow, const std::vector<double>& field, int axis) {
  const Extent extent = flow.extent();
  constexpr int to_middle = fewest_ripple_lobes / 2;
  const std::size_t stride = extent.stride(axis);
  const std::size_t block = stride * extent[axis];
  double most = 0;
  std::size_t where = 0;
  std::vector<Lobes> lines;
  for (std::size_t first = 0; first < field.size() && extent[axis] > 2; first += block) {
    lines.assign(stride, {});
    for (std::size_t n = first + stride; n + stride < first + block;) {
      for (Lobes& line : lines) {
        const bool in_gas =
            !flow.is_solid(n - stride) && !flow.is_solid(n) && !flow.is_solid(n + stride);
        const double amplitude =
            line.add(in_gas ? field[n - stride] - 2 * field[n] + field[n + stride] : 0);
        if (amplitude > most) std::tie(most, where) = std::pair(amplitude, n);
        ++n;
      }
    }
  }
  Train train{most, extent.node(where)};
  train.node[axis] -= to_middle;
  return train;
}

}  // namespace

Ripple ripple_of(const Case& c, const Primitives& flow) {
  const Model model = make_model(c);
  const int axes = model.dimensions;
  std::vector<Train> trains(static_cast<std::size_t>(1 + axes) * axes);
  const auto scan = [&](std::size_t n) {
    const int f = static_cast<int>(n) / axes;
    trains[n] =
        largest_train(flow, f == 0 ? flow.rho : flow.velocity(f - 1), static_cast<int>(n) % axes);
    if (f > 0) trains[n].amplitude /= model.sound_speed;
  };
  for_each_in_parallel(trains.size(), scan, flow.cells() > 20000 ? 1 : trains.size());
  const Train train = std::ranges::max(trains, {}, &Train::amplitude);
  if (train.amplitude < least_ripple) return {0};
  const auto [x, y, z] = position_of(c, train.node);
  return {train.amplitude, x, y, axes == 3 ? z : no_value};
}

bool has_notable_ripple(const Case& c, const Sample& sample) {
  return sample.ripple.size >
         std::max(1000 * least_ripple, notable_ripple * amplitude_of(c, sample.measured));
}

std::optional<Oscillation> oscillation_in(const Case& c, const std::vector<Sample>& history) {
  if (history.size() < 3 || !has_notable_ripple(c, history.back())) return {};
  // It is named by where it first showed, since one that saturates spreads.
  auto first = history.end() - 1;
  while (first != history.begin() && has_notable_ripple(c, *std::prev(first))) --first;
  const Ripple& last = history.back().ripple;
  const auto size_of = [](const Sample& sample) { return sample.ripple.size; };
  // A start that does not suit the sides makes its own ripple at once, and that is no growth.
  const double least =
      size_of(*std::ranges::min_element(history.begin() + 1, history.end(), {}, size_of));
  const auto sides_of = [&](const Sample& s) {
    return sides_near(c, {s.ripple.x, s.ripple.y, s.ripple.z});
  };
  const auto half = history.begin() + std::ssize(history) / 2;
  const bool grows = last.size > growing_ripple * least;
  const bool stays =
      first <= half && last.size > half->ripple.size / 2 &&
      std::all_of(half, history.end(), [&](const Sample& s) { return !sides_of(s).empty(); });
  if (!grows && !stays) return {};
  const Sample& shown = grows ? *first : history.back();
  return Oscillation{
      grows,           first->step,
      last.size,       {shown.ripple.x, shown.ripple.y},
      sides_of(shown), has_three_axes(c) ? std::optional(shown.ripple.z) : std::nullopt};
}

std::vector<std::string> sides_near(const Case& c, const Position& place) {
  std::vector<std::string> sides;
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    if (!bounded_axes(c)[axis]) continue;
    const double cells = (place[axis] - origin_of(c.grid)[axis]) * c.grid.nx / c.grid.length;
    const double depth = is_upper(side) ? extent_of(c.grid)[axis] - cells : cells;
    if (depth < 3) sides.emplace_back(name_of(side));
  }
  return sides;
}

Primitives sketch_of(const Primitives& flow) {
  const int most = flow.axes() == 3 ? 48 : 128;
  Primitives sketch{std::min(flow.nx, most), std::min(flow.ny, most), {}, {}, {}, {},
                    std::min(flow.nz, most)};
  const Extent kept = sketch.extent();
  for (std::size_t n = 0; n < kept.cells(); ++n) {
    NodeIndex node = kept.node(n);
    for (int a = 0; a < 3; ++a) {
      node[a] = static_cast<int>(std::int64_t{node[a]} * (flow.extent()[a] - 1) /
                                 std::max(kept[a] - 1, 1));
    }
    for (const auto field : {&Primitives::rho, &Primitives::ux, &Primitives::uy, &Primitives::uz,
                             &Primitives::theta}) {
      if (!(flow.*field).empty())
        (sketch.*field).push_back((flow.*field)[flow.extent().index(node)]);
    }
  }
  return sketch;
}

}  // namespace hlbm
