// From a value as it was written to a checked value of its key.
#pragma once

#include <string>

#include "common/case_file/document.hpp"
#include "common/case_file/keys.hpp"

namespace hlbm {

/// Throws InputError with the cause, and the valid range or choices.
Value read_value(const Key& key, const Written& written);

/// The same for a number that is no key, such as an option of the command line.
double read_number(std::string_view name, Kind kind, const Range& range, std::string_view text);

/// The items of a list, which may also be text such as "[hrr, bgk]". A scalar is a list of one.
std::vector<Written> items_of(const Written& written);

/// What a key takes: "a number from 0 to 1", "bgk, pr, rr or hrr".
std::string valid_values(const Key& key);

/// The message for a key that does not exist, with the nearest one that does.
std::string unknown_key_message(const std::string& name);

}  // namespace hlbm
