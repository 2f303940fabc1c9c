// The keys of [body.NAME], whose NAME is the user's, and what is wrong in their combinations.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/case/file/keys.hpp"

namespace hlbm {

inline constexpr std::string_view body_prefix = "body.";

/// The key "body.NAME.KEY"; null if there is none.
const Key* body_key(std::string_view name);
/// All the keys of the bodies that a case has.
std::vector<const Key*> body_keys(const Case& c);

/// For a name that has no key.
std::string body_key_fault(std::string_view name);
/// Empty if there is none. It reads no file, and looks at no node.
std::string faulty_body(const Case& c);

}  // namespace hlbm
