// The von Neumann analysis of a case: the modes exp(i(k·x − ωt)) of its uniform mean flow.
#pragma once

#include <array>
#include <complex>
#include <optional>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm {

struct Mode {
  /// ω Δt. The mode grows if the imaginary part is positive.
  std::complex<double> omega;
  /// The wave whose share exceeds `analysis.eta`. A mode with none is a ghost or spurious.
  std::optional<Wave> wave;
  /// Whether the mode has no density, velocity or temperature.
  bool ghost = false;
  /// How much of each Navier–Stokes–Fourier wave the mode carries, in the order of Wave. They sum
  /// to 1, and are all zero in a ghost.
  std::array<double, 4> shares{};
  /// The wave that the mode starts as, when it is followed from k → 0 along a straight line. Empty
  /// for the scheme's other modes, and in a Verdict of stability(), which follows none.
  std::optional<Wave> branch{};
  /// As `shares`, but of Chu's disturbance energy, which needs no choice of scaling.
  std::array<double, 4> energy_shares{};
  /// Three dimensions have two shear branches. The first starts with its velocity nearer to the x–y
  /// plane, and this marks the other.
  bool second_shear = false;
};

/// The modes of the scheme at a wavenumber in radians a cell, least damped first.
std::vector<Mode> spectrum(const Case& c, double kx, double ky = 0, double kz = 0);

/// As spectrum(), for the system that is continuous in space and time.
std::vector<Mode> continuous_spectrum(const Case& c, double kx, double ky = 0, double kz = 0);

}  // namespace hlbm
