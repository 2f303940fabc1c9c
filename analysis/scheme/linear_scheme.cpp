// A LinearScheme's matrix, eigenvalues and stability.
#include "hlbm/linear_scheme.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/modes/modes.hpp"
#include "analysis/modes/wave_expansion.hpp"
#include "analysis/scheme/flow_units.hpp"
#include "analysis/scheme/own_scheme.hpp"
#include "analysis/spectra/subject.hpp"
#include "analysis/stability/gain.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "analysis/stability/margin.hpp"
#include "analysis/stability/symmetry.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

Linearised linearised(const Case& c) {
  validate(c);
  const LinearModel linear(make_model(c));
  return {c, false, linear.step, std::vector<double>(linear.macroscopic.columns, 1), 1, linear};
}

ComplexMatrix continued(const Stencil& stencil, const ComplexWavenumber& k, int dimensions) {
  validate({std::abs(k[0]), std::abs(k[1]), std::abs(k[2])}, dimensions);
  double decay = 0;
  for (const std::complex<double> part : k) decay += std::abs(part.imag());
  if (decay * stencil.reach() > 100) {
    throw InputError("the imaginary part of k is so large that M(k) would overflow");
  }
  return stencil.sum(k, [](std::complex<double> phase) {
    return std::polar(std::exp(-phase.imag()), phase.real());
  });
}

/// `taken` is how many angles the function of the scheme takes.
MachLimit limit_over_sectors(const std::function<LinearScheme(double, Heading)>& scheme_at,
                             const Study& study, int taken) {
  Case grid;
  grid.study = study;
  validate(grid);
  const LinearScheme first = scheme_at(study.mach_ceiling, {});
  if ((first.dimensions() == 3) != (taken == 2)) {
    throw InputError(
        "a Mach limit needs the scheme as a function of the Mach number and the angle, and of the "
        "elevation too exactly if the scheme has three dimensions");
  }
  grid.scheme.lattice = first.data()->description.scheme.lattice;
  const auto turned_by = [&](GridSymmetry symmetry) -> StepFamily {
    return [&scheme_at, symmetry](double mach, Heading heading) {
      return StepInFlow{scheme_at(mach, symmetry.of(heading)).data()->step};
    };
  };
  std::vector<StepFamily> sectors;
  for (const GridSymmetry symmetry :
       distinct_sectors(turned_by({}), first.dimensions(), study.mach_ceiling)) {
    sectors.push_back(turned_by(symmetry));
  }
  return MachSearch().limit(grid, sectors);
}

}  // namespace

LinearScheme::LinearScheme(const Case& c) : data_(std::make_shared<Linearised>(linearised(c))) {}

LinearScheme::LinearScheme(const OwnScheme& scheme)
    : data_(std::make_shared<Linearised>(linearised(scheme))) {}

int LinearScheme::components() const { return static_cast<int>(data_->scale.size()); }
int LinearScheme::dimensions() const { return data_->dimensions(); }
int LinearScheme::reach() const { return data_->step.reach(); }
double LinearScheme::flow_angle() const {
  return dimensions() > 1 ? data_->description.flow.angle : 0;
}
double LinearScheme::flow_elevation() const {
  return dimensions() > 2 ? data_->description.flow.elevation : 0;
}
double LinearScheme::accuracy() const { return data_->step.error; }
double LinearScheme::threshold() const { return data_->step.threshold(); }

std::vector<std::complex<double>> LinearScheme::matrix(const Wavenumber& k) const {
  return continued_matrix({k[0], k[1], k[2]});
}

std::vector<std::complex<double>> LinearScheme::continued_matrix(const ComplexWavenumber& k) const {
  ComplexMatrix m = continued(data_->step, k, dimensions());
  for (int row = 0; row < m.rows; ++row) {
    for (int n = 0; n < m.columns; ++n) m(row, n) *= data_->scale[row] / data_->scale[n];
  }
  return m.values;
}

