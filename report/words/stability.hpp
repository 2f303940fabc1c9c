// What linear theory has to warn of, worded alike by every command.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/modes/navier_stokes.hpp"
#include "analysis/stability/verdict.hpp"
#include "hlbm/check.hpp"

namespace hlbm::report {

/// What so many steps make of a growth rate: "12%", "a factor of 45".
std::string format_amplification(double growth, std::int64_t steps);

/// "(0.7, -0.4)", or "0.7" in one dimension.
std::string format_wavenumber(const Wavenumber& k, const Model& model);

/// "30°", or "30° at an elevation of 20°".
std::string format_heading(double degrees, double elevation);

/// The name of its wave, or "second shear".
std::string describe_strand(Strand strand);

/// For an unstable scheme, a few sentences on what grows, where, and by how much over `steps`.
std::string describe_instability(const Case& c, const Verdict& verdict,
                                 std::optional<std::int64_t> steps);

/// A sentence for each part of the scheme that the analysis cannot cover exactly: a limiter, the
/// shock sensor, an upwind difference at zero velocity.
std::vector<std::string> describe_omissions(const Omissions& omissions);

/// A sentence on what the subsonic preset makes of a transfer, whose size there is known.
std::string describe_cure(const Cure& cure);

}  // namespace hlbm::report
