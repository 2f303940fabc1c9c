// What the author of an unknown key may have meant.
#pragma once

#include <string>

namespace hlbm {

/// The message for a key that does not exist. It suggests one only for a good reason.
std::string unknown_key_message(const std::string& name);

}  // namespace hlbm
