// The schemes of a sweep, overlaid along one line of wavenumbers.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/case/file/case_file.hpp"
#include "hlbm/analysis.hpp"

namespace hlbm::report {

/// More curves than this cannot be told apart.
inline constexpr std::size_t most_compared = 14;

struct Compared {
  std::string name;
  LineSpectrum line;
};

/// The points of a sweep that differ in a key which applies to them. It stops at one more than
/// most_compared.
std::vector<std::pair<std::string, Case>> distinct_points(const CaseFile& file);

std::string comparison_text(const std::vector<Compared>& schemes);
std::string comparison_html(const std::vector<Compared>& schemes);
/// `json` with the field "schemes" added.
std::string with_comparison(const std::string& json, const std::vector<Compared>& schemes);

}  // namespace hlbm::report
