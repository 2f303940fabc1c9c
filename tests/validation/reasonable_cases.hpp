// Cases that a user might write, drawn at random: smooth and shocked, with every kind of side, with
// forces and heated walls, at cell Reynolds numbers from 1 to 1000. They are small, to be many.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm::test {

struct ReasonableCase {
  std::string name;                   ///< "channel, tube, force"
  std::vector<std::string> flow{};    ///< settings, as --set takes them
  std::vector<std::string> scheme{};  ///< one that the user might name, which may not suit it

  /// With these settings of the scheme.
  Case with(const std::vector<std::string>& settings) const;
};

/// The same on every platform.
ReasonableCase reasonable_case(std::uint32_t seed);

}  // namespace hlbm::test
