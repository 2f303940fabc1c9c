// A case in a few words, and results for the terminal.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "common/case/file/case_file.hpp"

namespace hlbm::report {

using Json = nlohmann::ordered_json;

/// "D2Q9 HRR, σ = 0.25, θ = 0.5, primitive entropy by RK4CO2", and what else is not the default.
std::string describe_scheme(const Case& c);

/// "Ma 0.1 at 0°, τ* = 1e-05".
std::string describe_flow(const Case& c);

/// "200 × 100 cells"
std::string describe_cells(const Case& c);

/// A ratio of any size: "3.5%", "140%", "under 0.0001%".
std::string percent(double ratio);

std::string json_text(const Json& json);

/// Rows with their columns aligned, each indented by two spaces.
std::string text_table(const std::vector<std::vector<std::string>>& rows);

/// A paragraph broken into lines for a terminal, each indented by two spaces.
std::string text_paragraph(const std::string& text);

}  // namespace hlbm::report
