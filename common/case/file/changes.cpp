// A case file that is made again from its source: with further overrides, or in another process.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "common/case/file/case_file.hpp"
#include "common/case/file/document.hpp"
#include "common/case/file/keys.hpp"
#include "common/io/packet.hpp"

namespace hlbm {
namespace {

constexpr std::int64_t saved_case_version = 1;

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
  std::vector<const Key*> keys(overrides.size());
  std::ranges::transform(overrides, keys.begin(), key_of);
  std::vector<std::string> all = source_.overrides;
  std::erase_if(all, [&](const std::string& earlier) {
    const Key* other = key_of(earlier);
    return other != nullptr && std::ranges::any_of(keys, [&](const Key* key) {
             return key != nullptr && (key == other || exclude_each_other(*key, *other));
           });
  });
  all.insert(all.end(), overrides.begin(), overrides.end());
  return load(source_.bytes, name_, source_.folder, all);
}

void CaseFile::anchor_source() {
  std::error_code deleted;
  if (source_.folder.empty()) source_.folder = std::filesystem::current_path(deleted);
  for (std::string& line : source_.overrides) {
    const Key* key = key_of(line);
    const Assignment* given = key != nullptr && key->kind == Kind::path ? find(key->name) : nullptr;
    if (given == nullptr) continue;
    const auto axis = std::ranges::find(axes_, key->name, &Axis::key);
    std::vector<std::string> paths;
    for (const Value& path : axis != axes_.end() ? axis->values : std::vector{given->value})
      paths.push_back(to_toml(path));
    line = axis != axes_.end() ? fmt::format("sweep.{}=[{}]", key->name, fmt::join(paths, ", "))
                               : fmt::format("{}={}", key->name, paths.front());
  }
}

std::string CaseFile::save() const {
  PacketWriter out("case", saved_case_version);
  out.text(source_.bytes).text(name_).text(source_.folder.string());
  out.integer(std::ssize(source_.overrides));
  for (const std::string& line : source_.overrides) out.text(line);
  return std::move(out).finish();
}

CaseFile CaseFile::restore(std::string_view saved) {
  PacketReader in(saved, "case", saved_case_version);
  const std::string bytes = in.text();
  const std::string name = in.text();
  const std::string folder = in.text();
  std::vector<std::string> overrides;
  for (std::int64_t left = in.integer(); left > 0; --left) overrides.push_back(in.text());
  return load(bytes, name, folder, overrides);
}

CaseFile CaseFile::pinned(std::size_t n) const {
  std::vector<std::string> overrides;
  for (const Setting& setting : swept(n))
    overrides.push_back(setting.key + '=' + to_toml(setting.value));
  return with(overrides);
}

}  // namespace hlbm
