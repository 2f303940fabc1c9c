#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "analysis/modes/navier_stokes.hpp"
#include "common/case/sides.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/findings/transfer.hpp"
#include "experiment/folder/folder.hpp"
#include "report/run/comparison.hpp"
#include "report/run/convergence.hpp"
#include "report/run/figures.hpp"
#include "report/words/run.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

namespace fs = std::filesystem;
using namespace page;

/// More runs than this are listed, but would make curves unreadable and the page large.
constexpr std::size_t most_drawn = 16;

struct ComparedRuns {
  std::vector<ListedRun> listed;
  std::vector<std::string> keys;    ///< on which they differ
  std::vector<std::string> labels;  ///< one for each listed run
  std::vector<RunResult> drawn;     ///< the first few, whole
  std::vector<Ending> endings;
};

std::string value_text(const ListedRun& run, const std::string& key) {
  for (const Setting& setting : run.keys) {
    if (setting.key != key) continue;
    const auto* number = std::get_if<double>(&setting.value);
    return number != nullptr ? fmt::format("{:.6g}", *number) : to_text(setting.value);
  }
  return "(not used)";
}

std::string label_of(const ListedRun& run, const std::vector<std::string>& keys) {
  std::string label;
  for (const std::string& key : keys) {
    label += fmt::format("{}{} = {}", label.empty() ? "" : ", ", key.substr(key.find('.') + 1),
                         value_text(run, key));
  }
  return label;
}

void find_differences(ComparedRuns& all) {
  for (const ListedRun& run : all.listed) {
    for (const Difference& change : differences(all.listed[0].description, run.description)) {
      if (std::find(all.keys.begin(), all.keys.end(), change.key) == all.keys.end()) {
        all.keys.push_back(change.key);
      }
    }
  }
  std::sort(all.keys.begin(), all.keys.end());
  for (ListedRun& run : all.listed) {
    run.keys = settings_of(run.description);
    std::erase_if(run.keys, [&](const Setting& setting) {
      return std::find(all.keys.begin(), all.keys.end(), setting.key) == all.keys.end();
    });
    all.labels.push_back(label_of(run, all.keys));
  }
  const bool distinct = std::set(all.labels.begin(), all.labels.end()).size() == all.labels.size();
  const auto too_long = [](const std::string& label) { return label.empty() || label.size() > 40; };
  if (distinct && std::none_of(all.labels.begin(), all.labels.end(), too_long)) return;
  for (std::size_t n = 0; n < all.listed.size(); ++n) all.labels[n] = all.listed[n].folder;
}

ComparedRuns load_all(const std::vector<fs::path>& sources) {
  ComparedRuns all;
  std::set<std::string> names;
  for (const fs::path& source : sources) {
    RunResult run = load_run(source);
    const std::string name = fs::canonical(source).filename().string();
    names.insert(name);
    all.listed.push_back({name, {}, run.description, run.summary});
    all.endings.push_back(
        {run.description, run.summary, run.history.empty() ? Sample{} : run.history.back()});
    run.measurements = {};
    if (all.drawn.size() < most_drawn) all.drawn.push_back(std::move(run));
  }
  for (std::size_t n = 0; names.size() < sources.size() && n < sources.size(); ++n) {
    all.listed[n].folder = sources[n].string();
  }
  find_differences(all);
  for (std::size_t n = 0; n < sources.size(); ++n) all.endings[n].label = all.labels[n];
  return all;
}

/// Those that any of the runs has.
std::vector<const Picture*> fields_of(const ComparedRuns& all) {
  std::vector<const Picture*> fields;
  for (const Picture* field : {&pictures::entropy, &pictures::vorticity}) {
    const auto has = [&](const ListedRun& run) {
      return std::ranges::count(transferable_fields(run.description), field) > 0;
    };
    if (std::ranges::any_of(all.listed, has)) fields.push_back(field);
  }
  return fields;
}

