#include "experiment/run/frames.hpp"

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "analysis/local/local.hpp"
#include "common/case/slices.hpp"
#include "common/case/units.hpp"
#include "common/io/files.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/run/shown.hpp"
#include "solver/fields.hpp"

namespace hlbm {
namespace {

ArraySource vector_array(std::string name, const std::array<ValueSource, 3>& components) {
  return {std::move(name), {components.begin(), components.end()}};
}

/// In a plane it is a scalar.
ArraySource vorticity_array(std::string name, const std::array<ValueSource, 3>& components) {
  return components[0] ? vector_array(std::move(name), components)
                       : ArraySource{std::move(name), {components[2]}};
}

std::vector<ArraySource> flow_arrays(const Case& c, const Primitives& flow) {
  const FieldSources f(c, flow);
  std::vector<ArraySource> arrays{{"density", {f.density}},
                                  vector_array("velocity", f.velocity),
                                  {"pressure", {f.pressure}},
                                  {"temperature", {f.temperature}},
                                  vorticity_array("vorticity", f.vorticity),
                                  {"mach", {f.mach}},
                                  {"entropy", {f.entropy}}};
  if (f.body) arrays.push_back({"body", {f.body}});
  if (f.q_criterion) arrays.push_back({"q_criterion", {f.q_criterion}});
  return arrays;
}

/// `parts` gains what the arrays read.
void add_wave_arrays(const Case& c, Sampler& sampler, std::deque<Departure>& parts,
                     std::vector<ArraySource>& arrays) {
  const auto part = [&](Wave wave, const std::vector<std::size_t>& shown) {
    Departure& kept = parts.emplace_back(sampler.part(wave));
    for (std::size_t v = 0; v < kept.size(); ++v) {
      if (std::ranges::count(shown, v) == 0) kept[v] = std::vector<double>();
    }
    return DepartureSources(c, kept);
  };
  arrays.push_back(vector_array(
      "shear_velocity",
      part(Wave::shear, {chu::velocity(0), chu::velocity(1), chu::velocity(2)}).velocity));
  arrays.push_back({"entropy_wave", {part(Wave::entropy, {chu::entropy}).entropy}});
  arrays.push_back(
      {"acoustic_plus_pressure", {part(Wave::acoustic_plus, {chu::pressure}).pressure}});
  arrays.push_back(
      {"acoustic_minus_pressure", {part(Wave::acoustic_minus, {chu::pressure}).pressure}});
}

/// Nothing stands for the whole grid.
std::vector<std::optional<Slice>> frame_parts(const Case& c) {
  std::vector<std::optional<Slice>> parts;
  for (int axis = 0; axis < 3; ++axis) {
    if (slice_across(c, axis)) parts.emplace_back(slice_of(c, axis));
  }
  if (parts.empty()) parts.emplace_back();
  return parts;
}

}  // namespace

void write_frame(const std::filesystem::path& folder, const Case& c, Sampler& sampler) {
  std::vector<ArraySource> arrays = flow_arrays(c, sampler.flow());
  std::deque<Departure> parts;
  if (c.output.wave_fields && !is_bounded(c) && c.bodies.empty())
    add_wave_arrays(c, sampler, parts, arrays);
  if (const Departure* predicted = c.output.predicted_fields ? sampler.predicted() : nullptr) {
    const DepartureSources si(c, *predicted, true);
    arrays.push_back(vector_array("predicted_velocity", si.velocity));
    arrays.push_back({"predicted_pressure", {si.pressure}});
    arrays.push_back(vorticity_array("predicted_vorticity", si.vorticity));
    arrays.push_back({"predicted_entropy", {si.entropy}});
  }
  if (make_model(c).shock_fallback) arrays.push_back({"fallback", {fallback_of(c, sampler)}});
  if (c.output.stability_field) {
    const Primitives& flow = sampler.flow();
    arrays.push_back({"growth", {owning_source(LocalStability(c, flow).map(c, flow))}});
  }

  for (const std::optional<Slice>& slice : frame_parts(c)) {
    std::vector<ArraySource> shown = arrays;
    for (ArraySource& array : shown) {
      for (ValueSource& component : array.components) {
        if (slice) component = on_slice(extent_of(c.grid), *slice, component);
      }
    }
    const layout::Series& series = slice ? layout::slices[slice->axis] : layout::frames;
    const auto file = folder / series.file(sampler.step());
    const auto partial = std::filesystem::path(file).concat(partial_suffix);
    stream_vti(partial, image_grid(c, slice), shown, time_at(c, sampler.step()),
               c.output.single_precision ? Precision::single : Precision::full);
    std::filesystem::rename(partial, file);
  }
}

double frame_bytes(const Case& c) {
  double nodes = 0;
  for (const std::optional<Slice>& slice : frame_parts(c))
    nodes += static_cast<double>(image_grid(c, slice).extent().cells());
  return nodes * (has_three_axes(c) ? 96 : 70) / (c.output.single_precision ? 2 : 1);
}

}  // namespace hlbm
