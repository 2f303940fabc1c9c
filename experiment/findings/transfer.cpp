#include "experiment/findings/transfer.hpp"

#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {

bool harmful_growth(const Verdict& verdict, std::int64_t steps) {
  return !verdict.stable && verdict.max_growth * static_cast<double>(steps) > visible_gain;
}

std::optional<SpuriousTransfer> main_transfer(const Summary& summary) {
  if (!summary.transfers || summary.divergence) return {};
  const auto all = spurious_transfers(*summary.transfers);
  if (all.empty() || all.front().size < notable_transfer) return {};
  // More than the whole of a wave is the growth of an unstable mode, and not a transfer.
  if (harmful_growth(summary.stability, summary.steps) && all.front().scheme > 1) return {};
  return all.front();
}

bool is_one_of_the_papers(const SpuriousTransfer& t) {
  return (t.from == Wave::shear && t.to == Wave::entropy) ||
         (t.from == Wave::entropy && t.to == Wave::shear);
}

Case with_cure(Case c) {
  const Lattice lattice = c.scheme.lattice;
  c.scheme = preset_scheme(Preset::subsonic);
  c.scheme.lattice = lattice;
  return c;
}

std::optional<Cure> cure_for(const Case& c, const SpuriousTransfer& t) {
  const Case cured = with_cure(c);
  // A flow that needs the fallback at shocks has no use for a scheme without one.
  if (make_model(c).shock_fallback || c.scheme.energy == Energy::none) return {};
  if (!is_one_of_the_papers(t) || make_model(cured) == make_model(c)) return {};
  return Cure{t.from, t.to, stability(cured).stable};
}

}  // namespace hlbm
