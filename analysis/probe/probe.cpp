#include "analysis/probe/probe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "analysis/probe/grids.hpp"
#include "analysis/probe/slope.hpp"
#include "common/io/machine.hpp"

namespace hlbm {
namespace {

/// A flaw of a smaller size, in the scaled variables, only lowers the stated accuracy.
constexpr double tolerated_flaw = 1e-7;

constexpr const char* switch_advice =
    "Look for a limiter, a sensor, an absolute value, or an upwind difference where the velocity "
    "is zero; leave it out, or fix its choice";

GridArray checked_call(const Probe& probe, const GridArray& input, int components) {
  GridArray result = probe.map(input);
  if (result.components == components && extent_of(result) == extent_of(input) &&
      result.values.size() == result.index(components, 0, 0)) {
    return result;
  }
  const auto shape = [&](int c, const GridArray& grid) {
    std::string text = fmt::format("({}", c);
    for (int a = 0; a < probe.dimensions; ++a) text += fmt::format(", {}", extent_of(grid)[a]);
    return text + ')';
  };
  throw InputError(fmt::format("{} must turn the shape {} into {}, but it gave {}", probe.name,
                               shape(input.components, input), shape(components, input),
                               shape(result.components, result)));
}

/// The map between scaled variables, and the experiments on it.
class Prober {
 public:
  Prober(const Probe& probe, const Variables& from, const Variables& to)
      : probe_(probe), from_(from), to_(to) {}

  /// Each component has its impulse in a tile of its own, so that one call serves them all.
  Stencil impulse_response(int reach) const {
    const Extent tile = box_of(2 * reach + 1, probe_.dimensions);
    int tiles = 1;
    while (std::cmp_less(box_of(tiles, probe_.dimensions).cells(), inputs())) ++tiles;
    GridArray impulses = zeros(std::max(tiles * tile.nx, 3));
    // The node of a component's tile that has this index within it.
    const auto node_of = [&](int c, std::size_t within) {
      NodeIndex node = box_of(tiles, probe_.dimensions).node(c);
      for (int a = 0; a < 3; ++a) node[a] = node[a] * tile[a] + tile.node(within)[a];
      return extent_of(impulses).index(node);
    };
    const std::size_t cells = impulses.index(1, 0, 0);
    for (int c = 0; c < inputs(); ++c)
      impulses.values[c * cells + node_of(c, tile.cells() / 2)] = 1;
    const Slopes slopes = slopes_of(impulses);

    Stencil stencil;
    for (std::size_t tap = 0; tap < tile.cells(); ++tap) {
      RealMatrix weights{outputs(), inputs()};
      for (int row = 0; row < outputs(); ++row) {
        for (int c = 0; c < inputs(); ++c) {
          // The node at −δ sees the impulse at δ.
          const std::size_t n = row * cells + node_of(c, tile.cells() - 1 - tap);
          const double error = slopes.error.values[n] + slopes.kink.values[n];
          if (std::abs(slopes.value.values[n]) > error) weights(row, c) = slopes.value.values[n];
          stencil.error = std::hypot(stencil.error, error);
        }
      }
      const bool felt = std::ranges::any_of(weights.values, [](double w) { return w != 0; });
      const auto offset = [&](int axis) { return tile.node(tap)[axis] - tile[axis] / 2; };
      if (felt || tap == tile.cells() / 2)
        stencil.taps.push_back({offset(0), offset(1), std::move(weights), offset(2)});
    }
    return stencil;
  }

  /// By how much the stencil misses the response to a random field, beyond that response's error.
  /// Impulses alone would pass a limiter, and a response that strays into the next tile.
  double misfit(const Stencil& stencil, int reach) const {
    const GridArray noise = random_field(2 * reach + 4, 1);
    Slopes slopes = slopes_of(noise);
    const std::size_t cells = noise.index(1, 0, 0);
    for (const Stencil::Tap& tap : stencil.taps) {
      const GridArray seen = shifted(noise, tap.dx, tap.dy, tap.dz);
      for (int row = 0; row < outputs(); ++row) {
        for (int c = 0; c < inputs(); ++c) {
          for (std::size_t n = 0; n < cells && tap.weights(row, c) != 0; ++n) {
            slopes.value.values[row * cells + n] -=
                tap.weights(row, c) * seen.values[c * cells + n];
          }
        }
      }
    }
    double largest = 0;
    for (std::size_t n = 0; n < slopes.value.values.size(); ++n) {
      largest = std::max(largest, std::abs(slopes.value.values[n]) - 4 * slopes.error.values[n]);
    }
    return largest;
  }

  /// Throws if the map is random, has a memory, or differs from node to node.
  void require_homogeneous(int reach) const {
    GridArray field = random_field(2 * reach + 4, 1e-3);
    const GridArray mean = mean_field(field.nx);
    for (std::size_t n = 0; n < field.values.size(); ++n) field.values[n] += mean.values[n];
    const GridArray result = call(field);
    if (distance(result, call(field)) > 1e-13) {
      fail(
          "gave two different results for one array. It must keep nothing from call to call, so "
          "make all that it remembers a part of the state");
    }
    if (distance(shifted(result, 1, 1, 1), call(shifted(field, 1, 1, 1))) > 1e-13) {
      fail(
          "does not act alike at every node. It must be periodic, with no boundary and nothing "
          "that depends on position");
    }
  }

