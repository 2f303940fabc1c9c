// The verdict on a run in plain words. Every sentence follows from the run's numbers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/page/page.hpp"
#include "app/run/result.hpp"

namespace hlbm::app {

struct Findings {
  page::Tone tone = page::Tone::neutral;
  std::string headline;
  std::vector<std::string> sentences;
};

/// Whether it finished and was stable, its spurious transfer, how well theory predicted it, and
/// what to change.
Findings findings_of(const RunResult& run);

/// Which mode linear theory blames for a divergence.
std::string blame(const RunResult& run);

/// The largest spurious transfer that theory finds in the run, if one is notable.
std::optional<SpuriousTransfer> main_transfer(const Summary& summary);

/// What to change in a case that has this transfer.
std::string advice_on_transfer(const Case& c, const SpuriousTransfer& t);

/// For a terminal.
std::string as_text(const Findings& findings);

}  // namespace hlbm::app
