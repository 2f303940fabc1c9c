#include "experiment/measure/sound.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analysis/prediction/fourier.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/measure/averages.hpp"
#include "experiment/measure/columns.hpp"
#include "experiment/measure/probes.hpp"

namespace hlbm {
namespace {

/// Hann's window spreads a tone over so many bins, in the sense of its power.
constexpr double noise_bandwidth = 1.5;

/// The last rows of a record, under one Hann window.
class Periodogram {
 public:
  Periodogram(const Case& c, std::size_t rows)
      : fourier_(static_cast<int>(rows), 1),
        window_(rows),
        width_(1 / (make_units(c).time * static_cast<double>(c.output.probe_steps) *
                    static_cast<double>(rows))) {
    for (std::size_t n = 0; n < rows; ++n)
      window_[n] =
          1 - std::cos(2 * std::numbers::pi * static_cast<double>(n) / static_cast<double>(rows));
  }

  /// Of a bin, in Hz.
  double width() const { return width_; }

  /// For each bin, the mean square of a tone that would peak there with the same height.
  std::vector<double> powers(std::span<const double> column) const {
    const auto signal = column.last(window_.size());
    std::vector<double> weighted(signal.size());
    double mean = 0;
    for (std::size_t n = 0; n < signal.size(); ++n) mean += window_[n] * (signal[n] - signal[0]);
    mean /= static_cast<double>(signal.size());
    for (std::size_t n = 0; n < signal.size(); ++n)
      weighted[n] = window_[n] * (signal[n] - signal[0] - mean);
    FourierField bins;
    fourier_.forward(weighted, bins);
    std::vector<double> result(bins.size());
    for (int k = 0; k < fourier_.columns(); ++k)
      result[k] = fourier_.multiplicity(k) * std::norm(bins[k]);
    return result;
  }

 private:
  FourierTransform fourier_;
  std::vector<double> window_;
  double width_;
};

/// 0 if they are too few for a spectrum.
std::size_t rows_analysed(const Case& c, const Columns& record) {
  constexpr std::ptrdiff_t fewest = 16;
  const auto steps = column_of(record, "step");
  const auto first = static_cast<double>(c.output.average_from ? first_averaged_step(c) : 0);
  const std::ptrdiff_t rows = steps.end() - std::ranges::lower_bound(steps, first);
  return rows < fewest ? 0 : rows;
}

double variance_of(std::span<const double> signal) {
  const auto mean_of = [&](auto term) {
    return std::transform_reduce(signal.begin(), signal.end(), 0.0, std::plus{}, term) /
           static_cast<double>(signal.size());
  };
  const double mean = signal[0] + mean_of([&](double value) { return value - signal[0]; });
  return mean_of([&](double value) { return (value - mean) * (value - mean); });
}

bool stands_out(const std::vector<double>& powers, std::ptrdiff_t k) {
  // As many bins lie below as above, so that a falling spectrum is not taken for a tone.
  const std::ptrdiff_t reach = std::min<std::ptrdiff_t>(16, k - 1);
  std::vector<double> around(powers.begin() + k - reach,
                             powers.begin() + std::min(k + reach + 1, std::ssize(powers)));
  const auto median = around.begin() + std::ssize(around) / 2;
  std::ranges::nth_element(around, median);
  return powers[k] > tone_prominence * *median;
}

/// Under Hann's window, a tone δ bins above bin k gives it the amplitude sinc(δ)/(1 − δ²), and
///     δ = 2 (a[k+1] − a[k−1])/(a[k−1] + 2 a[k] + a[k+1])
Sound::Peak peak_at(const std::vector<double>& powers, std::ptrdiff_t k, double width) {
  const auto a = [&](int n) { return std::sqrt(powers[k + n]); };
  const double offset = 2 * (a(1) - a(-1)) / (a(-1) + 2 * a(0) + a(1));
  const double angle = std::numbers::pi * offset;
  const double response = (offset == 0 ? 1 : std::sin(angle) / angle) / (1 - offset * offset);
  return {(static_cast<double>(k) + offset) * width, decibels(powers[k] / (response * response))};
}

/// The highest bin, and the tones that stand out from their surroundings.
std::vector<Sound::Peak> peaks_of(const std::vector<double>& powers, double width,
                                  double round_off) {
  constexpr std::size_t most = 5;
  const double highest = std::ranges::max(powers);
  const double least = std::max(faintest_tone * highest, round_off * round_off);
  std::vector<Sound::Peak> peaks;
  for (std::ptrdiff_t k = fewest_periods; k + 1 < std::ssize(powers); ++k) {
    if (powers[k] < least || powers[k] <= powers[k - 1] || powers[k] < powers[k + 1]) continue;
    if (powers[k] == highest || stands_out(powers, k)) peaks.push_back(peak_at(powers, k, width));
  }
  std::ranges::sort(peaks, std::greater{}, &Sound::Peak::level);
  peaks.resize(std::min(peaks.size(), most));
  return peaks;
}

}  // namespace

double decibels(double mean_square) {
  constexpr double reference = 20e-6;  // Pa
  return 10 * std::log10(mean_square / (reference * reference));
}

Columns probe_spectra(const Case& c, const Columns& record) {
  const std::size_t rows = rows_analysed(c, record);
  if (rows == 0) return {};
  const Periodogram periodogram(c, rows);
  Columns spectra{{"frequency"}};
  for (std::size_t k = 0; k <= rows / 2; ++k)
    spectra[0].values.push_back(static_cast<double>(k) * periodogram.width());
  for (const Column& column : record) {
    if (column.name == "step" || column.name == "time") continue;
    std::vector<double> values = column.values;
    if (std::isnan(values[0])) values[0] = values[1];  // No force is known before the first step.
    spectra.push_back({column.name, periodogram.powers(values)});
    for (double& power : spectra.back().values) power /= noise_bandwidth * periodogram.width();
  }
  return spectra;
}

std::vector<Sound> sounds_of(const Case& c, const Columns& record) {
  const std::size_t rows = rows_analysed(c, record);
  if (rows == 0) return {};
  const Periodogram periodogram(c, rows);
  const double round_off = round_off_share * c.flow.pressure;
  std::vector<Sound> sounds;
  for (const auto& probe : c.probes) {
    const auto pressure = column_of(record, recorded_column(probe.first, "pressure"));
    if (pressure.empty()) continue;
    const double variance = variance_of(pressure.last(rows));
    sounds.push_back({probe.first, variance > round_off * round_off ? decibels(variance) : no_value,
                      peaks_of(periodogram.powers(pressure), periodogram.width(), round_off)});
  }
  return sounds;
}

}  // namespace hlbm
