// The spectra of the probes' record, and the levels and peaks of their pressure.
#pragma once

#include <span>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm {

/// The level in dB of a mean square of pressure.
double decibels(double mean_square);

/// The column `frequency`, and the one-sided power spectral density of each quantity of the record
/// from output.average_from on. No columns if that leaves too few rows.
Columns probe_spectra(const Case& c, const Columns& record);

/// One for each probe, of the same rows.
std::vector<Sound> sounds_of(const Case& c, const Columns& record);

}  // namespace hlbm
