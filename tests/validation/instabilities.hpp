// The classical instabilities, by the global modes of the shipped cases.
#pragma once

#include <complex>
#include <string>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm::test {

/// The growth and ω of the leading mode of a cylinder's steady wake, over U/D,
/// with so many cells a diameter.
std::complex<double> wake_mode(int cells, double reynolds,
                               const std::vector<std::string>& overrides = {});

// Each takes the rows of the grid. The exact values are credited to Chandrasekhar (1961), Blumen
// (1970) and Fischer (1997).

inline constexpr double exact_onset = 1707.762;
/// The Rayleigh number at which rolls of k H = 3.117 start to grow.
double convection_onset(int rows);

inline constexpr double exact_shear_growth = 0.1577;
/// Of the tanh layer at U/c = 0.4 and k d = 0.409, in U/d.
double shear_layer_growth(int rows);

inline constexpr std::complex<double> exact_wave_speed{0.24989154, 0.00223498};
/// The complex speed of the Tollmien–Schlichting wave at Re 7500 and k = 1.
std::complex<double> channel_wave_speed(int rows, const std::vector<std::string>& overrides = {});

/// The growth in a step of faint noise on the initial flow of a run, while its velocity rises from
/// 1e-9 c to 1e-5 c.
double growth_in_run(const Case& given);

/// One of the unstable cases in tests/cases, without the disturbance that it starts with.
Case undisturbed(const std::string& name);

}  // namespace hlbm::test
