#include "report/study/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "common/case/file/keys.hpp"

namespace hlbm::report {
namespace {

using AxisList = std::vector<std::size_t>;

std::string symbol_of(const std::string& key) {
  if (key == "scheme.theta") return "θ";
  if (key == "scheme.sigma") return "σ";
  if (key == "flow.tau") return "τ*";
  return key.substr(key.find('.') + 1);
}

std::optional<double> number_in(const Value& value) {
  if (const auto* number = std::get_if<double>(&value)) return *number;
  if (const auto* count = std::get_if<std::int64_t>(&value)) return static_cast<double>(*count);
  return std::nullopt;
}

std::string describe(const Setting& setting) {
  const std::string symbol = symbol_of(setting.key);
  if (const auto number = number_in(setting.value)) {
    return fmt::format("{} = {:.4g}", symbol, *number);
  }
  if (const auto* on = std::get_if<bool>(&setting.value)) return *on ? symbol : "no " + symbol;
  std::string text = to_text(setting.value);
  const bool speaks_for_itself = symbol == "lattice" || symbol == "collision" || symbol == "form" ||
                                 symbol == "integrator" || (symbol == "energy" && text != "none");
  return speaks_for_itself ? text : symbol + " = " + text;
}

std::string joined(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + ", " + second;
}

std::string describe(const CaseFile& file, std::size_t point, const AxisList& axes) {
  const Case c = file.point(point);
  const std::vector<Setting> swept = file.swept(point);
  std::string text;
  for (const std::size_t axis : axes) {
    if (find_key(swept[axis].key)->applies.holds(c)) text = joined(text, describe(swept[axis]));
  }
  return text;
}

std::size_t stride_of(const CaseFile& file, std::size_t axis) {
  std::size_t stride = 1;
  while (++axis < file.axes().size()) stride *= file.axes()[axis].values.size();
  return stride;
}

Direction direction_of(const CaseFile& file, std::size_t index) {
  const hlbm::Axis& axis = file.axes()[index];
  Direction direction{symbol_of(axis.key), axis.logarithmic, {}, stride_of(file, index)};
  for (std::size_t n = 0; n < axis.values.size(); ++n) {
    direction.steps.push_back({number_in(axis.values[n]).value_or(0), n * direction.stride});
  }
  std::ranges::stable_sort(direction.steps, {}, &Direction::Step::value);
  const double least = direction.steps.front().value;
  if (least > 0 && direction.steps.back().value >= 100 * least) direction.logarithmic = true;
  return direction;
}

/// The axes of several numbers: θ, σ and τ* first, then the rest from the last.
AxisList numeric_axes(const CaseFile& file) {
  AxisList axes;
  for (std::size_t n = file.axes().size(); n-- > 0;) {
    const auto& values = file.axes()[n].values;
    const auto is_number = [](const Value& value) { return number_in(value).has_value(); };
    if (values.size() > 1 && std::ranges::all_of(values, is_number)) axes.push_back(n);
  }
  for (const char* key : {"flow.tau", "scheme.sigma", "scheme.theta"}) {
    std::stable_partition(axes.begin(), axes.end(),
                          [&](std::size_t n) { return file.axes()[n].key == key; });
  }
  return axes;
}

std::vector<Family> families_of(const CaseFile& file, const AxisList& axes) {
  constexpr std::size_t most_curves_in_a_chart = 8;
  std::vector<std::size_t> first_points{0};
  for (const std::size_t axis : axes) {
    std::vector<std::size_t> more;
    for (const std::size_t point : first_points) {
      for (std::size_t n = 0; n < file.axes()[axis].values.size(); ++n) {
        more.push_back(point + n * stride_of(file, axis));
      }
    }
    first_points = std::move(more);
  }
  auto split = axes.end();
  for (std::size_t curves = 1; split != axes.begin(); --split) {
    curves *= file.axes()[*(split - 1)].values.size();
    if (curves > most_curves_in_a_chart && split != axes.end()) break;
  }
  std::vector<Family> families;
  std::set<std::string> names;
  for (const std::size_t point : first_points) {
    Family family{describe(file, point, {axes.begin(), split}),
                  describe(file, point, {split, axes.end()}), point};
    if (names.insert(family.full_name()).second) families.push_back(std::move(family));
  }
  return families;
}

AxisList all_axes(const CaseFile& file) {
  AxisList axes(file.axes().size());
  std::iota(axes.begin(), axes.end(), 0);
  return axes;
}

}  // namespace

double Direction::value_at(std::size_t point) const {
  return std::ranges::find(steps, point / stride % steps.size() * stride, &Step::offset)->value;
}

std::string Family::full_name() const { return joined(group, name); }

Layout::Layout(const CaseFile& file) {
  const AxisList numeric = numeric_axes(file);
  AxisList others = all_axes(file);
  const auto take = [&](std::size_t n) {
    std::erase(others, numeric[n]);
    return direction_of(file, numeric[n]);
  };
  if (numeric.size() == 1) curve = take(0);
  if (numeric.size() >= 2) {
    map_x = take(0);
    map_y = take(1);
  }
  if (numeric.size() >= 3) curve = take(2);
  families = families_of(file, others);
}

std::string describe_point(const CaseFile& file, std::size_t point) {
  return describe(file, point, all_axes(file));
}

}  // namespace hlbm::report
