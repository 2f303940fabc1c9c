// A case file with further overrides.
#include <algorithm>

#include "common/case/file/case_file.hpp"
#include "common/case/file/document.hpp"
#include "common/case/file/keys.hpp"

namespace hlbm {
namespace {

/// The key that an override sets or sweeps; null if it names none.
const Key* key_of(const std::string& line) {
  constexpr std::string_view swept = "sweep.";
  Complaints unheard;
  const std::optional<Entry> entry = read_override(line, unheard);
  if (!entry) return nullptr;
  return find_key(entry->key.substr(entry->key.starts_with(swept) ? swept.size() : 0));
}

}  // namespace

CaseFile CaseFile::with(const std::vector<std::string>& overrides) const {
  std::vector<std::string> all = source_.overrides;
  for (const std::string& line : overrides) {
    const Key* key = key_of(line);
    std::erase_if(all, [&](const std::string& earlier) {
      const Key* other = key_of(earlier);
      return key != nullptr && other != nullptr &&
             (key == other || exclude_each_other(*key, *other));
    });
  }
  all.insert(all.end(), overrides.begin(), overrides.end());
  return load(source_.bytes, name_, source_.folder, all);
}

CaseFile CaseFile::pinned(std::size_t n) const {
  std::vector<std::string> overrides;
  for (const Setting& setting : swept(n))
    overrides.push_back(setting.key + '=' + to_toml(setting.value));
  return with(overrides);
}

}  // namespace hlbm
