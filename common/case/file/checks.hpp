// What is wrong or doubtful in a combination of keys that are each valid.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "hlbm/case.hpp"

namespace hlbm {

struct Check {
  std::string_view
      key;  ///< whose line the message points to; if empty, the one that it starts with
  bool fatal;
  std::string (*complaint)(const Case&);  ///< empty if there is none
  bool only_if_given = false;  ///< it is about how the key was written, not about its value
};

std::span<const Check> all_checks();

/// Empty unless the case seems to be in SI units, and this temperature in degrees Celsius.
std::string celsius_warning(const Case& c, std::string_view key, double temperature);

}  // namespace hlbm
