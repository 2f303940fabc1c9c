#include "analysis/modes/branches.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "analysis/modes/resolution.hpp"
#include "analysis/modes/wave_expansion.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

using namespace std::complex_literals;

/// How often a step is halved while it is unclear which mode continues a branch. A narrower
/// avoided crossing is passed as a crossing, so that each branch keeps its eigenvector.
constexpr int max_halvings = 3;

void exchange_branches(Mode& a, Mode& b) {
  std::swap(a.branch, b.branch);
  std::swap(a.second_shear, b.second_shear);
}

/// A wave longer than this has so nearly the frequency of its neighbours that round-off mixes them.
/// It must also be far slower than each mode that relaxes, which some do over many steps.
double first_rung(const ModeAnalysis& analysis) {
  std::vector<double> rates;
  for (const Mode& mode : analysis.modes({0, 0})) rates.push_back(std::abs(mode.omega));
  std::sort(rates.begin(), rates.end());
  const std::size_t conserved = strands_of(analysis.model()).size();
  const double slowest = rates.size() > conserved ? rates[conserved] : 1;
  return 2 * std::numbers::pi / longest_wavelength * std::clamp(slowest, 1e-8, 1.0);
}

/// The modes of a scheme change over a fixed range of k, and those of the continuous system over a
/// range in proportion to k.
double next_rung(double k, System system) {
  return k + (system == System::continuous ? k / 4 : std::min(k / 2, std::max(0.06, k / 64)));
}

/// The sine of the angle between two eigenvectors, plus the distance between their eigenvalues.
double unlikeness(const Eigenmode& a, const Eigenmode& b, System system, double k) {
  const double cosine = overlap(a.state, b.state);
  const double apart = system == System::continuous
                           ? std::abs(a.omega - b.omega) / k
                           : std::abs(std::exp(-1.0i * a.omega) - std::exp(-1.0i * b.omega));
  return std::sqrt(std::max(0.0, 1 - cosine * cosine)) + apart;
}

/// Two real eigenvalues that meet become a conjugate pair, and may part again. Each of the two new
/// modes then continues either branch equally well, so their energy decides and not round-off.
template <class Cost>
void settle_ties(std::vector<Eigenmode>& modes, Cost cost) {
  for (Eigenmode& a : modes) {
    for (Eigenmode& b : modes) {
      if (!a.branch || !b.branch) continue;
      const Strand of_a(*a.branch, a.second_shear), of_b(*b.branch, b.second_shear);
      const auto purity = [](Strand strand, const Eigenmode& mode) {
        return mode.energy_shares[index_of(strand.wave)];
      };
      const auto gain_of_exchange = [&](auto f) {
        return (f(of_b, a) + f(of_a, b)) - (f(of_a, a) + f(of_b, b));
      };
      if (gain_of_exchange(purity) > 1e-6 && std::abs(gain_of_exchange(cost)) < 1e-7)
        exchange_branches(a, b);
    }
  }
}

/// Gives each strand one mode, the pairs of least `cost(strand, mode)` first. Returns whether each
/// got a mode that costs less than half as much as any that did not go to the same wave.
template <class Cost>
bool assign(const std::vector<Strand>& strands, std::vector<Eigenmode>& modes, Cost cost) {
  std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
  for (std::size_t s = 0; s < strands.size(); ++s) {
    for (std::size_t n = 0; n < modes.size(); ++n) {
      if (const double own = cost(strands[s], modes[n]); !std::isnan(own))
        pairs.emplace_back(own, s, n);
    }
  }
  std::sort(pairs.begin(), pairs.end());
  PerStrand<double> paid{};
  paid.fill(HUGE_VAL);
  for (const auto& [own, s, n] : pairs) {
    if (std::isfinite(paid[s]) || modes[n].branch) continue;
    modes[n].branch = strands[s].wave;
    modes[n].second_shear = strands[s].second;
    paid[s] = own;
  }
  bool clear = true;
  for (const auto& [own, s, n] : pairs)
    clear = clear && (modes[n].branch == strands[s].wave || own > 2 * paid[s]);
  settle_ties(modes, cost);
  return clear;
}

/// How much of a mode, the lattice's own moments included, is one wave.
double content_of(const Eigenmode& mode, Wave wave) {
  const double macroscopic = length_of(mode.macroscopic) / length_of(mode.state);
  return mode.ghost ? 0 : mode.energy_shares[index_of(wave)] * macroscopic * macroscopic;
}

