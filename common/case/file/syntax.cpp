#include "common/case/file/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/case/file/settings.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

constexpr int deepest_nesting = 16;
constexpr auto nowhere = std::string_view::npos;

/// The position of the last character of the string or comment that starts at `at`.
std::size_t end_of_literal(std::string_view text, std::size_t at) {
  const char quote = text[at];
  if (quote == '#') return std::min(text.find('\n', at), text.size()) - 1;
  const std::string three(3, quote);
  const bool long_string = text.substr(at).starts_with(three);
  for (at += long_string ? 3 : 1; at < text.size(); ++at) {
    if (quote == '"' && text[at] == '\\') {
      ++at;
    } else if (long_string && text.substr(at).starts_with(three)) {
      return std::min(text.find_first_not_of(quote, at), text.size()) - 1;
    } else if (!long_string && (text[at] == quote || text[at] == '\n')) {
      return at;
    }
  }
  return text.size();
}

/// Calls visit(position) for each character outside strings and comments, while it returns true.
template <class Visit>
void for_each_symbol(std::string_view text, Visit visit) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#' || text[at] == '"' || text[at] == '\'') {
      at = end_of_literal(text, at);
    } else if (!visit(at)) {
      return;
    }
  }
}

int bracket_step(char c) { return c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0; }

int open_brackets(std::string_view line) {
  int open = 0;
  for_each_symbol(line, [&](std::size_t at) {
    open += bracket_step(line[at]);
    return true;
  });
  return open;
}

bool is_header(std::string_view line) {
  const std::string name = lower_case(trimmed(trimmed(line).substr(trimmed(line).empty() ? 0 : 1)));
  return trimmed(line).starts_with('[') && !name.empty() && name[0] >= 'a' && name[0] <= 'z';
}

/// The key of a line "key = value"; empty for any other line.
std::string_view key_part(std::string_view line) {
  const std::size_t equals = line.find_first_of("=#[{");
  return equals == nowhere || line[equals] != '=' ? "" : trimmed(line.substr(0, equals));
}

std::string explanation(std::string_view line, std::string_view description) {
  if (description.find("redefine") != nowhere) return "it is given twice";
  if (description.find("unescaped control") != nowhere) return "its closing quote is missing";
  if (line.find('\\') != nowhere) {
    return R"(a backslash needs single quotes around the text, as in 'C:\runs\start.vti')";
  }
  if (line.find('{') != nowhere && description.find("saw ','") != nowhere) {
    return "it has a comma too many; numbers take a decimal point, not a comma";
  }
  if (!is_header(line) && key_part(line).empty()) {
    return "expected key = value, a [section] or a # comment";
  }
  const std::size_t colon = description.find(": ");
  return excerpt(description.substr(colon == nowhere ? 0 : colon + 2));
}

}  // namespace

Source::Source(const std::string& text, std::string name) : name_(std::move(name)) {
  for (std::size_t start = 0; start <= text.size(); start += lines_.back().size() + 1) {
    lines_.push_back(text.substr(start, text.find('\n', start) - start));
  }
}

std::string Source::text() const {
  std::string whole;
  for (const std::string& line : lines_) whole.append(line).append(1, '\n');
  return whole;
}

std::string Source::place(std::size_t n) const { return fmt::format("{}:{}", name_, n + 1); }

bool Source::is_safe_to_parse(Complaints& complaints) const {
  const std::string whole = text();
  int brackets = 0;
  int dots = 0;  // Each dot of a key opens a table.
  bool safe = true;
  for_each_symbol(whole, [&](std::size_t at) {
    const char c = whole[at];
    brackets = std::max(0, brackets + bracket_step(c));
    dots = c == '=' || c == ',' || c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
    safe = brackets + dots <= deepest_nesting;
    if (!safe) {
      const std::string_view before = std::string_view(whole).substr(0, at);
      complaints.fault(place(std::count(before.begin(), before.end(), '\n')),
                       fmt::format("tables or lists are nested too deeply: the limit is {} levels",
                                   deepest_nesting));
    }
    return safe;
  });
  return safe;
}

/// A list that is left open is noticed only on a later line than its key's.
std::size_t Source::start_of_statement(std::size_t n) const {
  int open = 0;
  for (std::size_t before = n; before-- > 0 && !is_header(lines_[before]);) {
    open += open_brackets(lines_[before]);
    if (!key_part(lines_[before]).empty()) return open > 0 ? before : n;
  }
  return n;
}

std::string Source::key_on(std::size_t n) const {
  std::string key = replaced(std::string(key_part(lines_[n])), "\"", "");
  for (std::size_t before = n; !key.empty() && before-- > 0;) {
    if (!is_header(lines_[before])) continue;
    const std::string_view header = trimmed(lines_[before]).substr(1);
    return excerpt(fmt::format("{}.{}", trimmed(header.substr(0, header.find(']'))), key));
  }
  return excerpt(key);
}

bool Source::quote_value(std::size_t n, Complaints& complaints) {
  const std::string_view line = lines_[n];
  if (key_part(line).empty()) return false;
  const std::string_view rest = line.substr(line.find('=') + 1);
  const std::string_view value = trimmed(rest.substr(0, rest.find('#')));
  if (value.empty() || value.find_first_of("\"'{=") == 0 || open_brackets(value) != 0) return false;
  if (value.find('"') != nowhere) return false;
  complaints.warn(place(n), fmt::format("{} = {} is not strict TOML; it is read as if in quotes",
                                        key_on(n), excerpt(value)));
  lines_[n] = fmt::format("{} = {}", key_part(line), to_toml(std::string(value)));
  return true;
}

/// A broken header takes its section with it, whose keys would otherwise seem to be misplaced.
void Source::blank_statement(std::size_t n) {
  const bool header = is_header(lines_[n]);
  int open = open_brackets(lines_[n]);
  lines_[n].clear();
  for (++n; n < lines_.size() && !is_header(lines_[n]); ++n) {
    if (!header && (open <= 0 || !key_part(lines_[n]).empty())) return;
    open += open_brackets(lines_[n]);
    lines_[n].clear();
  }
}

bool Source::recover(std::size_t line, std::string_view description, Complaints& complaints) {
  const std::size_t seen = std::clamp<std::size_t>(line, 1, lines_.size()) - 1;
  if (std::string plain = with_plain_punctuation(lines_[seen]); plain != lines_[seen]) {
    lines_[seen] = std::move(plain);
    return true;
  }
  const std::size_t n = start_of_statement(seen);
  if (description.find("redefine") == nowhere && quote_value(n, complaints)) return true;

  const std::string key = key_on(n);
  const std::string shown = excerpt(trimmed(lines_[n]));
  complaints.fault(place(n), fmt::format("{}cannot read `{}`: {}", key.empty() ? "" : key + ": ",
                                         shown, explanation(lines_[n], description)));
  blank_statement(n);
  return !shown.empty();
}

}  // namespace hlbm
