// The figures and tables that show a run.
#pragma once

#include <string>
#include <vector>

#include "app/page/page.hpp"
#include "app/run/result.hpp"
#include "app/spectrum/plane.hpp"

namespace hlbm::app {

/// "entropy" and "vorticity", or those of them that the case has.
std::vector<std::string> transferable_fields(const Case& c);

/// A field of the run's Snapshot, on a diverging scale: a map, or a curve in one dimension.
/// An empty title stands for the name of the field.
page::Figure field_figure(const RunResult& run, const std::string& field, std::string title);

/// The same for the density of a thermal run, from its pressure and temperature.
page::Figure density_figure(const RunResult& run);

/// Predicted, simulated and their difference on one scale; without a prediction, simulated alone.
std::vector<page::Figure> field_comparison(const RunResult& run, const std::string& field);

/// A column of history.csv against time, thinned to a few hundred points.
page::Series history_series(const RunResult& run, const std::string& column, std::string name,
                            page::Style style);

/// Empty axes for a column of history.csv against time.
page::Chart history_axes(const std::string& column);

/// Starts the y axis at zero where fitting it would blow up changes of under 0.1%.
void show_flat_curves_flat(page::Chart& chart);

/// A column with its prediction.
page::Chart history_chart(const RunResult& run, const std::string& column);

/// Each wave's energy against time, and at the last sample against |k|, with their predictions.
page::Chart wave_energy_chart(const RunResult& run);
page::Chart wave_spectrum_chart(const RunResult& run);

page::Chart drift_chart(const RunResult& run);

/// The 4 × 4 table, with what physics allows in brackets.
page::Table transfer_table_of(const Model& model, const TransferTable& transfers);

/// Shear to entropy and entropy to shear after `steps`; none if the model lacks one of the two.
std::vector<page::Figure> transfer_maps(const Model& model, const Plane& plane, std::int64_t steps);

}  // namespace hlbm::app
