#include "experiment/folder/formats.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/modes/modes.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "experiment/folder/bodies_json.hpp"
#include "experiment/folder/local_json.hpp"
#include "experiment/folder/outlook_json.hpp"
#include "experiment/folder/whole_json.hpp"

namespace hlbm {
namespace {

using Json = nlohmann::ordered_json;

/// Numbers that are not finite become null.
std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

double number(const Json& json, double if_null = no_value) {
  return json.is_null() ? if_null : json.get<double>();
}

template <class Read>
auto guarded(const Read& read) {
  try {
    return read();
  } catch (const Json::exception& error) {
    const std::string message = error.what();
    throw DamagedFile(message.substr(message.find(' ') + 1));
  }
}

Json to_json(const Measures& measures) {
  return {{"entropy_rms", measures.entropy_rms}, {"vorticity_rms", measures.vorticity_rms}};
}

Measures measures_from(const Json& json) {
  return {number(json.at("entropy_rms")), number(json.at("vorticity_rms"))};
}

std::string key_of(Wave wave) { return std::string(wave_name(wave)); }

Json to_json(const PerWave& values) {
  Json json;
  for (const Wave wave : all_waves) json[key_of(wave)] = values[index_of(wave)];
  return json;
}

PerWave per_wave_from(const Json& json, double if_null) {
  PerWave values{};
  for (const Wave wave : all_waves) values[index_of(wave)] = number(json.at(key_of(wave)), if_null);
  return values;
}

Json to_json(const TransferTable& table) {
  Json json{{"initial", to_json(table.initial)}};
  for (const Wave from : all_waves) {
    json["scheme"][key_of(from)] = to_json(table.scheme[index_of(from)]);
    json["navier_stokes"][key_of(from)] = to_json(table.physical[index_of(from)]);
  }
  return json;
}

TransferTable transfers_from(const Json& json) {
  TransferTable table{per_wave_from(json.at("initial"), 0)};
  for (const Wave from : all_waves) {
    const std::size_t row = index_of(from);
    const double if_null = table.initial[row] > 0 ? HUGE_VAL : no_value;
    table.scheme[row] = per_wave_from(json.at("scheme").at(key_of(from)), if_null);
    table.physical[row] = per_wave_from(json.at("navier_stokes").at(key_of(from)), if_null);
  }
  return table;
}

Json to_json(const Verdict& verdict) {
  Json json{{"stable", verdict.stable}, {"max_growth", verdict.max_growth}, {"k", verdict.k}};
  if (verdict.mode) json["mode"] = describe_mode(*verdict.mode);
  return json;
}

Json to_json(const Case& c, const Divergence& where) {
  const NodeIndex node{where.i, where.j, where.k};
  const Position place = position_of(c, node);
  return {{"step", where.step},
          {"node", std::vector(node.begin(), node.begin() + written_axes(c))},
          {"position", std::vector(place.begin(), place.begin() + written_axes(c))},
          {"rho", where.rho},
          {"theta", where.theta}};
}

Divergence divergence_from(const Json& json) {
  return {json.at("step").get<std::int64_t>(),
          json.at("node").at(0).get<int>(),
          json.at("node").at(1).get<int>(),
          number(json.at("rho")),
          number(json.at("theta")),
          json.at("node").size() > 2 ? json["node"][2].get<int>() : 0};
}

Json to_json(const Sound& sound) {
  Json json{{"level", sound.level}, {"peaks", Json::array()}};
  for (const Sound::Peak& peak : sound.peaks)
    json["peaks"].push_back({{"frequency", peak.frequency}, {"level", peak.level}});
  return json;
}

std::vector<Sound> sounds_from(const Json& json) {
  std::vector<Sound> sounds;
  for (const auto& probe : json.items()) {
    sounds.push_back({probe.key(), number(probe.value().at("level"))});
    for (const Json& peak : probe.value().at("peaks"))
      sounds.back().peaks.push_back({number(peak.at("frequency")), number(peak.at("level"))});
  }
  return sounds;
}

Json to_json(const Case& c, const Averaged& a) {
  return {{"from", time_at(c, a.first_step)},
          {"to", time_at(c, a.last_step)},
          {"first_step", a.first_step},
          {"last_step", a.last_step},
          {"samples", a.samples}};
}

Averaged averaged_from(const Json& json) {
  return {json.at("first_step").get<std::int64_t>(), json.at("last_step").get<std::int64_t>(),
          json.at("samples").get<std::int64_t>()};
}

Json to_json(const Case& c, const Summary& s) {
  Json json{{"version", folder_version},
            {"title", c.title},
            {"status", name_of(s.status)},
            {"steps", s.steps},
            {"planned_steps", total_steps(c)},
            {"time", time_at(c, s.steps)},
            {"theta", c.scheme.theta},
            {"sigma", make_model(c).sigma},
            {"mlups", s.mlups},
            {"threads", s.threads},
            {"measured", to_json(s.measured)},
            {"predicted", to_json(s.predicted)},
            {"difference", to_json(s.difference)},
            {"field_error",
             {{"entropy", field_error(s.difference.entropy_rms, s.measured.entropy_rms)},
              {"vorticity", field_error(s.difference.vorticity_rms, s.measured.vorticity_rms)}}},
            {"stability", to_json(s.stability)}};
  if (!s.instruction_set.empty()) json["instruction_set"] = s.instruction_set;
  json["initial_energy"] = s.initial_energy;
  if (s.local) json["local"] = local_json(*s.local);
  if (s.whole) json["whole"] = whole_json(*s.whole);
  if (const auto& o = s.oscillation) {
    json["oscillation"] = {{"grows", o->grows},
                           {"since", o->since},
                           {"size", o->size},
                           {"position", o->position},
                           {"sides", o->sides}};
    if (o->position_z) json["oscillation"]["position"].push_back(*o->position_z);
  }
  for (std::size_t f = 0; s.disturbance_error && f < Disturbance::fields.size(); ++f)
    json["disturbance_error"][std::string(Disturbance::fields[f])] = (*s.disturbance_error)[f];
  if (c.time.steady > 0) {
    json["steady"] = {{"reached", s.change < c.time.steady}, {"change", s.change}};
  }
  if (s.transfers) json["transfers"] = to_json(*s.transfers);
  if (s.divergence) json["divergence"] = to_json(c, *s.divergence);
  for (const Sound& sound : s.sounds) json["probes"][sound.probe] = to_json(sound);
  if (!s.bodies.empty()) json["bodies"] = bodies_json(c, s.bodies);
  if (s.averaged) json["averages"] = to_json(c, *s.averaged);
  json["preset"] = name_of(c.scheme.preset);
  if (s.choice) json["choice"] = choice_json(*s.choice);
  if (s.accuracy) json["accuracy"] = accuracy_json(*s.accuracy);
  if (s.scheme_dissipation) json["scheme_dissipation"] = *s.scheme_dissipation;
  if (s.remedy) json["remedy"] = remedy_json(*s.remedy);
  json["seconds"] = {{"stepping", s.timing.stepping},
                     {"diagnostics", s.timing.diagnostics},
                     {"frames", s.timing.frames},
                     {"checkpoints", s.timing.checkpoints},
                     {"total", s.timing.total}};
  return json;
}

Summary summary_from(const Json& json) {
  Summary s;
  s.status = status_named(json.at("status").get<std::string>());
  s.steps = json.at("steps").get<std::int64_t>();
  if (s.steps < 0) throw DamagedFile("its number of steps is negative");
  s.mlups = number(json.at("mlups"));
  s.threads = json.at("threads").get<int>();
  s.instruction_set = json.value("instruction_set", "");
  s.measured = measures_from(json.at("measured"));
  s.predicted = measures_from(json.at("predicted"));
  s.difference = measures_from(json.at("difference"));
  const Json& verdict = json.at("stability");
  s.stability = {verdict.at("stable").get<bool>(), number(verdict.at("max_growth")),
                 Wavenumber(verdict.at("k").get<std::vector<double>>())};
  if (json.contains("local")) s.local = local_from(json["local"]);
  if (json.contains("whole")) s.whole = whole_from(json["whole"]);
  if (json.contains("oscillation")) {
    const Json& o = json["oscillation"];
    s.oscillation = {o.at("grows").get<bool>(), o.at("since").get<std::int64_t>(),
                     number(o.at("size")), o.at("position").get<std::array<double, 2>>(),
                     o.at("sides").get<std::vector<std::string>>()};
    if (o["position"].size() > 2) s.oscillation->position_z = number(o["position"][2]);
  }
  if (json.contains("disturbance_error")) {
    auto& errors = s.disturbance_error.emplace();
    for (std::size_t f = 0; f < errors.size(); ++f)
      errors[f] = number(json["disturbance_error"].at(std::string(Disturbance::fields[f])));
  }
  if (json.contains("initial_energy")) s.initial_energy = number(json["initial_energy"]);
  if (json.contains("steady")) s.change = number(json["steady"].at("change"));
  if (json.contains("transfers")) s.transfers = transfers_from(json["transfers"]);
  if (s.status == Status::diverged) s.divergence = divergence_from(json.at("divergence"));
  if (json.contains("probes")) s.sounds = sounds_from(json["probes"]);
  if (json.contains("bodies")) s.bodies = bodies_from(json["bodies"]);
  if (json.contains("averages")) s.averaged = averaged_from(json["averages"]);
  if (json.contains("choice")) s.choice = choice_from(json["choice"]);
  if (json.contains("accuracy")) s.accuracy = accuracy_from(json["accuracy"]);
  if (json.contains("scheme_dissipation"))
    s.scheme_dissipation = number(json["scheme_dissipation"]);
  if (json.contains("remedy")) s.remedy = remedy_from(json["remedy"]);
  const Json& seconds = json.at("seconds");
  s.timing = {number(seconds.at("stepping")), number(seconds.at("diagnostics")),
              number(seconds.at("frames")), number(seconds.at("checkpoints")),
              number(seconds.at("total"))};
  return s;
}

constexpr std::array<std::pair<const char*, std::vector<double> Snapshot::*>, 11> snapshot_fields{
    {{"entropy", &Snapshot::entropy},
     {"fallback", &Snapshot::fallback},
     {"growth", &Snapshot::growth},
     {"initial_growth", &Snapshot::initial_growth},
     {"predicted_entropy", &Snapshot::predicted_entropy},
     {"predicted_vorticity", &Snapshot::predicted_vorticity},
     {"pressure", &Snapshot::pressure},
     {"temperature", &Snapshot::temperature},
     {"velocity_x", &Snapshot::velocity_x},
     {"velocity_y", &Snapshot::velocity_y},
     {"vorticity", &Snapshot::vorticity}}};

/// Calls visit(name, values, whether it may be absent) for each field of a snapshot.
template <class AnySnapshot, class Visit>
void for_each_field(AnySnapshot& snapshot, const Visit& visit) {
  for (const auto& [name, field] : snapshot_fields) {
    const std::string text = name;
    visit(
        text, snapshot.*field,
        text.starts_with("predicted") || text.ends_with("growth") || field == &Snapshot::fallback);
  }
  visit("velocity_z", snapshot.velocity_z, !snapshot.place);
  visit("vorticity_size", snapshot.vorticity_size, !snapshot.place);
  visit("q_criterion", snapshot.q_criterion, !snapshot.place);
  visit("body", snapshot.body, true);
  for (std::size_t f = 0; f < Disturbance::fields.size(); ++f) {
    const std::string name = "disturbance_" + std::string(Disturbance::fields[f]);
    visit(name, snapshot.disturbance[f], true);
    visit("predicted_" + name, snapshot.predicted_disturbance[f], true);
  }
}

/// As little-endian floats of single precision.
Json packed(const std::vector<double>& values) {
  std::vector<std::uint8_t> bytes(4 * values.size());
  for (std::size_t n = 0; n < values.size(); ++n) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(values[n]));
    for (std::size_t b = 0; b < 4; ++b) bytes[4 * n + b] = static_cast<std::uint8_t>(bits >> 8 * b);
  }
  return Json::binary(std::move(bytes));
}

