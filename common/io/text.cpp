#include "common/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hlbm {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xfffd;

char32_t byte_at(std::string_view bytes, std::size_t n) {
  return static_cast<unsigned char>(bytes[n]);
}

bool is_character(char32_t code) { return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff); }

void append_utf8(std::string& text, char32_t code) {
  const int followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const char32_t lead = followers == 0 ? 0 : 0xff80 >> followers;
  text += static_cast<char>(lead | code >> 6 * followers);
  for (int n = followers - 1; n >= 0; --n) text += static_cast<char>(0x80 | (code >> 6 * n & 0x3f));
}

/// The length of the valid UTF-8 sequence at the start of `bytes`, or 0.
std::size_t utf8_length(std::string_view bytes) {
  const char32_t lead = byte_at(bytes, 0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (bytes.size() < length) return 0;
  char32_t code = lead & 0x7f >> length;
  for (std::size_t n = 1; n < length; ++n) code = code << 6 | (byte_at(bytes, n) & 0x3f);
  std::string again;
  append_utf8(again, code);
  return is_character(code) && again == bytes.substr(0, length) ? length : 0;
}

DecodedText from_bytes(std::string_view bytes) {
  // Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f.
  constexpr std::u32string_view windows = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  DecodedText text;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length > 0) {
      text.utf8 += bytes.substr(0, length);
    } else {
      const char32_t byte = byte_at(bytes, 0);
      append_utf8(text.utf8, byte < 0xa0 ? windows[byte - 0x80] : byte);
      text.guessed = true;
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

/// UTF-16 for a width of 2 bytes, UTF-32 for 4.
DecodedText from_units(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t value = 0;
    for (std::size_t n = 0; n < width && at + width <= bytes.size(); ++n) {
      value = value << 8 | byte_at(bytes, at + (big_endian ? n : width - 1 - n));
    }
    return value;
  };
  DecodedText text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >> 10 == 0xd800 >> 10 && unit(at + width) >> 10 == 0xdc00 >> 10) {
      at += width;
      code = 0x10000 + ((code & 0x3ff) << 10) + (unit(at) & 0x3ff);
    }
    append_utf8(text.utf8, is_character(code) ? code : replacement_character);
  }
  return text;
}

/// Without a mark, the zero bytes of a first character in ASCII tell the encoding.
DecodedText from_any_encoding(std::string_view bytes) {
  const auto zero = [&](std::size_t n) { return n < bytes.size() && bytes[n] == '\0'; };
  if (zero(2) && zero(3)) return from_units(bytes, 4, false);
  if (zero(0) && zero(1)) return from_units(bytes, 4, true);
  if (bytes.starts_with("\xff\xfe"sv) || zero(1)) return from_units(bytes, 2, false);
  if (bytes.starts_with("\xfe\xff"sv) || zero(0)) return from_units(bytes, 2, true);
  return from_bytes(bytes);
}

}  // namespace

DecodedText decode_text(std::string_view bytes) {
  DecodedText text = from_any_encoding(bytes);
  text.utf8 = replaced(std::move(text.utf8), "\ufeff", "");
  text.utf8 = replaced(replaced(std::move(text.utf8), "\r\n", "\n"), "\r", "\n");
  if (text.utf8.ends_with('\x1a')) text.utf8.pop_back();  // The end-of-file mark of DOS.
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" "sv, "\t"sv, "\u00a0"sv}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
    result.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  if (start == 0) return text;
  return result.append(text, start);
}

std::string with_plain_punctuation(std::string text) {
  for (const char* quote : {"“", "”", "„"}) text = replaced(std::move(text), quote, "\"");
  for (const char* quote : {"‘", "’"}) text = replaced(std::move(text), quote, "'");
  for (const char* dash : {"−", "–", "—"}) text = replaced(std::move(text), dash, "-");
  return replaced(std::move(text), "\u00a0", " ");
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  while (length < text.size() && (byte_at(text, length) & 0xc0) == 0x80) ++length;
  std::string shown(text.substr(0, length));
  for (char& c : shown) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  return length < text.size() ? shown + "..." : shown;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::string x = lower_case(a);
  const std::string y = lower_case(b);
  std::vector<std::size_t> row(y.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= x.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= y.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (x[i - 1] != y[j - 1] ? 1 : 0)});
      const bool swapped = i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1];
      if (swapped) row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
  }
  return row.back();
}

std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates) {
  constexpr std::size_t longest_word = 60;
  if (word.empty() || word.size() > longest_word) return {};
  std::string_view best;
  std::size_t least = word.size() / 3 + 2;
  for (const std::string_view candidate : candidates) {
    std::size_t distance = edit_distance(word, candidate);
    const bool abbreviated = word.size() > 2 && candidate.starts_with(lower_case(word));
    if (abbreviated) distance = std::min<std::size_t>(distance, 2);
    if (distance < least && distance < word.size()) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

std::string either_of(const std::vector<std::string_view>& words) {
  std::string list;
  for (std::size_t n = 0; n < words.size(); ++n) {
    list.append(n == 0 ? "" : n + 1 < words.size() ? ", " : " or ").append(words[n]);
  }
  return list;
}

std::string format_duration(double seconds) {
  if (seconds < 0.0095) return fmt::format("{:.2g} ms", 1000 * seconds);
  if (seconds < 9.95) return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
  const auto whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace hlbm
