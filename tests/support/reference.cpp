#include "tests/support/reference.hpp"

#include "tests/support/paths.hpp"

namespace hlbm::test {

nlohmann::json reference_rows(const std::string& file) {
  return nlohmann::json::parse(read_file(source_path("tests/reference") / file));
}

std::vector<std::string> overrides_of(const nlohmann::json& row) {
  std::vector<std::string> overrides;
  for (const auto& item : row.at("case").items()) {
    overrides.push_back(item.key() + "=" + item.value().dump());
  }
  return overrides;
}

Case case_of(const nlohmann::json& row) { return parse_case("", overrides_of(row)); }

}  // namespace hlbm::test