std::string describe_range(const ComparedRuns& all, const Picture& field) {
  std::multimap<double, std::string> sizes;
  for (std::size_t n = 0; n < all.listed.size(); ++n) {
    const Summary& s = all.listed[n].summary;
    if (s.status == Status::finished) sizes.emplace(s.measured.*field.size, all.labels[n]);
  }
  if (sizes.size() < 2) return "";
  const auto& least = *sizes.begin();
  const auto& most = *sizes.rbegin();
  if (most.first < round_off_share)
    return fmt::format("The {} is round-off in every finished run.", field.name);
  if (most.first < 1.01 * least.first) {
    return fmt::format("{}_rms ends at {:.3g} in every finished run, to within 1%.", field.name,
                       most.first);
  }
  return fmt::format("{}_rms ends least for {} ({:.3g}), and greatest for {} ({:.3g}){}.",
                     field.name, least.second, least.first, most.second, most.first,
                     least.first < round_off_share ? ""
                                                   : fmt::format(", which is {:.3g} times as much",
                                                                 most.first / least.first));
}

/// The largest spurious transfer of any run, and what to do about it.
std::string describe_worst_transfer(const ComparedRuns& all) {
  std::optional<SpuriousTransfer> worst;
  std::size_t where = 0;
  for (std::size_t n = 0; n < all.listed.size(); ++n) {
    const auto transfer = main_transfer(all.listed[n].summary);
    if (!transfer || (worst && worst->size >= transfer->size)) continue;
    worst = transfer;
    where = n;
  }
  if (!worst) return "";
  const bool shows_cure = std::ranges::any_of(all.listed, [](const ListedRun& run) {
    return run.description.scheme.preset == Preset::subsonic;
  });
  return fmt::format(
      "The largest spurious transfer in linear theory is {} of {} into {}, for {}.{}",
      percent(worst->scheme), wave_name(worst->from), wave_name(worst->to), all.labels[where],
      shows_cure ? "" : " " + advice_on_transfer(cure_for(all.listed[where].description, *worst)));
}

void add_verdict(Page& page, const ComparedRuns& all) {
  std::map<Status, std::size_t> counts;
  for (const ListedRun& run : all.listed) ++counts[run.summary.status];
  std::string outcome;
  for (const auto& [status, count] : counts) {
    outcome += fmt::format("{}{} {}", outcome.empty() ? "" : ", ", count,
                           status == Status::interrupted ? "unfinished" : name_of(status));
  }
  std::string keys;
  for (const std::string& key : all.keys) keys += (keys.empty() ? "" : ", ") + key;
  std::vector<std::string> sentences{keys.empty() ? "Their cases are the same."
                                                  : fmt::format("Their cases differ in {}.", keys)};
  for (const Picture* field : fields_of(all)) {
    sentences.push_back(describe_range(all, *field));
  }
  sentences.push_back(describe_worst_transfer(all));
  std::erase(sentences, "");
  if (all.drawn.size() < all.listed.size()) {
    sentences.push_back(fmt::format("Curves and fields show the first {} runs.", all.drawn.size()));
  }
  page.verdict(status_of(all.listed) == Status::finished ? Tone::neutral : Tone::warning,
               counts.size() == 1 && counts.contains(Status::finished)
                   ? std::string("Every run finished.")
                   : fmt::format("Runs: {}.", outcome),
               sentences);
}

std::string cell(double value) { return std::isfinite(value) ? fmt::format("{:.4g}", value) : "–"; }

void add_tables(Page& page, const ComparedRuns& all) {
  page.heading("The runs");
  Table cases{{"Folder"}};
  cases.header.insert(cases.header.end(), all.keys.begin(), all.keys.end());
  cases.caption = "The keys on which the cases differ.";
  Table results{{"Run", "Status", "Steps", "Scheme", "Spurious transfer"}};
  results.caption = "At the last step, with the linear prediction in brackets.";
  const auto fields = fields_of(all);
  for (const Picture* field : fields)
    results.header.insert(results.header.end(), {field->curve->column, "Over the first"});

  for (std::size_t n = 0; n < all.listed.size(); ++n) {
    const ListedRun& run = all.listed[n];
    const Summary& s = run.summary;
    cases.rows.push_back({run.folder});
    for (const std::string& key : all.keys) cases.rows.back().push_back(value_text(run, key));
    std::string transfer =
        s.transfers && !s.divergence && s.stability.stable ? "none notable" : "–";
    if (const auto t = main_transfer(s)) {
      transfer =
          fmt::format("{} to {}, {}", wave_name(t->from), wave_name(t->to), percent(t->scheme));
    }
    results.rows.push_back(
        {all.labels[n], std::string(name_of(s.status)), std::to_string(s.steps),
         s.stability.stable ? "stable" : fmt::format("grows at {:.2g}", s.stability.max_growth),
         transfer});
    for (const Picture* field : fields) {
      results.rows.back().push_back(
          fmt::format("{} ({})", cell(s.measured.*field->size), cell(s.predicted.*field->size)));
      const double first = all.listed[0].summary.measured.*field->size;
      results.rows.back().push_back(
          cell(first < round_off_share ? no_value : s.measured.*field->size / first));
    }
  }
  if (!all.keys.empty()) page.table(cases);
  page.table(results);
}

