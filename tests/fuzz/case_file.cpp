// Any bytes are either refused with an InputError, or give a case that survives being written.
#include "common/case/file/case_file.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  // What follows a form feed is an override.
  const std::size_t split = bytes.find('\f');
  std::vector<std::string> overrides;
  if (split != std::string_view::npos) overrides.emplace_back(bytes.substr(split + 1));

  std::optional<hlbm::CaseFile> file;
  try {
    file = hlbm::CaseFile::parse(bytes.substr(0, split), "fuzz.toml", overrides);
    file->require_runnable();
  } catch (const hlbm::InputError&) {
    if (!file) return 0;
  }
  const hlbm::Case last = file->point(file->points() - 1);
  if (hlbm::parse_case(hlbm::to_toml(last)) != last) std::abort();
  return 0;
}
