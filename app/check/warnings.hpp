// What linear theory has to warn of, worded alike by every command.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/stability/verdict.hpp"
#include "hlbm/spectrum.hpp"

namespace hlbm::app {

/// Linear theory does not apply to a flow that departs from its mean by more than this.
inline constexpr double large_amplitude = 0.1;

/// "(0.7, -0.4)", or "0.7" in one dimension.
std::string format_wavenumber(const Wavenumber& k, const Model& model);

/// The factor exp(growth × steps), which may be far beyond a double: "0.6%", "a factor of 12".
std::string format_amplification(double growth, std::int64_t steps);

/// Whether round-off grows to the size of the flow itself within `steps`.
bool spoils_run(double growth, std::int64_t steps);

/// The mode that grows fastest at the verdict's wavenumber.
Mode fastest_mode(const Case& c, const Verdict& verdict);

/// For an unstable scheme, a few sentences on what grows, where, and by how much over `steps`.
std::string describe_instability(const Case& c, const Verdict& verdict,
                                 std::optional<std::int64_t> steps);

/// A sentence for each part of the scheme that the analysis cannot cover exactly: a limiter, the
/// shock sensor, an upwind difference at zero velocity.
std::vector<std::string> analysis_limits(const Model& model);

}  // namespace hlbm::app
