// The equivalent equations, as tables and as JSON.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/linearised.hpp"
#include "analysis/modes/navier_stokes.hpp"
#include "hlbm/report.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"
#include "report/words/transfer_term.hpp"

namespace hlbm::report {
namespace {

using SeriesRows = std::vector<std::vector<std::string>>;

std::string term_text(double value) { return value == 0 ? " 0" : fmt::format("{: .5g}", value); }

Json rows_json(const std::vector<double>& values, std::size_t rows) {
  Json json = Json::array();
  const std::size_t columns = values.size() / rows;
  for (std::size_t i = 0; i < rows; ++i) {
    json.push_back(std::vector<double>(&values[i * columns], &values[i * columns] + columns));
  }
  return json;
}

Json frequency_json(const WaveSeries::Frequency& frequency) {
  Json json = Json::array();
  for (const auto term : frequency) json.push_back({term.real(), term.imag()});
  return json;
}

const WaveSeries::Frequency& frequency_of(const WaveSeries& series, Strand strand) {
  return strand.second ? series.second_shear : series.waves[index_of(strand)];
}

std::string waves_text(const WaveSeries& series, const Model& model) {
  SeriesRows rows{{"wave", "", " speed v", " viscosity ν", " dispersion d", " hyperviscosity h"}};
  for (const Strand strand : strands_of(model)) {
    const auto add = [&](std::string_view name, const char* part, const WaveSeries::Frequency& f) {
      rows.push_back({std::string(name), part, term_text(f[0].real()), term_text(-f[1].imag()),
                      term_text(f[2].real()), term_text(-f[3].imag())});
    };
    const WaveSeries::Frequency& exact = series.exact[index_of(strand.wave)];
    WaveSeries::Frequency error = frequency_of(series, strand);
    const double noise = 1e-13 + 10 * series.scheme.accuracy();
    for (int n = 0; n < series_order; ++n) {
      error[n] -= exact[n];
      if (std::abs(error[n]) < noise * std::max(1.0, std::abs(exact[n]))) error[n] = 0;
    }
    add(describe_strand(strand), "physical", exact);
    add("", "numerical", error);
  }
  return "Each wave obeys ∂t a + v ∂a = ν ∂²a + d ∂³a − h ∂⁴a, so ω Δt = v k − iν k² + d k³ − ih "
         "k⁴\n" +
         text_table(rows) +
         text_paragraph(
             "The scheme has the sum of the two rows. Where ν + h k² is negative, the "
             "wave grows.");
}

std::string couplings_text(const WaveSeries& series) {
  if (series.transfers.empty()) {
    return "Transfers\n" +
           text_paragraph("There is none up to the fourth order in this direction.");
  }
  SeriesRows rows{{"from a", "to b"}};
  for (int order = 1; order <= series_order; ++order) rows[0].push_back(' ' + derivative(order));
  for (const WaveSeries::Transfer& t : series.transfers) {
    auto& row = rows.emplace_back();
    row = {describe_strand({t.from, t.from_second}), describe_strand({t.to, t.to_second})};
    for (const double term : t.terms) row.push_back(term_text(term));
  }
  return "Transfers: the terms in a that ∂t b has beyond those of physics\n" + text_table(rows) +
         text_paragraph(
             "The amplitudes are in Chu's norm. Shear and entropy travel together, so a term c ∂ⁿ "
             "between them adds c kⁿ each step. Sound draws away, so its transfers stay small.");
}

std::string equations_text(const WaveSeries& series) {
  const std::size_t size = series.variables.size();
  SeriesRows rows{{"", "in"}};
  for (int order = 1; order <= series_order; ++order) rows[0].push_back(' ' + derivative(order));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      auto& row = rows.emplace_back();
      row = {j == 0 ? "∂t " + series.variables[i] : "", series.variables[j]};
      for (const auto& term : series.equations) row.push_back(term_text(term[i * size + j]));
    }
  }
  std::string text = "The terms of the equations\n" + text_table(rows);
  const std::size_t components = series.quantities.size() / size;
  for (std::size_t i = 0; i < size && components > 0; ++i) {
    std::string weights;
    for (std::size_t c = 0; c < components; ++c) {
      weights += fmt::format("{}{:.5g}", c == 0 ? "" : ", ", series.quantities[i * components + c]);
    }
    text += text_paragraph(fmt::format("{} is the sum of the components with the weights {}.",
                                       series.variables[i], weights));
  }
  return text;
}

}  // namespace

std::string text(const WaveSeries& series) {
  std::string text = fmt::format(
      "{}\n\nEquivalent equations of long waves along {}, in cells and steps; ∂ is the "
      "derivative that way\n\n",
      summary(series.scheme), format_heading(series.degrees, series.elevation));
  if (const auto& fluid = series.scheme.data()->fluid) {
    text += waves_text(series, fluid->model) + '\n' + couplings_text(series) + '\n';
  }
  return text + equations_text(series);
}

std::string json(const WaveSeries& series) {
  const std::size_t size = series.variables.size();
  Json json{{"angle", series.degrees}, {"variables", series.variables}};
  if (series.scheme.dimensions() == 3) json["elevation"] = series.elevation;
  for (const auto& term : series.equations) json["equations"].push_back(rows_json(term, size));
  const auto& fluid = series.scheme.data()->fluid;
  if (!fluid) {
    json["quantities"] = rows_json(series.quantities, size);
    return json_text(json);
  }
  for (const auto& term : series.navier_stokes) {
    json["navier_stokes_equations"].push_back(rows_json(term, size));
  }
  for (const Strand strand : strands_of(fluid->model)) {
    const std::string name(strand_name(strand));
    json["series"][name] = frequency_json(frequency_of(series, strand));
    json["navier_stokes"][name] = frequency_json(series.exact[index_of(strand.wave)]);
  }
  json["transfers"] = Json::array();
  for (const WaveSeries::Transfer& t : series.transfers) {
    json["transfers"].push_back({{"from", strand_name({t.from, t.from_second})},
                                 {"to", strand_name({t.to, t.to_second})},
                                 {"order", t.order},
                                 {"coefficient", t.terms[t.order - 1]},
                                 {"terms", t.terms}});
  }
  return json_text(json);
}

}  // namespace hlbm::report
