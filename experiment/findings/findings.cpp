// From the numbers of a run to what they show.
#include <algorithm>
#include <cmath>

#include "analysis/local/frozen.hpp"
#include "analysis/modes/navier_stokes.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/findings/energy.hpp"
#include "experiment/findings/transfer.hpp"
#include "experiment/folder/formats.hpp"
#include "experiment/run/statistics.hpp"
#include "experiment/run/watch.hpp"
#include "solver/boundary/unsteady.hpp"

namespace hlbm {
namespace {

using Agreement = Findings::Agreement;

/// The transfer as the run shows it. That takes a wave that was all but absent at the start, and a
/// size that theory accounts for.
std::optional<double> measured_transfer(const RunResult& run, const SpuriousTransfer& t) {
  if (run.history.empty() || run.history.back().step != run.summary.steps) return {};
  const PerWave& first = run.history.front().measured.energy;
  const double made = run.history.back().measured.energy[index_of(t.to)];
  const double size = std::sqrt(made / first[index_of(t.from)]);
  const bool shown =
      made > 25 * first[index_of(t.to)] && size > t.scheme / 2 && size < 2 * t.scheme;
  return shown ? std::optional(size) : std::nullopt;
}

std::optional<Findings::Damping> notable_damping(const TransferTable& table) {
  const auto n = std::ranges::max_element(table.initial) - table.initial.begin();
  const Findings::Damping damping{all_waves[n], table.scheme[n][n], table.physical[n][n]};
  return damping.physical - damping.scheme > 0.01 ? std::optional(damping) : std::nullopt;
}

/// The last state of a run that diverged is past telling.
std::optional<Sample> first_at_risk(const RunResult& run) {
  const Summary& s = run.summary;
  if (s.local && !s.local->stable) return {};
  for (const Sample& sample : run.history) {
    if (sample.growth.is_risk() && !(s.divergence && sample.step == s.steps)) return sample;
  }
  return {};
}

/// Of the mean flow and the initial field, it takes the one that grows clearly faster.
std::optional<Findings::Blame> blame(const Case& c, const Summary& s, const Findings& f) {
  using enum Findings::Blame;
  if (!boundary_fault(c, s.steps).empty()) return boundary_value;
  const Model model = make_model(c);
  const LocalVerdict local = s.local.value_or(LocalVerdict{});
  const bool outruns = local.outruns_fallback || local.outruns_diffusion;
  const bool initial =
      outruns || local.max_growth * static_cast<double>(s.steps + 1) > visible_gain;
  if (s.whole && s.whole->max_growth * static_cast<double>(s.steps + 1) > harmful_whole_gain &&
      s.whole->max_growth > std::max(s.stability.max_growth, local.max_growth) && !outruns) {
    return whole;
  }
  if (local.outruns_diffusion) return initial_field;
  if (harmful_growth(s.stability, s.steps + 1) &&
      !(initial && local.max_growth > 2 * s.stability.max_growth))
    return mean_flow;
  if (initial && !(f.entered && local.stable)) return initial_field;
  if (f.entered) return later_flow;
  if (model.shock_fallback && local.max_cfl > fallback_cfl_limit(model.dimensions))
    return time_step;
  return {};
}

/// Whether the gas is compressed as in a shock. A no-slip wall stops it as abruptly, as at the
/// leading edge of a plate, but without the rise in pressure, which is γ Δu/c over two cells.
bool shows_shock(const Case& c, const FlowStatistics& s) {
  const auto is_wall = [](const Boundary& b) { return b.type == BoundaryType::wall; };
  const bool walls = !c.bodies.empty() || std::ranges::any_of(all_sides, [&](Side side) {
    return any_part(boundary_of(c, side), is_wall);
  });
  if (!walls) return s.compression_max > shock_compression;
  return s.compression_max > 5 * shock_compression &&
         s.pressure_max - s.pressure_min > 2 * c.gas.gamma * s.compression_max * s.pressure_min;
}

Findings::Beyond beyond_theory(const RunResult& run, double amplitude) {
  const Summary& s = run.summary;
  Findings::Beyond beyond;
  if (amplitude > large_amplitude) beyond.initial_amplitude = amplitude;
  beyond.diverged = s.status == Status::diverged;
  if (beyond.diverged || run.history.empty()) return beyond;

  const double last = amplitude_of(run.description, run.history.back().measured);
  if (!beyond.initial_amplitude && last > large_amplitude) beyond.final_amplitude = last;
  if (predicts(run.description) && !skips_prediction(run.description, amplitude) &&
      !std::isfinite(s.predicted.entropy_rms)) {
    beyond.too_many_waves = has_three_axes(run.description) &&
                            !std::isfinite(run.history.front().predicted.entropy_rms);
    beyond.overflowed = !beyond.too_many_waves;
  }
  // The fastest mode can have risen from round-off to a hundredth of the flow itself.
  beyond.grown_from_round_off =
      !s.stability.stable && s.stability.max_growth * static_cast<double>(s.steps) >
                                 std::log(std::max(1e14 * amplitude, 1e3));
  for (const Sample& sample : run.history) {
    const double compression = sample.measured.compression_max;
    if (compression > beyond.compression.value_or(shock_compression) &&
        shows_shock(run.description, sample.measured) && !beyond.grown_from_round_off) {
      beyond.compression = compression;
    }
  }
  return beyond;
}

Agreement compare(const Summary& s, const Findings& f, Agreement::Of of, double Measures::*size) {
  using enum Agreement::Kind;
  const double difference = s.difference.*size;
  Agreement a{of, compared, s.measured.*size, s.predicted.*size,
              field_error(difference, s.measured.*size)};
  const double larger = std::max(a.measured, a.predicted);
  if (larger <= f.round_off) {
    a.kind = round_off;
  } else if (difference <= f.round_off) {
    a.kind = equal;
  } else if (a.field_error > close_error && larger < 1e-5 * f.amplitude &&
             difference < f.amplitude * f.amplitude) {
    a.kind = negligible;
  } else if (a.measured <= f.round_off || !std::isfinite(a.field_error)) {
    a.kind = sizes_alone;
  }
  return a;
}

std::vector<Agreement> agreement(const RunResult& run, const Findings& f) {
  using enum Agreement::Of;
  const Model model = make_model(run.description);
  std::vector<Agreement> all;
  if (model.thermal()) all.push_back(compare(run.summary, f, entropy, &Measures::entropy_rms));
  if (model.dimensions > 1)
    all.push_back(compare(run.summary, f, vorticity, &Measures::vorticity_rms));
  // Entropy and vorticity say little of a flow that is mostly sound.
  const Sample& last = run.history.back();
  if (f.mostly_sound && std::sqrt(last.measured.kinetic_energy) > 100 * f.round_off) {
    all.push_back({kinetic_energy, Agreement::Kind::compared, last.measured.kinetic_energy,
                   last.predicted.kinetic_energy});
  }
  return all;
}

/// ∫ c × gradient dt, for a velocity gradient times Δx/c.
double accumulated(const RunResult& run, double FlowStatistics::*gradient) {
  const auto& h = run.history;
  double sum = 0;
  for (std::size_t n = 1; n < h.size(); ++n) {
    sum += static_cast<double>(h[n].step - h[n - 1].step) *
           (h[n].measured.*gradient + h[n - 1].measured.*gradient) / 2;
  }
  return sum * make_model(run.description).sound_speed;
}

/// Turning a pattern leaves its size alone.
std::optional<Findings::Disagreement> disagreement(const RunResult& run, const Findings& f) {
  bool in_pattern = false;
  bool in_size = false;
  for (const Agreement& a : f.agreement) {
    if (a.of == Agreement::Of::kinetic_energy) {
      in_size |= std::abs(a.predicted / a.measured - 1) > close_error;
    } else if (a.kind >= Agreement::Kind::sizes_alone && !(a.field_error <= close_error)) {
      const bool alike =
          std::abs(a.predicted - a.measured) < 0.25 * std::max(a.measured, a.predicted);
      (alike ? in_pattern : in_size) = true;
    }
  }
  if (!in_pattern && !in_size) return {};
  const double turn = accumulated(run, &FlowStatistics::vorticity_max) / 2;
  const double steepening = accumulated(run, &FlowStatistics::compression_max);
  const double least = std::max(close_error, 2 * f.amplitude);
  if (!in_size && turn > std::max(least, steepening)) return Findings::Disagreement{false, turn};
  return Findings::Disagreement{
      in_size, {}, steepening > least ? std::optional(steepening) : std::nullopt};
}

}  // namespace

bool LocalGrowth::is_risk() const { return hlbm::is_risk(gain, cfl_max); }

Findings findings_of(const RunResult& run) {
  const Case& c = run.description;
  const Summary& s = run.summary;
  Findings f;
  if (!run.history.empty()) f.amplitude = amplitude_of(c, run.history.front().measured);
  f.round_off = 1e-14 + 2e-16 * static_cast<double>(s.steps);
  f.mostly_sound =
      s.transfers && std::hypot(s.transfers->initial[index_of(Wave::acoustic_plus)],
                                s.transfers->initial[index_of(Wave::acoustic_minus)]) >= 0.5;
  f.harmful_growth = harmful_growth(s.stability, s.steps);
  f.beyond = beyond_theory(run, f.amplitude);
  f.linear =
      is_homogeneous(c) && f.beyond == Findings::Beyond{} && s.stability.omissions == Omissions{};
  f.strong = f.beyond.initial_amplitude || !is_homogeneous(c);
  f.shocks = (s.local && s.local->shock_mach > weakest_shock) ||
             f.beyond.compression > 5 * shock_compression;
  f.entered = first_at_risk(run);
  const Model model = make_model(c);
  f.needs_fallback = (f.shocks || f.beyond.compression) && model.thermal() && !model.shock_fallback;
  if (s.divergence) {
    f.blame = blame(c, s, f);
    f.sides =
        sides_near(c, position_of(c, NodeIndex{s.divergence->i, s.divergence->j, s.divergence->k}));
    f.needs_remedy = f.blame != Findings::Blame::boundary_value;
    return f;
  }
  const bool unstable_place = s.whole && !s.whole->stable;
  const bool grew = s.oscillation && s.oscillation->grows;
  if (s.status == Status::finished) {
    f.needs_remedy = f.needs_fallback || f.harmful_growth || unstable_place || grew;
    f.spoiled = (unstable_place && s.oscillation) || (f.harmful_growth && grew);
  }
  if (const double drift = energy_drift_of(run); std::abs(drift) > large_drift)
    f.energy_drift = drift;
  if (f.strong) return f;
  f.transfer = main_transfer(s);
  if (f.transfer) f.measured_transfer = measured_transfer(run, *f.transfer);
  if (f.transfer) f.cure = cure_for(c, *f.transfer);
  if (s.transfers) f.damping = notable_damping(*s.transfers);
  if (run.history.empty()) return f;
  if (predicts(c) && !f.beyond.overflowed && !f.beyond.too_many_waves)
    f.agreement = agreement(run, f);
  if (f.linear) f.disagreement = disagreement(run, f);
  return f;
}

}  // namespace hlbm
