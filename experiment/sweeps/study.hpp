// A study in a folder: computes the points that the folder's journal lacks, and writes the results.
#pragma once

#include <filesystem>
#include <functional>

#include "analysis/study/study.hpp"
#include "experiment/sweeps/crew.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

inline constexpr const char* study_page_name = "study.html";

/// Goes on from the folder's journal, unless options.earlier is `replace`. Each rank of the crew
/// must call it. The first hands the results to `finish` while the folder is still locked. Returns,
/// on every rank, false if the monitor stopped it.
bool run_study(const CaseFile& file, const RunOptions& options,
               const std::function<void(const StudyResults&)>& finish, const Crew& crew = {});

/// The overrides that give a study the θ and σ that are `automatic` in its case. Throws InputError
/// if one is swept over that value.
std::vector<std::string> automatic_settings(const CaseFile& file);

}  // namespace hlbm
