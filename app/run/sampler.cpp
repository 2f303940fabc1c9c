#include "app/run/sampler.hpp"

#include <algorithm>
#include <cmath>

namespace hlbm::app {
namespace {

constexpr std::array<const char*, 4> energy_columns{
    "energy_shear", "energy_entropy", "energy_acoustic_plus", "energy_acoustic_minus"};

/// The quantities that are both measured and predicted, in the order of add_quantities. The four
/// wave energies follow them.
constexpr std::array quantities{
    "entropy_rms", "vorticity_rms",   "kinetic_energy",  "enstrophy",     "density_min",
    "density_max", "temperature_min", "temperature_max", "pressure_min",  "pressure_max",
    "mach_max",    "velocity_max",    "entropy_max",     "vorticity_max", "compression_max"};

double magnitude(const Extremes& extremes) {
  return std::max(std::abs(extremes.least), std::abs(extremes.most));
}

Measures measures_of(const Statistics& s) {
  return {std::sqrt(s.entropy_square), std::sqrt(s.vorticity_square)};
}

void append(std::vector<double>& row, const PerWave* energies) {
  for (std::size_t w = 0; w < all_waves.size(); ++w) {
    row.push_back(energies != nullptr ? (*energies)[w] : no_value);
  }
}

}  // namespace

std::string energy_column(Wave wave) { return energy_columns[index_of(wave)]; }

std::vector<std::string> history_columns() {
  std::vector<std::string> names{"step", "time"};
  for (const std::string prefix : {"", "predicted_"}) {
    for (const char* name : quantities) names.push_back(prefix + name);
    for (const char* name : energy_columns) names.push_back(prefix + name);
  }
  names.insert(names.end(), {"field_error_entropy", "field_error_vorticity", "mass_drift",
                             "momentum_x_drift", "momentum_y_drift", "energy_drift"});
  return names;
}

std::vector<std::string> spectra_columns() {
  std::vector<std::string> names{"step", "time", "k"};
  for (const std::string prefix : {"", "predicted_"}) {
    for (const char* name : energy_columns) names.push_back(prefix + name);
  }
  return names;
}

Sampler::Sampler(const Case& c, const State& initial)
    : case_(c), model_(make_model(c)), basis_(wave_basis_of(c)) {
  flow_ = primitives_of(model_, initial);
  departure_of(model_, flow_, measured_.departure);
  conserved_ = measured_statistics(model_, flow_, measured_.departure).conserved;
  if (c.output.prediction) {
    content_ = wave_content(model_, basis_, flow_);
    fourier_ = prediction_.emplace(model_, initial).fourier();
  } else if (c.output.diagnostics || c.output.wave_fields) {
    fourier_.emplace(initial.nx, initial.ny);
  }
}

void Sampler::look(const Stepper& stepper) {
  if (step_ == stepper.step()) return;
  step_ = stepper.step();
  stepper.read(flow_);
}

const Departure& Sampler::measured() {
  Side& side = measured_;
  if (side.step == step_) return side.departure;
  side.step = step_;
  side.exists = true;
  departure_of(model_, flow_, side.departure);
  side.statistics = measured_statistics(model_, flow_, side.departure);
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

void Sampler::add_quantities(std::vector<double>& row, const Side& side) const {
  if (side.exists) {
    const Statistics& s = side.statistics;
    const double rho = make_units(case_).density;
    const Flow& mean = case_.flow;
    const std::array<double, quantities.size()> values{measures_of(s).entropy_rms,
                                                       measures_of(s).vorticity_rms,
                                                       s.velocity_square / 2,
                                                       s.vorticity_square / 2,
                                                       rho * (1 + s.density.least),
                                                       rho * (1 + s.density.most),
                                                       mean.temperature * (1 + s.temperature.least),
                                                       mean.temperature * (1 + s.temperature.most),
                                                       mean.pressure * (1 + s.pressure.least),
                                                       mean.pressure * (1 + s.pressure.most),
                                                       std::sqrt(s.mach_square.most),
                                                       std::sqrt(s.speed_square.most),
                                                       magnitude(s.entropy),
                                                       magnitude(s.vorticity),
                                                       std::abs(s.divergence.least)};
    row.insert(row.end(), values.begin(), values.end());
  } else {
    row.insert(row.end(), quantities.size(), no_value);
  }
  append(row, side.waves ? &side.waves->total : nullptr);
}

void Sampler::add_rows(StepTable& history, StepTable& spectra) {
  const auto step = static_cast<double>(step_);
  const double time = step * make_units(case_).time;
  const Measures error = difference();
  const Measures size = measures_of(measured_.statistics);
  std::vector<double> row{step, time};
  add_quantities(row, measured_);
  add_quantities(row, predicted_);
  row.push_back(field_error(error.entropy_rms, size.entropy_rms));
  row.push_back(field_error(error.vorticity_rms, size.vorticity_rms));
  for (std::size_t n = 0; n < conserved_.size(); ++n) {
    row.push_back(measured_.statistics.conserved[n] - conserved_[n]);
  }
  history.add_row(row);

  for (std::size_t n = 0; measured_.waves && n < measured_.waves->shells.size(); ++n) {
    row = {step, time, static_cast<double>(n) * measured_.waves->shell_width};
    append(row, &measured_.waves->shells[n]);
    append(row, predicted_.waves ? &predicted_.waves->shells[n] : nullptr);
    spectra.add_row(row);
  }
}

void Sampler::summarise(Summary& summary) {
  summary.difference = difference();
  summary.measured = measures_of(measured_.statistics);
  if (predicted_.exists) summary.predicted = measures_of(predicted_.statistics);
  if (content_) summary.transfers = transfer_table(model_, *content_, step_);
}

double Sampler::bytes_needed(const Case& c) {
  constexpr double four_planes = 4 * sizeof(double);
  const Output& output = c.output;
  double per_cell = 2 * four_planes;
  if (output.diagnostics || output.prediction || output.wave_fields) per_cell += four_planes;
  if (output.prediction) {
    // The predicted fields; then, if every wavenumber carries something, its state, result, wave
    // energies and place. There is one wavenumber for two cells.
    const double state = 16.0 * static_cast<double>(components_of(make_model(c)).size());
    per_cell += four_planes + (state + 64 + 48 + 24) / 2;
  }
  const double shells =
      output.diagnostics ? 0.75 * std::min(std::max(c.grid.nx, c.grid.ny), 2048) : 0;
  const double samples = std::min<double>(output.samples, static_cast<double>(total_steps(c))) + 1;
  const double per_sample = 2.0 * sizeof(double) *
                            (static_cast<double>(history_columns().size()) +
                             shells * static_cast<double>(spectra_columns().size()));
  return per_cell * c.grid.nx * c.grid.ny + per_sample * samples;
}

}  // namespace hlbm::app
