// The keys of [scheme].
#include "common/case/file/fields.hpp"
#include "common/case/units.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

bool is_regularised(const Case& c) { return traits_of(c.scheme.collision).regularised; }

/// It holds where the collision passes `test`, and names the collisions that do.
template <class Test>
Condition with_collision(Test /*test*/) {
  static const std::string text = [] {
    std::vector<std::string_view> names;
    for (const CollisionTraits& traits : physics::collision_traits) {
      if (Test{}(traits)) names.push_back(traits.name);
    }
    return "to the collision " + either_of(names);
  }();
  return {[](const Case& c) { return Test{}(traits_of(c.scheme.collision)); }, text};
}

constexpr Condition entropy{[](const Case& c) { return c.scheme.energy == Energy::entropy; },
                            "to the entropy equation"};
bool in_flux_form(const Case& c) { return is_thermal(c) && c.scheme.form == Form::flux; }
bool is_integrated(const Case& c) { return is_thermal(c) && !in_flux_form(c); }

constexpr Condition flux_form{in_flux_form, "with scheme.form = \"flux\""};
constexpr Condition integrated{is_integrated,
                               "to a thermal scheme in primitive or conservative form"};
constexpr Condition energy{
    [](const Case& c) { return is_integrated(c) && c.scheme.energy != Energy::entropy; },
    "to internal and total energy in primitive or conservative form"};
constexpr Condition muscl{[](const Case& c) {
                            return in_flux_form(c) ||
                                   (is_thermal(c) && c.scheme.integrator == Integrator::muscl);
                          },
                          "to a thermal scheme with the integrator muscl, or in flux form"};
constexpr Condition filtered{[](const Case& c) { return c.scheme.filter > 0; },
                             "with a scheme.filter above 0"};
constexpr Condition corrected_stress{
    [](const Case& c) { return is_thermal(c) && is_regularised(c) && c.scheme.bulk_correction; },
    "to a thermal scheme with scheme.bulk_correction and a regularised collision"};
constexpr Condition lacks_fourth_moment{
    [](const Case& c) { return planar.holds(c) && c.scheme.equilibrium != Equilibrium::pressure; },
    "in two or three dimensions, to an equilibrium other than \"pressure\""};
constexpr Condition central{
    [](const Case& c) { return planar.holds(c) && c.scheme.central_correction; },
    "in two or three dimensions, with scheme.central_correction"};
constexpr Condition hybrid_stress{[](const Case& c) {
                                    return traits_of(c.scheme.collision).takes("long_sigma") &&
                                           !in_flux_form(c);
                                  },
                                  "to the collision hrr, outside the flux form"};
constexpr Condition sensor{[](const Case& c) { return c.scheme.shock_sensor; },
                           "with scheme.shock_sensor"};

Key entropy_zero_key() {
  Key key = field<&Case::scheme, &Scheme::entropy_zero>(
      "scheme.entropy_zero", "the state of zero entropy, or a number to add to s/c_v", {-100, 100},
      entropy);
  key.kind = Kind::choice_or_number;
  key.get = [](const Case& c) {
    const bool number = c.scheme.entropy_zero == EntropyZero::offset;
    return number ? to_value(c.scheme.entropy_offset) : to_value(c.scheme.entropy_zero);
  };
  key.set = [](Case& c, const Value& value) {
    const double* number = std::get_if<double>(&value);
    c.scheme.entropy_zero = number ? EntropyZero::offset : from_value<EntropyZero>(value);
    c.scheme.entropy_offset = number ? *number : 0;
  };
  return key;
}

constexpr std::string_view shear = "shear";
constexpr std::string_view same_sigma = "sigma";
constexpr std::string_view entropic = "entropic";

/// A number, or `word` for a member that is empty.
template <std::optional<double> Scheme::*member, const std::string_view& word>
Key number_or(std::string_view name, std::string_view help, Range range, Condition applies) {
  Key key = field<&Case::scheme, member>(name, help, range, applies);
  key.kind = Kind::choice_or_number;
  key.choices = {word};
  key.get = [](const Case& c) {
    const std::optional<double>& number = c.scheme.*member;
    return number ? Value(*number) : Value(std::string(word));
  };
  key.set = [](Case& c, const Value& value) {
    const double* number = std::get_if<double>(&value);
    c.scheme.*member = number ? std::optional(*number) : std::nullopt;
  };
  return key;
}

/// A number, or "auto".
template <double Scheme::*member>
Key number_or_auto(std::string_view name, std::string_view help, Range range,
                   Condition applies = {}) {
  Key key = field<&Case::scheme, member>(name, help, range, applies);
  key.kind = Kind::choice_or_number;
  key.choices = {"auto"};
  key.get = [](const Case& c) {
    return c.scheme.*member == automatic ? Value(std::string("auto")) : Value(c.scheme.*member);
  };
  key.set = [](Case& c, const Value& value) {
    const double* number = std::get_if<double>(&value);
    c.scheme.*member = number ? *number : automatic;
  };
  return key;
}

