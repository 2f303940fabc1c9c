#include "experiment/run/probe_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <limits>

#include "common/io/files.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/measurements.hpp"
#include "experiment/measure/probes.hpp"

namespace hlbm {

void ProbeFile::begin(const Case& before, const Case& now, std::int64_t step, Columns& record,
                      const Monitor& monitor) {
  if (!records_probes(before)) return;
  Columns earlier = read_probe_record(folder_ / layout::probes);
  cuts_ = true;
  if (earlier.empty() || earlier[0].values.empty()) return;
  const std::vector<double>& steps = earlier[0].values;
  const std::int64_t stride = now.output.probe_steps;
  // Rows that end too soon would leave a gap, and a spectrum needs even ones.
  const bool goes_on = before.probes == now.probes && before.probes_z == now.probes_z &&
                       before.output.probe_steps == stride &&
                       std::ranges::equal(earlier, record, {}, &Column::name, &Column::name) &&
                       steps.back() >= static_cast<double>(step - stride);
  if (goes_on) {
    rows_ = std::ranges::upper_bound(steps, static_cast<double>(step)) - steps.begin();
    for (Column& column : earlier) column.values.resize(rows_);
    record = std::move(earlier);
    return;
  }
  auto last = static_cast<std::int64_t>(std::min(steps.back(), 1e18));
  while (std::filesystem::exists(folder_ / layout::earlier_probes.file(last))) ++last;
  aside_ = folder_ / layout::earlier_probes.file(last);
  monitor.note(
      fmt::format("{} does not go on with these probes at this stride; what it holds moves to {}.",
                  layout::probes, aside_.string()));
}

void ProbeFile::take_over() {
  namespace fs = std::filesystem;
  if (!cuts_) return;
  const fs::path file = folder_ / layout::probes;
  if (!aside_.empty()) {
    fs::create_directory(aside_.parent_path());
    fs::rename(file, aside_);
  } else if (rows_ == 0) {
    fs::remove(file);
  } else {
    std::ifstream in(file);
    for (std::size_t line = 0; line <= rows_; ++line)
      in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    fs::resize_file(file, static_cast<std::uintmax_t>(in.tellg()));
  }
}

void ProbeFile::add_rows(const Columns& record) {
  if (record.empty() || record[0].values.size() == rows_) return;
  const std::filesystem::path file = folder_ / layout::probes;
  if (rows_ == 0) {
    write_atomically(file, columns_csv(record));
  } else {
    append_to_file(file, columns_csv(record, rows_));
  }
  rows_ = record[0].values.size();
}

}  // namespace hlbm