std::vector<std::complex<double>> LinearScheme::eigenvalues(std::span<const Wavenumber> k) const {
  for (const Wavenumber& one : k) validate(one, dimensions());
  const int size = components();
  std::vector<std::complex<double>> all(k.size() * size);
  for_each_in_parallel(k.size(), [&](std::size_t n) {
    const std::span own(&all[n * size], size);
    std::copy_n(hlbm::eigenvalues(data_->step.at(k[n])).begin(), size, own.begin());
    std::ranges::sort(own, std::greater{}, [](std::complex<double> z) { return std::norm(z); });
  });
  return all;
}

std::vector<double> LinearScheme::growth_rates(std::span<const Wavenumber> k) const {
  for (const Wavenumber& one : k) validate(one, dimensions());
  return hlbm::growth_rates(data_->step, k);
}

Eigenpairs LinearScheme::eigenpairs(const ComplexWavenumber& k) const {
  Eigensystem system = eigensystem(continued(data_->step, k, dimensions()));
  const std::size_t size = system.values.size();
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{},
                           [&](std::size_t n) { return std::norm(system.values[n]); });
  Eigenpairs pairs{{}, std::vector<std::complex<double>>(size * size)};
  for (std::size_t n = 0; n < size; ++n) {
    pairs.values.push_back(system.values[order[n]]);
    ComplexVector& vector = system.vectors[order[n]];
    for (std::size_t c = 0; c < size; ++c) vector[c] *= data_->scale[c];
    const double length = length_of(vector);
    for (std::size_t c = 0; c < size; ++c) pairs.vectors[c * size + n] = vector[c] / length;
  }
  return pairs;
}

SchemeVerdict stability(const LinearScheme& scheme) {
  const Linearised& data = *scheme.data();
  SchemeVerdict result{scheme, data.fluid
                                   ? verdict_of(subject_of(scheme, data.description.analysis))
                                   : stability_verdict(data.step, data.dimensions())};
  // The error of a step splits a defective eigenvalue by its root, and may so feign slow growth.
  const double feigned = std::max(scheme.threshold(), 10 * std::sqrt(scheme.accuracy() + 1e-15));
  if (result.verdict.max_growth <= feigned) {
    result.algebraic = algebraic_growth(data.step, data.dimensions());
  }
  if (result.algebraic && result.algebraic->k != Wavenumber{}) {
    result.verdict.stable = false;
    result.verdict.k = result.algebraic->k;
    result.verdict.mode.reset();
  } else if (!result.verdict.stable) {
    result.algebraic.reset();
  }
  return result;
}

Margin margin(const LinearScheme& scheme, double k_min) {
  if (!(k_min >= 1e-4 && k_min <= 1.5)) throw InputError("k_min must be from 1e-4 to 1.5");
  return stability_margin(scheme.data()->step, scheme.dimensions(), k_min);
}

SchemeGain transient_gain(const LinearScheme& scheme, std::int64_t steps) {
  if (steps < 0) throw InputError("the number of steps cannot be negative");
  const Linearised& data = *scheme.data();
  return {scheme, data.fluid ? largest_gain(*data.fluid, steps)
                             : largest_gain(data.step, data.dimensions(), steps)};
}

MachLimit mach_limit(const std::function<LinearScheme(double mach, double angle)>& scheme_at,
                     const Study& study) {
  return limit_over_sectors([&](double mach, Heading h) { return scheme_at(mach, h.angle); }, study,
                            1);
}

MachLimit mach_limit(
    const std::function<LinearScheme(double mach, double angle, double elevation)>& scheme_at,
    const Study& study) {
  return limit_over_sectors(
      [&](double mach, Heading h) { return scheme_at(mach, h.angle, h.elevation); }, study, 2);
}

std::vector<std::complex<double>> propagator(const LinearScheme& scheme, const ComplexWavenumber& k,
                                             std::int64_t steps) {
  const LinearModel& linear = scheme.data()->with_fluid();
  if (steps < 0) throw InputError("the number of steps cannot be negative");
  const ComplexMatrix end = after_steps(continued(linear.step, k, scheme.dimensions()), steps,
                                        continued(linear.start, k, scheme.dimensions()));
  return in_flow_units(*scheme.data(), product(linear.macroscopic, end),
                       variables_in(scheme.dimensions(), true));
}

}  // namespace hlbm
