// How many cells a wavelength needs.
#pragma once

#include "analysis/modes/modes.hpp"

namespace hlbm {

/// The longest wave that cells_per_wavelength tries, in cells.
inline constexpr double longest_wavelength = 2048;

/// |ω − ω_exact| / (|k| v) for the scheme's version of a wave, which counts dispersion and
/// dissipation alike. v is the sound speed c for sound, and for the waves that the flow carries its
/// speed, but at least c/10. Of two shear waves it is the larger error.
double frequency_error(const ModeAnalysis& analysis, const Wavenumber& k, Wave wave);

/// The wavelength in cells from which on frequency_error is at most `tolerance`, in the worst
/// direction. Infinite if longest_wavelength is not enough, as for a scheme with the wrong sound
/// speed.
double cells_per_wavelength(const ModeAnalysis& analysis, Wave wave, double tolerance);

}  // namespace hlbm
