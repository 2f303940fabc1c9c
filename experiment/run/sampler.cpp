#include "experiment/run/sampler.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/local/frozen.hpp"
#include "analysis/local/local.hpp"
#include "common/case/body/solids.hpp"
#include "experiment/folder/formats.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/run/watch.hpp"

namespace hlbm {
namespace {

constexpr double four_planes = 4 * sizeof(double);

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
      linearised_(LinearisedRun::of(c, initial)),
      bodies_(bodies) {
  flow_ = primitives_of(model_, initial);
  flow_.bodies = body_numbers(c);
  departure_of(model_, flow_, measured_.departure);
  conserved_ = measured_statistics(model_, flow_, measured_.departure, bounded_axes(c)).conserved;
  release();
  if (case_.output.prediction) {
    content_ = wave_content(model_, basis_, flow_);
    fourier_ = prediction_.emplace(model_, initial).fourier();
  } else if (case_.output.diagnostics || case_.output.wave_fields) {
    fourier_.emplace(initial.nx, initial.ny);
  }
}

void Sampler::look(const Stepper& stepper) {
  if (step_ == stepper.step()) return;
  step_ = stepper.step();
  stepper.read(flow_);
  for (const hlbm::Side side : all_sides)
    accounts_[index_of(side)] = stepper.ledger().account(side);
  body_accounts_ = body_accounts(stepper.ledger());
}

const Departure& Sampler::measured() {
  Side& side = measured_;
  if (side.step == step_) return side.departure;
  side.step = step_;
  side.exists = true;
  if (predicted_.step != step_) predicted_ = {};  // The transform below takes its room.
  departure_of(model_, flow_, side.departure);
  side.statistics = measured_statistics(model_, flow_, side.departure, bounded_axes(case_));
  if (case_.output.diagnostics) {
    transform(*fourier_, side.departure, scratch_);
    side.waves = wave_energies(basis_, *fourier_, scratch_);
  }
  return side.departure;
}

const Departure* Sampler::predicted() {
  Side& side = predicted_;
  if (side.step != step_) {
    side.step = step_;
    side.waves.reset();
    side.exists = prediction_ && prediction_->spectrum(step_, scratch_);
    if (side.exists) {
      if (case_.output.diagnostics) side.waves = wave_energies(basis_, *fourier_, scratch_);
      transform_back(*fourier_, scratch_, side.departure);
      side.statistics = predicted_statistics(model_, side.departure, flow_.nx, flow_.ny);
    }
  }
  return side.exists ? &side.departure : nullptr;
}

Departure Sampler::part(Wave wave) {
  transform(*fourier_, measured(), scratch_);
  return wave_part(basis_, *fourier_, scratch_, wave);
}

Measures Sampler::difference() {
  const Departure& run = measured();
  const Departure* theory = predicted();
  if (theory == nullptr) return {no_value, no_value};
  return measures_of_difference(*theory, run, flow_.nx, flow_.ny);
}

FlowStatistics Sampler::statistics_of(const Side& side) const {
  FlowStatistics result = side.exists ? flow_statistics(case_, side.statistics) : FlowStatistics{};
  if (side.waves) result.energy = side.waves->total;
  return result;
}

// A group takes about as long as 2e4 updates of a cell, so this keeps it under a tenth of the run.
LocalGrowth Sampler::growth() const {
  const std::int64_t last = total_steps(case_);
  const double updates = static_cast<double>(flow_.cells()) * static_cast<double>(last) /
                         std::max(case_.output.samples, 1);
  const double groups = std::clamp<double>(updates / 2e5, 32, LocalStability::usual_groups);
  LocalVerdict v =
      LocalStability(case_, flow_, static_cast<std::size_t>(groups)).verdict(case_, last - step_);
  // Wide groups overstate the gain, so a close call is made again.
  if (!v.stable && !is_risk(v.gain / 4, 0))
    v = LocalStability(case_, flow_).verdict(case_, last - step_);
  return {v.max_growth,  v.position[0], v.position[1], v.state.mach,
          v.state.theta, v.gain,        v.max_cfl};
}

void Sampler::add_rows(RunResult& run) {
  const double time = time_at(case_, step_);
  const Measures error = difference();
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
                         linearised_ ? linearised_->compare(flow_, step_) : Disturbance{}});
  std::ranges::move(bodies_.readings(body_accounts_, step_ > 0),
                    std::back_inserter(run.history.back().readings));
  for (std::size_t n = 0; measured_.waves && n < measured_.waves->shells.size(); ++n) {
    run.spectra.push_back(
        {step_, time, static_cast<double>(n) * measured_.waves->shell_width,
         measured_.waves->shells[n],
         predicted_.waves ? predicted_.waves->shells[n] : FlowStatistics{}.energy});
  }
}

void Sampler::summarise(Summary& summary) {
  summary.difference = difference();
  summary.measured = measures_of(measured_.statistics);
  if (predicted_.exists) summary.predicted = measures_of(predicted_.statistics);
  if (content_) summary.transfers = transfer_table(model_, *content_, step_);
  scratch_ = {};  // No transform follows, and the snapshot needs the room.
}

void Sampler::release() {
  measured_ = {};
  predicted_ = {};
  scratch_ = {};
}

double Sampler::bytes_released(const Case& c) {
  const Output& output = c.output;
  const bool transforms = output.diagnostics || output.prediction || output.wave_fields;
  return four_planes * (output.prediction ? 3 : transforms ? 2 : 1) * c.grid.nx * c.grid.ny;
}

double Sampler::bytes_needed(const Case& c) {
  const Output output = with_possible_output(c).output;
  double per_cell = four_planes;
  if (output.prediction) {
    // If every wavenumber carries something: its state, result, wave energies and place.
    // There is one wavenumber for two cells.
    const double state = 16.0 * static_cast<double>(components_of(make_model(c)).size());
    per_cell += (state + 64 + 48 + 24) / 2;
  }
  const double shells =
      output.diagnostics ? 0.75 * std::min(std::max(c.grid.nx, c.grid.ny), 2048) : 0;
  const double samples = std::min<double>(output.samples, static_cast<double>(total_steps(c))) + 1;
  // The report reads the tables back while the run still holds them. So each number is there twice,
  // and once as text, with room to grow; a reading also carries its name, and is drawn.
  constexpr double bytes_a_number = 80;
  constexpr double bytes_a_reading = 300;
  const double numbers = (sizeof(Sample) + shells * sizeof(Shell)) / sizeof(double);
  const double per_sample = bytes_a_number * numbers +
                            bytes_a_reading * static_cast<double>(blank_sample(c).readings.size());
  return per_cell * c.grid.nx * c.grid.ny + bytes_released(c) + per_sample * samples;
}

}  // namespace hlbm
