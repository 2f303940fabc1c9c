// From a value as it was written to a checked value of its key.
#pragma once

#include <string>

#include "common/case/file/document.hpp"
#include "common/case/file/numbers.hpp"

namespace hlbm {

/// Throws InputError with the cause, and the valid range or choices. A number that rests on what
/// `scope` leaves open is deferred: its value is its text, to be read again later.
Value read_value(const Key& key, const Written& written, const Scope& scope);
/// The same without any definition.
Value read_value(const Key& key, const Written& written);

bool is_deferred(const Key& key, const Value& value);

/// The deferred value by which a key of [grid] asks for that of the initial file.
inline constexpr std::string_view from_the_file = "file";
bool is_from_file(const Key& key, std::string_view text);

/// Throws InputError: "KEY = TEXT PROBLEM; it takes ...".
[[noreturn]] void reject_value(const Key& key, std::string_view text, std::string_view problem);

/// The same for a number that is no key, such as an option of the command line.
double read_number(std::string_view name, Kind kind, const Range& range, std::string_view text);

/// The items of a list, which may also be text such as "[hrr, bgk]". A scalar is a list of one.
std::vector<Written> items_of(const Written& written);

/// What a key takes: "a number from 0 to 1", "bgk, pr, rr or hrr".
std::string valid_values(const Key& key);

}  // namespace hlbm
