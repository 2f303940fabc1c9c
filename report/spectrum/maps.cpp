#include "report/spectrum/maps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/words/stability.hpp"

namespace hlbm::report {
namespace {

/// A range for values of ω Δt that is never all round-off.
page::Range decades_below_peak(const std::vector<double>& values, int decades) {
  double peak = 1e-9;
  for (const double value : values) peak = std::max(peak, value);
  return {std::pow(10.0, -decades) * peak, peak};
}

/// "kx Δx", or the component along another unit vector.
std::string label_along(const Wavenumber& axis) {
  for (int a = 0; a < 3; ++a) {
    if (axis[a] == 1) return fmt::format("k{} Δx", "xyz"[a]);
  }
  return fmt::format("k Δx along ({:.2g}, {:.2g}, {:.2g})", axis[0], axis[1], axis[2]);
}

}  // namespace

page::Map empty_map(const Plane& plane, std::string title) {
  return {.title = std::move(title),
          .x = {label_along(plane.axes[0])},
          .y = {label_along(plane.axes[1])},
          .xs = plane.kx,
          .ys = plane.ky};
}

page::Map stability_map(const Plane& plane, const std::vector<double>& growth, const Model& model,
                        double threshold) {
  page::Map map = empty_map(plane, "Growth");
  map.values = growth;
  for (double& value : map.values) value /= model.tau;
  map.colours = {.label = "max Im ω Δt / τ*", .diverging = true};
  map.reduction = page::Reduction::maximum;

  // Damping can exceed growth a thousandfold, so the scale follows the growth if there is any.
  std::vector<double> sorted = map.values;
  std::sort(sorted.begin(), sorted.end());
  const double neutral = threshold / model.tau;
  const double damped = std::min(sorted[sorted.size() / 10], -neutral);
  if (const double peak = sorted.back(); peak > neutral) {
    map.colours.range = page::Range{std::clamp(damped, -2 * peak, -peak), peak};
    map.contours = {neutral};
  } else {
    map.colours.range = page::Range{damped, 0};
  }
  return map;
}

page::Map damping_map(const Plane& plane, const std::vector<double>& growth, double threshold) {
  page::Map map = empty_map(plane, "Least damping");
  for (const double value : growth) map.values.push_back(value > threshold ? no_value : -value);
  map.colours = {.label = "−max Im ω Δt", .log = true, .range = decades_below_peak(map.values, 7)};
  return map;
}

page::Map error_map(const Plane& plane, const std::vector<double>& error, std::string title,
                    std::string label) {
  page::Map map = empty_map(plane, std::move(title));
  map.values = error;
  for (double& value : map.values) value = std::abs(value);
  map.colours = {.label = std::move(label), .log = true, .range = page::Range{1e-6, 1}};
  return map;
}

page::Map branch_map(const Plane& plane, const BranchMap& branch, Strand strand, BranchField field,
                     double eta) {
  std::string title = fmt::format("The {} branch", describe_strand(strand));
  page::Map map;
  if (field == BranchField::impurity) {
    std::vector<double> impurity = branch.purity;
    for (double& value : impurity) value = 1 - value;
    map = error_map(plane, impurity, std::move(title), "energy of other waves");
    map.colours.range = page::Range{1e-4, 1};
  } else {
    const bool real = field == BranchField::dispersion;
    map = error_map(plane, real ? branch.error.dispersion : branch.error.dissipation,
                    std::move(title), real ? dispersion_error_label : dissipation_error_label);
    map.colours.range = decades_below_peak(map.values, 6);
    map.values = real ? branch.error.dispersion : branch.error.dissipation;
    map.colours.label = real ? "error in Re ω Δt" : "error in Im ω Δt";
    map.colours.signs = true;
  }
  map.contours = {eta};
  map.contoured = branch.purity;
  return map;
}

page::Series ray_to(const Wavenumber& end) {
  return {"", {0, end[0]}, {0, end[1]}, {page::Colour::orange, page::Line::dashed}};
}

std::vector<page::Figure> transfer_maps(const Plane& plane, const PlaneTransfers& transfers) {
  const auto map_of = [&](const std::vector<double>& values, const char* title) {
    constexpr page::Range range{1e-6, 1};
    page::Map map = empty_map(plane, title);
    map.colours = {.label = "amplitude ratio", .log = true, .range = range};
    for (const double value : values) map.values.push_back(std::clamp(value, range[0] / 10, 1e30));
    return map;
  };
  return {map_of(transfers.shear_to_entropy, "Shear to entropy"),
          map_of(transfers.entropy_to_shear, "Entropy to shear")};
}

}  // namespace hlbm::report
