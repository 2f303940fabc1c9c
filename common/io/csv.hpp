// Comma-separated values as in RFC 4180, with "\n" after each row.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hlbm {

/// Builds CSV text cell by cell: `Csv csv({"k", "wave"}); csv.number(0.5).text("shear").end_row();`
class Csv {
 public:
  Csv() = default;
  explicit Csv(const std::vector<std::string>& header);

  /// Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe.
  Csv& text(std::string_view value);
  /// With the fewest digits that read back exactly. A value that is not finite leaves the cell
  /// empty.
  Csv& number(double value);
  Csv& integer(std::int64_t value);
  Csv& end_row();

  const std::string& str() const { return text_; }

 private:
  void start_cell();

  std::string text_;
  bool row_open_ = false;
};

/// The rows of CSV text, with quotes and the apostrophes of Csv::text removed. A last row that does
/// not end in a line break, as after a crash, is left out.
std::vector<std::vector<std::string>> parse_csv(std::string_view text);

/// The value of a cell written by Csv::number; NaN if it holds no number.
double csv_number(std::string_view cell);

}  // namespace hlbm
