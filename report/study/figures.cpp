#include "report/study/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "report/study/layout.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

constexpr std::size_t most_maps = 80;
constexpr std::size_t most_families = 200;
constexpr const char* limit_label = "largest stable Mach number";

page::Axis axis_of(const Direction& direction) { return {direction.name, direction.logarithmic}; }

std::vector<double> values_of(const Direction& direction) {
  std::vector<double> values;
  for (const auto& step : direction.steps) values.push_back(step.value);
  return values;
}

/// The families that a page has room for.
Layout shown_layout(const StudyResults& results) {
  Layout layout(results.file);
  if (layout.families.size() > most_families) layout.families.resize(most_families);
  return layout;
}

/// Where two numbers are swept, and so only maps would be drawn, several schemes are overlaid along
/// the first of them.
Layout curve_layout(const StudyResults& results) {
  Layout layout = shown_layout(results);
  if (!layout.curve.swept() && layout.families.size() > 1) std::swap(layout.curve, layout.map_x);
  return layout;
}

/// Higher, or as high without a gap under it.
bool is_better(const MachLimit& a, const MachLimit& b) {
  return a.max_mach > b.max_mach ||
         (a.max_mach == b.max_mach && b.unstable_below && !a.unstable_below);
}

/// Of equals, the last: the largest θ takes the fewest steps, and the largest σ damps least.
std::size_t best_on_map(const StudyResults& results, const Layout& layout, std::size_t corner) {
  std::size_t best = corner;
  for (const auto& x : layout.map_x.steps) {
    for (const auto& y : layout.map_y.steps) {
      const std::size_t point = corner + x.offset + y.offset;
      if (!is_better(results.limits[best], results.limits[point])) best = point;
    }
  }
  return best;
}

/// The points that a family's curve shows.
std::vector<std::size_t> curve_points(const StudyResults& results, const Layout& layout,
                                      const Family& family) {
  std::vector<std::size_t> points;
  points.reserve(layout.curve.steps.size());
  for (const auto& step : layout.curve.steps) {
    points.push_back(best_on_map(results, layout, family.first_point + step.offset));
  }
  return points;
}

std::size_t best_of(const StudyResults& results, const std::vector<std::size_t>& points) {
  return std::ranges::min(points, is_better, [&](std::size_t n) { return results.limits[n]; });
}

std::size_t best_of_all(const StudyResults& results) {
  const Layout layout(results.file);
  std::vector<std::size_t> points;
  points.reserve(layout.families.size());
  for (const Family& family : layout.families) {
    points.push_back(best_of(results, curve_points(results, layout, family)));
  }
  return best_of(results, points);
}

double highest_limit(const StudyResults& results) {
  return std::ranges::max(results.limits, {}, &MachLimit::max_mach).max_mach;
}

page::Map map_at(const StudyResults& results, const Layout& layout, std::size_t corner) {
  page::Map map{"", axis_of(layout.map_x), axis_of(layout.map_y), values_of(layout.map_x),
                values_of(layout.map_y)};
  map.colours.label = "Mach limit";
  map.equal_axes = false;
  page::Series gaps{"", {}, {}, {page::Colour::vermilion, page::Line::none, page::Marker::cross}};
  for (const auto& y : layout.map_y.steps) {
    for (const auto& x : layout.map_x.steps) {
      const MachLimit& limit = results.limits[corner + x.offset + y.offset];
      map.values.push_back(limit.max_mach);
      if (!limit.unstable_below) continue;
      gaps.x.push_back(x.value);
      gaps.y.push_back(y.value);
    }
  }
  if (!gaps.x.empty()) map.overlay.push_back(std::move(gaps));
  return map;
}

/// All steps of the curve, or four evenly spread ones if the maps would be too many.
std::vector<Direction::Step> mapped_steps(const Layout& layout) {
  const auto& steps = layout.curve.steps;
  if (steps.size() <= 4 || steps.size() * layout.families.size() <= most_maps) return steps;
  const std::size_t last = steps.size() - 1;
  return {steps[0], steps[last / 3], steps[2 * last / 3], steps[last]};
}

/// The maps of one family, each titled by its place along the curve.
struct MapRow {
  std::string name;
  std::vector<page::Map> maps;
};

