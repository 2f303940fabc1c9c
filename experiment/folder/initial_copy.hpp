// A folder's own copy of the fields from which its run started.
#pragma once

#include <filesystem>

#include "common/case/given_fields.hpp"
#include "common/io/files.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// The case as its folder holds it: an initial file, or that of a body, is the folder's own copy.
Case as_stored(Case c);

/// Replaces `copy` in one step.
void write_initial_copy(const std::filesystem::path& copy, const Case& c, const GivenFields& fields,
                        Durability durability);

/// Whether `copy` gives the same fields as the initial file of `c`.
bool holds_start_of(const std::filesystem::path& copy, const Case& c);

/// An older folder holds the initial file itself, of which its run read four point arrays and no
/// spacing. If that file is now refused or read otherwise, this writes those arrays in its place,
/// and keeps it under another name.
void migrate_initial_copy(const std::filesystem::path& folder, const Monitor& monitor);

}  // namespace hlbm
