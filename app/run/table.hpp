// Rows of numbers under named columns, of which the first is the step: a run's CSV files.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hlbm::app {

/// NaN stands for an empty cell.
class StepTable {
 public:
  StepTable() = default;
  explicit StepTable(std::vector<std::string> columns);

  /// Takes the cells of `csv` by their column's name, so an older file may lack some.
  void read(std::string_view csv);
  /// The rows from `first` on.
  std::string csv(std::size_t first = 0) const;
  std::string csv_header() const;

  void add_row(const std::vector<double>& row);
  void drop_after(std::int64_t step);

  std::size_t rows() const { return columns_.empty() ? 0 : cells_.size() / columns_.size(); }
  /// −1 if there is no row.
  std::int64_t last_step() const;
  /// Throws std::out_of_range for an unknown name.
  std::vector<double> column(std::string_view name) const;

 private:
  std::vector<std::string> columns_;
  std::vector<double> cells_;
};

}  // namespace hlbm::app
