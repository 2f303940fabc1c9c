#include "experiment/folder/body_copies.hpp"

#include <fmt/format.h>

#include "common/case/body/shape.hpp"
#include "common/io/files.hpp"

namespace hlbm {
namespace {

std::string body_copy_name(const Case& c, const std::string& name) {
  return fmt::format("body-{}-copy.{}", name, is_stl(c.bodies.at(name).path) ? "stl" : "dat");
}

}  // namespace

std::vector<std::string> body_copy_names(const Case& c) {
  std::vector<std::string> names;
  for (const auto& [name, body] : c.bodies) {
    if (!body.path.empty()) names.push_back(body_copy_name(c, name));
  }
  return names;
}

bool is_body_copy(std::string_view file) {
  return file.starts_with("body-") && file.find('/') == std::string_view::npos &&
         (file.ends_with("-copy.dat") || file.ends_with("-copy.stl"));
}

void point_at_body_copies(Case& c, const std::filesystem::path& folder) {
  for (auto& [name, body] : c.bodies) {
    if (!body.path.empty()) body.path = folder / body_copy_name(c, name);
  }
}

BodyCopies::BodyCopies(const Case& c) : case_(c) {
  for (const auto& [name, body] : c.bodies) {
    if (!body.path.empty()) files_.emplace_back(name, read_whole_file(body.path));
  }
}

void BodyCopies::require_same(const std::filesystem::path& folder) const {
  Case stored = case_;
  point_at_body_copies(stored, folder);
  for (const auto& [name, bytes] : files_) {
    const std::filesystem::path& copy = stored.bodies.at(name).path;
    if (!std::filesystem::exists(copy) || read_whole_file(copy) == bytes ||
        shape_of(stored, name).vertices == shape_of(case_, name).vertices)
      continue;
    throw InputError(fmt::format(
        "cannot resume {}: body.{}.path, {}, does not give the shape that it ran with, which is "
        "kept in {}",
        folder.string(), name, case_.bodies.at(name).path.string(), copy.string()));
  }
}

void BodyCopies::write(const std::filesystem::path& folder) const {
  for (const auto& [name, bytes] : files_) {
    const std::filesystem::path copy = folder / body_copy_name(case_, name);
    if (!std::filesystem::exists(copy)) write_atomically(copy, bytes, Durability::machine);
  }
}

}  // namespace hlbm
