// The figures and tables that show a run.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "common/case/units.hpp"
#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// A quantity of the history.
struct Curve {
  double FlowStatistics::*value;
  const char *column, *title, *axis;
};

namespace curves {
inline constexpr Curve entropy{&FlowStatistics::entropy_rms, "entropy_rms", "Entropy",
                               "RMS of (s − s̄)/cv"};
inline constexpr Curve vorticity{&FlowStatistics::vorticity_rms, "vorticity_rms", "Vorticity",
                                 "RMS of vorticity × Δx/c"};
inline constexpr Curve enstrophy{&FlowStatistics::enstrophy, "enstrophy", "Enstrophy",
                                 "mean of ½ (vorticity × Δx/c)²"};
inline constexpr Curve kinetic_energy{&FlowStatistics::kinetic_energy, "kinetic_energy",
                                      "Kinetic energy", "mean of ½ |u − ū|²/c²"};
}  // namespace curves

/// A field of the Snapshot. The two that a spurious transfer makes have the last three members too.
struct Picture {
  std::vector<double> Snapshot::*values;
  const char *name, *title, *axis;
  std::vector<double> Snapshot::*predicted = nullptr;
  double Measures::*size = nullptr;
  const Curve* curve = nullptr;
};

namespace pictures {
inline constexpr Picture entropy{
    &Snapshot::entropy,     "entropy",       "Entropy", "(s − s̄)/cv", &Snapshot::predicted_entropy,
    &Measures::entropy_rms, &curves::entropy};
inline constexpr Picture vorticity{&Snapshot::vorticity,
                                   "vorticity",
                                   "Vorticity",
                                   "vorticity (1/s)",
                                   &Snapshot::predicted_vorticity,
                                   &Measures::vorticity_rms,
                                   &curves::vorticity};
inline constexpr Picture pressure{&Snapshot::pressure, "pressure", "Pressure", "p − p̄ (Pa)"};
inline constexpr Picture temperature{&Snapshot::temperature, "temperature", "Temperature",
                                     "T − T̄ (K)"};
inline constexpr Picture velocity_x{&Snapshot::velocity_x, "velocity_x", "Velocity along x",
                                    "ux − ūx (m/s)"};
inline constexpr Picture velocity_y{&Snapshot::velocity_y, "velocity_y", "Velocity along y",
                                    "uy − ūy (m/s)"};
}  // namespace pictures

/// " at z = 0.5 m" for a plane of a volume, and else nothing.
std::string plane_text(const Snapshot& nodes);

/// Values at the nodes of a snapshot: a map, or a curve in one dimension.
page::Figure figure_on(const Snapshot& nodes, const char* label, std::vector<double> values,
                       std::string title, bool diverging = true);

/// "t = 0.25 s, step 120"
std::string moment_text(const Case& c, std::int64_t step);

/// The size of the quantity that has this name in a frame, against which its round-off is judged.
double size_of(const Case& c, std::string_view array);

/// Marks the node at which the run diverged, if it did so on the plane of `nodes`.
void mark_failure(const RunResult& run, const Snapshot& nodes, page::Figure& figure);

/// A field of the last step on the nodes of the snapshot or of one of its slices, with its time and
/// that mark.
page::Figure last_figure(const RunResult& run, const Snapshot& nodes, const char* label,
                         std::vector<double> values, std::string title, bool diverging = true);
inline page::Figure last_figure(const RunResult& run, const char* label, std::vector<double> values,
                                std::string title, bool diverging = true) {
  return last_figure(run, run.snapshot, label, std::move(values), std::move(title), diverging);
}

/// Whether it has two samples or more, besides the last good state before a divergence.
inline bool has_history(const RunResult& run) {
  return run.history.size() >= (run.summary.divergence ? 3 : 2);
}

/// Leaves out the charts that have no curve of two points or more.
void add_charts(page::Page& page, std::vector<page::Figure> charts, std::string_view caption,
                int columns = 0);

/// Entropy and vorticity, or those of them that the case has.
std::vector<const Picture*> transferable_fields(const Case& c);

/// On a diverging scale: a map, or a curve in one dimension. An empty title stands for its own.
page::Figure field_figure(const RunResult& run, const Picture& field, std::string title = {});

/// The same for the density of a thermal run, from its pressure and temperature.
page::Figure density_figure(const RunResult& run);

/// The weight of the fallback, for a run that has one.
page::Figure fallback_figure(const RunResult& run);

/// Predicted, simulated and their difference on one scale; without a prediction, simulated alone.
std::vector<page::Figure> field_comparison(const RunResult& run, const Picture& field);

/// A quantity against time, thinned to a few hundred points.
page::Series history_series(const RunResult& run, const std::function<double(const Sample&)>& value,
                            std::string name, page::Style style);
page::Series history_series(const RunResult& run, FlowStatistics Sample::*side, const Curve& curve,
                            std::string name, page::Style style);

page::Chart history_axes(const Curve& curve);

/// Starts the y axis at zero where fitting it would blow up changes of under 0.1%.
void show_flat_curves_flat(page::Chart& chart);

/// A quantity with its prediction.
page::Chart history_chart(const RunResult& run, const Curve& curve);

/// Each wave's energy against time, and at the last sample against |k|, with their predictions.
page::Chart wave_energy_chart(const RunResult& run);
page::Chart wave_spectrum_chart(const RunResult& run);

page::Chart drift_chart(const RunResult& run);

/// The 4 × 4 table, with what physics allows in brackets.
page::Table transfer_table_of(const Model& model, const TransferTable& transfers);

}  // namespace hlbm::report
