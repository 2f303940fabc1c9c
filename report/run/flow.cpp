#include "report/run/flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/case/places.hpp"
#include "common/io/parallel.hpp"
#include "experiment/measure/body_scales.hpp"
#include "experiment/measure/walls.hpp"
#include "hlbm/tables.hpp"
#include "report/run/figures.hpp"
#include "report/run/outlines.hpp"
#include "report/run/pictures.hpp"

namespace hlbm::report {
namespace {

using Slide = page::Page::Slide;

struct ShownQuantity {
  const char *array, *title, *axis;
  bool is_signed = false;
};

bool sets_temperature(const Case& c) {
  return std::ranges::any_of(c.bodies,
                             [&](const auto& body) { return is_heated(c, body.second); }) ||
         std::any_of(all_sides.begin(), all_sides.end(), [&](Side side) {
           return any_part(boundary_of(c, side), [&](const Boundary& b) {
             return b.type == BoundaryType::wall && !b.temperature.empty() &&
                    c.scheme.energy != Energy::none;
           });
         });
}

std::vector<ShownQuantity> quantities_of(const Case& c) {
  const bool line = c.grid.ny == 1;
  std::vector<ShownQuantity> all{{"density", "Density", "ρ (kg/m³)"}};
  all.push_back(line ? ShownQuantity{"velocity_x", "Velocity", "u (m/s)"}
                     : ShownQuantity{"vorticity", "Vorticity", "vorticity (1/s)", true});
  if (c.scheme.energy != Energy::none) all.push_back({"pressure", "Pressure", "p (Pa)"});
  if (sets_temperature(c)) all.front() = {"temperature", "Temperature", "T (K)"};
  all.push_back({"mach", "Mach number", "|u|/c"});
  return all;
}

Frame frame_of(const Case& c, const Snapshot& s) {
  Frame frame;
  for (Column& field : whole_fields(c, s))
    frame.arrays.push_back({std::move(field.name), std::move(field.values)});
  return frame;
}

/// `nodes` are those of the frame's values.
Slide slide_of(const RunResult& run, const Findings& findings, std::int64_t step,
               const Frame& frame, const Snapshot& nodes) {
  const Case& c = run.description;
  const auto figure_of = [&](const ShownQuantity& q) {
    const auto array = std::ranges::find(frame.arrays, q.array, &Frame::Array::name);
    if (array == frame.arrays.end() || array->values.size() != nodes.x.size() * nodes.y.size())
      throw InputError("a frame does not fit its run");
    std::vector<double> values = array->values;
    page::level_round_off(values, size_of(c, q.array));
    page::Figure figure = figure_on(nodes, q.axis, std::move(values), q.title, q.is_signed);
    const auto body = std::ranges::find(frame.arrays, "body", &Frame::Array::name);
    show_bodies(run, body == frame.arrays.end() ? nodes.body : body->values, figure);
    return figure;
  };
  const auto map_of = [&](const char* array) {
    return std::get<page::Map>(figure_of({array, "", ""}));
  };
  Slide slide{moment_text(c, step), {}};
  const auto add = [&](page::Figure figure) {
    if (auto* map = std::get_if<page::Map>(&figure)) {
      map->nodes = {static_cast<std::size_t>(c.grid.nx), static_cast<std::size_t>(c.grid.ny)};
      map->colours.range = page::colour_range(*map);
      *map = page::reduced(*map, page::largest_map_side);
    }
    mark_failure(run, nodes, figure);
    slide.figures.push_back(std::move(figure));
  };
  std::vector<ShownQuantity> quantities = quantities_of(c);
  if (nodes.y.size() > 1 && findings.shocks) {
    add(schlieren(map_of("density")));
    std::erase_if(quantities, [](const ShownQuantity& q) { return q.is_signed; });
  } else if (nodes.y.size() > 1 && (!closed_sides(c).empty() || !c.bodies.empty())) {
    add(streamlines(map_of("velocity_x"), map_of("velocity_y")));
    quantities.pop_back();  // The speed stands for the Mach number.
  }
  for (const ShownQuantity& q : quantities) add(figure_of(q));
  return slide;
}

/// Evenly spread, with the first and the last. A frame that is damaged is left out.
std::vector<Slide> stored_slides(const RunResult& run, const Findings& findings,
                                 const std::filesystem::path& folder) {
  const Case& c = run.description;
  std::vector<std::int64_t> steps =
      folder.empty() || has_three_axes(c) ? std::vector<std::int64_t>() : frame_steps(folder);
  const double cells = 1.0 * c.grid.nx * c.grid.ny;
  const std::size_t count = std::min<std::size_t>(steps.size(), cells > 2e6 ? 3 : 6);
  Snapshot nodes;
  nodes.x = node_positions(c)[0];
  nodes.y = node_positions(c)[1];
  std::vector<Slide> slides(count);
  const auto draw = [&](std::size_t n) {
    const std::int64_t step = steps[n == 0 ? 0 : n * (steps.size() - 1) / (count - 1)];
    try {
      slides[n] = slide_of(run, findings, step, load_frame(folder, step), nodes);
    } catch (const InputError&) {
      return;
    }
  };
  // Large frames take too much memory to be read side by side.
  for_each_in_parallel(count, draw, cells > 3e5 ? count : 1);
  std::erase_if(slides, [](const Slide& slide) { return slide.figures.empty(); });
  return slides;
}

}  // namespace

Columns whole_fields(const Case& c, const Snapshot& s) {
  const Model model = make_model(c);
  const Units units = make_units(c);
  const std::size_t count = s.pressure.size();
  std::vector<double> density(count), pressure(count), temperature(count), velocity(count),
      upward(count), mach(count);
  for (std::size_t n = 0; n < count; ++n) {
    temperature[n] = c.flow.temperature + s.temperature[n];
    const double energy = c.gas.gas_constant * temperature[n];
    pressure[n] = c.flow.pressure + s.pressure[n];
    density[n] = pressure[n] / energy;
    velocity[n] = model.ux * units.velocity + s.velocity_x[n];
    upward[n] = model.uy * units.velocity + s.velocity_y[n];
    const double across = s.velocity_z.empty() ? 0 : model.uz * units.velocity + s.velocity_z[n];
    mach[n] =
        std::hypot(std::hypot(velocity[n], upward[n]), across) / std::sqrt(model.gamma * energy);
  }
  return {{"density", density},      {"pressure", pressure}, {"temperature", temperature},
          {"velocity_x", velocity},  {"velocity_y", upward}, {"mach", mach},
          {"vorticity", s.vorticity}};
}

void add_flow(page::Page& page, const RunResult& run, const Findings& findings,
              const std::filesystem::path& folder) {
  const Snapshot& last = run.snapshot;
  std::vector<Slide> slides = stored_slides(run, findings, folder);
  if (slides.empty() && last.x.empty()) return;
  if (slides.empty())
    slides.push_back(
        slide_of(run, findings, run.summary.steps, frame_of(run.description, last), last));
  const std::string caption = slides.size() > 1
                                  ? "Move the slider to see other frames; each has its own scale."
                                  : "At " + slides[0].label + ".";
  page.heading("The flow");
  page.slides(std::move(slides),
              caption + (run.summary.divergence ? " The last is the last good state." : ""), 2);
}

}  // namespace hlbm::report