/// Curves whose ends lie decades apart can only be told apart on a log axis.
void choose_scale(Chart& chart) {
  std::set<double> peaks;
  for (const Series& series : chart.series) {
    double peak = 0;
    for (const double y : series.y) peak = std::max(peak, y);
    if (peak > 0) peaks.insert(peak);
  }
  chart.y.log = !peaks.empty() && *peaks.rbegin() > 1e3 * *peaks.begin();
  if (!chart.y.log) return;
  for (Series& series : chart.series) {
    for (double& y : series.y) y = y > *peaks.begin() / 1e3 ? y : no_value;
  }
}

void add_curves(Page& page, const ComparedRuns& all) {
  std::vector<Curve> shown;
  for (const Picture* field : fields_of(all)) {
    shown.push_back(*field->curve);
    if (field == &pictures::vorticity) shown.push_back(curves::enstrophy);
  }
  if (shown.size() < 2) shown.push_back(curves::kinetic_energy);
  std::vector<Figure> charts;
  for (const Curve& curve : shown) {
    Chart chart = history_axes(curve);
    for (std::size_t n = 0; n < all.drawn.size(); ++n) {
      const RunResult& run = all.drawn[n];
      if (run.history.empty()) continue;
      chart.series.push_back(
          history_series(run, &Sample::measured, curve, all.labels[n], nth_style(n, Line::none)));
      if (!predicts(run.description) || run.summary.divergence) continue;
      chart.series.push_back(
          history_series(run, &Sample::predicted, curve, "", nth_style(n, Line::solid, false)));
    }
    choose_scale(chart);
    show_flat_curves_flat(chart);
    if (!chart.series.empty()) charts.emplace_back(std::move(chart));
  }
  if (charts.empty()) return;
  page.heading("Against time");
  page.figures(std::move(charts), "Symbols are the runs, and lines linear theory.", 2);
}

/// One-dimensional fields share a chart. Diverged runs would take over the scale, and are left out.
void add_fields(Page& page, const ComparedRuns& all, const Picture& field) {
  std::vector<Figure> maps;
  Chart lines;
  for (std::size_t n = 0; n < all.drawn.size(); ++n) {
    const RunResult& run = all.drawn[n];
    if (run.snapshot.x.empty() || run.summary.divergence) continue;
    const Figure figure = field_figure(run, field, all.labels[n]);
    if (const Map* map = std::get_if<Map>(&figure)) {
      maps.emplace_back(reduced(*map, all.drawn.size() > 4 ? 128 : 256));
      continue;
    }
    const auto& chart = std::get<Chart>(figure);
    lines.x = chart.x;
    lines.y = chart.y;
    lines.series.push_back(
        {all.labels[n], chart.series[0].x, chart.series[0].y, nth_style(n, Line::solid, false)});
  }
  share_colours(maps);
  if (!lines.series.empty() && &field != &pictures::vorticity) maps.emplace_back(std::move(lines));
  if (maps.empty()) return;
  page.heading(fmt::format("The last {}", field.name));
  page.figures(std::move(maps), "Each run that did not diverge, at its last step, on one scale.");
}

}  // namespace

std::vector<ListedRun> write_comparison(const fs::path& folder,
                                        const std::vector<fs::path>& sources) {
  const ComparedRuns all = load_all(sources);
  const std::string& title = all.listed[0].description.title;
  const bool shared = std::find(all.keys.begin(), all.keys.end(), "title") == all.keys.end();
  Page page(shared && !title.empty() ? title : "hlbm runs", std::string(comparison_subtitle));
  add_verdict(page, all);
  add_convergence(page, all.endings);
  add_tables(page, all);
  add_curves(page, all);
  for (const Picture* field : fields_of(all)) add_fields(page, all, *field);
  add_fields(page, all, pictures::pressure);
  fs::create_directories(folder);
  page.save(folder / layout::report);
  return all.listed;
}

}  // namespace hlbm::report
