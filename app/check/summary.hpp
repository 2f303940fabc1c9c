// A case in a few words, and results for the terminal.
#pragma once

#include <cstdint>
#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "common/case_file/case_file.hpp"

namespace hlbm::app {

/// Reads a case file, and logs its warnings.
CaseFile read_with_warnings(const std::filesystem::path& file,
                            const std::vector<std::string>& overrides);

/// "D2Q9 HRR, σ = 0.25, θ = 0.5, primitive entropy by RK4CO2", and what else is not the default.
std::string describe_scheme(const Case& c);

/// "Ma 0.1 at 0°, τ* = 1e-05".
std::string describe_flow(const Case& c);

/// The steps of a run, or nothing if the case gives no length that applies to its flow.
std::optional<std::int64_t> run_length(const Case& c);

/// Where run_length gives nothing, transfers are predicted for this many steps.
inline constexpr std::int64_t steps_without_a_run = 1000;

/// Prints the result of a command on standard output.
void print_json(const nlohmann::ordered_json& json);

/// Rows with their columns aligned, each indented by two spaces.
std::string text_table(const std::vector<std::vector<std::string>>& rows);

/// A paragraph broken into lines for a terminal, each indented by two spaces.
std::string text_paragraph(const std::string& text);

}  // namespace hlbm::app
