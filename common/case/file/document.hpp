// The syntax of a case: from TOML text and overrides to keys with values that are not yet typed.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/case/file/complaints.hpp"

namespace hlbm {

/// A value as it was written. A scalar is held as text, so that 1, 1.0 and "1" are read alike.
struct Written {
  enum class Shape { scalar, list, table };

  Shape shape = Shape::scalar;
  std::string text{};            ///< of a scalar, or of any value on the command line
  std::vector<Written> items{};  ///< of a list or a table
  std::string name{};            ///< in lower case, for an item of a table
};

inline constexpr std::string_view sweep_prefix = "sweep.";

struct Entry {
  std::string key;  ///< "scheme.sigma", "sweep.scheme.sigma"; in lower case, but for a defined name
  Written value;
  std::string place;
};

/// The entries in the order of the text. A line that cannot be read is a fault and is passed over.
std::vector<Entry> read_document(const std::string& text, const std::string& name,
                                 Complaints& complaints);

/// From "section.key=value", where strings need no quotes.
std::optional<Entry> read_override(std::string_view text, Complaints& complaints);

}  // namespace hlbm
