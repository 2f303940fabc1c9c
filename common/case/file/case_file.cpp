#include "common/case/file/case_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "common/case/file/axis.hpp"
#include "common/case/file/checks.hpp"
#include "common/case/file/definitions.hpp"
#include "common/case/file/inputs.hpp"
#include "common/case/file/keys.hpp"
#include "common/case/file/resolve.hpp"
#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_file = 1 << 20;

/// Reads no more than it takes to see that a file is too large: it may be an endless pipe.
std::string read_bytes(const fs::path& file) {
  std::error_code error;
  if (fs::is_directory(file, error)) {
    throw InputError(file.string() + ": this is a folder, not a case file");
  }
  std::ifstream in(file, std::ios::binary);
  if (!in) {
    throw InputError(
        fmt::format("{}: cannot open the case file: {}", file.string(), std::strerror(errno)));
  }
  if (const auto size = fs::file_size(file, error); !error && size > largest_file) {
    throw InputError(fmt::format("{}: the file has {}; the limit for a case file is 1 MiB",
                                 file.string(), format_bytes(static_cast<double>(size))));
  }
  std::string bytes(largest_file + 1, '\0');
  in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  bytes.resize(static_cast<std::size_t>(in.gcount()));
  return bytes;
}

DecodedText decode_case(std::string_view bytes, const std::string& name) {
  if (bytes.size() > largest_file) {
    throw InputError(name + ": the file is larger than the limit of 1 MiB for a case file");
  }
  DecodedText text = decode_text(bytes);
  if (text.utf8.find('\0') != std::string::npos) {
    throw InputError(name + ": this is not a text file, so it cannot be a case file");
  }
  return text;
}

/// The definitions of both are gathered first, since any number may use them.
Inputs read_all_inputs(const DecodedText& text, const std::string& name, const fs::path& folder,
                       const std::vector<std::string>& overrides, Complaints& complaints) {
  const std::vector<Entry> entries = read_document(text.utf8, name, complaints);
  if (text.guessed && complaints.faulty()) {
    complaints.fault(name, "the file is not UTF-8, which may be the cause; save it as UTF-8");
  }
  std::vector<Entry> set;
  for (const std::string& line : overrides) {
    if (auto entry = read_override(line, complaints)) set.push_back(std::move(*entry));
  }
  std::vector<Entry> all = entries;
  all.insert(all.end(), set.begin(), set.end());
  const Scope scope = scope_of(all);

  Inputs inputs = read_inputs(entries, folder, scope, complaints);
  for (const Assignment& given : inputs.assignments) {
    const std::string shown = text.guessed ? to_text(given.value) : "";
    if (std::none_of(shown.begin(), shown.end(), [](char c) { return (c & 0x80) != 0; })) continue;
    complaints.warn(given.place,
                    fmt::format("the file is not UTF-8; {} is read as Windows-1252: {}",
                                given.key->name, excerpt(shown)));
  }
  inputs = merge(std::move(inputs), read_inputs(set, "", scope, complaints), complaints);
  if (!complaints.faulty()) check_definitions(all, scope, complaints);
  doubt_formulas(all, scope, complaints);
  return inputs;
}

bool check_sweep_size(const Inputs& inputs, Complaints& complaints) {
  double points = 1;
  for (const Axis& axis : inputs.axes) points *= static_cast<double>(axis.values.size());
  if (points <= most_sweep_points) return true;
  complaints.fault(inputs.axis_starts[0].place,
                   fmt::format("the sweep has {:.15g} combinations; the limit is {}", points,
                               most_sweep_points));
  return false;
}

