// What is said of a linearised scheme: its verdict, its Mach limit and its transfers.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "analysis/linearised.hpp"
#include "analysis/modes/modes.hpp"
#include "common/case/sides.hpp"
#include "hlbm/report.hpp"
#include "report/words/linearised.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"
#include "report/words/transfer_term.hpp"

namespace hlbm::report {
namespace {

Json table_json(const SchemeTransfers& transfers) {
  Json json{{"steps", transfers.steps}};
  const std::vector<Wave> waves = waves_of(transfers.scheme.data()->with_fluid().model);
  for (const Wave from : waves) {
    const std::string source(wave_name(from));
    json["initial"][source] = transfers.table.initial[index_of(from)];
    for (const Wave to : waves) {
      const std::string target(wave_name(to));
      json["scheme"][source][target] = transfers.table.scheme[index_of(from)][index_of(to)];
      json["navier_stokes"][source][target] =
          transfers.table.physical[index_of(from)][index_of(to)];
    }
  }
  return json;
}

/// What a case has that its uniform flow lacks; empty if nothing.
std::string left_out_of(const LinearScheme& scheme) {
  const Case& c = scheme.data()->description;
  if (is_homogeneous(c)) return {};
  std::vector<std::string_view> parts;
  if (is_bounded(c)) parts.emplace_back("sides");
  if (has_force(c)) parts.emplace_back("force");
  if (has_source(c)) parts.emplace_back("sources");
  return fmt::format(
      "This is the stability of the uniform flow alone, without the case's {}. check and modes "
      "analyse the whole problem.",
      fmt::join(parts, " and "));
}

std::string describe_algebraic(const AlgebraicGrowth& growth, int dimensions) {
  const std::string law = fmt::format("{:.3g} n{}", growth.factor,
                                      growth.power == 1 ? "" : fmt::format("^{}", growth.power));
  if (growth.k == Wavenumber{}) {
    return fmt::format(
        "A uniform change grows as {} in n steps, which is right only if the equations have that "
        "growth too, as a wave equation does.",
        law);
  }
  return fmt::format(
      "The scheme is weakly unstable: no mode grows exponentially, but a neutral eigenvalue at k = "
      "{} is defective, so a disturbance grows as {} in n steps.",
      format_wavenumber(growth.k, {.dimensions = dimensions}), law);
}

}  // namespace

std::string summary(const LinearScheme& scheme) {
  const std::string& title = scheme.data()->description.title;
  return (title.empty() ? "" : title + ": ") + describe_linearised(*scheme.data());
}

std::string text(const SchemeVerdict& result) {
  const Verdict& verdict = result.verdict;
  std::string lines = summary(result.scheme) + '\n';
  if (verdict.stable) {
    lines += text_paragraph(fmt::format(
        "Stable: no wavenumber grows at more than Im ω Δt = {:.1e}.", result.scheme.threshold()));
  } else if (!result.algebraic) {
    lines += text_paragraph(
        describe_instability(result.scheme.data()->description, verdict, std::nullopt));
  }
  if (result.algebraic) {
    lines += text_paragraph(describe_algebraic(*result.algebraic, result.scheme.dimensions()));
  }
  for (const std::string& limit : describe_omissions(verdict.omissions)) {
    lines += text_paragraph(limit);
  }
  if (const std::string rest = left_out_of(result.scheme); !rest.empty())
    lines += text_paragraph(rest);
  return lines;
}

std::string json(const SchemeVerdict& result) {
  const Verdict& verdict = result.verdict;
  Json fields{{"stable", verdict.stable},
              {"max_growth", verdict.max_growth},
              {"k", verdict.k},
              {"wavenumbers", verdict.wavenumbers},
              {"threshold", result.scheme.threshold()},
              {"accuracy", result.scheme.accuracy()},
              {"limits", describe_omissions(verdict.omissions)}};
  const std::string rest = left_out_of(result.scheme);
  fields["left_out"] = rest.empty() ? Json() : Json(rest);
  if (verdict.mode) fields["wave"] = mode_name(*verdict.mode);
  const auto& growth = result.algebraic;
  fields["algebraic"] =
      growth ? Json{{"power", growth->power}, {"factor", growth->factor}, {"k", growth->k}}
             : Json();
  return json_text(fields);
}

std::string text(const Margin& margin) {
  return fmt::format(
      "The margin of stability is {:.4g}, at k = {}.\n", margin.value,
      format_wavenumber(margin.k, {.dimensions = static_cast<int>(margin.k.size())}));
}

std::string json(const Margin& margin) {
  return json_text({{"value", margin.value}, {"k", margin.k}});
}

std::string text(const SchemeGain& result) {
  const bool has_fluid = result.scheme.data()->fluid.has_value();
  return summary(result.scheme) + '\n' +
         text_paragraph(
             describe_gain(result.gain, result.scheme.dimensions(),
                           has_fluid ? "in Chu's norm" : "in the norm of its components"));
}

std::string json(const SchemeGain& result) { return json_text(gain_json(result.gain)); }

std::string text(const MachLimit& limit) {
  if (limit.max_mach == 0) return "Unstable at every Mach number that was tried.\n";
  return fmt::format(
      "Stable at every angle at Mach {:g}, {}.{}\n", limit.max_mach,
      limit.at_ceiling ? "the highest that was tried" : "and at no higher one that was tried",
      limit.unstable_below
          ? fmt::format(" It is unstable at Mach {:g}, under that limit.", *limit.unstable_below)
          : "");
}

std::string json(const MachLimit& limit) {
  return json_text(
      {{"max_mach", limit.max_mach},
       {"at_ceiling", limit.at_ceiling},
       {"monotonic", !limit.unstable_below},
       {"unstable_below", limit.unstable_below ? Json(*limit.unstable_below) : Json()}});
}

std::string text(const SchemeTransfers& transfers) {
  const std::vector<Wave> waves = waves_of(transfers.scheme.data()->with_fluid().model);
  std::vector<std::vector<std::string>> rows{{"from"}};
  for (const Wave to : waves) rows[0].push_back(fmt::format("to {}", wave_name(to)));
  for (const Wave from : waves) {
    if (transfers.table.initial[index_of(from)] == 0) continue;
    auto& row = rows.emplace_back(1, std::string(wave_name(from)));
    for (const Wave to : waves) {
      row.push_back(fmt::format("{:.2e} ({:.2e})",
                                transfers.table.scheme[index_of(from)][index_of(to)],
                                transfers.table.physical[index_of(from)][index_of(to)]));
    }
  }
  return fmt::format(
      "{}\nThe amplitudes that a unit of each wave leaves after {} steps (by Navier–Stokes)\n{}",
      summary(transfers.scheme), transfers.steps, text_table(rows));
}

std::string json(const SchemeTransfers& transfers) { return json_text(table_json(transfers)); }

std::string text(const PredictedRun& run) {
  return text(static_cast<const SchemeTransfers&>(run)) +
         fmt::format("Linear theory predicts entropy_rms = {:.3e} and vorticity_rms = {:.3e}.\n",
                     run.measures.entropy_rms, run.measures.vorticity_rms);
}

std::string json(const PredictedRun& run) {
  Json fields = table_json(run);
  fields["entropy_rms"] = run.measures.entropy_rms;
  fields["vorticity_rms"] = run.measures.vorticity_rms;
  return json_text(fields);
}

}  // namespace hlbm::report
