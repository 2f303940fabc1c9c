#include "common/case/body/point_list.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>
#include <string>
#include <utility>

#include "common/io/text.hpp"
#include "hlbm/case.hpp"

namespace hlbm::geometry {
namespace {

struct ListRow {
  int line = 0;
  std::string text;
  std::vector<double> numbers{};  ///< up to the first word that is none
  bool has_words = false;
  bool has_coordinate = false;  ///< one of at most two words is a number with many decimals

  bool is_point() const { return !has_words && (numbers.size() == 2 || numbers.size() == 3); }
};

std::vector<std::string> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string> words;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_not_of(separators, end)) != std::string_view::npos;) {
    end = text.find_first_of(separators, start);
    words.emplace_back(text.substr(start, end - start));
  }
  return words;
}

/// Fortran writes its exponent with a D.
std::optional<double> listed_number(const std::string& word) {
  const std::string text = replaced(replaced(lower_case(word), "d", "e"), ",", ".");
  const char* end = text.data() + text.size();
  double value = 0;
  const auto [last, error] = std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), end, value);
  return last == end && error == std::errc() && std::isfinite(value) ? std::optional(value)
                                                                     : std::nullopt;
}

/// A comma is a decimal sign only in a line that has no point, and that something else divides.
ListRow row_of(int line, std::string_view text) {
  constexpr std::string_view separators = ", \t;|\"'()[]";
  ListRow row{line, std::string(trimmed(text.substr(0, text.find_first_of("#!"))))};
  std::vector<std::string> words = words_of(row.text, separators.substr(1));
  std::erase(words, ",");
  const auto divides = [](const std::string& word) {
    return word.find('.') != std::string::npos || word.ends_with(',') || word.starts_with(',');
  };
  if (words.size() < 2 || std::ranges::any_of(words, divides))
    words = words_of(row.text, separators);
  for (const std::string& word : words) {
    const std::optional<double> number = listed_number(word);
    const std::size_t point = word.find('.');
    if (number && words.size() <= 2 && point != std::string::npos && word.size() - point > 3)
      row.has_coordinate = true;
    row.has_words = row.has_words || !number;
    if (!row.has_words) row.numbers.push_back(*number);
  }
  return row;
}

[[noreturn]] void reject_row(const ListRow& row, std::string_view problem) {
  throw InputError(fmt::format("line {}, \"{}\", {}", row.line, excerpt(row.text), problem));
}

/// Before the points anything may stand but half a point. Among them only headings may, and after
/// them any note that does not start with a number.
std::vector<ListRow> point_rows(std::string_view text) {
  std::vector<ListRow> rows;
  std::optional<ListRow> note;
  bool y_first = false;
  int line = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    ListRow row = row_of(++line, text.substr(start, end - start));
    start = end + 1;
    const bool broken =
        !row.is_point() && (row.has_coordinate || (!row.numbers.empty() && !rows.empty()));
    if (broken || (row.is_point() && note)) reject_row(note ? *note : row, "is no pair of numbers");
    if (words_of(lower_case(row.text), ", \t;\"") == std::vector<std::string>{"y", "x"})
      y_first = true;
    if (row.is_point()) {
      if (y_first) std::swap(row.numbers[0], row.numbers[1]);
      rows.push_back(std::move(row));
    } else if (!rows.empty() && row.text.find_first_of("0123456789") != std::string::npos) {
      note = std::move(row);
    }
  }
  return rows;
}

/// The one of three columns that holds no coordinate.
std::size_t spare_column(const std::vector<ListRow>& rows) {
  const auto steps_by = [&](std::size_t column, double step) {
    std::optional<double> last;
    return std::ranges::all_of(rows, [&](const ListRow& row) {
      if (row.numbers.size() < 3) return row.line == rows.front().line;
      const double value = row.numbers[column];
      return std::exchange(last, value).value_or(value - step) == value - step;
    });
  };
  for (const std::size_t column : {2, 1, 0}) {
    if (steps_by(column, 0)) return column;
  }
  if (steps_by(0, 1)) return 0;
  reject_row(*std::ranges::max_element(rows, {}, [](const ListRow& r) { return r.numbers.size(); }),
             "has three numbers, and no column is constant or counts the rows; give x and y alone, "
             "or an STL file for a body in space");
}

}  // namespace

std::vector<ListedPoint> listed_points(std::string_view bytes) {
  const std::string text = with_plain_punctuation(decode_text(bytes).utf8);
  if (text.find('\0') != std::string::npos)
    throw InputError("this is no text file; the name of an STL file must end in .stl");
  std::vector<ListRow> rows = point_rows(text);
  const bool wide =
      std::ranges::any_of(rows, [](const ListRow& row) { return row.numbers.size() == 3; });
  const auto spare = static_cast<std::ptrdiff_t>(wide ? spare_column(rows) : 0);
  std::vector<ListedPoint> points;
  for (ListRow& row : rows) {
    if (row.numbers.size() == 3) row.numbers.erase(row.numbers.begin() + spare);
    points.push_back({{row.numbers[0], row.numbers[1], 0}, row.line});
  }
  return points;
}

}  // namespace hlbm::geometry
