#include "analysis/spectra/subject.hpp"

#include "analysis/linearised.hpp"
#include "analysis/modes/modes.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/settings.hpp"

namespace hlbm {

Spectrum subject_of(const LinearScheme& scheme, const Analysis& settings) {
  Case checked;
  checked.analysis = settings;
  validate(checked);
  scheme.data()->with_fluid();
  Spectrum subject{scheme.data()->description};
  subject.description.analysis = settings;
  if (scheme.data()->own) subject.own = scheme.data();
  subject.threshold = scheme.threshold();
  return subject;
}

Verdict verdict_of(const Spectrum& subject) {
  if (!subject.own) return stability(subject.description);
  Verdict verdict = stability_verdict(subject.own->step, subject.own->dimensions());
  if (!verdict.stable) verdict.mode = ModeAnalysis(subject).modes(verdict.k).at(0);
  return verdict;
}

}  // namespace hlbm
