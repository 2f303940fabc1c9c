#include "common/case/file/resolve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/case/field_file/field_file.hpp"
#include "common/case/file/body_keys.hpp"
#include "common/case/file/boundary_keys.hpp"
#include "common/case/file/values.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

bool is_pending(const Given& given) { return is_deferred(*given.key, given.value); }

/// The one that is given, or else the one that goes with the number of the cells. The lists of
/// other keys take their length from it.
void set_lattice(Case& c, const std::vector<Given>& given) {
  if (const Value* lattice = value_of(given, "scheme.lattice")) {
    find_key("scheme.lattice")->set(c, *lattice);
  } else if (const Value* cells = value_of(given, "grid.cells")) {
    if (items_of({.text = to_text(*cells)}).size() == 3) c.scheme.lattice = Lattice::d3q27;
  }
  find_key("grid.cells")->set(c, std::vector<std::int64_t>{c.grid.nx});
}

/// A number that is still open is NaN, and so is then all that follows from it.
Case assemble(std::vector<Given> given) {
  Case c;
  set_lattice(c, given);
  std::erase_if(given, [](const Given& one) {
    return is_pending(one) && (one.key->kind == Kind::integer || one.key->kind == Kind::integers);
  });
  const double open = not_a_number;
  for (Given& one : given) {
    if (!is_pending(one)) continue;
    one.value = one.key->kind == Kind::numbers ? Value(std::vector{open, open, open}) : Value(open);
  }
  for (const bool presets : {true, false}) {
    for (const auto& [key, value] : given) {
      if ((key->name == "scheme.preset") == presets) key->set(c, value);
    }
  }
  if (c.scheme.lattice == Lattice::d1q3) c.initial.periods[1] = 0;
  restate_mean_flow(c, given);
  return c;
}

bool cells_are_pending(const std::vector<Given>& given) {
  const Value* cells = value_of(given, "grid.cells");
  return cells != nullptr && std::holds_alternative<std::string>(*cells);
}

/// Where the case gives no cells and the default ones do not fit, the file gives the whole grid.
void default_to_file_grid(const Case& c, std::vector<Given>& given, FileGrids& grids) {
  std::error_code unreadable;
  if (c.initial.type != InitialType::file || !std::filesystem::exists(c.initial.path, unreadable))
    return;
  const Value* cells = value_of(given, "grid.cells");
  if (cells == nullptr) {
    const Grid grid = grids.of(c, false);
    if (extent_of(grid) == extent_of(c.grid)) return;
  } else if (*cells != Value(std::string(from_the_file))) {
    return;
  }
  for (const char* name : {"grid.cells", "grid.length", "grid.origin"}) {
    if (value_of(given, name) == nullptr)
      given.push_back({find_key(name), std::string(from_the_file)});
  }
}

Value from_file_grid(const Key& key, Case c, bool keep_cells, FileGrids& grids) {
  if (c.initial.type != InitialType::file || c.initial.path.empty()) {
    throw InputError(
        fmt::format("{} = \"file\" needs initial.type = \"file\" and initial.path", key.name));
  }
  c.grid = grids.of(c, keep_cells);
  if (c.grid.nz > 1) c.scheme.lattice = Lattice::d3q27;  // The key's list then has all three.
  // 200 times a spacing of 0.005 should be 1, but 2π should keep all its digits.
  if (const double round = tidied(c.grid.length); std::abs(round / c.grid.length - 1) < 1e-15) {
    c.grid.length = round;
  }
  return read_value(key, {.text = to_text(key.get(c))});
}

/// Gives a value to each pending key that can have one now. False if none could.
bool settle_some(const Case& c, std::vector<Given>& given, bool keep_cells, FileGrids& grids) {
  Scope scope{vocabulary_of(c)};
  const bool cells_pending = cells_are_pending(given);
  for (const char* name : {"dx", "ly", "lz"}) {
    if (cells_pending) scope.vocabulary.constants[name] = not_a_number;
  }
  bool settled = false;
  for (Given& one : given) {
    if (!is_pending(one)) continue;
    const std::string text = std::get<std::string>(one.value);
    if (!is_from_file(*one.key, text)) {
      one.value = read_value(*one.key, {.text = text}, scope);
    } else if (!keep_cells || !cells_pending) {
      one.value = from_file_grid(*one.key, c, keep_cells, grids);
    }
    settled = settled || !is_pending(one);
  }
  return settled;
}

[[noreturn]] void reject_circle(const std::vector<Given>& given) {
  std::vector<std::string> open;
  for (const Given& one : given) {
    if (is_pending(one)) open.push_back(fmt::format("{} = {}", one.key->name, to_toml(one.value)));
  }
  throw InputError(fmt::format(
      "{} cannot be worked out: a constant of the case, such as lx or p0, is used to give a key "
      "that it follows from",
      fmt::join(open, " and ")));
}

void drop_idle_definitions(Case& c) {
  if (c.define.empty()) return;
  std::string formulas;
  for (const Key& key : all_keys()) {
    if (key.kind == Kind::formula) formulas += to_text(key.get(c)) + ',';
  }
  for (const auto& named : {part_keys(c), body_keys(c)}) {
    for (const Key* key : named) {
      if (key->kind == Kind::formula) formulas += to_text(key->get(c)) + ',';
    }
  }
  const std::set<std::string> used = names_used(formulas, c.define).defined;
  std::erase_if(c.define, [&](const auto& entry) { return !used.contains(entry.first); });
}

}  // namespace

Grid FileGrids::of(const Case& c, bool keep_cells) {
  std::string request = keep_cells ? cells_text(c) : "";
  for (const Key& key : all_keys()) {
    if (key.name.starts_with("initial.arrays.") || key.name == "initial.path" ||
        key.name == "scheme.lattice" ||
        (key.name.starts_with("boundary.") && key.kind == Kind::choice))
      request += to_toml(key.get(c));
  }
  const std::lock_guard lock(mutex_);
  if (const auto found = known_.find(request); found != known_.end()) return found->second;
  try {
    return known_[request] = grid_of_file(c, keep_cells);
  } catch (const InputError& error) {
    throw InputError(fmt::format("initial.path gives no grid: {}", error.what()));
  }
}

Case resolve(std::vector<Given> given, FileGrids& grids) {
  Case c = assemble(given);
  default_to_file_grid(c, given, grids);
  const Value* cells = value_of(given, "grid.cells");
  const bool keep_cells = cells != nullptr && *cells != Value(std::string(from_the_file));
  while (std::any_of(given.begin(), given.end(), is_pending)) {
    if (!settle_some(assemble(given), given, keep_cells, grids)) reject_circle(given);
    c = assemble(given);
  }
  finish_restating(c, given);
  drop_idle_definitions(c);
  return c;
}

}  // namespace hlbm
