// The spelling of each choice, in the order of its enumeration.
#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "common/physics/collisions/list.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

template <class... Names>
constexpr auto spelled(Names... names) {
  return std::array{std::string_view(names)...};
}

constexpr auto names_of(Lattice) { return spelled("D1Q3", "D2Q9", "D3Q19", "D3Q27"); }
constexpr auto names_of(Collision) {
  return std::apply([](auto... traits) { return spelled(traits.name...); },
                    physics::collision_traits);
}
constexpr auto names_of(Equilibrium) { return spelled("second", "third", "product", "pressure"); }
constexpr auto names_of(Energy) { return spelled("none", "entropy", "internal", "total"); }
constexpr auto names_of(Form) { return spelled("primitive", "conservative", "flux"); }
constexpr auto names_of(Integrator) { return spelled("rk4co2", "rk1upo1", "muscl"); }
constexpr auto names_of(Limiter) { return spelled("none", "koren"); }
constexpr auto names_of(MachCorrection) {
  return spelled("none", "centered", "upwind", "upwind2", "upwind3", "centered4", "blended",
                 "matched", "matched4");
}
/// The last value, an offset, is given as a number.
constexpr auto names_of(EntropyZero) { return spelled("reference", "mean"); }
constexpr auto names_of(Preset) {
  return spelled("none", "clean", "shock", "sharp", "subsonic", "low-mach", "auto");
}
constexpr auto names_of(Wave) { return spelled("shear", "entropy", "acoustic+", "acoustic-"); }
constexpr auto names_of(InitialType) {
  return spelled("none", "vortex", "spot", "wave", "formula", "file", "turbulence");
}
constexpr auto names_of(ViscosityLaw) { return spelled("constant", "sutherland", "power"); }
constexpr auto names_of(BoundaryType) {
  return spelled("periodic", "wall", "slip", "inflow", "outflow", "farfield", "inlet");
}
constexpr auto names_of(ShareScaling) { return spelled("unit", "lattice", "si"); }

template <class Enum>
constexpr std::string_view spelling_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

}  // namespace hlbm
