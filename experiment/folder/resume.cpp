#include "experiment/folder/resume.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/initial_copy.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

/// The keys on which the flow of `c` differs from that of a stored case.
std::vector<Difference> changes(const std::string& stored_text, const Case& c) {
  const Case stored = parse_case(stored_text);
  Case now = stored;
  now.gas = c.gas;
  now.flow = c.flow;
  now.grid = c.grid;
  now.scheme = c.scheme;
  now.scheme.preset = stored.scheme.preset;
  now.define = c.define;
  now.initial = c.initial;
  now.boundary = c.boundary;
  now.bodies = c.bodies;
  now.force = c.force;
  now.source = c.source;
  now.time.start = c.time.start;
  return differences(as_stored(stored), as_stored(now));
}

Checkpoint read_checkpoint(const fs::path& file, const Case& c) {
  Checkpoint checkpoint = parse_checkpoint(read_whole_file(file));
  const State& state = checkpoint.state;
  if (!changes(checkpoint.case_text, c).empty() || state.extent() != extent_of(c.grid) ||
      state.planes() != components_of(make_model(c)).size()) {
    throw DamagedCheckpoint("it belongs to another case");
  }
  return checkpoint;
}

/// A run that was killed has left no summary, and so no reasons.
std::optional<SchemeChoice> stored_choice(const fs::path& folder) {
  for (const std::string_view name : {layout::summary, layout::earlier_summary}) {
    try {
      if (fs::exists(folder / name)) return parse_summary(read_whole_file(folder / name)).choice;
    } catch (const DamagedFile&) {
      continue;
    }
  }
  return {};
}

}  // namespace

Resolution resolved_as_in(const fs::path& folder, Case c) {
  const auto manifest = has_automatic(c) ? read_manifest(folder) : std::nullopt;
  if (!manifest || manifest->is_sweep()) return resolution_of(c);
  const Scheme stored = parse_case(manifest->case_text).scheme;
  const bool chosen = c.scheme.preset == Preset::automatic;
  if (c.scheme.theta == automatic) c.scheme.theta = stored.theta;
  if (c.scheme.sigma == automatic) c.scheme.sigma = stored.sigma;
  if (!chosen) return resolution_of(c);
  return {resolved(with_preset(c, stored.preset)), stored_choice(folder)};
}

void require_same_run(const fs::path& folder, const Manifest& manifest, const Case& c) {
  std::string faults;
  for (const Difference& change : changes(manifest.case_text, c)) {
    faults += fmt::format("cannot resume {}: {} was {}, and is now {}\n", folder.string(),
                          change.key, change.first, change.second);
  }
  const fs::path copy = folder / layout::initial_copy;
  if (faults.empty() && c.initial.type == InitialType::file && fs::exists(copy) &&
      !holds_start_of(copy, c)) {
    faults = fmt::format(
        "cannot resume {}: initial.path, {}, does not give the field that it started from\n",
        folder.string(), c.initial.path.string());
  }
  if (faults.empty()) return;
  throw InputError(
      faults +
      "only the title, the length of the run, [output], [probes] and [lines] may change; " +
      (folder / layout::case_file).string() + " has the case as it was run");
}

std::optional<Checkpoint> find_checkpoint(const fs::path& folder, const Case& c,
                                          const Monitor& monitor) {
  auto steps = layout::checkpoints.steps_in(folder);
  std::reverse(steps.begin(), steps.end());
  for (const std::int64_t step : steps) {
    const fs::path file = folder / layout::checkpoints.file(step);
    try {
      Checkpoint checkpoint = read_checkpoint(file, c);
      if (checkpoint.step <= total_steps(c)) return checkpoint;
      throw InputError(
          fmt::format("the run is at step {}, beyond the {} steps that [time] asks for",
                      checkpoint.step, total_steps(c)));
    } catch (const DamagedCheckpoint& error) {
      monitor.warn(
          fmt::format("{} is damaged: {}. Falling back to {}.", file.string(), error.what(),
                      step == steps.back() ? "the start of the run" : "the checkpoint before it"));
    } catch (const InputError& error) {
      throw InputError(fmt::format("cannot resume from {}: {}", file.string(), error.what()));
    }
  }
  return {};
}

}  // namespace hlbm
