// A LinearScheme's equivalent equations.
#include <algorithm>
#include <cmath>

#include "analysis/modes/modes.hpp"
#include "analysis/scheme/flow_units.hpp"
#include "analysis/series/equations.hpp"
#include "hlbm/linear_scheme.hpp"

namespace hlbm {
namespace {

void add_conserved(WaveSeries& series, const Linearised& scheme, const Wavenumber& along) {
  const auto found = conserved_equations(scheme.step, along);
  if (!found) {
    throw InputError(
        "this scheme has no equivalent equations of the first order in time: it conserves nothing, "
        "or a uniform change grows in it, as in leapfrog for a wave equation");
  }
  // Each quantity is rescaled so that its first component has the weight 1.
  const RealMatrix& weights = found->quantities;
  std::vector<double> units;
  for (int i = 0; i < weights.rows; ++i) {
    series.variables.push_back('w' + std::to_string(i));
    int first = 0;
    while (weights(i, first) == 0) ++first;
    units.push_back(scheme.scale[first] / weights(i, first));
    for (int c = 0; c < weights.columns; ++c) {
      series.quantities.push_back(weights(i, c) * units[i] / scheme.scale[c]);
    }
  }
  for (int n = 0; n < series_order; ++n) {
    for (int i = 0; i < weights.rows; ++i) {
      for (int j = 0; j < weights.rows; ++j) {
        series.equations[n].push_back(found->terms[n](i, j) * units[i] / units[j]);
      }
    }
  }
}

// exp(−iω) = exp(Σ a_n (ik)ⁿ), so the coefficient of kⁿ in ω is iⁿ⁺¹ a_n.
WaveSeries::Frequency frequency_of(const Equations& waves, Strand strand) {
  const int w = static_cast<int>(index_of(strand));
  const auto a = [&](int n) { return waves[n - 1](w, w); };
  return {{{0 - a(1), 0}, {0, 0 - a(2)}, {a(3), 0}, {0, a(4)}}};
}

void add_waves(WaveSeries& series, const Linearised& scheme, const Wavenumber& along) {
  const Model& model = scheme.with_fluid().model;
  const auto found = wave_equations(scheme.with_fluid(), along);
  if (!found) {
    throw InputError(
        "the long waves of this scheme are not those of a fluid: it must conserve exactly one "
        "quantity for each variable of the flow, and carry sound both ways");
  }
  const WaveEquations exact = navier_stokes_equations(model, along);
  const std::vector<int> places = variables_in(model.dimensions, model.thermal());
  for (const int n : places) series.variables.emplace_back(variable_symbols[n]);
  for (int n = 0; n < series_order; ++n) {
    series.equations[n] = in_flow_units(scheme, found->flow[n], places);
    series.navier_stokes[n] = in_flow_units(scheme, exact.flow[n], places);
  }
  for (const Strand from : strands_of(model)) {
    (from.second ? series.second_shear : series.waves[index_of(from)]) =
        frequency_of(found->waves, from);
    series.exact[index_of(from.wave)] = frequency_of(exact.waves, from.wave);
    for (const Strand to : strands_of(model)) {
      const auto terms = spurious_terms(*found, exact, from, to);
      const auto first = std::ranges::find_if(terms, [](double term) { return term != 0; });
      if (from == to || first == terms.end()) continue;
      series.transfers.push_back({from.wave, to.wave, static_cast<int>(first - terms.begin()) + 1,
                                  terms, from.second, to.second});
    }
  }
}

}  // namespace

WaveSeries series(const LinearScheme& scheme, double degrees, double elevation) {
  if (!std::isfinite(degrees + elevation))
    throw InputError("the direction of a series must be finite");
  const Wavenumber along = unit_vector(degrees, elevation);
  if (scheme.dimensions() == 1 && along[1] != 0) {
    throw InputError("the scheme has one dimension, so the direction of a series is 0 or 180");
  }
  validate(along, scheme.dimensions());
  WaveSeries result{scheme, degrees};
  result.elevation = elevation;
  (scheme.data()->fluid ? add_waves : add_conserved)(result, *scheme.data(), along);
  return result;
}

}  // namespace hlbm
