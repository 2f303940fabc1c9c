// Fields as a user gives them, and what there is to say about them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hlbm {

/// In SI units, at every node. One that is not given is empty.
struct GivenFields {
  std::vector<double> velocity_x, velocity_y, density, pressure, temperature;
  std::string origin;            ///< put before a field's name in a message
  std::optional<double> time{};  ///< s, of a file that gives one
  std::vector<double> velocity_z{};
};

struct GivenField {
  std::string_view name;
  std::vector<double> GivenFields::*values;
};

inline constexpr std::array<GivenField, 6> given_fields{
    {{"velocity_x", &GivenFields::velocity_x},
     {"velocity_y", &GivenFields::velocity_y},
     {"velocity_z", &GivenFields::velocity_z},
     {"density", &GivenFields::density},
     {"pressure", &GivenFields::pressure},
     {"temperature", &GivenFields::temperature}}};

/// On input that was accepted. Commands should show them.
struct Remarks {
  std::vector<std::string> notes;     ///< how it was read
  std::vector<std::string> warnings;  ///< where it may not be what its author meant
};

}  // namespace hlbm
