// hlbm new: a shipped case to start from.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "app/commands/commands.hpp"
#include "app/process/log.hpp"
#include "common/case/file/case_file.hpp"
#include "common/io/embedded.hpp"
#include "common/io/files.hpp"
#include "common/io/text.hpp"

namespace hlbm {
EmbeddedFiles shipped_cases();
}

namespace hlbm::app {
namespace {

std::string_view stem_of(std::string_view name) { return name.substr(0, name.rfind(".toml")); }

const EmbeddedFile& find_case(const std::string& name) {
  std::vector<std::string_view> names;
  for (const EmbeddedFile& file : shipped_cases()) {
    if (stem_of(file.name) == stem_of(replaced(lower_case(name), "_", "-"))) return file;
    names.push_back(stem_of(file.name));
  }
  const std::string_view guess = nearest(name, names);
  throw InputError(fmt::format(
      "there is no case named {}; {}", excerpt(name),
      guess.empty() ? "choose " + either_of(names) : fmt::format("did you mean {}?", guess)));
}

void list_cases(bool json) {
  nlohmann::json list = nlohmann::json::array();
  for (const EmbeddedFile& file : shipped_cases()) {
    const std::string title = parse_case(std::string(file.content)).title;
    list.push_back({{"name", stem_of(file.name)}, {"title", title}});
    if (!json) fmt::print("{:<26}{}\n", stem_of(file.name), title);
  }
  if (json) return fmt::print("{}\n", nlohmann::json{{"cases", list}}.dump(2));
  log::info("For a flow of your own, begin with: hlbm new starter > flow.toml");
}

/// The case's own comments may no longer be true, so each key gets its general one.
std::string with_overrides(const EmbeddedFile& shipped, const std::vector<std::string>& overrides) {
  const CaseFile file = CaseFile::parse(shipped.content, std::string(shipped.name), overrides);
  for (const std::string& warning : file.warnings()) log::warn("{}", warning);
  return to_toml(file);
}

}  // namespace

int new_command(const std::string& name, const CommonOptions& common) {
  if (name.empty()) {
    list_cases(common.json);
    return exit_done;
  }
  const EmbeddedFile& shipped = find_case(name);
  const std::string toml = common.overrides.empty() ? std::string(shipped.content)
                                                    : with_overrides(shipped, common.overrides);
  if (!common.out.empty()) {
    const std::filesystem::path file = common.out / shipped.name;
    if (std::filesystem::exists(file) && !common.force) {
      throw InputError(file.string() + " exists; give --force to replace it");
    }
    std::filesystem::create_directories(common.out);
    write_atomically(file, toml);
    log::info("wrote {}", file.string());
  }
  if (common.json) {
    fmt::print("{}\n", nlohmann::json{{"name", stem_of(shipped.name)}, {"toml", toml}}.dump(2));
  } else if (common.out.empty()) {
    fmt::print("{}", toml);
  }
  return exit_done;
}

}  // namespace hlbm::app
