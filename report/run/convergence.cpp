#include "report/run/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "experiment/measure/convergence.hpp"

namespace hlbm::report {
namespace {

/// Runs of one flow, by their cells along x.
using GridFamily = std::map<int, const Ending*>;

bool is_refinement(const Case& a, const Case& b) {
  const auto follows_grid = [](const Difference& change) {
    const std::string& key = change.key;
    return key == "grid.cells" || key == "title" || key == "time.steps" || key == "flow.tau" ||
           key.starts_with("output.");
  };
  return std::ranges::all_of(differences(a, b), follows_grid) && (a.grid.nx != b.grid.nx) &&
         (a.flow.tau == b.flow.tau ||
          std::abs(a.flow.tau * b.grid.nx / (b.flow.tau * a.grid.nx) - 1) < 1e-3) &&
         (a.grid.ny == b.grid.ny ||
          std::int64_t{a.grid.ny} * b.grid.nx == std::int64_t{b.grid.ny} * a.grid.nx) &&
         (a.grid.nz == b.grid.nz ||
          std::int64_t{a.grid.nz} * b.grid.nx == std::int64_t{b.grid.nz} * a.grid.nx);
}

std::vector<GridFamily> grid_families(const std::vector<Ending>& runs) {
  std::vector<GridFamily> families;
  for (const Ending& run : runs) {
    if (run.summary.status != Status::finished) continue;
    auto family = std::ranges::find_if(families, [&](const GridFamily& others) {
      return is_refinement(others.begin()->second->description, run.description);
    });
    if (family == families.end()) family = families.emplace(family);
    family->emplace(run.description.grid.nx, &run);
  }
  std::erase_if(families, [](const GridFamily& family) { return family.size() < 3; });
  return families;
}

struct Converging {
  std::string name;
  double value;
  double size;  ///< against which its round-off is judged
};

/// In units that do not depend on the grid.
std::vector<Converging> converging_quantities(const Ending& run) {
  const Case& c = run.description;
  const Units units = make_units(c);
  std::vector<Converging> all;
  for (const auto& [name, value] : run.last.readings) {
    double size = c.flow.pressure * std::pow(c.grid.length, dimensions_of(c.scheme.lattice) - 1);
    if (name.ends_with("heat_flux")) size = c.flow.pressure * units.velocity;
    if (name.ends_with("mass_flow")) size /= units.velocity;
    if (name.starts_with("probe_"))
      size = name.find("_velocity_") != std::string::npos ? units.velocity : 0;
    all.push_back({name, value, size});
  }
  const FlowStatistics& flow = run.last.measured;
  all.push_back({"kinetic_energy", flow.kinetic_energy, 1e-6});
  if (c.scheme.energy != Energy::none) all.push_back({"entropy_rms", flow.entropy_rms, 1});
  const double rate = make_model(c).sound_speed / units.time;
  if (c.grid.ny > 1 || c.grid.nz > 1)
    all.push_back({"vorticity_rms (1/s)", flow.vorticity_rms * rate, rate});
  return all;
}

std::vector<std::string> convergence_cells(const Convergence& found, double finest) {
  using enum Convergence::Kind;
  if (found.kind == settled) return {"settled", "", ""};
  if (found.kind != converges)
    return {found.kind == oscillates ? "oscillates" : "none fits", "", ""};
  return {fmt::format("{:.2f}", found.order), fmt::format("{:.7g}", found.extrapolated),
          fmt::format("{:.2g}", finest - found.extrapolated)};
}

/// What makes the three runs differ by more than their truncation error.
std::string convergence_doubts(const std::array<const Ending*, 3>& runs) {
  const Case& coarse = runs[0]->description;
  const Case& fine = runs[2]->description;
  std::string text;
  if (std::abs(make_units(coarse).viscosity * make_model(coarse).viscosity /
                   (make_units(fine).viscosity * make_model(fine).viscosity) -
               1) > 1e-3)
    text +=
        " flow.tau makes the viscosity fall with the cell, so the limit is the inviscid flow; "
        "flow.viscosity or flow.reynolds would hold it.";
  if (std::ranges::all_of(runs, [](const Ending* run) {
        return run->summary.change < run->description.time.steady;
      }))
    return text;
  const auto [first, last] =
      std::minmax({runs[0]->last.time, runs[1]->last.time, runs[2]->last.time});
  if (last - first > 1e-9 * std::abs(last))
    text += fmt::format(
        " The runs end between t = {:.6g} and {:.6g} s, and what the flow changes in that time is "
        "in these figures too.",
        first, last);
  return text;
}

page::Table convergence_table(const GridFamily& family) {
  std::array<const Ending*, 3> runs{};
  std::ranges::transform(std::prev(family.end(), 3), family.end(), runs.begin(),
                         &GridFamily::value_type::second);
  page::Table table{{"Quantity"}};
  std::array<double, 3> spacings{};
  std::array<std::vector<Converging>, 3> quantities;
  for (std::size_t n = 0; n < runs.size(); ++n) {
    spacings[n] = 1.0 / runs[n]->description.grid.nx;
    quantities[n] = converging_quantities(*runs[n]);
    table.header.push_back(fmt::format("{} cells", runs[n]->description.grid.nx));
  }
  table.header.insert(table.header.end(),
                      {"Observed order", "Extrapolated", "Error of the finest"});
  for (const Converging& finest : quantities[2]) {
    std::array<double, 3> values{};
    std::vector<std::string> row{finest.name};
    for (std::size_t n = 0; n < runs.size(); ++n) {
      const auto found = std::ranges::find(quantities[n], finest.name, &Converging::name);
      values[n] = found == quantities[n].end() ? no_value : found->value;
      row.push_back(fmt::format("{:.7g}", values[n]));
    }
    if (!std::isfinite(values[0] + values[1] + values[2])) continue;
    for (std::string& cell :
         convergence_cells(convergence_of(spacings, values, finest.size), finest.value))
      row.push_back(std::move(cell));
    table.rows.push_back(std::move(row));
  }
  table.caption =
      "The last sample on the three finest grids, by their cells along x, and Richardson's "
      "extrapolation to cells of no size. It holds only where the order is near that of the "
      "scheme." +
      convergence_doubts(runs);
  return table;
}

}  // namespace

void add_convergence(page::Page& page, const std::vector<Ending>& runs) {
  const std::vector<GridFamily> families = grid_families(runs);
  if (!families.empty()) page.heading("Convergence with the grid");
  for (const GridFamily& family : families) {
    if (families.size() > 1) page.subheading("Up to " + family.rbegin()->second->label);
    page.table(convergence_table(family));
  }
}

}  // namespace hlbm::report
