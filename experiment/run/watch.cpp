#include "experiment/run/watch.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/position.hpp"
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
  int i = 0, j = 0;
};

Train largest_train(const Primitives& flow, const std::vector<double>& field, double unit) {
  const int nx = flow.nx, ny = flow.ny;
  constexpr int to_middle = fewest_ripple_lobes / 2;
  Train best;
  std::vector<Lobes> columns(nx);
  for (int j = 0; j < ny; ++j) {
    const double* f = &field[static_cast<std::size_t>(j) * nx];
    const auto curvature = [&](int i, int stride) {
      const std::size_t n = static_cast<std::size_t>(j) * nx + i;
      const bool in_gas =
          !flow.is_solid(n - stride) && !flow.is_solid(n) && !flow.is_solid(n + stride);
      return in_gas ? f[i - stride] - 2 * f[i] + f[i + stride] : 0;
    };
    Lobes row;
    for (int i = 1; i + 1 < nx; ++i) {
      const double amplitude = row.add(curvature(i, 1));
      if (amplitude > best.amplitude) best = {amplitude, i - to_middle, j};
    }
    for (int i = 0; i < nx && j > 0 && j + 1 < ny; ++i) {
      const double amplitude = columns[i].add(curvature(i, nx));
      if (amplitude > best.amplitude) best = {amplitude, i, j - to_middle};
    }
  }
  best.amplitude /= unit;
  return best;
}

}  // namespace

Ripple ripple_of(const Case& c, const Primitives& flow) {
  const Model model = make_model(c);
  const std::array fields{&flow.rho, &flow.ux, &flow.uy};
  std::array<Train, 3> trains{};
  const auto scan = [&](std::size_t f) {
    trains[f] = largest_train(flow, *fields[f], f == 0 ? 1 : model.sound_speed);
  };
  for_each_in_parallel(1 + model.dimensions, scan, flow.cells() > 20000 ? 1 : 3);
  const Train train = std::ranges::max(trains, {}, &Train::amplitude);
  if (train.amplitude < least_ripple) return {0};
  const auto [x, y] = position_of(c, train.i, train.j);
  return {train.amplitude, x, y};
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
  const auto sides_of = [&](const Sample& s) { return sides_near(c, {s.ripple.x, s.ripple.y}); };
  const auto half = history.begin() + std::ssize(history) / 2;
  const bool grows = last.size > growing_ripple * least;
  const bool stays =
      first <= half && last.size > half->ripple.size / 2 &&
      std::all_of(half, history.end(), [&](const Sample& s) { return !sides_of(s).empty(); });
  if (!grows && !stays) return {};
  const Sample& shown = grows ? *first : history.back();
  return Oscillation{
      grows, first->step, last.size, {shown.ripple.x, shown.ripple.y}, sides_of(shown)};
}

std::vector<std::string> sides_near(const Case& c, const std::array<double, 2>& place) {
  std::vector<std::string> sides;
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    if (!bounded_axes(c)[axis]) continue;
    const double cells = (place[axis] - c.grid.origin[axis]) * c.grid.nx / c.grid.length;
    const double depth = is_upper(side) ? (axis == 0 ? c.grid.nx : c.grid.ny) - cells : cells;
    if (bounded_axes(c)[axis] && depth < 3) sides.emplace_back(name_of(side));
  }
  return sides;
}

Primitives sketch_of(const Primitives& flow) {
  constexpr int most = 128;
  Primitives sketch{std::min(flow.nx, most), std::min(flow.ny, most), {}, {}, {}, {}};
  const auto node = [](std::size_t n, int kept, int all) {
    return n * (all - 1) / std::max(kept - 1, 1);
  };
  for (const auto field :
       {&Primitives::rho, &Primitives::ux, &Primitives::uy, &Primitives::theta}) {
    for (int j = 0; j < sketch.ny; ++j) {
      for (int i = 0; i < sketch.nx; ++i)
        (sketch.*field)
            .push_back(
                (flow.*field)[node(i, sketch.nx, flow.nx) + node(j, sketch.ny, flow.ny) * flow.nx]);
    }
  }
  return sketch;
}

}  // namespace hlbm
