// A Case as keys and values, spelled as in a case file.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm {

/// The value of a key. A choice is its name; the lists are for keys such as grid.cells.
using Value = std::variant<bool, std::int64_t, double, std::string, std::vector<std::int64_t>,
                           std::vector<double>>;

/// As --set takes it: 0.25, hrr, true, [200, 200]. Numbers read back exactly.
std::string to_text(const Value& value);
/// As a case file holds it: the same, with strings quoted.
std::string to_toml(const Value& value);
/// A key's name, with its last part in quotes if that has Greek letters.
std::string toml_key(std::string_view name);

struct Setting {
  std::string key;  ///< "scheme.sigma"
  Value value;

  bool operator==(const Setting&) const = default;
};

/// Every key that has an effect on this case, in the order of a case file.
std::vector<Setting> settings_of(const Case& c);

inline constexpr std::string_view not_used = "(not used)";

/// A key on which two cases differ. A value is `not_used` where the key has no effect.
struct Difference {
  std::string key;
  std::string first;
  std::string second;
};
std::vector<Difference> differences(const Case& first, const Case& second);

/// A complete case file, with every default, that loads as exactly `c`.
std::string to_toml(const Case& c);

/// The settings, as --set takes them, that turn one case into the other.
std::vector<std::string> overrides_between(const Case& from, const Case& to);

/// The case with the keys of a preset. It keeps what goes with the flow: the lattice, the treatment
/// of shocks and an athermal gas. If its own preset is "auto", it keeps the keys beside that too.
Case with_preset(const Case& c, Preset preset);

/// Whether the preset, θ or σ is still `automatic`.
bool has_automatic(const Case& c);
/// With some value for each that is, for the questions that do not depend on it.
Case provisional(Case c);

/// Throws InputError for each value that a case file could not hold, in a case built by a program,
/// and for one that is still `automatic`.
void validate(const Case& c);
/// Whether it would not.
bool is_valid(const Case& c);

/// Why [initial] cannot start a run of this scheme (a vortex on D1Q3, say); empty if it can.
std::string initial_fault(const Case& c);

/// The spelling of a choice in a case file.
std::string_view name_of(Lattice value);
std::string_view name_of(Collision value);
std::string_view name_of(Energy value);
std::string_view name_of(Form value);
std::string_view name_of(Integrator value);
std::string_view name_of(Limiter value);
std::string_view name_of(MachCorrection value);
std::string_view name_of(Preset value);
std::string_view name_of(Wave value);
std::string_view name_of(InitialType value);
std::string_view name_of(ShareScaling value);

}  // namespace hlbm
