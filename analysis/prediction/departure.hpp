// How a flow departs from the uniform mean flow, in the variables of Chu's decomposition.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "analysis/prediction/fourier.hpp"
#include "common/case/gradients.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// The places of p'/(γp̄), u'x/c, u'y/c, s'/c_v and u'z/c in the arrays below.
namespace chu {
enum Variable { pressure, ux, uy, entropy, uz };
constexpr Variable velocity(int axis) { return static_cast<Variable>(velocity_variable(axis)); }
}  // namespace chu

/// Those variables at every node, at every wavenumber, and at one wavenumber. Below three
/// dimensions u'z is empty, or zero.
using Departure = std::array<std::vector<double>, flow_variables(3)>;
using DepartureSpectrum = std::array<FourierField, flow_variables(3)>;
using ChuVector = std::array<std::complex<double>, flow_variables(3)>;

/// How many of its planes a Departure or its spectrum holds.
template <class Planes>
std::size_t planes_of(const Planes& planes) {
  return flow_variables(planes[chu::uz].empty() ? 2 : 3);
}

inline VelocityField velocity_field(const Departure& flow) {
  return {flow[chu::ux].data(), flow[chu::uy].data(),
          flow[chu::uz].empty() ? nullptr : flow[chu::uz].data()};
}

/// Pressure and entropy are not linearised, so a hot spot of any strength holds no sound.
void departure_of(const Model& model, const Primitives& flow, Departure& result);

void transform(const FourierTransform& fourier, const Departure& flow, DepartureSpectrum& result);
/// The same for the departure of a flow, without a copy of that.
void transform(const FourierTransform& fourier, const Model& model, const Primitives& flow,
               DepartureSpectrum& result);
/// Frees each plane of `spectrum` once it is done, so that the two are never whole at once.
void transform_back(const FourierTransform& fourier, DepartureSpectrum& spectrum,
                    Departure& result);

/// The linear maps between the flow's variables and these.
RealMatrix chu_from_macroscopic(const Model& model);
RealMatrix macroscopic_from_chu(const Model& model);

/// (∂x uy − ∂y ux) Δx/c at every node, by centered differences.
std::vector<double> vorticity_of(const Departure& flow, int nx, int ny);

}  // namespace hlbm
