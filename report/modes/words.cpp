#include "report/modes/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "common/case/units.hpp"
#include "common/io/csv.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/modes/files.hpp"
#include "hlbm/report.hpp"
#include "report/words/text.hpp"
#include "report/words/whole.hpp"

namespace hlbm::report {
namespace {

std::string other_grid(const GlobalModes& modes) {
  const auto [nx, ny] = modes.other_cells;
  return ny == 1 ? fmt::format("{} cells", nx) : fmt::format("{} × {} cells", nx, ny);
}

std::string describe_method(const GlobalModes& modes) {
  const char* base = modes.about == About::initial  ? "the initial field"
                     : modes.about == About::steady ? "the steady flow"
                                                    : "the stored flow";
  std::string method = "ARPACK found them, and one exact step confirmed each";
  if (modes.method == ModeMethod::direct) {
    method = fmt::format("It varies along {} alone, so the direct method found them",
                         "xy"[modes.varying_axis]);
    if (const std::size_t count = modes.by_wavenumber.size(); count > 1)
      method += fmt::format(", at {} wavenumbers", count);
  }
  return fmt::format("These are the least damped modes about {}. {}.", base, method);
}

std::string describe_rates(const GlobalMode& mode) {
  std::string text =
      fmt::format("{} at {:.4g}/s", mode.growth > 0 ? "grows" : "decays", std::abs(mode.growth));
  if (mode.growth == 0) text = "neither grows nor decays";
  if (mode.omega != 0) text += fmt::format(", with ω = {:.4g} rad/s", mode.omega);
  if (std::isfinite(mode.wavenumber)) text += fmt::format(", at k = {:.4g} rad/m", mode.wavenumber);
  return text;
}

bool is_growing(const GlobalModes& modes, const GlobalMode& mode) {
  const bool faint = mode.growth * make_units(modes.description).time <= least_whole_growth;
  return mode.growth > 0 && !(faint && mode.kind != ModeKind::physical);
}

/// Where the leading mode's growth changes sign between two points, by a straight line.
std::vector<std::pair<std::size_t, double>> onsets_of(const ModeSweep& sweep) {
  std::vector<std::pair<std::size_t, double>> onsets;
  for (std::size_t n = 1; n < sweep.points.size(); ++n) {
    const GlobalMode* before = sweep.points[n - 1].leading();
    const GlobalMode* after = sweep.points[n].leading();
    if (before == nullptr || after == nullptr || sweep.cases.file().indices(n).back() == 0 ||
        is_growing(sweep.points[n - 1], *before) == is_growing(sweep.points[n], *after)) {
      continue;
    }
    const double value = std::lerp(swept_number(sweep, n - 1), swept_number(sweep, n),
                                   before->growth / (before->growth - after->growth));
    if (std::isfinite(value)) onsets.emplace_back(n, value);
  }
  return onsets;
}

Json mode_json(const GlobalMode& mode) {
  const ModeEvidence& e = mode.evidence;
  return {{"growth", mode.growth},
          {"omega", mode.omega},
          {"kind", name_of(mode.kind)},
          {"wavenumber", mode.wavenumber},
          {"position", mode.position},
          {"evidence",
           {{"reason", name_of(e.reason)},
            {"residual", e.residual},
            {"cells_per_wavelength", e.cells_per_wavelength},
            {"visible", e.visible},
            {"likeness", e.likeness},
            {"other_growth", e.other_growth},
            {"other_omega", e.other_omega},
            {"limit_growth", e.limit_growth},
            {"limit_omega", e.limit_omega}}}};
}

Json modes_json(const GlobalModes& modes) {
  constexpr std::array abouts{"initial", "steady", "run"};
  constexpr std::array methods{"auto", "direct", "arnoldi", "exact"};
  Json json{{"about", abouts[static_cast<int>(modes.about)]},
            {"method", methods[static_cast<int>(modes.method)]},
            {"dt", make_units(modes.description).time},
            {"drift", modes.drift},
            {"feedable_growth", modes.feedable_growth},
            {"other_cells", modes.other_cells[0] > 0 ? Json(modes.other_cells) : Json()},
            {"modes", Json::array()},
            {"by_wavenumber", Json::array()}};
  for (const GlobalMode& mode : modes.modes) json["modes"].push_back(mode_json(mode));
  for (const GlobalMode& mode : modes.by_wavenumber)
    json["by_wavenumber"].push_back(mode_json(mode));
  return json;
}

std::string table_text(page::Table table) {
  table.rows.insert(table.rows.begin(), table.header);
  return text_table(table.rows);
}

std::string conclusion_text(const Conclusion& conclusion) {
  std::string lines = conclusion.headline + '\n';
  for (const std::string& sentence : conclusion.sentences)
    lines += text_paragraph(sentence).replace(0, 1, "-");
  return lines;
}

}  // namespace

std::string describe_evidence(const GlobalModes& modes, const GlobalMode& mode) {
  using enum ModeEvidence::Reason;
  const ModeEvidence& e = mode.evidence;
  const auto elsewhere = [&] {
    return fmt::format("{} give {:.4g}/s{}", other_grid(modes), e.other_growth,
                       mode.omega == 0 ? "" : fmt::format(" and {:.4g} rad/s", e.other_omega));
  };
  switch (e.reason) {
    case conserved: return "it adds to what the box conserves";
    case converged:
    case differs: return elsewhere();
    case vanishes: return "its growth goes with the cell size: " + elsewhere();
    case hidden: return "it hardly shows in the gas";
    case grid_scale:
      if (e.cells_per_wavelength < grid_scale_wavelength)
        return fmt::format("it is {:.2g} cells long", e.cells_per_wavelength);
      return fmt::format(
          "its period is {:.2g} steps",
          2 * std::numbers::pi / std::abs(mode.omega * make_units(modes.description).time));
    case unfed:
      return fmt::format("the flow can feed about {:.2g}/s at most", modes.feedable_growth);
    case unconfirmed: return fmt::format("one exact step changes its shape by {:.1g}", e.residual);
    case unmatched: break;
  }
  return modes.other_cells[0] > 0 ? other_grid(modes) + " give no mode like it"
                                  : "another grid has no steady flow to compare";
}

Conclusion conclude(const GlobalModes& modes) {
  using enum page::Tone;
  if (modes.modes.empty()) {
    return {bad,
            modes.interrupted ? "The search was stopped." : "No mode has converged.",
            {"Many modes may be damped alike, as they are at a very low viscosity."}};
  }
  const auto first_growing = [&](ModeKind kind) -> const GlobalMode* {
    const auto found = std::ranges::find_if(modes.modes, [&](const GlobalMode& mode) {
      return mode.kind == kind && is_growing(modes, mode);
    });
    return found == modes.modes.end() ? nullptr : &*found;
  };
  Conclusion result{good, "No mode grows."};
  if (!modes.passes()) {
    result = {bad, "The scheme is unstable about this flow."};
  } else if (first_growing(ModeKind::physical) != nullptr) {
    result = {neutral, "The flow has a physical instability."};
  } else if (first_growing(ModeKind::unresolved) != nullptr) {
    result = {warning, "A mode grows, and this grid cannot tell whether it is physical."};
  } else if (first_growing(ModeKind::numerical) != nullptr) {
    result = {warning, "A numerical mode grows, too slowly to put this run at risk."};
  }
  std::vector<const GlobalMode*> told;
  for (const ModeKind kind : {ModeKind::numerical, ModeKind::physical, ModeKind::unresolved}) {
    if (const GlobalMode* mode = first_growing(kind)) told.push_back(mode);
  }
  if (told.empty()) {
    const auto physical =
        std::ranges::find(modes.modes, ModeEvidence::Reason::converged,
                          [](const GlobalMode& mode) { return mode.evidence.reason; });
    if (const GlobalMode* mode = physical != modes.modes.end() ? &*physical : modes.leading())
      told.push_back(mode);
  }
  for (const GlobalMode* mode : told) {
    std::string text =
        fmt::format("The leading {} mode {}.", name_of(mode->kind), describe_rates(*mode));
    if (mode->kind == ModeKind::numerical) {
      text += fmt::format(" It is largest near {}.",
                          place_text(modes.description, mode->position[0], mode->position[1]));
    } else if (mode->kind == ModeKind::physical) {
      text += fmt::format(" From the two grids, its growth tends to {:.4g}/s.",
                          mode->evidence.limit_growth);
    } else {
      text += " More cells would tell.";
    }
    result.sentences.push_back(text);
  }
  result.sentences.push_back(describe_method(modes));
  const double steps =
      1 / std::abs(modes.modes.front().growth * make_units(modes.description).time);
  if (modes.about != About::steady && modes.drift * std::min(steps, 1e5) > 0.01) {
    result.sentences.push_back(fmt::format(
        "That flow is not steady, and is held frozen: a step changes it by up to {:.1g}. The modes "
        "hold only while it stays as it is.",
        modes.drift));
  }
  if (std::ssize(modes.modes) < modes.asked) {
    result.sentences.push_back(
        fmt::format("Only {} of the {} modes that were asked for were found.", modes.modes.size(),
                    modes.asked));
  }
  return result;
}

Conclusion conclude(const ModeSweep& sweep) {
  Conclusion result = conclude(sweep.points.at(sweep.least_stable));
  if (!sweep.cases.is_swept()) return result;
  std::vector<std::string> first;
  for (const auto& [point, value] : onsets_of(sweep)) {
    const std::string others = swept_text(sweep, point, 1);
    first.push_back(fmt::format("The growth passes through zero near {} = {:.5g}{}.",
                                sweep.cases.file().axes().back().key, value,
                                others.empty() ? "" : ", with " + others));
  }
  first.push_back("The least stable point is " + swept_text(sweep, sweep.least_stable) +
                  ", and the rest is of that.");
  result.sentences.insert(result.sentences.begin(), first.begin(), first.end());
  return result;
}

page::Table table_of(const GlobalModes& modes) {
  const bool waves = !modes.by_wavenumber.empty();
  page::Table table{{"mode", "growth (1/s)", "ω (rad/s)", "kind", "because"}};
  if (waves) table.header.insert(table.header.begin() + 3, "k (rad/m)");
  for (const GlobalMode& mode : modes.modes) {
    auto& row = table.rows.emplace_back();
    row = {std::to_string(table.rows.size()), fmt::format("{:.5g}", mode.growth),
           fmt::format("{:.5g}", mode.omega + 0.0), std::string(name_of(mode.kind)),
           describe_evidence(modes, mode)};
    if (waves) row.insert(row.begin() + 3, fmt::format("{:.4g}", mode.wavenumber));
  }
  return table;
}

page::Table table_of(const ModeSweep& sweep) {
  page::Table table{{"point", "growth (1/s)", "ω (rad/s)", "kind"}};
  for (std::size_t n = 0; n < sweep.points.size(); ++n) {
    const GlobalMode* mode = sweep.points[n].leading();
    if (mode == nullptr) continue;
    table.rows.push_back({swept_text(sweep, n), fmt::format("{:.5g}", mode->growth),
                          fmt::format("{:.5g}", mode->omega + 0.0),
                          std::string(name_of(mode->kind))});
  }
  return table;
}

double swept_number(const ModeSweep& sweep, std::size_t point) {
  const auto number = [](const auto& value) -> double {
    using T = std::decay_t<decltype(value)>;
    if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, std::string>) {
      return no_value;
    } else if constexpr (std::is_arithmetic_v<T>) {
      return static_cast<double>(value);
    } else {
      return value.empty() ? no_value : static_cast<double>(value.front());
    }
  };
  const Value value = sweep.cases.file().swept(point).back().value;
  // A definition is a formula, which may be a plain number.
  const auto* text = std::get_if<std::string>(&value);
  return text != nullptr ? csv_number(*text) : std::visit(number, value);
}