/// What the case holds for a list with more or fewer numbers than its lattice has axes.
std::optional<Value> taken_otherwise(const Assignment& given, const Case& c) {
  const auto* counts = std::get_if<std::vector<std::int64_t>>(&given.value);
  const auto* numbers = std::get_if<std::vector<double>>(&given.value);
  if ((counts == nullptr || counts->size() == 1) && (numbers == nullptr || numbers->size() == 1))
    return std::nullopt;
  if (!given.key->restates) {
    Value held = given.key->get(c);
    return held != given.value ? std::optional(std::move(held)) : std::nullopt;
  }
  const auto axes = std::min<std::ptrdiff_t>(dimensions_of(c.scheme.lattice), std::ssize(*numbers));
  if (std::all_of(numbers->begin() + axes, numbers->end(), [](double u) { return u == 0; }))
    return std::nullopt;
  return std::vector(numbers->begin(), numbers->begin() + axes);
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(" ,"));
}

}  // namespace

CaseFile CaseFile::read(const fs::path& file, const std::vector<std::string>& overrides) {
  CaseFile loaded =
      load(read_bytes(file), file.string(), fs::absolute(file).parent_path(), overrides);
  if (loaded.assignments_.empty() && loaded.axes_.empty()) {
    loaded.warnings_.push_back(loaded.name_ +
                               ": the file gives no key, so all take their defaults");
  }
  return loaded;
}

CaseFile CaseFile::parse(std::string_view text, const std::string& name,
                         const std::vector<std::string>& overrides) {
  return load(text, name, "", overrides);
}

CaseFile CaseFile::load(std::string_view bytes, const std::string& name, const fs::path& folder,
                        const std::vector<std::string>& overrides) {
  Complaints complaints;
  Inputs inputs = read_all_inputs(decode_case(bytes, name), name, folder, overrides, complaints);
  if (!check_sweep_size(inputs, complaints)) complaints.throw_faults();

  CaseFile file;
  file.source_ = {std::string(bytes), folder, overrides};
  file.name_ = name;
  file.assignments_ = std::move(inputs.assignments);
  file.axes_ = std::move(inputs.axes);
  file.axis_starts_ = std::move(inputs.axis_starts);
  file.anchor_source();
  file.grids_ = std::make_shared<FileGrids>();
  file.check_points(complaints);
  complaints.throw_faults();
  file.build_base();
  file.check_effects(complaints);
  file.warnings_ = complaints.warnings();
  return file;
}

Case CaseFile::build(const std::vector<std::size_t>& at) const {
  std::vector<Given> given;
  for (std::size_t a = 0; a < at.size(); ++a)
    given.push_back({axis_starts_[a].key, axes_[a].values[at[a]]});
  for (const Assignment& one : assignments_) {
    if (value_of(given, one.key->name) == nullptr) given.push_back({one.key, one.value});
  }
  return resolve(std::move(given), *grids_);
}

/// A case may make no sense without its sweep, which alone defines a name, say.
void CaseFile::build_base() {
  const auto is_only_swept = [&](const Assignment& start) {
    const auto same = [&](const Assignment& one) { return one.key == start.key; };
    return start.key->kind == Kind::definition &&
           std::none_of(assignments_.begin(), assignments_.end(), same);
  };
  try {
    base_ =
        std::any_of(axis_starts_.begin(), axis_starts_.end(), is_only_swept) ? point(0) : build({});
  } catch (const InputError&) {
    base_ = point(0);
  }
}

/// Reports each check once, at the first point that fails it.
void CaseFile::check_points(Complaints& complaints) const {
  std::vector<Check> open(all_checks().begin(), all_checks().end());
  std::erase_if(open, [&](const Check& check) { return check.only_if_given && !gives(check.key); });
  for (std::size_t n = 0; n < points(); ++n) {
    Case c;
    try {
      c = provisional(point(n));
    } catch (const InputError& error) {
      // With a key at fault left out, what rests on it may fail for no reason of its own.
      if (!complaints.faulty()) complaints.fault(place_of(first_word(error.what())), error.what());
      return;
    }
    std::erase_if(open, [&](const Check& check) {
      const std::string complaint = check.complaint(c);
      if (complaint.empty()) return false;
      (complaints.*(check.fatal ? &Complaints::fault : &Complaints::warn))(
          place_of(check.key.empty() ? first_word(complaint) : check.key), complaint);
      return true;
    });
  }
}

