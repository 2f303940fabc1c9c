// The page of one run.
#include "hlbm/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/case/places.hpp"
#include "common/io/files.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/initial_copy.hpp"
#include "report/run/averages.hpp"
#include "report/run/bodies.hpp"
#include "report/run/comparison.hpp"
#include "report/run/disturbance.hpp"
#include "report/run/figures.hpp"
#include "report/run/flow.hpp"
#include "report/run/profiles.hpp"
#include "report/run/readings.hpp"
#include "report/run/sound.hpp"
#include "report/run/volume.hpp"
#include "report/spectrum/maps.hpp"
#include "report/words/run.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

using page::Figure;
using page::Page;

std::string caption_of(const RunResult& run, const Picture& field, double round_off) {
  if (run.summary.measured.*field.size <= round_off &&
      !(run.summary.predicted.*field.size > round_off)) {
    return fmt::format("The {} is round-off.", field.name);
  }
  const bool component = run.snapshot.place && &field == &pictures::vorticity;
  return fmt::format("The {}{} at step {}{}.", field.name, component ? " along z" : "",
                     run.summary.steps,
                     (run.snapshot.*field.predicted).empty()
                         ? ""
                         : ", by linear theory and by the solver, on one scale");
}

void add_fields(Page& page, const RunResult& run, const Findings& findings) {
  if (run.snapshot.x.empty()) return;
  page.heading(run.summary.divergence ? "The last good state" : "The last fields");
  auto fields = transferable_fields(run.description);
  // The field that a transfer has made comes first.
  if (findings.transfer && findings.transfer->to == Wave::shear) std::ranges::reverse(fields);
  for (const Picture* field : fields) {
    const bool flat = run.snapshot.y.size() == 1;
    page.figures(field_comparison(run, *field), caption_of(run, *field, findings.round_off),
                 flat ? 1 : 3);
  }
}

void add_other_fields(Page& page, const RunResult& run) {
  if (run.snapshot.x.empty()) return;
  page.heading("The flow");
  std::vector figures{field_figure(run, pictures::pressure),
                      field_figure(run, pictures::velocity_x)};
  if (run.description.scheme.energy != Energy::none) {
    figures.push_back(field_figure(run, pictures::temperature));
    figures.push_back(density_figure(run));
  }
  page.figures(std::move(figures),
               fmt::format("Departures from the mean flow at step {}.", run.summary.steps), 2);
}

void add_fallback(Page& page, const RunResult& run) {
  if (run.snapshot.fallback.empty()) return;
  page.heading("Where the fallback acted");
  const bool silent = std::ranges::max(run.snapshot.fallback) == 0 && !run.snapshot.place;
  page.figures({fallback_figure(run)},
               fmt::format("At step {}{}. Where the weight is 1, a robust second-order flux takes "
                           "the place of the lattice's, because the grid does not resolve the "
                           "flow. Where it is 0, the scheme is the one that the analysis covers.",
                           run.summary.steps, silent ? ", nowhere" : ""),
               2);
}

/// A weak flow in which nothing grows has nothing to show here.
void add_growth(Page& page, const RunResult& run, const Findings& findings) {
  const Snapshot& snapshot = run.snapshot;
  if (snapshot.growth.empty() || snapshot.initial_growth.empty()) return;
  const bool grows =
      std::ranges::any_of(run.history, [](const Sample& s) { return s.growth.max > 0; });
  if (!grows && !findings.strong) return;
  page.heading("Local stability");
  if (!grows)
    return page.paragraph("At no sample was the scheme unstable in the state of any node.");
  constexpr const char* label = "Im ω Δt";
  const auto growth = [](const Sample& s) { return s.growth.max; };
  std::vector figures{
      last_figure(run, label, snapshot.initial_growth, "Growth rate at the start", false),
      last_figure(run, label, snapshot.growth,
                  fmt::format("Growth rate at step {}", run.summary.steps), false)};
  std::visit([&](auto& first) { first.when = moment_text(run.description, 0); }, figures[0]);
  if (has_history(run)) {
    figures.emplace_back(page::Chart{"Largest growth rate",
                                     {"time (s)"},
                                     {label},
                                     {history_series(run, growth, "", page::nth_style(0))}});
  }
  page.figures(
      std::move(figures),
      "The fastest growth of the scheme in a uniform flow with each node's state; 0 where it is "
      "stable. This errs on the safe side, since a wave leaves a small or sheared region before it "
      "has grown much.");
}

/// The run as if it had been made without a prediction.
RunResult without_prediction(RunResult run) {
  run.description.output.prediction = false;
  run.summary.transfers.reset();
  for (Sample& sample : run.history) sample.predicted = {};
  for (Shell& shell : run.spectra) shell.predicted = FlowStatistics{}.energy;
  return run;
}

