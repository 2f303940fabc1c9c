#include "app/run/table.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <stdexcept>
#include <utility>

#include "app/csv.hpp"

namespace hlbm::app {
namespace {

std::size_t place_of(std::string_view name, const std::vector<std::string>& names) {
  return std::find(names.begin(), names.end(), name) - names.begin();
}

}  // namespace

StepTable::StepTable(std::vector<std::string> columns) : columns_(std::move(columns)) {}

void StepTable::read(std::string_view csv) {
  const auto lines = parse_csv(csv);
  cells_.clear();
  std::vector<double> row(columns_.size());
  for (std::size_t n = 1; n < lines.size(); ++n) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      const std::size_t place = place_of(columns_[c], lines[0]);
      row[c] = place < std::min(lines[0].size(), lines[n].size())
                   ? csv_number(lines[n][place])
                   : std::numeric_limits<double>::quiet_NaN();
    }
    if (row[0] >= 0 && row[0] < 1e18) add_row(row);
  }
}

std::string StepTable::csv_header() const { return Csv(columns_).str(); }

std::string StepTable::csv(std::size_t first) const {
  Csv text;
  for (std::size_t n = first; n < rows(); ++n) {
    const double* row = &cells_[n * columns_.size()];
    text.integer(static_cast<std::int64_t>(row[0]));
    for (std::size_t c = 1; c < columns_.size(); ++c) text.number(row[c]);
    text.end_row();
  }
  return text.str();
}

void StepTable::add_row(const std::vector<double>& row) {
  assert(row.size() == columns_.size());
  cells_.insert(cells_.end(), row.begin(), row.end());
}

void StepTable::drop_after(std::int64_t step) {
  while (rows() > 0 && last_step() > step) cells_.resize(cells_.size() - columns_.size());
}

std::int64_t StepTable::last_step() const {
  return rows() == 0 ? -1 : static_cast<std::int64_t>(cells_[cells_.size() - columns_.size()]);
}

std::vector<double> StepTable::column(std::string_view name) const {
  const std::size_t place = place_of(name, columns_);
  if (place == columns_.size()) throw std::out_of_range("no column " + std::string(name));
  std::vector<double> values(rows());
  for (std::size_t n = 0; n < values.size(); ++n) values[n] = cells_[n * columns_.size() + place];
  return values;
}

}  // namespace hlbm::app