std::string swept_text(const ModeSweep& sweep, std::size_t point, std::size_t without) {
  std::vector<std::string> parts;
  for (const Setting& setting : sweep.cases.file().swept(point))
    parts.push_back(setting.key + " = " + to_text(setting.value));
  parts.resize(parts.size() - without);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string text(const GlobalModes& modes) {
  return conclusion_text(conclude(modes)) + '\n' + table_text(table_of(modes));
}

std::string text(const ModeSweep& sweep) {
  return conclusion_text(conclude(sweep)) + '\n' +
         table_text(table_of(sweep.points.at(sweep.least_stable))) +
         (sweep.cases.is_swept() ? '\n' + table_text(table_of(sweep)) : "");
}

std::string json(const GlobalModes& modes) { return json_text(modes_json(modes)); }

std::string json(const ModeSweep& sweep) {
  Json json = modes_json(sweep.points.at(sweep.least_stable));
  if (!sweep.cases.is_swept()) return json_text(json);
  for (std::size_t n = 0; n < sweep.points.size(); ++n) {
    Json& row = json["rows"].emplace_back(modes_json(sweep.points[n]));
    for (const Setting& setting : sweep.cases.file().swept(n))
      std::visit([&](const auto& value) { row[setting.key] = value; }, setting.value);
  }
  json["onsets"] = Json::array();
  for (const auto& onset : onsets_of(sweep)) json["onsets"].push_back(onset.second);
  return json_text(json);
}

}  // namespace hlbm::report
