#include "common/case/file/complaints.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "hlbm/case.hpp"

namespace hlbm {

Complaints::Complaint Complaints::at(const std::string& place, const std::string& text) {
  long line = std::numeric_limits<long>::max();
  std::from_chars(place.data() + (place.rfind(':') + 1), place.data() + place.size(), line);
  return {line, place.empty() ? text : place + ": " + text};
}

std::vector<std::string> Complaints::in_order(std::vector<Complaint> complaints) {
  std::stable_sort(complaints.begin(), complaints.end(),
                   [](const Complaint& a, const Complaint& b) { return a.line < b.line; });
  std::vector<std::string> texts;
  texts.reserve(complaints.size());
  for (Complaint& complaint : complaints) texts.push_back(std::move(complaint.text));
  return texts;
}

void Complaints::fault(const std::string& place, const std::string& text) {
  faults_.push_back(at(place, text));
}

void Complaints::warn(const std::string& place, const std::string& text) {
  warnings_.push_back(at(place, text));
}

void Complaints::throw_faults() const {
  if (faults_.empty()) return;
  constexpr std::size_t most_shown = 100;
  const std::vector<std::string> faults = in_order(faults_);
  std::string message = faults[0];
  for (std::size_t n = 1; n < std::min(faults.size(), most_shown); ++n) message += '\n' + faults[n];
  if (faults.size() > most_shown) {
    message += "\nand " + std::to_string(faults.size() - most_shown) + " more";
  }
  throw InputError(message);
}

std::vector<std::string> Complaints::warnings() const { return in_order(warnings_); }

}  // namespace hlbm