/// It replaces the whole scheme but for the lattice, so the loader applies it before the other
/// keys.
Key preset_key() {
  Key key = field<&Case::scheme, &Scheme::preset>("scheme.preset",
                                                  "a named scheme; the keys beside it override it");
  key.set = [](Case& c, const Value& value) {
    const Lattice lattice = c.scheme.lattice;
    c.scheme = preset_scheme(from_value<Preset>(value));
    c.scheme.lattice = lattice;
  };
  return key;
}

}  // namespace

// clang-format off
std::vector<Key> scheme_keys() {
  constexpr auto scheme = &Case::scheme;
  return {
    preset_key(),
    field<scheme, &Scheme::lattice>("scheme.lattice", "one or two dimensions"),
    field<scheme, &Scheme::collision>("scheme.collision", "collision model"),
    field<scheme, &Scheme::equilibrium>("scheme.equilibrium", "its highest moments", any, planar),
    number_or_auto<&Scheme::sigma>("scheme.sigma", "weight of the projected stress", {0, 1},
        with_collision([](auto& traits) { return traits.takes("sigma"); })),
    number_or<&Scheme::long_sigma, same_sigma>("scheme.long_sigma", "that weight in the longest waves",
        {0, 1}, hybrid_stress),
    field<scheme, &Scheme::magic>("scheme.magic", "sets the rate of the odd moments", positive,
        with_collision([](auto& traits) { return traits.takes("magic"); })),
    number_or<&Scheme::bulk_rate, shear>("scheme.bulk_rate", "of the stress's trace", above(0, 2),
        with_collision([](auto& traits) { return traits.takes("bulk_rate"); })),
    number_or<&Scheme::third_rate, shear>("scheme.third_rate", "of xxy and xyy", above(0, 2),
        with_collision([](auto& traits) { return traits.takes("third_rate"); })),
    number_or<&Scheme::fourth_rate, shear>("scheme.fourth_rate", "of xxyy", above(0, 2),
        with_collision([](auto& traits) { return traits.takes("fourth_rate"); })),
    number_or<&Scheme::stabiliser, entropic>("scheme.stabiliser", "a number holds it there",
        above(0, 10), with_collision([](auto& traits) { return traits.takes("stabiliser"); })),
    number_or_auto<&Scheme::theta>("scheme.theta", "mean over reference temperature", above(0, 10)),
    field<scheme, &Scheme::energy>("scheme.energy", "variable of the energy equation"),
    field<scheme, &Scheme::form>("scheme.form", "of the energy equation", any, thermal),
    field<scheme, &Scheme::integrator>("scheme.integrator", "of the energy equation", any, integrated),
    field<scheme, &Scheme::limiter>("scheme.limiter", "of the MUSCL slopes", any, muscl),
    field<scheme, &Scheme::pressure_work>("scheme.pressure_work",
        "keep the work of pressure in the energy equation", any, energy),
    field<scheme, &Scheme::mach_correction>("scheme.mach_correction", "difference used for E1"),
    field<scheme, &Scheme::central_correction>("scheme.central_correction",
        "give the corrections their higher moments", any, planar),
    field<scheme, &Scheme::cold_correction>("scheme.cold_correction",
        "the share of them that moves as cold dust", {0, 1}, central),
    field<scheme, &Scheme::bulk_correction>("scheme.bulk_correction",
        "cancel the lattice's bulk viscosity (E2)", any, thermal),
    field<scheme, &Scheme::bulk_correction_in_stress>("scheme.bulk_correction_in_stress",
        "count E2 in the projected stress", any, corrected_stress),
    entropy_zero_key(),
    field<scheme, &Scheme::fourth_order_equilibrium>("scheme.fourth_order_equilibrium",
        "add the xxyy term to the equilibrium", any, lacks_fourth_moment),
    field<scheme, &Scheme::traceless_stress>("scheme.traceless_stress",
        "remove the trace of the projected stress", any,
        with_collision([](auto& traits) { return traits.regularised; })),
    field<scheme, &Scheme::shock_sensor>("scheme.shock_sensor", "add viscosity at shocks"),
    field<scheme, &Scheme::shock_viscosity>("scheme.shock_viscosity",
        "scales the viscosity that the sensor adds", {0, 100}, sensor),
    field<scheme, &Scheme::shock_fallback>("scheme.shock_fallback",
        "take a robust flux at shocks and contacts", any, flux_form),
    field<scheme, &Scheme::filter>("scheme.filter", "strength of the filter after each step", {0, 2}),
    field<scheme, &Scheme::adaptive_filter>("scheme.adaptive_filter",
        "filter in step with the local Mach number", any, filtered),
  };
}
// clang-format on

bool is_chosen_by_preset(const Key& key) {
  return key.name.starts_with("scheme.") && key.name != "scheme.lattice" &&
         key.name != "scheme.limiter" && key.name != "scheme.shock_sensor" &&
         key.name != "scheme.shock_viscosity";
}

bool is_left_to_auto(const Key& key, const Value& value) {
  Case open;
  open.scheme = preset_scheme(Preset::automatic);
  return is_chosen_by_preset(key) && value == key.get(open) && to_text(value) != "auto";
}

}  // namespace hlbm
