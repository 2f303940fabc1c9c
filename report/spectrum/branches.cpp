#include "report/spectrum/branches.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "analysis/modes/modes.hpp"
#include "report/words/stability.hpp"

namespace hlbm::report {
namespace {

bool starts_mixed(const Case& c, const BranchOrigins& origins, Wave wave) {
  return origins[index_of(wave)][index_of(wave)] <= c.analysis.eta;
}

/// "80.1% entropy, 19.9% shear". Of the shares that are too small to show, only `own` is named.
std::string describe_shares(const PerWave& shares, std::optional<Wave> own = {}) {
  std::array<Wave, 4> waves = all_waves;
  std::ranges::stable_sort(waves, {}, [&](Wave wave) { return -shares[index_of(wave)]; });
  std::vector<std::string> parts;
  for (const Wave wave : waves) {
    const double part = 100 * shares[index_of(wave)];
    if (part >= 0.05) parts.push_back(fmt::format("{:.1f}% {}", part, wave_name(wave)));
    if (part < 0.05 && wave == own)
      parts.push_back(fmt::format("{:.1g}% {}", part, wave_name(wave)));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string points_of(double k) {
  const double points = 2 * std::numbers::pi / k;
  if (points > 1e5) return fmt::format("{:.2g} points per wavelength", points);
  return fmt::format("{:.{}g} points per wavelength", points < 100 ? points : std::round(points),
                     points < 100 ? 3 : 9);
}

std::string describe_reach(double k) {
  if (k == 0) return "not even at the start";
  return std::isinf(k) ? "along the whole line" : "down to " + points_of(k);
}

/// What a branch that starts mixed does in longer waves.
std::string describe_limit(double pure_below) {
  if (std::isnan(pure_below)) return {};
  if (pure_below == 0) return " No mode is that wave alone, however long the waves are.";
  return fmt::format(" The wave has a pure mode only beyond {}.", points_of(pure_below));
}

}  // namespace

std::string describe_branch(const Mode& mode) {
  if (mode.branch)
    return fmt::format("the {} branch", describe_strand({*mode.branch, mode.second_shear}));
  if (mode.ghost) return describe_mode(mode);
  return fmt::format("a mode that starts as no wave ({} by energy)",
                     describe_shares(mode.energy_shares));
}

std::vector<std::string> describe_mixing(const Case& c, const BranchOrigins& origins,
                                         const LongWaves& beyond, std::string_view where) {
  std::vector<std::string> sentences;
  for (const Wave wave : waves_of(make_model(c))) {
    if (!starts_mixed(c, origins, wave)) continue;
    sentences.push_back(fmt::format(
        "{}, the {} branch is mixed where it starts, at {}: its energy is {}.{}", where,
        wave_name(wave), points_of(beyond.start), describe_shares(origins[index_of(wave)], wave),
        describe_limit(beyond.pure_below[index_of(wave)])));
  }
  return sentences;
}

page::Table purity_table(const LineSpectrum& line) {
  const Case& c = line.description;
  page::Table table{
      .header = {"Branch", "Starts as", "Pure", "Identified"},
      .caption = fmt::format(
          "A branch is pure while its own wave has more than η = {:g}% of its energy. It is "
          "identified, by the rule of Renard et al., while that wave has more than η of its "
          "amplitude, with analysis.share_scaling = \"{}\".",
          100 * c.analysis.eta, name_of(c.analysis.share_scaling))};
  for (const Wave wave : waves_of(make_model(c))) {
    const std::size_t w = index_of(wave);
    table.rows.push_back(
        {std::string(wave_name(wave)), describe_shares(line.points.back().origins[w], wave),
         describe_reach(line.pure_up_to[w]), describe_reach(line.identified_up_to[w])});
  }
  return table;
}

Json branch_json(const Mode& mode) { return mode.branch ? Json(wave_name(*mode.branch)) : Json(); }

Json shares_json(const Model& model, const PerWave& shares) {
  Json json;
  for (const Wave wave : waves_of(model))
    json[std::string(wave_name(wave))] = shares[index_of(wave)];
  return json;
}

Json origins_json(const Case& c, const BranchOrigins& origins, const LongWaves& beyond) {
  const Model model = make_model(c);
  Json json;
  for (const Wave wave : waves_of(model)) {
    json[std::string(wave_name(wave))] = {
        {"mixed", starts_mixed(c, origins, wave)},
        {"starts_as", shares_json(model, origins[index_of(wave)])},
        {"pure_below", beyond.pure_below[index_of(wave)]}};
  }
  return json;
}

}  // namespace hlbm::report