std::vector<MapRow> map_rows(const StudyResults& results) {
  const Layout layout = shown_layout(results);
  std::vector<MapRow> rows;
  if (!layout.map_x.swept()) return rows;
  const std::vector<Direction::Step> steps = mapped_steps(layout);
  const double highest = highest_limit(results);
  for (const Family& family : layout.families) {
    if (rows.size() * steps.size() >= most_maps) break;
    MapRow& row = rows.emplace_back(MapRow{family.full_name(), {}});
    for (const auto& step : steps) {
      page::Map& map =
          row.maps.emplace_back(map_at(results, layout, family.first_point + step.offset));
      if (layout.curve.swept())
        map.title = fmt::format("{} = {:.3g}", layout.curve.name, step.value);
      map.colours.range = {0, highest > 0 ? highest : 1};
    }
  }
  return rows;
}

std::string limit_text(const MachLimit& limit) {
  if (limit.max_mach == 0) return "none";
  std::string text = fmt::format("{}{}", limit.max_mach, limit.at_ceiling ? " or more" : "");
  if (limit.unstable_below) text += fmt::format(" (unstable at {})", *limit.unstable_below);
  return text;
}

std::string headline(const StudyResults& results, std::size_t best) {
  const MachLimit& limit = results.limits[best];
  if (limit.max_mach == 0) return "No Mach number that was tried is stable.";
  const Layout layout(results.file);
  std::vector<std::string> tied;
  for (const Family& family : layout.families) {
    const std::size_t own = best_of(results, curve_points(results, layout, family));
    if (results.limits[own].max_mach == limit.max_mach) tied.push_back(family.full_name());
  }
  if (tied.size() > 1) {
    constexpr std::size_t most_named = 9;
    const bool all = tied.size() == layout.families.size();
    return fmt::format(
        "The largest stable Mach number is {}{}, which {} {} schemes reach{}.", limit.max_mach,
        limit.at_ceiling ? " or more" : "", all ? "all" : fmt::format("{} of the", tied.size()),
        layout.families.size(),
        all || tied.size() > most_named ? "" : fmt::format(": {}", fmt::join(tied, "; ")));
  }
  const std::string where = describe_point(results.file, best);
  const auto ties = std::ranges::count(results.limits, limit.max_mach, &MachLimit::max_mach) - 1;
  return fmt::format(
      "The largest stable Mach number is {}{}{}.", limit_text(limit),
      where.empty() ? "" : ", at " + where,
      ties > 0 ? fmt::format(", and at {} other point{}", ties, ties > 1 ? "s" : "") : "");
}

std::string method_text(const Study& study) {
  return fmt::format(
      "A Mach number is stable if no mode grows by more than 1e-12 a step, on {} × {} wavenumbers "
      "at each of {} flow angles from 0 to 45° (on D1Q3, on {} wavenumbers; in three "
      "dimensions, on a quarter as many along each axis, in directions from an axis to the cube's "
      "diagonal). The limit is the "
      "highest such Mach number, to {}, up to {}; 0 means that there is none. study.csv holds "
      "every point.",
      study.wavenumbers[0], study.wavenumbers[1], study.angles, study.wavenumbers[1],
      study.tolerance, study.mach_ceiling);
}

void add_maps(page::Page& page, const StudyResults& results, const Layout& layout) {
  const std::vector<MapRow> rows = map_rows(results);
  const std::size_t in_a_row = rows.front().maps.size();
  page.heading("Maps");
  page.paragraph(fmt::format(
      "{} of {} maps. A cross marks a point that is unstable at some Mach number under its limit.",
      rows.size() * in_a_row, layout.families.size() * layout.curve.steps.size()));
  if (in_a_row == 1) return page.figures(study_maps(results));
  for (const MapRow& row : rows) {
    if (!row.name.empty()) page.subheading(row.name);
    page.figures({row.maps.begin(), row.maps.end()}, "", in_a_row % 4 == 0 ? 4 : 0);
  }
}

}  // namespace

std::vector<page::Figure> study_maps(const StudyResults& results) {
  std::vector<page::Figure> all;
  for (MapRow& row : map_rows(results)) {
    for (page::Map& map : row.maps) {
      map.title = row.name + (row.name.empty() || map.title.empty() ? "" : ", ") + map.title;
      all.emplace_back(std::move(map));
    }
  }
  return all;
}

