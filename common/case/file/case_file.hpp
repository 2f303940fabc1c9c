// A case file as the commands need it: its case, its warnings and its [sweep].
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "common/case/file/settings.hpp"

namespace hlbm {

/// One key of a [sweep], with its values.
struct Axis {
  std::string key;
  std::vector<Value> values;
  bool logarithmic = false;  ///< given as a range with scale = "log"
};

struct Key;
class Complaints;
class FileGrids;

/// A checked value for a key, and where it was given.
struct Assignment {
  const Key* key = nullptr;
  Value value;        ///< for a number that rests on other keys, its formula
  std::string place;  ///< "vortex.toml:12" or "--set"
};

class CaseFile {
 public:
  /// Reads a file and applies `overrides`, each "section.key=value". An override of a swept key
  /// pins it, and "sweep.section.key=[...]" sweeps one. Throws InputError with every fault.
  static CaseFile read(const std::filesystem::path& file,
                       const std::vector<std::string>& overrides = {});
  /// The same from text, which messages call `name`.
  static CaseFile parse(std::string_view text, const std::string& name,
                        const std::vector<std::string>& overrides = {});

  /// As if these overrides had been given too. Each displaces the earlier ones that it excludes.
  CaseFile with(const std::vector<std::string>& overrides) const;
  /// All that it was made from, as bytes for restore().
  std::string save() const;
  static CaseFile restore(std::string_view saved);
  /// With each swept key pinned to its value in combination n.
  CaseFile pinned(std::size_t n) const;

  /// The case without its sweep.
  const Case& base() const { return base_; }
  /// Each starts with the file and line. Commands should show them.
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// In the order of the file; empty without a sweep.
  const std::vector<Axis>& axes() const { return axes_; }
  /// The number of combinations: 1 without a sweep.
  std::size_t points() const;
  /// The case of combination n, in some microseconds. The last axis changes fastest.
  Case point(std::size_t n) const;
  /// The swept keys and their values there.
  std::vector<Setting> swept(std::size_t n) const;
  /// The index of each axis's value there.
  std::vector<std::size_t> indices(std::size_t n) const;

  /// The keys that are given outside the sweep.
  const std::vector<Assignment>& assignments() const { return assignments_; }
  /// Whether the file, its sweep or an override gives this key.
  bool gives(std::string_view key) const;
  /// Where a key was given, to start a message: "vortex.toml:12", "--set", or else the file's name.
  std::string place_of(std::string_view key) const;

  /// Throws InputError unless every point has an initial field and a run length, which only a run
  /// needs.
  void require_runnable() const;

 private:
  static CaseFile load(std::string_view bytes, const std::string& name,
                       const std::filesystem::path& folder,
                       const std::vector<std::string>& overrides);
  Case build(const std::vector<std::size_t>& at) const;
  const Assignment* find(std::string_view key) const;
  void build_base();
  void anchor_source();
  void check_points(Complaints& complaints) const;
  void check_effects(Complaints& complaints) const;

  /// It does not depend on the working directory.
  struct Source {
    std::string bytes;
    std::filesystem::path folder;
    std::vector<std::string> overrides;
  };

  Source source_;
  std::string name_;
  Case base_;
  std::vector<Assignment> assignments_;
  std::vector<Axis> axes_;
  std::vector<Assignment> axis_starts_;  ///< the first value of each axis
  std::vector<std::string> warnings_;
  std::shared_ptr<FileGrids> grids_;
};

/// A case file, sweep and overrides included, that loads as the same points.
std::string to_toml(const CaseFile& file);

}  // namespace hlbm
