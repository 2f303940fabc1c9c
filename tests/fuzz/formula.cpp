// Any bytes are either refused with an InputError, or give a formula that can be evaluated, and
// whose value is the same in brackets and under a name.
#include "common/case/formula/formula.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "hlbm/case.hpp"

namespace {

std::optional<double> value_of(const std::string& text, const hlbm::Vocabulary& vocabulary) {
  try {
    return hlbm::Formula(text, vocabulary)({0.25, -3});
  } catch (const hlbm::InputError&) {
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string text(reinterpret_cast<const char*>(data), size);
  hlbm::Vocabulary vocabulary{{"x", "y"}, {{"lx", 2}}, {}};
  // What follows a semicolon defines a, then b, and so on.
  for (char name = 'a'; name < 'e' && text.find(';') != std::string::npos; ++name) {
    vocabulary.definitions[{name}] = text.substr(text.rfind(';') + 1);
    text.erase(text.rfind(';'));
  }
  hlbm::names_used(text, vocabulary.definitions);
  const std::optional<double> value = value_of(text, vocabulary);
  // A long formula may be at the limit of nesting already.
  if (!value || size > 190) return 0;

  vocabulary.definitions["the_whole_formula"] = text;
  for (const std::string& same : {'(' + text + ')', std::string("the_whole_formula")}) {
    const std::optional<double> again = value_of(same, vocabulary);
    if (!again || (*again != *value && !(std::isnan(*again) && std::isnan(*value)))) std::abort();
  }
  return 0;
}
