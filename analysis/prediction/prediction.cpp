#include "analysis/prediction/prediction.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hlbm {
namespace {

/// Whether squares, and sums of them, can still be formed.
bool in_range(const std::vector<ChuVector>& modes) {
  return std::all_of(modes.begin(), modes.end(), [](const ChuVector& v) {
    return std::ranges::all_of(v, [](std::complex<double> z) { return std::norm(z) < 1e200; });
  });
}

/// The entropy that the linear part of ρE stands for is off by the kinetic energy of the
/// perturbation. That is far more than the flux form creates, so it starts from the flow's own.
Propagator::Input input_of(const Model& model) {
  return model.form == Form::flux ? Propagator::Input::departure : Propagator::Input::state;
}

}  // namespace

double negligible_coefficient(double mean_square, std::size_t cells) {
  constexpr double share = 1e-10;
  constexpr double round_off = 1e-15;
  return std::max(share * share * mean_square, round_off * round_off) / static_cast<double>(cells);
}

Prediction::Prediction(const Model& model, const State& start, std::size_t most)
    : fourier_(start.extent()), propagator_(model, input_of(model)), most_(most) {
  if (input_of(model) == Propagator::Input::departure) {
    keep_departure(model, primitives_of(model, start));
    return;
  }
  const std::vector<double> mean = mean_state(model);
  std::vector<FourierField> planes(mean.size());
  for (auto& plane : planes) plane.reserve(fourier_.size());
#pragma omp parallel for
  for (std::size_t p = 0; p < planes.size(); ++p) {
    fourier_.forward(start.plane(p), planes[p], mean[p]);
  }
  keep(planes);
}

Prediction::Prediction(const LinearModel& linear, const Primitives& flow)
    : fourier_(flow.extent()), propagator_(linear, Propagator::Input::departure) {
  keep_departure(linear.model, flow);
}

void Prediction::keep_departure(const Model& model, const Primitives& flow) {
  DepartureSpectrum planes;
  transform(fourier_, model, flow, planes);
  keep({planes.data(), planes_of(planes)});
}

void Prediction::keep(std::span<const FourierField> planes) {
  std::vector<double> squares(fourier_.size());
  double mean_square = 0;  // Without the conjugates, which errs toward keeping more.
  for (std::size_t n = 0; n < squares.size(); ++n) {
    for (const auto& plane : planes) squares[n] += std::norm(plane[n]);
    mean_square += squares[n];
  }
  const double negligible = negligible_coefficient(mean_square, fourier_.cells());
  for (std::size_t n = 0; n < squares.size(); ++n) {
    if (squares[n] > negligible) indices_.push_back(n);
  }
  if (indices_.size() > most_) {
    const auto end = indices_.begin() + static_cast<std::ptrdiff_t>(most_);
    std::ranges::nth_element(indices_, end, std::greater{},
                             [&](std::size_t n) { return squares[n]; });
    for (auto n = end; n != indices_.end(); ++n) omitted_ += squares[*n] / mean_square;
    omitted_ = std::sqrt(omitted_);
    indices_ = {indices_.begin(), end};
    std::ranges::sort(indices_);
  }
  start_.reserve(indices_.size() * planes.size());
  for (const std::size_t n : indices_) {
    for (const auto& plane : planes) start_.push_back(plane[n]);
  }
}

template <class Visit>
bool Prediction::for_each_mode(std::int64_t steps, Visit visit) const {
  constexpr std::size_t batch = 1 << 15;  // Bounds the memory for a flow that fills the spectrum.
  const std::size_t inputs = propagator_.inputs();
  for (std::size_t first = 0; first < indices_.size(); first += batch) {
    std::vector<Wavenumber> k(std::min(batch, indices_.size() - first));
    for (std::size_t n = 0; n < k.size(); ++n) k[n] = fourier_.wavenumber(indices_[first + n]);
    const auto modes = propagator_.apply(k, {&start_[first * inputs], k.size() * inputs}, steps);
    if (!in_range(modes)) return false;
    for (std::size_t n = 0; n < k.size(); ++n) visit(indices_[first + n], modes[n]);
  }
  return true;
}

// By Parseval's identity; a centered difference multiplies by i sin k.
Measures Prediction::measures(std::int64_t steps) const {
  double entropy = 0;
  double vorticity = 0;
  const auto add = [&](std::size_t index, const ChuVector& mode) {
    const double count = fourier_.multiplicity_at(index);
    Wavenumber sine = fourier_.wavenumber(index);
    for (double& part : sine) part = std::sin(part);
    entropy += count * std::norm(mode[chu::entropy]);
    for (int a = 0; a < 3; ++a) {
      const int b = (a + 1) % 3;
      vorticity +=
          count * std::norm(sine[a] * mode[chu::velocity(b)] - sine[b] * mode[chu::velocity(a)]);
    }
  };
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (!for_each_mode(steps, add)) return {infinity, infinity};
  return {std::sqrt(entropy), std::sqrt(vorticity)};
}

bool Prediction::spectrum(std::int64_t steps, DepartureSpectrum& result) const {
  const int planes = propagator_.outputs();
  for (int v = 0; v < planes; ++v) result[v].reserve(fourier_.size());
#pragma omp parallel for
  for (int v = 0; v < planes; ++v) result[v].assign(fourier_.size(), 0);
  return for_each_mode(steps, [&](std::size_t index, const ChuVector& mode) {
    for (int v = 0; v < planes; ++v) result[v][index] = mode[v];
  });
}

}  // namespace hlbm
