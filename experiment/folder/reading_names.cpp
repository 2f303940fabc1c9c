#include "experiment/folder/reading_names.hpp"

#include <array>

#include "common/case/places.hpp"
#include "experiment/measure/body_scales.hpp"

namespace hlbm {

std::string ReadingName::column() const {
  constexpr std::array names{"force_x",    "force_y",  "force_z",    "heat_flux",
                             "mass_flow",  "density",  "velocity_x", "velocity_y",
                             "velocity_z", "pressure", "temperature"};
  return (probe.empty() ? std::string(name_of(side)) : "probe_" + probe) + '_' +
         names[static_cast<int>(of)];
}

std::vector<ReadingName> reading_names(const Case& c) {
  using enum ReadingName::Of;
  const bool plane = c.scheme.lattice != Lattice::d1q3;
  const bool thermal = c.scheme.energy != Energy::none;
  std::vector<ReadingName> names;
  for (const Side side : all_sides) {
    const Boundary& whole = boundary_of(c, side);
    if (whole.type == BoundaryType::periodic) continue;
    const bool closed = !any_part(whole, [](const Boundary& b) { return !is_closed(b.type); });
    const bool walled =
        any_part(whole, [](const Boundary& b) { return b.type == BoundaryType::wall; });
    names.push_back({closed ? force_x : mass_flow, side});
    if (closed && plane) names.push_back({force_y, side});
    if (closed && has_three_axes(c)) names.push_back({force_z, side});
    if (closed && walled && thermal) names.push_back({heat_flux, side});
  }
  for (const auto& probe : c.probes) {
    for (const auto of : probe_quantities) {
      if ((of == velocity_y && !plane) || (of == velocity_z && !has_three_axes(c))) continue;
      names.push_back({.of = of, .probe = probe.first});
    }
  }
  return names;
}

Sample blank_sample(const Case& c) {
  Sample sample;
  sample.has_z = has_three_axes(c);
  for (const ReadingName& name : reading_names(c)) sample.readings.push_back({name.column()});
  for (const std::string& name : body_columns(c)) sample.readings.push_back({name});
  return sample;
}

}  // namespace hlbm
