#include "report/run/flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/case/sides.hpp"
#include "hlbm/tables.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report {
namespace {

using Slide = page::Page::Slide;

struct Quantity {
  const char *array, *title, *axis;
  bool is_signed = false;
};

bool sets_temperature(const Case& c) {
  return std::any_of(all_sides.begin(), all_sides.end(), [&](Side side) {
    const Boundary& b = boundary_of(c, side);
    return b.type == BoundaryType::wall && !b.temperature.empty() &&
           c.scheme.energy != Energy::none;
  });
}

std::vector<Quantity> quantities_of(const Case& c) {
  const bool line = c.grid.ny == 1;
  std::vector<Quantity> all{{"density", "Density", "ρ (kg/m³)"}};
  all.push_back(line ? Quantity{"velocity_x", "Velocity", "u (m/s)"}
                     : Quantity{"vorticity", "Vorticity", "vorticity (1/s)", true});
  if (c.scheme.energy != Energy::none) all.push_back({"pressure", "Pressure", "p (Pa)"});
  if (sets_temperature(c)) all.front() = {"temperature", "Temperature", "T (K)"};
  all.push_back({"mach", "Mach number", "|u|/c"});
  return all;
}

/// The arrays of a frame, from the departures that a snapshot holds.
Frame frame_of(const Case& c, const Snapshot& s) {
  const Model model = make_model(c);
  const Units units = make_units(c);
  const std::size_t count = s.pressure.size();
  std::vector<double> density(count), pressure(count), temperature(count), velocity(count),
      mach(count);
  for (std::size_t n = 0; n < count; ++n) {
    temperature[n] = c.flow.temperature + s.temperature[n];
    const double energy = c.gas.gas_constant * temperature[n];
    pressure[n] = c.flow.pressure + s.pressure[n];
    density[n] = pressure[n] / energy;
    velocity[n] = model.ux * units.velocity + s.velocity_x[n];
    mach[n] = std::hypot(velocity[n], model.uy * units.velocity + s.velocity_y[n]) /
              std::sqrt(model.gamma * energy);
  }
  return {.arrays = {{"density", density},
                     {"pressure", pressure},
                     {"temperature", temperature},
                     {"velocity_x", velocity},
                     {"mach", mach},
                     {"vorticity", s.vorticity}}};
}

/// Every so many nodes, which keeps the page small whatever the grid.
page::Figure thinned_figure(const Quantity& q, const std::array<std::vector<double>, 2>& nodes,
                            const std::vector<double>& values) {
  const auto& [x, y] = nodes;
  const std::size_t longest = y.size() == 1 ? 2048 : 200;
  const std::size_t width = (x.size() + longest - 1) / longest;
  const std::size_t height = (y.size() + longest - 1) / longest;
  Snapshot kept;
  std::vector<double> shown;
  for (std::size_t i = 0; i < x.size(); i += width) kept.x.push_back(x[i]);
  for (std::size_t j = 0; j < y.size(); j += height) {
    kept.y.push_back(y[j]);
    for (std::size_t i = 0; i < x.size(); i += width) shown.push_back(values[i + x.size() * j]);
  }
  return figure_on(kept, q.axis, std::move(shown), q.title, q.is_signed);
}

Slide slide_of(const Case& c, std::int64_t step, const Frame& frame,
               const std::array<std::vector<double>, 2>& nodes) {
  Slide slide{fmt::format("t = {:.4g} s, step {}", time_at(c, step), step), {}};
  for (const Quantity& q : quantities_of(c)) {
    const auto array = std::ranges::find(frame.arrays, q.array, &Frame::Array::name);
    if (array == frame.arrays.end() || array->values.size() != nodes[0].size() * nodes[1].size())
      throw InputError("a frame does not fit its run");
    slide.figures.push_back(thinned_figure(q, nodes, array->values));
  }
  return slide;
}

/// Evenly spread, with the first and the last. A frame that is damaged is left out.
std::vector<Slide> stored_slides(const RunResult& run, const std::filesystem::path& folder) {
  const Case& c = run.description;
  std::vector<std::int64_t> steps =
      folder.empty() ? std::vector<std::int64_t>() : frame_steps(folder);
  const std::size_t count =
      std::min<std::size_t>(steps.size(), 1.0 * c.grid.nx * c.grid.ny > 2e6 ? 3 : 6);
  std::vector<Slide> slides;
  for (std::size_t n = 0; n < count; ++n) {
    const std::int64_t step = steps[n == 0 ? 0 : n * (steps.size() - 1) / (count - 1)];
    try {
      slides.push_back(slide_of(c, step, load_frame(folder, step), node_positions(c)));
    } catch (const InputError&) {
      continue;
    }
  }
  return slides;
}

}  // namespace

void add_flow(page::Page& page, const RunResult& run, const std::filesystem::path& folder) {
  const Snapshot& last = run.snapshot;
  std::vector<Slide> slides = stored_slides(run, folder);
  if (slides.empty() && last.x.empty()) return;
  if (slides.empty())
    slides.push_back(slide_of(run.description, run.summary.steps, frame_of(run.description, last),
                              {last.x, last.y}));
  const std::string caption = slides.size() > 1
                                  ? "Move the slider to see other frames; each has its own scale."
                                  : "At " + slides[0].label + ".";
  page.heading("The flow");
  page.slides(std::move(slides),
              caption + (run.summary.divergence ? " The last is the last good state." : ""), 2);
}

}  // namespace hlbm::report