  /// Throws if the response to one impulse goes beyond `reach`.
  void require_within(int reach) const {
    const int longest = longest_reach_in(probe_.dimensions);
    const GridArray sizes = random_field(1, 1);
    GridArray impulse = zeros(2 * longest + 3);
    const Extent box = extent_of(impulse);
    const std::size_t cells = box.cells();
    for (int c = 0; c < inputs(); ++c) impulse.values[c * cells + cells / 2] = sizes.values[c];
    const Slopes slopes = slopes_of(impulse);
    int found = 0;
    for (std::size_t n = 0; n < slopes.value.values.size(); ++n) {
      if (std::abs(slopes.value.values[n]) <= 4 * slopes.error.values[n]) continue;
      for (int a = 0; a < 3; ++a)
        found = std::max(found, std::abs(box.node(n % cells)[a] - box[a] / 2));
    }
    if (found > longest) {
      fail(
          fmt::format("acts over more than {} cells, which is the limit. An implicit solve, a "
                      "Fourier transform or a mean over the grid has no finite stencil",
                      longest));
    }
    if (found > reach) {
      fail(fmt::format("acts over {} cell{}, but its reach is {}", found, found == 1 ? "" : "s",
                       reach));
    }
  }

  [[noreturn]] void fail(const std::string& fault) const {
    throw InputError(probe_.name + ' ' + fault);
  }

 private:
  int inputs() const { return static_cast<int>(from_.mean.size()); }
  int outputs() const { return static_cast<int>(to_.mean.size()); }

  GridArray zeros(int side) const { return zeros_on(inputs(), box_of(side, probe_.dimensions)); }

  GridArray mean_field(int side) const {
    std::vector<double> mean = from_.mean;
    for (int c = 0; c < inputs(); ++c) mean[c] /= from_.scale[c];
    return uniform_field(mean, side, probe_.dimensions);
  }

  GridArray random_field(int side, double size) const {
    std::mt19937 random(1);
    GridArray field = zeros(side);
    for (double& value : field.values) value = size * (static_cast<double>(random()) / 0x1p31 - 1);
    return field;
  }

  GridArray call(GridArray field) const {
    const std::size_t cells = field.index(1, 0, 0);
    for (std::size_t n = 0; n < field.values.size(); ++n) field.values[n] *= from_.scale[n / cells];
    field = checked_call(probe_, field, outputs());
    for (std::size_t n = 0; n < field.values.size(); ++n) field.values[n] /= to_.scale[n / cells];
    return field;
  }

  Slopes slopes_of(const GridArray& direction) const {
    constexpr double copies = 50;  // One for each call, and the slopes.
    require_memory(copies * sizeof(double) * static_cast<double>(direction.index(outputs(), 0, 0)),
                   fmt::format("Measuring {} at this reach", probe_.name));
    Slopes slopes = slopes_along([this](const GridArray& field) { return call(field); },
                                 mean_field(direction.nx), direction);
    const auto worst = [&](const GridArray& flaws) {
      const auto at = std::ranges::max_element(flaws.values);
      return std::pair{*at, (at - flaws.values.begin()) / flaws.index(1, 0, 0)};
    };
    if (const auto [error, component] = worst(slopes.error); error > tolerated_flaw) {
      require_homogeneous(1);
      fail(fmt::format(
          "is not smooth at this state: the differences of component {} of its result {}. Look for "
          "a jump, a root or a division at zero, or single precision. If the components differ "
          "greatly in size, give each its scale",
          component, std::isfinite(error) ? "do not converge" : "are not finite"));
    }
    if (const auto [kink, component] = worst(slopes.kink); kink > tolerated_flaw) {
      fail(fmt::format(
          "is not smooth at this state: the slopes of component {} of its result on the two sides "
          "differ by {:.2g}. {}",
          component, kink, switch_advice));
    }
    return slopes;
  }

  const Probe& probe_;
  const Variables& from_;
  const Variables& to_;
};

}  // namespace

double power_of_two_near(double size) { return std::exp2(std::round(std::log2(size))); }

std::vector<double> uniform_image(const Probe& probe, const Variables& from, int components) {
  if (!probe.map) throw InputError(probe.name + " is missing");
  const GridArray result =
      checked_call(probe, uniform_field(from.mean, 5, probe.dimensions), components);
  if (const auto bad =
          std::ranges::find_if_not(result.values, [](double v) { return std::isfinite(v); });
      bad != result.values.end()) {
    throw InputError(fmt::format("{} gives {} in component {} for the uniform state", probe.name,
                                 *bad, (bad - result.values.begin()) / result.index(1, 0, 0)));
  }
  std::vector<double> image(components);
  for (int c = 0; c < components; ++c) image[c] = result(c, 0, 0);
  const double size = distance(result, zeros_on(components, extent_of(result)));
  if (distance(result, uniform_field(image, 5, probe.dimensions)) > 1e-12 * size) {
    throw InputError(probe.name +
                     " does not keep a uniform state uniform. It must be periodic, "
                     "with no boundary and nothing that depends on position");
  }
  return image;
}

Stencil measured_stencil(const Probe& probe, const Variables& from, const Variables& to,
                         int reach) {
  const Prober prober(probe, from, to);
  Stencil stencil = prober.impulse_response(reach);
  const double misfit = prober.misfit(stencil, reach);
  if (misfit <= 4 * stencil.error) return stencil;

  prober.require_homogeneous(reach);
  prober.require_within(reach);
  if (misfit > tolerated_flaw) {
    prober.fail(
        fmt::format("is not smooth at this state: its response to many small changes misses "
                    "the sum of its responses to each by {:.2g}. {}",
                    misfit, switch_advice));
  }
  stencil.error = misfit;
  return stencil;
}

}  // namespace hlbm
