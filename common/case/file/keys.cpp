#include "common/case/file/keys.hpp"

#include "common/case/file/body_keys.hpp"
#include "common/case/file/boundary_keys.hpp"
#include "common/case/file/definitions.hpp"
#include "common/case/file/fields.hpp"
#include "common/case/file/probes.hpp"
#include "common/case/sides.hpp"

namespace hlbm {
namespace {

constexpr double most_steps = 1e15;
constexpr Condition periodic{[](const Case& c) { return !is_bounded(c) && c.bodies.empty(); },
                             "to a periodic grid without a body"};
constexpr Condition homogeneous{is_homogeneous,
                                "to a periodic grid without a force, a source or a body"};

constexpr Condition probed{[](const Case& c) { return !c.probes.empty() || !c.bodies.empty(); },
                           "to a case with [probes] or a body"};
constexpr Condition averaged{[](const Case& c) { return c.output.average_from.has_value(); },
                             "with output.average_from"};

constexpr std::string_view slice_help = "m; the frames hold this plane in place of the volume";

/// [along kx, along ky]; one number serves for both.
Key wavenumbers_key() {
  Key key =
      field<&Case::study, &Study::wavenumbers>("study.wavenumbers", "along kx and ky", {2, 4096});
  key.set = [](Case& c, const Value& value) {
    const auto& counts = std::get<std::vector<std::int64_t>>(value);
    c.study.wavenumbers = {static_cast<int>(counts.front()), static_cast<int>(counts.back())};
  };
  return key;
}

// clang-format off
std::vector<Key> command_keys() {
  constexpr auto time = &Case::time;
  constexpr auto output = &Case::output;
  constexpr auto analysis = &Case::analysis;
  constexpr auto study = &Case::study;
  return {
    field<time, &Time::passes>("time.passes", "of the mean flow through the domain", not_negative),
    field<time, &Time::duration>("time.duration", "s", not_negative),
    field<time, &Time::steps>("time.steps", "time steps", {0, most_steps}),
    field<time, &Time::steady>("time.steady", "also stop once 100 steps change the flow by less",
        not_negative),
    field<time, &Time::start>("time.start", "s; the time of step 0"),

    field<output, &Output::frames>("output.frames", "after the first; 0 writes no fields", {0, 1e6}),
    field<output, &Output::samples>("output.samples", "rows of history after the first", {0, 1e6}),
    field<output, &Output::diagnostics>("output.diagnostics", "split the flow into waves",
        any, periodic),
    field<output, &Output::prediction>("output.prediction", "set linear theory beside the run",
        any, homogeneous),
    field<output, &Output::wave_fields>("output.wave_fields", "add each wave's part to the frames",
        any, periodic),
    field<output, &Output::predicted_fields>("output.predicted_fields",
        "add the predicted fields to the frames", any, homogeneous),
    field<output, &Output::stability_field>("output.stability_field",
        "add the local growth rate to the frames"),
    field<output, &Output::checkpoint_seconds>("output.checkpoint_seconds",
        "of wall time between checkpoints; 0 for none", not_negative),
    field<output, &Output::checkpoint_steps>("output.checkpoint_steps",
        "between checkpoints; 0 for none", {0, most_steps}),
    field<output, &Output::probe_steps>("output.probe_steps",
        "between the rows of probes.csv; 0 for none", {0, most_steps}, probed),
    field<output, &Output::average_from>("output.average_from", "s; when the time averages start"),
    field<output, &Output::average_steps>("output.average_steps",
        "between the fields that are averaged", {1, most_steps}, averaged),
    field<output, &Output::single_precision>("output.single_precision", "of the frames"),
    field<output, &Output::slice_x>("output.slice_x", slice_help, any, spatial),
    field<output, &Output::slice_y>("output.slice_y", slice_help, any, spatial),
    field<output, &Output::slice_z>("output.slice_z", slice_help, any, spatial),

    field<analysis, &Analysis::eta>("analysis.eta", "least share of a physical wave", above(0, 1)),
    field<analysis, &Analysis::share_scaling>("analysis.share_scaling",
        "variables in which shares are measured"),

    field<study, &Study::tolerance>("study.tolerance", "in Mach number", {1e-4, 1}),
    field<study, &Study::angles>("study.angles", "from 0 to 45 degrees", {1, 1000}),
    wavenumbers_key(),
    field<study, &Study::mach_ceiling>("study.mach_ceiling", "highest Mach number tried", above(0, 10)),
  };
}
// clang-format on

std::vector<Key> make_keys() {
  std::vector<Key> keys;
  for (const auto& part :
       {flow_keys(), scheme_keys(), boundary_keys(), initial_keys(), command_keys()}) {
    keys.insert(keys.end(), part.begin(), part.end());
  }
  return keys;
}

enum class Group { none, viscosity, run_length };

Group group_of(const Key& key) {
  for (const std::string_view name : {"flow.tau", "flow.viscosity", "flow.kinematic_viscosity",
                                      "flow.reynolds", "flow.relaxation_time"}) {
    if (key.name == name) return Group::viscosity;
  }
  for (const std::string_view name : {"time.passes", "time.duration", "time.steps"}) {
    if (key.name == name) return Group::run_length;
  }
  return Group::none;
}

}  // namespace

std::span<const Key> all_keys() {
  static const std::vector<Key> keys = make_keys();
  return keys;
}

const Key* find_key(std::string_view name) {
  for (const Key& key : all_keys()) {
    if (key.name == name) return &key;
  }
  if (name.starts_with(line_prefix)) return line_key(name);
  if (name.starts_with("boundary.")) return part_key(name);
  if (name.starts_with(body_prefix)) return body_key(name);
  return name.starts_with(probe_prefix) ? probe_key(name) : definition_key(name);
}

bool exclude_each_other(const Key& a, const Key& b) {
  const auto is_polar = [](const Key& key) {
    return key.name == "flow.mach" || key.name == "flow.angle" || key.name == "flow.elevation";
  };
  if (a.name == "flow.velocity" || b.name == "flow.velocity") return is_polar(a) || is_polar(b);
  return &a != &b && group_of(a) != Group::none && group_of(a) == group_of(b);
}

bool is_displaced(const Key& key, const Case& c) {
  if (key.restates) return true;
  if (key.name == "flow.reference_length") return !c.flow.reference_length;
  if (key.name == "flow.reference_speed") return !c.flow.reference_speed;
  if (key.name == "output.average_from") return !c.output.average_from;
  if (key.name == "output.single_precision") return !c.output.single_precision;
  if (key.name == "output.slice_x") return !c.output.slice_x;
  if (key.name == "output.slice_y") return !c.output.slice_y;
  if (key.name == "output.slice_z") return !c.output.slice_z;
  if (key.name == "gas.viscosity_law") return c.gas.viscosity_law == ViscosityLaw::constant;
  if (key.name == "time.steady") return c.time.steady == 0;
  if (key.name == "time.start") return c.time.start == 0;
  if (key.name.starts_with("boundary.") &&
      (key.name.ends_with(".type") || key.name.ends_with(".layer"))) {
    return key.get(c) == key.get(Case{});
  }
  for (const std::string_view prefix :
       {"define.", "boundary.", "force.", "source.", "probes.", "lines.", "body."}) {
    if (key.name.starts_with(prefix)) return key.get(c) == Value(std::string());
  }
  switch (group_of(key)) {
    case Group::viscosity: return key.name != (c.flow.viscosity ? "flow.viscosity" : "flow.tau");
    case Group::run_length:
      if (c.time.steps) return key.name != "time.steps";
      return key.name != (c.time.duration ? "time.duration" : "time.passes");
    case Group::none: break;
  }
  return false;
}

}  // namespace hlbm