std::vector<page::Figure> study_curves(const StudyResults& results) {
  const Layout layout = curve_layout(results);
  std::vector<page::Figure> charts;
  if (!layout.curve.swept()) return charts;
  const page::Axis y{limit_label, false, page::Range{-0.03, highest_limit(results) + 0.1}};
  for (const Family& family : layout.families) {
    if (charts.empty() || std::get<page::Chart>(charts.back()).title != family.group) {
      charts.emplace_back(page::Chart{family.group, axis_of(layout.curve), y});
    }
    auto& curves = std::get<page::Chart>(charts.back()).series;
    page::Series curve{family.name, values_of(layout.curve), {}, page::nth_style(curves.size())};
    for (const std::size_t best : curve_points(results, layout, family)) {
      curve.y.push_back(results.limits[best].max_mach);
    }
    curves.push_back(std::move(curve));
  }
  return charts;
}

page::Table study_summary(const StudyResults& results) {
  const Layout layout = shown_layout(results);
  page::Table table{{"Scheme", "Highest limit"}};
  std::vector<const Direction*> directions;
  for (const Direction* direction : {&layout.map_x, &layout.map_y, &layout.curve}) {
    if (!direction->swept()) continue;
    directions.push_back(direction);
    table.header.push_back("at " + direction->name);
  }
  if (layout.curve.swept()) table.header.push_back("Reached at every " + layout.curve.name);

  for (const Family& family : layout.families) {
    const std::vector<std::size_t> points = curve_points(results, layout, family);
    const std::size_t best = best_of(results, points);
    double lowest = results.limits[best].max_mach;
    for (const std::size_t point : points)
      lowest = std::min(lowest, results.limits[point].max_mach);
    const std::string name = family.full_name();
    std::vector row{name.empty() ? "as given" : name, limit_text(results.limits[best])};
    for (const Direction* direction : directions) {
      const bool any = results.limits[best].max_mach > 0;
      row.push_back(any ? fmt::format("{:.4g}", direction->value_at(best)) : "");
    }
    if (layout.curve.swept()) row.push_back(lowest > 0 ? fmt::format("{}", lowest) : "none");
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<std::string> study_sentences(const StudyResults& results) {
  const auto& limits = results.limits;
  std::vector<std::string> sentences{headline(results, best_of_all(results))};
  const auto add = [&](auto condition, std::string_view text) {
    const auto count = std::ranges::count_if(limits, condition);
    if (count > 0 && limits.size() > 1) {
      sentences.push_back(fmt::format("At {} of {} points {}.", count, limits.size(), text));
    }
  };
  add([](const MachLimit& limit) { return limit.max_mach == 0; }, "no Mach number is stable");
  add([](const MachLimit& limit) { return limit.unstable_below.has_value(); },
      "stability is not monotonic: a Mach number under the limit is unstable (see unstable_below)");
  add([](const MachLimit& limit) { return limit.at_ceiling; },
      "the limit lies beyond study.mach_ceiling");
  for (std::size_t n = 0; n < limits.size(); ++n) {
    if (!has_entropic_stabiliser(make_model(results.file.point(n)))) continue;
    sentences.push_back(describe_omissions({.stabiliser = true}).front());
    break;
  }
  return sentences;
}

std::string study_text(const StudyResults& results) {
  std::string text;
  for (const std::string& sentence : study_sentences(results)) text += sentence + '\n';
  if (results.limits.size() == 1) return text;
  page::Table summary = study_summary(results);
  summary.rows.insert(summary.rows.begin(), summary.header);
  return text + '\n' + text_table(summary.rows);
}

page::Page study_page(const StudyResults& results) {
  const Case& base = results.file.base();
  page::Page page(base.title.empty() ? "Stability study" : base.title, "hlbm study");
  const std::vector<std::string> sentences = study_sentences(results);
  page.verdict(page::Tone::neutral, sentences.front(), {sentences.begin() + 1, sentences.end()});
  page.paragraph(method_text(base.study));
  page.table(study_summary(results));

  const Layout layout(results.file);
  if (auto curves = study_curves(results); !curves.empty()) {
    page.heading("Curves");
    for (page::Figure& chart : curves) page::merge_equal_curves(std::get<page::Chart>(chart));
    const std::string best_over =
        fmt::format("The best over {}{}.", layout.curve.swept() ? layout.map_x.name + " and " : "",
                    layout.map_y.name);
    page.figures(std::move(curves), layout.map_x.swept() ? best_over : "", 2);
  }
  if (layout.map_x.swept()) add_maps(page, results, layout);
  page.code(to_toml(base), "The case that the sweep starts from, with every default");
  return page;
}

}  // namespace hlbm::report
