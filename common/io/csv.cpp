#include "common/io/csv.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

/// Text that already has apostrophes before such a start gets one more, so that reading is exact.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

template <class T>
void append_number(std::string& text, T value) {
  std::array<char, 32> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

}  // namespace

Csv::Csv(const std::vector<std::string>& header) {
  for (const std::string& name : header) text(name);
  end_row();
}

void Csv::start_cell() {
  if (row_open_) text_ += ',';
  row_open_ = true;
}

Csv& Csv::text(std::string_view value) {
  start_cell();
  // Semicolons and tabs separate cells in the spreadsheets of some locales.
  const bool quoted = value.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (quoted) text_ += '"';
  if (looks_like_formula(value)) text_ += '\'';
  for (const char c : value) text_.append(c == '"' ? 2 : 1, c);
  if (quoted) text_ += '"';
  return *this;
}

Csv& Csv::number(double value) {
  start_cell();
  if (std::isfinite(value)) append_number(text_, value);
  return *this;
}

Csv& Csv::integer(std::int64_t value) {
  start_cell();
  append_number(text_, value);
  return *this;
}

Csv& Csv::end_row() {
  text_ += '\n';
  row_open_ = false;
  return *this;
}

std::vector<std::vector<std::string>> parse_csv(std::string_view text) {
  std::vector<std::vector<std::string>> rows;
  std::vector<std::string> row;
  std::string cell;
  bool quoted = false;
  for (std::size_t n = 0; n < text.size(); ++n) {
    const char c = text[n];
    if (c == '"' && quoted && text.substr(n + 1).starts_with('"')) {
      cell += text[++n];
    } else if (c == '"') {
      quoted = !quoted;
    } else if (!quoted && (c == ',' || c == '\n')) {
      if (cell.starts_with('\'') && looks_like_formula(cell)) cell.erase(0, 1);
      row.push_back(cell);
      cell.clear();
      if (c == '\n') rows.emplace_back().swap(row);
    } else if (quoted || c != '\r') {
      cell += c;
    }
  }
  return rows;
}

double csv_number(std::string_view cell) {
  double value = 0;
  const char* const end = cell.data() + cell.size();
  const auto result = std::from_chars(cell.data(), end, value);
  const bool whole = result.ec == std::errc() && result.ptr == end;
  return whole ? value : not_a_number;
}

}  // namespace hlbm