std::vector<double> unpacked(const std::vector<std::uint8_t>& bytes) {
  std::vector<double> values(bytes.size() / 4);
  for (std::size_t n = 0; n < values.size(); ++n) {
    std::uint32_t bits = 0;
    for (std::size_t b = 0; b < 4; ++b) bits |= std::uint32_t{bytes[4 * n + b]} << 8 * b;
    values[n] = static_cast<double>(std::bit_cast<float>(bits));
  }
  return values;
}

Json plane_json(const Snapshot& snapshot) {
  Json json{{"x", snapshot.x}, {"y", snapshot.y}, {"fields", Json::object()}};
  if (snapshot.place) json.update({{"normal", snapshot.normal}, {"place", *snapshot.place}});
  for_each_field(
      snapshot, [&](const std::string& name, const std::vector<double>& values, bool /*optional*/) {
        if (!values.empty()) json["fields"][name] = packed(values);
      });
  return json;
}

Snapshot plane_from(const Json& json) {
  Snapshot snapshot;
  json.at("x").get_to(snapshot.x);
  json.at("y").get_to(snapshot.y);
  if (json.contains("place")) snapshot.place = number(json["place"]);
  snapshot.normal = json.value("normal", 2);
  if (snapshot.normal < 0 || snapshot.normal > 2) throw DamagedFile("a slice is across no axis");
  for_each_field(snapshot,
                 [&](const std::string& name, std::vector<double>& values, bool optional) {
                   if (optional && !json.at("fields").contains(name)) return;
                   values = unpacked(json.at("fields").at(name).get_binary());
                   if (values.empty() || values.size() != snapshot.x.size() * snapshot.y.size())
                     throw DamagedFile("a field does not fit its grid");
                 });
  return snapshot;
}

}  // namespace

