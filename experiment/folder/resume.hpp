// Finding the point from which an earlier run can go on.
#pragma once

#include <filesystem>
#include <optional>

#include "experiment/folder/formats.hpp"
#include "solver/checkpoint.hpp"

namespace hlbm {

/// Throws InputError, naming the keys, if `c` is not the flow that the folder's run computes. Only
/// the title and the keys that say how long to run and what to write may change.
void require_same_run(const std::filesystem::path& folder, const Manifest& manifest, const Case& c);

/// The newest whole checkpoint, with a warning for each that is passed over. Throws InputError if
/// it lies beyond the end of `c`. Changes nothing.
std::optional<Checkpoint> find_checkpoint(const std::filesystem::path& folder, const Case& c,
                                          const Monitor& monitor);

/// resolution_of(c), but with the preset, θ and σ that the run in this folder has chosen, if there
/// is one.
Resolution resolved_as_in(const std::filesystem::path& folder, Case c);

}  // namespace hlbm