/// Warns of keys that have no effect at any point, or not the one that their author may expect.
void CaseFile::check_effects(Complaints& complaints) const {
  std::vector<Assignment> idle = assignments_;
  idle.insert(idle.end(), axis_starts_.begin(), axis_starts_.end());
  for (std::size_t n = 0; n < points() && !idle.empty(); ++n) {
    const Case c = point(n);
    std::erase_if(idle, [&](const Assignment& given) { return given.key->applies.holds(c); });
  }
  for (const Assignment& given : idle) {
    complaints.warn(given.place, fmt::format("{} has no effect: it applies only {}",
                                             given.key->name, given.key->applies.text));
  }

  Case preset = base_;
  preset.scheme = preset_scheme(base_.scheme.preset);
  for (const Assignment& given : assignments_) {
    const Key& key = *given.key;
    if (const auto taken = axes_.empty() ? taken_otherwise(given, base_) : std::nullopt) {
      complaints.warn(given.place, fmt::format("{} = {} is taken as {} on the lattice {}", key.name,
                                               to_text(given.value), to_text(*taken),
                                               name_of(base_.scheme.lattice)));
    }
    if (base_.scheme.preset == Preset::automatic && is_left_to_auto(key, given.value)) {
      complaints.warn(
          given.place,
          fmt::format("scheme.preset = auto may replace {} = {}; name a preset to keep it",
                      key.name, to_text(given.value)));
    }
    // A default beside a preset is likely left over from a case that spells its defaults out.
    if (is_chosen_by_preset(key) && given.place != "--set" && key.get(Case{}) == given.value &&
        key.get(preset) != given.value) {
      complaints.warn(given.place, fmt::format("{} = {} overrides the preset's {}", key.name,
                                               to_text(given.value), to_text(key.get(preset))));
    }
  }
}

std::size_t CaseFile::points() const {
  std::size_t count = 1;
  for (const Axis& axis : axes_) count *= axis.values.size();
  return count;
}

std::vector<std::size_t> CaseFile::indices(std::size_t n) const {
  std::vector<std::size_t> at(axes_.size());
  for (std::size_t a = axes_.size(); a-- > 0;) {
    at[a] = n % axes_[a].values.size();
    n /= axes_[a].values.size();
  }
  return at;
}

Case CaseFile::point(std::size_t n) const { return build(indices(n)); }

std::vector<Setting> CaseFile::swept(std::size_t n) const {
  const std::vector<std::size_t> at = indices(n);
  std::vector<Setting> settings;
  for (std::size_t a = 0; a < at.size(); ++a) {
    settings.push_back({axes_[a].key, axes_[a].values[at[a]]});
  }
  return settings;
}

const Assignment* CaseFile::find(std::string_view key) const {
  for (const auto* list : {&axis_starts_, &assignments_}) {
    for (const Assignment& given : *list) {
      if (given.key->name == key) return &given;
    }
  }
  return nullptr;
}

bool CaseFile::gives(std::string_view key) const { return find(key) != nullptr; }

std::string CaseFile::place_of(std::string_view key) const {
  const Assignment* given = find(key);
  return given != nullptr ? given->place : name_;
}

void CaseFile::require_runnable() const {
  Complaints complaints;
  for (std::size_t n = 0; n < points() && !complaints.faulty(); ++n) {
    const Case c = provisional(point(n));
    const std::string fault = c.initial.type != InitialType::none || !is_homogeneous(c)
                                  ? initial_fault(c)
                                  : "a run needs an [initial] section, with initial.type = vortex, "
                                    "spot, wave, turbulence, formula or file";
    if (!fault.empty()) complaints.fault(place_of(first_word(fault)), fault);
    try {
      total_steps(c);
    } catch (const InputError& error) {
      complaints.fault(place_of(c.time.duration ? "time.duration" : "time.passes"), error.what());
    }
  }
  complaints.throw_faults();
}

Case load_case(const fs::path& file, const std::vector<std::string>& overrides) {
  return CaseFile::read(file, overrides).base();
}

Case parse_case(const std::string& toml, const std::vector<std::string>& overrides) {
  return CaseFile::parse(toml, "case", overrides).base();
}

}  // namespace hlbm