void add_history(Page& page, const RunResult& run) {
  if (run.history.empty()) return;
  page.heading("Against time");
  if (!has_history(run))
    return page.paragraph(
        "The run ended before a second sample, so there is no history to draw. A higher "
        "output.samples gives one.");
  std::vector<Figure> measures;
  for (const Picture* field : transferable_fields(run.description)) {
    measures.emplace_back(history_chart(run, *field->curve));
  }
  add_charts(page, std::move(measures), "Root mean squares over the nodes.");
  std::string caption = "The scheme conserves mass and momentum (shown over ρ̄c) to round-off.";
  if (has_source(run.description) || has_layer(run.description)) {
    caption =
        "A source or an absorbing layer changes mass, momentum and energy, so their drift is left "
        "out.";
  } else if (has_force(run.description)) {
    caption =
        "The scheme conserves mass to round-off. The force changes momentum and energy, so their "
        "drift is left out.";
  } else if (make_model(run.description).in_flux_form()) {
    caption += " The flux form does the same for total energy.";
  } else if (run.description.scheme.energy != Energy::none) {
    caption += " It conserves total energy as far as its energy equation is accurate.";
  }
  if (is_bounded(run.description)) caption += " What has crossed the boundaries is not drift.";
  if (!run.description.bodies.empty())
    caption += " What the bodies have given the gas or leaked into it is not drift.";
  if (predicts(run.description)) {
    caption +=
        " Linear theory starts with sound of second order in the amplitude, which can outweigh a "
        "small kinetic energy.";
  }
  std::vector<Figure> totals{drift_chart(run)};
  if (!has_three_axes(run.description))
    totals.insert(totals.begin(), history_chart(run, curves::kinetic_energy));
  add_charts(page, std::move(totals), caption, 2);
}

void add_waves(Page& page, const RunResult& run) {
  if (run.spectra.empty()) return;
  page.heading("Waves");
  std::string caption = "The departure from the mean flow, split into waves whose energies add up.";
  if (predicts(run.description)) {
    caption +=
        " Symbols are the run, and lines linear theory, which counts some terms of second order in "
        "the initial flow as sound.";
  }
  add_charts(page, {wave_energy_chart(run), wave_spectrum_chart(run)}, caption);
}

void add_transfers(Page& page, const RunResult& run) {
  if (!run.summary.transfers) return;
  const Model model = make_model(run.description);
  page.heading("Transfers");
  page.table(transfer_table_of(model, *run.summary.transfers));
  if (model.dimensions == 1 || !model.thermal()) return;
  const Plane plane(97);
  page.figures(transfer_maps(plane, transfers_over(plane, model, run.summary.steps)),
               fmt::format("What the scheme makes of a pure wave of each wavenumber in {} steps. "
                           "Physics allows neither transfer.",
                           run.summary.steps));
}

void add_measurements(Page& page, const RunResult& run) {
  add_bodies(page, run);
  add_walls(page, run);
  add_sound(page, run);
  add_averages(page, run);
  add_lines(page, run);
}

void add_strong_flow(Page& page, const RunResult& run, const Findings& findings,
                     const std::filesystem::path& folder) {
  add_disturbance(page, run);
  if (!add_slices(page, run, findings)) add_flow(page, run, findings, folder);
  add_eddies(page, run);
  add_measurements(page, run);
  add_readings(page, run);
  add_fallback(page, run);
  add_growth(page, run, findings);
  add_history(page, run);
  add_waves(page, run);
}

void add_weak_flow(Page& page, const RunResult& run, const Findings& findings) {
  add_slices(page, run, findings);
  add_eddies(page, run);
  // Entropy and vorticity say little of sound.
  const bool flow_first = findings.mostly_sound || !run.description.output.prediction;
  if (flow_first) add_other_fields(page, run);
  add_measurements(page, run);
  add_fallback(page, run);
  add_fields(page, run, findings);
  add_readings(page, run);
  add_growth(page, run, findings);
  add_history(page, run);
  add_waves(page, run);
  add_transfers(page, run);
  if (!flow_first) add_other_fields(page, run);
}

}  // namespace

std::string html(const RunResult& run, const std::filesystem::path& folder) {
  const Case& c = run.description;
  Page page(c.title.empty() ? "hlbm run" : c.title,
            fmt::format("{}; {}; {}", describe_scheme(c), describe_flow(c), describe_cells(c)));
  const Findings findings = findings_of(run);
  const Conclusion conclusion = conclude(run, findings);
  page.verdict(conclusion.tone, conclusion.headline, conclusion.sentences);
  add_ripple(page, run);
  if (findings.strong) {
    add_strong_flow(page, without_prediction(run), findings, folder);
  } else {
    add_weak_flow(page, run, findings);
  }
  page.code(to_toml(as_stored(c)), "The case, with every default");
  return page.html();
}

std::string json(const RunResult& run) { return summary_json(run.description, run.summary); }

std::string html(const RunResult& run) { return html(run, {}); }

void write_report(const std::filesystem::path& folder) {
  if (const auto manifest = read_manifest(folder); manifest && manifest->is_sweep()) {
    write_comparison(folder, runs_in({folder}));
  } else {
    write_atomically(folder / layout::report, html(load_run(folder), folder));
  }
}

}  // namespace hlbm::report
