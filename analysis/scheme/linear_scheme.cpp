// A LinearScheme's matrix, eigenvalues and stability.
#include "hlbm/linear_scheme.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/modes/modes.hpp"
#include "analysis/scheme/own_scheme.hpp"
#include "analysis/spectra/subject.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/mach_limit.hpp"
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

}  // namespace

LinearScheme::LinearScheme(const Case& c) : data_(std::make_shared<Linearised>(linearised(c))) {}

LinearScheme::LinearScheme(const OwnScheme& scheme)
    : data_(std::make_shared<Linearised>(linearised(scheme))) {}

int LinearScheme::components() const { return static_cast<int>(data_->scale.size()); }
int LinearScheme::dimensions() const { return data_->dimensions(); }
int LinearScheme::reach() const { return data_->step.reach(); }
double LinearScheme::flow_angle() const {
  return dimensions() == 2 ? data_->description.flow.angle : 0;
}
double LinearScheme::accuracy() const { return data_->step.error; }
double LinearScheme::threshold() const { return data_->step.threshold(); }

std::vector<std::complex<double>> LinearScheme::matrix(const Wavenumber& k) const {
  validate(k, dimensions());
  ComplexMatrix m = data_->step.at(k);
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

SchemeVerdict stability(const LinearScheme& scheme) {
  const Linearised& data = *scheme.data();
  return {scheme, data.fluid ? verdict_of(subject_of(scheme, data.description.analysis))
                             : stability_verdict(data.step, data.dimensions())};
}

MachLimit mach_limit(const std::function<LinearScheme(double mach, double angle)>& scheme_at,
                     const Study& study) {
  Case grid;
  grid.study = study;
  validate(grid);
  grid.scheme.lattice = scheme_at(study.mach_ceiling, 0).data()->description.scheme.lattice;
  return MachSearch().limit(grid, [&](double mach, double degrees) {
    return StepInFlow{scheme_at(mach, degrees).data()->step};
  });
}

}  // namespace hlbm
