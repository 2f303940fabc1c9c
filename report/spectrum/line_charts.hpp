// The curves that show the modes along a line. Each branch is a line in the colour of its wave, the
// other modes are grey, Navier–Stokes is dotted, and measured modes are rings.
#pragma once

#include "analysis/modes/navier_stokes.hpp"
#include "hlbm/analysis.hpp"
#include "report/page/figure.hpp"

namespace hlbm::report {

/// Re ω and Im ω, on linear axes that fit the branches.
page::Chart dispersion_chart(const LineSpectrum& line);
page::Chart dissipation_chart(const LineSpectrum& line);

/// On logarithmic axes: the error of each branch in Re ω, and −Im ω and Im ω of every mode.
page::Chart dispersion_error_chart(const LineSpectrum& line);
page::Chart damping_chart(const LineSpectrum& line);
page::Chart growth_chart(const LineSpectrum& line);

page::Chart phase_velocity_chart(const LineSpectrum& line);
/// Needs LineRequest::group_velocity; without it the chart is empty.
page::Chart group_velocity_chart(const LineSpectrum& line);

/// The energy share of each wave in the branch of `wave`.
page::Chart composition_chart(const LineSpectrum& line, Strand strand);

}  // namespace hlbm::report
