// What "auto" takes for the preset, for θ and for σ.
#pragma once

#include <optional>
#include <vector>

#include "analysis/local/safety.hpp"
#include "experiment/advice/prospect.hpp"

namespace hlbm {

/// The presets that are worth trying on this flow, the one with the least damping first.
std::vector<Preset> presets_for(const Case& c, const Prospect& prospect);

/// The case with this preset, and the quickest θ and σ that suit it in these states. Empty if the
/// keys beside "auto" contradict the preset.
std::optional<SafeChoice> fitted(const Case& c, Preset preset, const LocalStability& states);

/// Whether no side or gradient is unstable. One that a trial has covered to the end is not asked.
bool suits_sides(const Case& c, const Prospect& prospect, const std::optional<Trial>& trial);

Resolution resolution_of(const Case& given, const Prospect& prospect);

}  // namespace hlbm
