#include "experiment/folder/initial_copy.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/case/field_file/field_file.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/body_copies.hpp"
#include "experiment/folder/folder.hpp"
#include "solver/initial/given.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

bool are_equal(const GivenFields& a, const GivenFields& b) {
  return std::ranges::all_of(
      given_fields, [&](const GivenField& field) { return a.*field.values == b.*field.values; });
}

GivenFields fields_in(const fs::path& copy, const Case& c) {
  Case stored = as_stored(c);
  stored.initial.path = copy;
  Remarks ignored;
  return given_fields_of(stored, ignored);
}

bool reads_as(const GivenFields& fields, const fs::path& copy, const Case& c) {
  try {
    return are_equal(fields_in(copy, c), fields);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Case as_stored(Case c) {
  point_at_body_copies(c, {});
  if (c.initial.type != InitialType::file) return c;
  c.initial.path = layout::initial_copy;
  c.initial.arrays = {};
  c.initial.gauge_pressure = false;
  return c;
}

void write_initial_copy(const fs::path& copy, const Case& c, const GivenFields& fields,
                        Durability durability) {
  const auto partial = fs::path(copy).concat(partial_suffix);
  write_fields(partial, c, fields);
  if (durability == Durability::machine) flush_to_disk(partial);
  fs::rename(partial, copy);
}

bool holds_start_of(const fs::path& copy, const Case& c) {
  Remarks ignored;
  return are_equal(fields_in(copy, c), given_fields_of(c, ignored));
}

void migrate_initial_copy(const fs::path& folder, const Monitor& monitor) {
  const fs::path copy = folder / layout::initial_copy;
  const auto manifest = fs::exists(copy) ? read_manifest(folder) : std::nullopt;
  if (!manifest || manifest->is_sweep()) return;
  const FolderLock lock(folder);
  const Image image = read_vti(copy);
  const ImageArray* velocity = image.find("velocity");
  if (velocity == nullptr) return;

  const Case c = parse_case(manifest->case_text);
  const GivenFields fields{component_of(velocity, 0),
                           component_of(velocity, 1),
                           component_of(image.find("density")),
                           component_of(image.find("pressure")),
                           component_of(image.find("temperature")),
                           {}};
  if (reads_as(fields, copy, c)) return;
  const fs::path original = folder / layout::initial_original;
  write_atomically(original, read_whole_file(copy), Durability::machine);
  write_initial_copy(copy, c, fields, Durability::machine);
  monitor.note(fmt::format(
      "{} now holds the fields that the run started from. The file that was there is kept as {}.",
      copy.string(), original.string()));
}

}  // namespace hlbm
