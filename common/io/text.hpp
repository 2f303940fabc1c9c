// Text as people save and type it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hlbm {

struct DecodedText {
  std::string utf8;      ///< without a byte-order mark, and with "\n" line ends
  bool guessed = false;  ///< some bytes were no Unicode, and were read as Windows-1252
};

/// From UTF-8, UTF-16 or UTF-32 (with or without a byte-order mark), or else Windows-1252.
DecodedText decode_text(std::string_view bytes);

/// Changes ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// With the quotes, dashes and spaces of a word processor turned into those of ASCII.
std::string with_plain_punctuation(std::string text);

/// The start of a user's text, safe to print in a message of one line.
std::string excerpt(std::string_view text);

/// The number of letters to add, drop, change or swap to turn one word into the other, in any case.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// The candidate that `word` is most likely a misspelling of; empty if none is near.
std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates);

/// "a, b or c"
std::string either_of(const std::vector<std::string_view>& words);

/// "0.42 s", "12 s", "3 min 05 s" or "2 h 10 min".
std::string format_duration(double seconds);

}  // namespace hlbm