/// At an avoided crossing a branch can hand its wave to another mode, and go on as a ghost. The
/// name then goes with the wave: to a pure mode that holds far more of it, at a truer frequency.
void leave_ghosts(const ModeAnalysis& analysis, const Wavenumber& k,
                  std::vector<Eigenmode>& modes) {
  for (Eigenmode& held : modes) {
    if (!held.branch) continue;
    const Wave wave = *held.branch;
    const auto error = [&](const Mode& mode) {
      const auto exact = navier_stokes_waves(analysis.model(), k)[index_of(wave)].omega;
      return std::abs(analysis.frequency_difference(mode.omega, exact));
    };
    Eigenmode* heir = &held;
    for (Eigenmode& other : modes) {
      if (!other.branch && other.energy_shares[index_of(wave)] > analysis.eta() &&
          content_of(other, wave) > heir_advantage * content_of(*heir, wave) &&
          (heir->ghost || error(other) < error(*heir))) {
        heir = &other;
      }
    }
    exchange_branches(held, *heir);
  }
}

}  // namespace

BranchRay::BranchRay(const ModeAnalysis& analysis, const Wavenumber& end)
    : analysis_(&analysis),
      length_(length_of(end)),
      along_(direction_of(end)),
      first_(first_rung(analysis)) {
  double k = first_;
  rungs_.push_back(advanced({}, at(k), start(at(k))));
  while ((k = next_rung(k, analysis.system())) < length_) {
    rungs_.push_back(advanced(rungs_.back(), at(k), follow(rungs_.back(), at(k), max_halvings)));
  }
}

BranchRay::Rung BranchRay::advanced(Rung rung, const Wavenumber& k,
                                    const std::vector<Eigenmode>& modes) {
  rung.k = k;
  for (const Eigenmode& mode : modes) {
    if (const auto strand = strand_of(mode)) rung.branches[index_of(*strand)] = mode;
  }
  return rung;
}

// The frequency tells sound from the waves that the flow carries, and these from the modes that
// relax. Only their energy tells shear from entropy, and only their velocity the two shear waves
// apart.
std::vector<Eigenmode> BranchRay::start(const Wavenumber& k) const {
  const Model& model = analysis_->model();
  const auto exact = navier_stokes_waves(model, k);
  const double sound = model.sound_speed * std::max(length_of(k), first_);
  std::vector<Eigenmode> modes = analysis_->modes(k);
  assign(strands_of(model), modes, [&](Strand strand, const Eigenmode& mode) {
    const std::size_t w = index_of(strand.wave);
    return std::abs(mode.omega - exact[w].omega) / sound - mode.energy_shares[w];
  });
  const Eigenmode* first = find_branch(modes, Wave::shear);
  const Eigenmode* second = find_branch(modes, second_shear);
  if (first != nullptr && second != nullptr &&
      first->second_shear_share > second->second_shear_share + 1e-6) {
    exchange_branches(modes[first - modes.data()], modes[second - modes.data()]);
  }
  return modes;
}

std::vector<Eigenmode> BranchRay::follow(const Rung& from, const Wavenumber& k,
                                         int halvings) const {
  std::vector<Eigenmode> modes = analysis_->modes(k);
  const bool clear =
      assign(strands_of(analysis_->model()), modes, [&](Strand strand, const auto& mode) {
        const std::optional<Eigenmode>& last = from.branches[index_of(strand)];
        return last ? unlikeness(*last, mode, analysis_->system(), length_of(k)) : no_value;
      });
  if (clear || halvings == 0) {
    leave_ghosts(*analysis_, k, modes);
    return modes;
  }
  const Wavenumber middle = (from.k + k) / 2;
  return follow(advanced(from, middle, follow(from, middle, halvings - 1)), k, halvings - 1);
}

std::vector<Eigenmode> BranchRay::modes(const Wavenumber& k) const {
  const auto above = std::partition_point(rungs_.begin(), rungs_.end(), [&](const Rung& rung) {
    return length_of(rung.k) <= length_of(k);
  });
  return above == rungs_.begin() ? start(k) : follow(*(above - 1), k, max_halvings);
}

BranchOrigins BranchRay::origins() const {
  BranchOrigins origins{};
  for (std::size_t w = 0; w < origins.size(); ++w) {
    if (const auto& mode = rungs_.front().branches[w]) origins[w] = mode->energy_shares;
  }
  constexpr std::size_t shear = index_of(Wave::shear);
  const auto& second = rungs_.front().branches[index_of(second_shear)];
  if (second && second->energy_shares[shear] < origins[shear][shear])
    origins[shear] = second->energy_shares;
  return origins;
}

double BranchRay::pure_up_to(Wave wave, PerWave Mode::*shares, double threshold) const {
  const auto pure = [&](double k) {
    const std::vector<Eigenmode> all = modes(at(k));
    return std::ranges::all_of(strands_of(analysis_->model(), wave), [&](Strand strand) {
      const Mode* mode = find_branch(all, strand);
      return mode != nullptr && (mode->*shares)[index_of(wave)] > threshold;
    });
  };
  double good = 0;
  double bad = std::min(first_, length_);
  while (pure(bad)) {
    if (bad == length_) return HUGE_VAL;
    good = bad;
    bad = std::min(next_rung(good, analysis_->system()), length_);
  }
  while (good > 0 && bad - good > 1e-4 * good) {
    const double middle = (good + bad) / 2;
    (pure(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace hlbm
