#include "experiment/folder/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "common/io/files.hpp"
#include "experiment/folder/body_copies.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

constexpr std::array all_series{layout::frames,        layout::slices[0],   layout::slices[1],
                                layout::slices[2],     layout::checkpoints, layout::averages,
                                layout::earlier_probes};

/// Summaries come first and the manifest is left out, so that a folder whose clearing was cut short
/// is still known as hlbm's, and does not look finished.
std::vector<std::string_view> files_of(bool sweep) {
  using namespace layout;
  if (sweep) return {summary, report, layout::sweep, case_file};
  return {summary, earlier_summary, report,    snapshot,    collection,
          history, spectra,         case_file, initial_copy};
}

/// The steps of the series' files whose names go on with `suffix`.
std::vector<std::int64_t> list_steps(const layout::Series& files, const fs::path& run,
                                     std::string_view suffix) {
  std::vector<std::int64_t> steps;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(run / files.folder, absent)) {
    const std::string name = entry.path().filename().string();
    std::int64_t step = -1;
    std::from_chars(name.data() + (name.find('_') + 1), name.data() + name.size(), step);
    if (step >= 0 && name == files.file(step).filename().concat(suffix)) steps.push_back(step);
  }
  std::sort(steps.begin(), steps.end());
  return steps;
}

void remove_if_empty(const fs::path& folder) {
  std::error_code not_empty;
  if (!fs::is_symlink(folder) && fs::is_directory(folder)) fs::remove(folder, not_empty);
}

void clear_folder(const fs::path& folder, const Manifest& manifest) {
  for (const std::string& run : manifest.runs) {
    if (const auto inner = read_manifest(folder / run)) {
      const FolderLock lock(folder / run);
      clear_folder(folder / run, *inner);
    }
    remove_if_empty(folder / run);
  }
  remove_partial_files(folder);
  // Checkpoints go before the history that they vouch for.
  for (const std::int64_t step : layout::checkpoints.steps_in(folder)) {
    fs::remove(folder / layout::checkpoints.file(step));
  }
  for (const std::string_view file : files_of(manifest.is_sweep())) fs::remove(folder / file);
  for (const std::string_view file : layout::measurements) {
    if (std::ranges::count(manifest.measurements, file) > 0) fs::remove(folder / file);
  }
  for (const std::string& file : manifest.measurements) {
    if (is_body_copy(file)) fs::remove(folder / file);
  }
  for (const layout::Series& files : all_series) {
    for (const std::int64_t step : files.steps_in(folder)) fs::remove(folder / files.file(step));
  }
  for (const layout::Series& files : all_series) remove_if_empty(folder / files.folder);
  fs::remove(folder / layout::manifest);
}

void require_absent(const fs::path& file) {
  if (!fs::exists(fs::symlink_status(file))) return;
  throw InputError(
      fmt::format("{} is in the way, and no hlbm run wrote it; move it, or choose another --out",
                  file.string()));
}

/// `owned` are the names that an earlier manifest accounts for.
void require_no_foreign_files(const fs::path& folder, bool for_sweep,
                              const std::vector<std::string_view>& owned) {
  std::vector<fs::path> needed;
  for (const std::string_view file : files_of(for_sweep)) {
    if (std::find(owned.begin(), owned.end(), file) == owned.end()) needed.emplace_back(file);
  }
  for (const layout::Series& files : all_series) {
    const auto steps = files.steps_in(folder);
    if (owned.empty() && !steps.empty()) needed.push_back(files.file(steps.front()));
    if (!for_sweep && !fs::is_directory(folder / files.folder)) needed.emplace_back(files.folder);
  }
  for (const fs::path& file : needed) require_absent(folder / file);
}

}  // namespace

fs::path layout::Series::file(std::int64_t step) const {
  return fs::path(folder) / fmt::format("step_{:09}{}", step, extension);
}

std::vector<std::int64_t> layout::Series::steps_in(const fs::path& run) const {
  return list_steps(*this, run, "");
}

std::optional<Manifest> read_manifest(const fs::path& folder) {
  const fs::path file = folder / layout::manifest;
  if (!fs::is_regular_file(file)) return {};
  try {
    Manifest manifest = parse_manifest(read_whole_file(file));
    if (manifest.version <= folder_version) return manifest;
    throw InputError(
        fmt::format("{} has format version {}, from a newer hlbm; this one reads version {}",
                    folder.string(), manifest.version, folder_version));
  } catch (const DamagedFile& error) {
    throw InputError(fmt::format("{} is damaged: {}", file.string(), error.what()));
  }
}

std::optional<Manifest> claim_folder(const fs::path& folder, Earlier earlier, bool for_sweep) {
  auto manifest = read_manifest(folder);
  if (!manifest) {
    require_no_foreign_files(folder, for_sweep, {});
    return {};
  }
  const char* const kind = manifest->is_sweep() ? "sweep" : "run";
  if (earlier == Earlier::refuse) {
    throw InputError(fmt::format(
        "{} holds an earlier {}; go on with it by --resume, replace it by --force, or choose "
        "another --out",
        folder.string(), kind));
  }
  if (earlier == Earlier::replace) {
    require_no_foreign_files(folder, for_sweep, files_of(manifest->is_sweep()));
    clear_folder(folder, *manifest);
    return {};
  }
  if (manifest->is_sweep() != for_sweep) {
    throw InputError(fmt::format("cannot resume: {} holds a {}, and this case has {} [sweep]",
                                 folder.string(), kind, for_sweep ? "a" : "no"));
  }
  return manifest;
}

void require_room_for(const fs::path& folder, const std::vector<std::string>& files) {
  for (const std::string& file : files) {
    if (is_foreign(folder, file)) require_absent(folder / file);
  }
}

bool is_foreign(const fs::path& folder, std::string_view file) {
  const Manifest manifest = read_manifest(folder).value_or(Manifest{});
  return std::ranges::count(manifest.measurements, file) == 0 &&
         fs::exists(fs::symlink_status(folder / file));
}

std::vector<fs::path> runs_in(const std::vector<fs::path>& folders) {
  std::vector<fs::path> runs;
  for (const fs::path& folder : folders) {
    const auto manifest = read_manifest(folder);
    if (!manifest || !manifest->is_sweep()) {
      runs.push_back(folder);
      continue;
    }
    const std::size_t before = runs.size();
    for (const std::string& name : manifest->runs) {
      if (read_manifest(folder / name)) runs.push_back(folder / name);
    }
    if (runs.size() == before) throw InputError(folder.string() + " holds a sweep with no run yet");
  }
  return runs;
}

void remove_partial_files(const fs::path& folder) {
  for (const bool sweep : {false, true}) {
    for (const std::string_view file : files_of(sweep)) {
      fs::remove((folder / file).concat(partial_suffix));
    }
  }
  for (const std::string_view file : layout::measurements)
    fs::remove((folder / file).concat(partial_suffix));
  for (const layout::Series& files : all_series) {
    for (const std::int64_t step : list_steps(files, folder, partial_suffix)) {
      fs::remove((folder / files.file(step)).concat(partial_suffix));
    }
  }
}

}  // namespace hlbm
