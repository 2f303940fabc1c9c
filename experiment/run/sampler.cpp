#include "experiment/run/sampler.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/local/frozen.hpp"
#include "analysis/local/local.hpp"
#include "common/case/body/solids.hpp"
#include "common/io/machine.hpp"
#include "common/io/parallel.hpp"
#include "experiment/folder/formats.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/run/dissipation.hpp"
#include "experiment/run/watch.hpp"

namespace hlbm {
namespace {

/// Of a volume. They are all of those on 80³ cells, and take about 50 MB and a second a sample.
constexpr std::size_t most_predicted_waves = 270'000;

/// What a flow, a departure or a spectrum takes.
double bytes_of_fields(const Case& c) {
  return (written_axes(c) + 2.0) * sizeof(double) * cell_count(c);
}

/// A wavenumber that carries something has its state, result, wave energies and place.
double bytes_a_wavenumber(const Model& model) {
  return 16.0 * static_cast<double>(components_of(model).size()) + 64 + 48 + 24;
}

Measures measures_of(const Statistics& s) {
  return {std::sqrt(s.entropy_square), std::sqrt(s.vorticity_square)};
}

/// The split into waves takes a periodic grid without a body, and the prediction no force either.
Case with_possible_output(Case c) {
  c.output.prediction = predicts(c);
  if (is_bounded(c) || !c.bodies.empty()) c.output.diagnostics = c.output.wave_fields = false;
  return c;
}

}  // namespace

Sampler::Sampler(const Case& c, const State& initial, const BodyScales& bodies)
    : case_(with_possible_output(c)),
      model_(make_model(c)),
      basis_(wave_basis_of(c)),
      analysis_(c),
      linearised_(LinearisedRun::of(c, initial)),
      bodies_(bodies) {
  flow_ = primitives_of(model_, initial);
  flow_.bodies = body_numbers(c);
  const Statistics start = measured_statistics(model_, flow_, bounded_axes(c));
  conserved_ = start.conserved;
  if (case_.output.prediction && !skips_prediction(c, amplitude_of(c, flow_statistics(c, start)))) {
    start_prediction(initial);
  } else if (case_.output.diagnostics || case_.output.wave_fields) {
    fourier_.emplace(initial.extent());
  }
}

void Sampler::start_prediction(const State& initial) {
  content_ = wave_content(model_, basis_, flow_);
  const bool bounded = has_three_axes(case_) && !case_.output.predicted_fields;
  fourier_ =
      prediction_.emplace(model_, initial, bounded ? most_predicted_waves : SIZE_MAX).fourier();
  if (prediction_->omitted() > omitted_from_prediction) prediction_.reset();
  if (!has_three_axes(case_) || !prediction_) return;
  const double own = bytes_a_wavenumber(model_) * static_cast<double>(prediction_->wavenumbers());
  require_memory(own + bytes_needed(case_) + Stepper::bytes_needed(case_),
                 "A run with output.prediction = true on " + cells_text(case_) + " cells");
}

void Sampler::look(const Stepper& stepper) {
  if (step_ == stepper.step() && flow_.cells() > 0) return;
  step_ = stepper.step();
  stepper.read(flow_);
  for (const hlbm::Side side : all_sides)
    accounts_[index_of(side)] = stepper.ledger().account(side);
  body_accounts_ = body_accounts(stepper.ledger());
}

void Sampler::measure() {
  if (measured_.step == step_) return;
  measured_ = {step_, true, measured_statistics(model_, flow_, bounded_axes(case_)), {}};
  if (!case_.output.diagnostics) return;
  theory_ = {};  // The transform takes its room.
  theory_step_ = -1;
  transform(*fourier_, model_, flow_, scratch_);
  measured_.waves = wave_energies(basis_, *fourier_, scratch_);
}

const Departure* Sampler::predicted() {
  if (!prediction_) return nullptr;
  if (theory_step_ != step_) {
    measure();
    theory_ = {};
    theory_step_ = step_;
    const bool fresh = predicted_.step != step_;
    if (fresh) predicted_ = {step_, false, {}, {}};
    if (!prediction_->spectrum(step_, scratch_)) return nullptr;
    if (fresh && case_.output.diagnostics)
      predicted_.waves = wave_energies(basis_, *fourier_, scratch_);
    transform_back(*fourier_, scratch_, theory_);
    if (fresh) {
      predicted_.exists = true;
      predicted_.statistics = predicted_statistics(model_, theory_, flow_.extent());
      difference_ = measures_of_difference(model_, theory_, flow_);
    }
  }
  return predicted_.exists ? &theory_ : nullptr;
}

void Sampler::compare() {
  measure();
  if (predicted_.step != step_) predicted();
  if (!predicted_.exists) difference_ = {no_value, no_value};
}

Departure Sampler::part(Wave wave) {
  transform(*fourier_, model_, flow_, scratch_);
  return wave_part(basis_, *fourier_, scratch_, wave);
}

FlowStatistics Sampler::statistics_of(const Side& side) const {
  FlowStatistics result = side.exists ? flow_statistics(case_, side.statistics) : FlowStatistics{};
  if (side.waves) result.energy = side.waves->total;
  return result;
}

// A group takes about as long as 2e4 updates of a cell, so this keeps it under a twentieth of the
// run.
LocalGrowth Sampler::growth() const {
  const std::int64_t last = total_steps(case_);
  const double updates = static_cast<double>(flow_.cells()) * static_cast<double>(last) /
                         std::max(case_.output.samples, 1);
  const double groups = std::clamp<double>(updates / 4e5, 16, LocalStability::usual_groups);
  LocalVerdict v =
      LocalStability(case_, flow_, static_cast<std::size_t>(groups)).verdict(case_, last - step_);
  // Wide groups overstate the gain, so a close call is made again.
  if (!v.stable && !is_risk(v.gain / 4, 0))
    v = LocalStability(case_, flow_).verdict(case_, last - step_);
  return {v.max_growth,  v.position[0],
          v.position[1], v.state.mach,
          v.state.theta, v.gain,
          v.max_cfl,     has_three_axes(case_) ? v.position[2] : no_value};
}

void Sampler::add_rows(RunResult& run) {
  const double time = time_at(case_, step_);
  compare();
  const Measures& error = difference_;
  const Measures size = measures_of(measured_.statistics);
  const auto gains = gains_of(case_, flow_, accounts_, body_accounts_);
  const auto drift = [&](std::size_t n) {
    // What a force, a source or a layer adds is not counted.
    if ((n > 0 && has_force(case_)) || has_source(case_) || has_layer(case_)) return no_value;
    return measured_.statistics.conserved[n] - conserved_[n] - gains[n];
  };
  run.history.push_back({step_, time, statistics_of(measured_), statistics_of(predicted_),
                         field_error(error.entropy_rms, size.entropy_rms),
                         field_error(error.vorticity_rms, size.vorticity_rms), drift(0), drift(1),
                         drift(2), drift(3), growth(),
                         readings_of(case_, flow_, accounts_, step_ > 0), ripple_of(case_, flow_),
                         linearised_ ? linearised_->compare(flow_, step_) : Disturbance{},
                         has_three_axes(case_) ? drift(4) : no_value, has_three_axes(case_)});
  std::ranges::move(bodies_.readings(body_accounts_, step_ > 0),
                    std::back_inserter(run.history.back().readings));
  run.history.back().dissipation = dissipation_in(analysis_, flow_, bounded_axes(case_));
  for (std::size_t n = 0; measured_.waves && n < measured_.waves->shells.size(); ++n) {
    run.spectra.push_back(
        {step_, time, static_cast<double>(n) * measured_.waves->shell_width,
         measured_.waves->shells[n],
         predicted_.waves ? predicted_.waves->shells[n] : FlowStatistics{}.energy});
  }
}

void Sampler::summarise(Summary& summary) {
  compare();
  summary.difference = difference_;
  summary.measured = measures_of(measured_.statistics);
  if (predicted_.exists) summary.predicted = measures_of(predicted_.statistics);
  if (content_) summary.transfers = transfer_table(model_, *content_, step_);
}

void Sampler::release() {
  theory_ = {};
  theory_step_ = -1;
  scratch_ = {};
  if (has_three_axes(case_)) flow_ = {};
}

double Sampler::bytes_released(const Case& c) {
  const Output output = with_possible_output(c).output;
  const bool transforms = output.diagnostics || output.prediction || output.wave_fields;
  // Each thread holds one more field while it transforms it back.
  const int fields = written_axes(c) + 2;
  const double overlap = output.prediction ? 1.0 * std::min(usable_threads(), fields) / fields : 0;
  return bytes_of_fields(c) * ((transforms ? 1 : 0) + overlap + (has_three_axes(c) ? 1 : 0));
}

double Sampler::bytes_needed(const Case& c) {
  const Output output = with_possible_output(c).output;
  double kept = has_three_axes(c) ? 0 : bytes_of_fields(c);
  // At worst there is one wavenumber for two cells. A volume waits until it knows how many.
  if (output.prediction && !has_three_axes(c))
    kept += bytes_a_wavenumber(make_model(c)) * cell_count(c) / 2;
  const double shells =
      output.diagnostics ? 0.9 * std::min(std::max({c.grid.nx, c.grid.ny, c.grid.nz}), 2048) : 0;
  const double samples = std::min<double>(output.samples, static_cast<double>(total_steps(c))) + 1;
  // The report reads the tables back while the run still holds them. So each number is there twice,
  // and once as text, with room to grow; a reading also carries its name, and is drawn.
  constexpr double bytes_a_number = 80;
  constexpr double bytes_a_reading = 300;
  const double numbers = (sizeof(Sample) + shells * sizeof(Shell)) / sizeof(double);
  const double per_sample = bytes_a_number * numbers +
                            bytes_a_reading * static_cast<double>(blank_sample(c).readings.size());
  return kept + bytes_released(c) + per_sample * samples;
}

}  // namespace hlbm
