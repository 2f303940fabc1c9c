// The names in a run's folder, and the rules that keep hlbm from touching any other file.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "experiment/folder/formats.hpp"

namespace hlbm {

namespace layout {

inline constexpr std::string_view manifest = "hlbm.json";
inline constexpr std::string_view case_file = "case.toml";
inline constexpr std::string_view initial_copy = "initial-copy.vti";
inline constexpr std::string_view initial_original = "initial-original.vti";
inline constexpr std::string_view collection = "fields.pvd";
inline constexpr std::string_view history = "history.csv";
inline constexpr std::string_view spectra = "spectra.csv";
inline constexpr std::string_view snapshot = "snapshot.cbor";
inline constexpr std::string_view summary = "summary.json";
inline constexpr std::string_view earlier_summary = "summary-earlier.json";
inline constexpr std::string_view sweep = "sweep.csv";
inline constexpr std::string_view report = "report.html";
inline constexpr std::string_view probes = "probes.csv";
inline constexpr std::string_view probe_spectra = "probe-spectra.csv";
inline constexpr std::string_view walls = "walls.csv";
inline constexpr std::string_view lines = "lines.csv";
inline constexpr std::string_view mean = "mean.vti";
inline constexpr std::string_view surfaces = "surfaces.csv";
inline constexpr std::string_view bodies = "bodies.vtp";
/// These are hlbm's only where the manifest lists them.
inline constexpr std::array measurements{probes, probe_spectra, walls, lines,
                                         mean,   surfaces,      bodies};

/// Files named by their step, in a folder of their own.
struct Series {
  std::string_view folder;
  std::string_view extension;

  /// Relative to the run's folder.
  std::filesystem::path file(std::int64_t step) const;
  /// The steps that have a file, in order.
  std::vector<std::int64_t> steps_in(const std::filesystem::path& run) const;
};

inline constexpr Series frames{"fields", ".vti"};
/// The frames of a run that has slices, by the axis across them.
inline constexpr std::array<Series, 3> slices{
    {{"fields", "_x.vti"}, {"fields", "_y.vti"}, {"fields", "_z.vti"}}};
inline constexpr std::array frame_series{frames, slices[0], slices[1], slices[2]};
inline constexpr Series checkpoints{"checkpoints", ".checkpoint"};
inline constexpr Series averages{"checkpoints", ".averages"};
/// What probes.csv held when the probes or their stride were changed, by its last step.
inline constexpr Series earlier_probes{"probes-earlier", ".csv"};

}  // namespace layout

/// Empty if the folder has none. Throws InputError if it is damaged or of a newer version.
std::optional<Manifest> read_manifest(const std::filesystem::path& folder);

/// Readies a locked folder for a run or a sweep, and returns the manifest if there is one to
/// resume. Throws InputError, with nothing changed, if that would overwrite what it may not.
std::optional<Manifest> claim_folder(const std::filesystem::path& folder, Earlier earlier,
                                     bool for_sweep);

/// Throws InputError if one of these measurements' files is there, and is not hlbm's.
void require_room_for(const std::filesystem::path& folder, const std::vector<std::string>& files);
/// Whether a file has the name of one of the measurements, and no run wrote it.
bool is_foreign(const std::filesystem::path& folder, std::string_view file);

/// The folders, with that of a sweep replaced by those of its runs that have started.
std::vector<std::filesystem::path> runs_in(const std::vector<std::filesystem::path>& folders);

/// Removes the files that a killed run left half written.
void remove_partial_files(const std::filesystem::path& folder);

}  // namespace hlbm