std::string_view name_of(Status status) {
  switch (status) {
    case Status::finished: return "finished";
    case Status::diverged: return "diverged";
    case Status::interrupted: break;
  }
  return "interrupted";
}

Status status_named(std::string_view name) {
  for (const Status status : {Status::finished, Status::diverged}) {
    if (name == name_of(status)) return status;
  }
  return Status::interrupted;
}

std::string manifest_json(const Manifest& manifest) {
  Json json{{"version", manifest.version}};
  if (manifest.is_sweep()) {
    json["runs"] = manifest.runs;
  } else {
    json["case"] = manifest.case_text;
    json["instruction_set"] = manifest.instruction_set;
    if (!manifest.measurements.empty()) json["measurements"] = manifest.measurements;
  }
  return text_of(json);
}

Manifest parse_manifest(std::string_view text) {
  return guarded([&] {
    const Json json = Json::parse(text);
    Manifest manifest{json.at("version").get<int>()};
    if (manifest.version > folder_version) return manifest;
    manifest.case_text = json.value("case", "");
    manifest.instruction_set = json.value("instruction_set", "");
    if (json.contains("measurements")) json["measurements"].get_to(manifest.measurements);
    if (manifest.is_sweep()) json.at("runs").get_to(manifest.runs);
    for (const std::string& run : manifest.runs) {
      if (run.empty() || run.starts_with('.') || run.find('/') != std::string::npos) {
        throw DamagedFile("it lists a run outside its folder");
      }
    }
    return manifest;
  });
}

