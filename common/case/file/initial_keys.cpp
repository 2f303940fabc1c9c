// The keys of [initial].
#include "common/case/file/fields.hpp"

namespace hlbm {
namespace {

template <InitialType... types>
constexpr bool starts_as(const Case& c) {
  return ((c.initial.type == types) || ...);
}

constexpr Condition structure{starts_as<InitialType::vortex, InitialType::spot>,
                              "to the initial types vortex and spot"};
constexpr Condition perturbation{starts_as<InitialType::spot, InitialType::wave>,
                                 "to the initial types spot and wave"};
constexpr Condition swirling{starts_as<InitialType::vortex, InitialType::turbulence>,
                             "to the initial types vortex and turbulence"};
constexpr Condition turbulent{starts_as<InitialType::turbulence>, "to the initial type turbulence"};
constexpr Condition users_field{starts_as<InitialType::formula, InitialType::file>,
                                "to the initial types formula and file"};
constexpr Condition wave{starts_as<InitialType::wave>, "to the initial type wave"};
constexpr Condition formula{starts_as<InitialType::formula>, "to the initial type formula"};
constexpr Condition plane_formula{[](const Case& c) { return formula.holds(c) && planar.holds(c); },
                                  "to the initial type formula in two or three dimensions"};
constexpr Condition spatial_formula{
    [](const Case& c) { return formula.holds(c) && has_three_axes(c); },
    "to the initial type formula in three dimensions"};
constexpr Condition from_file{starts_as<InitialType::file>, "to the initial type file"};
constexpr Condition spatial_file{
    [](const Case& c) { return from_file.holds(c) && has_three_axes(c); },
    "to the initial type file in three dimensions"};

constexpr std::string_view array_help = "its name in the file, if that is not a usual one";

}  // namespace

// clang-format off
std::vector<Key> initial_keys() {
  constexpr auto initial = &Case::initial;
  constexpr auto arrays = &Initial::arrays;
  return {
    field<initial, &Initial::type>("initial.type", "the field at the start of a run"),
    field<initial, &Initial::radius>("initial.radius", "m", positive, structure),
    field<initial, &Initial::mach>("initial.mach", "of the fastest swirl, or the rms of turbulence",
        {-10, 10}, swirling),
    field<initial, &Initial::amplitude>("initial.amplitude", "relative", above(-1, 100), perturbation),
    field<initial, &Initial::wave>("initial.wave", "the kind of wave", any, wave),
    with_third<initial, &Initial::periods_z>(
        field<initial, &Initial::periods>("initial.periods", "along x and y", {-1e9, 1e9}, wave)),
    field<initial, &Initial::eigenmode>("initial.eigenmode", "take the scheme's own mode", any, wave),
    formula_field<initial, &Initial::velocity_x>("initial.velocity_x", "m/s, in x and y", formula),
    formula_field<initial, &Initial::velocity_y>("initial.velocity_y", "m/s, in x and y", plane_formula),
    formula_field<initial, &Initial::velocity_z>("initial.velocity_z", "m/s, in x and y", spatial_formula),
    formula_field<initial, &Initial::density>("initial.density", "kg/m³, in x and y", formula),
    formula_field<initial, &Initial::pressure>("initial.pressure", "Pa, in x and y", formula),
    formula_field<initial, &Initial::temperature>("initial.temperature", "K, in x and y", formula),
    field<initial, &Initial::path>("initial.path", "of a VTK file", any, from_file),
    field<initial, &Initial::gauge_pressure>("initial.gauge_pressure",
        "add flow.pressure to the given pressure", any, users_field),
    field<initial, &Initial::peak_wavenumber>("initial.peak_wavenumber",
        "in periods along grid.length", positive, turbulent),
    field<initial, &Initial::seed>("initial.seed", "of the random phases", {0, 1e15}, turbulent),

    field<initial, arrays, &ArrayNames::velocity>("initial.arrays.velocity",
        array_help, any, from_file),
    field<initial, arrays, &ArrayNames::velocity_x>("initial.arrays.velocity_x",
        array_help, any, from_file),
    field<initial, arrays, &ArrayNames::velocity_y>("initial.arrays.velocity_y",
        array_help, any, from_file),
    field<initial, arrays, &ArrayNames::velocity_z>("initial.arrays.velocity_z",
        array_help, any, spatial_file),
    field<initial, arrays, &ArrayNames::density>("initial.arrays.density",
        array_help, any, from_file),
    field<initial, arrays, &ArrayNames::pressure>("initial.arrays.pressure",
        array_help, any, from_file),
    field<initial, arrays, &ArrayNames::temperature>("initial.arrays.temperature",
        array_help, any, from_file),
  };
}
// clang-format on

}  // namespace hlbm