std::string summary_json(const Case& c, const Summary& summary) {
  return text_of(to_json(c, summary));
}

Summary parse_summary(std::string_view text) {
  return guarded([&] { return summary_from(Json::parse(text)); });
}

std::string encode_snapshot(const Snapshot& snapshot) {
  Json json = plane_json(snapshot);
  for (const Snapshot& slice : snapshot.slices) json["slices"].push_back(plane_json(slice));
  std::string bytes;
  Json::to_cbor(json, bytes);
  return bytes;
}

Snapshot parse_snapshot(std::string_view bytes) {
  return guarded([&] {
    const Json json = Json::from_cbor(bytes);
    Snapshot snapshot = plane_from(json);
    for (const Json& slice : json.value("slices", Json::array()))
      snapshot.slices.push_back(plane_from(slice));
    return snapshot;
  });
}

Status status_of(const std::vector<ListedRun>& runs) {
  Status worst = Status::finished;
  for (const ListedRun& run : runs) worst = std::max(worst, run.summary.status);
  return worst;
}

std::string listing_json(Status status, const std::vector<ListedRun>& runs) {
  Json json{{"version", folder_version}, {"status", name_of(status)}, {"runs", Json::array()}};
  for (const ListedRun& run : runs) {
    Json row{{"folder", run.folder}};
    for (const Setting& setting : run.keys) {
      row[setting.key] = std::visit([](const auto& value) { return Json(value); }, setting.value);
    }
    row.update(to_json(run.description, run.summary));
    json["runs"].push_back(std::move(row));
  }
  return text_of(json);
}

}  // namespace hlbm
