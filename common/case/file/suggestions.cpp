#include "common/case/file/suggestions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/case/file/body_keys.hpp"
#include "common/case/file/keys.hpp"
#include "common/case/file/probes.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

/// What other solvers call a key. A word counts in any section, unless it names one.
struct Synonyms {
  std::string_view words;  ///< separated by spaces, and without underscores
  std::string_view advice;
};

// clang-format off
constexpr Synonyms synonyms[] = {
  {"end endtime tend tmax tlim tfinal tf final finaltime stop stoptime maxtime totaltime time.t "
   "time.time time.total time.max time.length", "did you mean time.duration?"},
  {"nsteps numsteps nt nlim maxstep maxsteps iterations iters niter maxiter timesteps time.n",
   "did you mean time.steps?"},
  {"dt timestep deltat cfl courant",
   "the time step follows from the cell size, the speed of sound and scheme.theta"},
  {"n nx ny nz resolution ncells points nodes shape grid.size", "did you mean grid.cells, as in [64, 32]?"},
  {"l lx width extent box domain", "did you mean grid.length?"},
  {"dx dy dz spacing ly lz height depth", "cells are square, and their size is grid.length over the first of grid.cells"},
  {"xmin ymin zmin xmax ymax zmax x0 y0 z0 lower upper corner offset bounds",
   "the domain starts at grid.origin, and is grid.length long"},
  {"re reynoldsnumber", "did you mean flow.reynolds?"},
  {"nu kinematic", "did you mean flow.kinematic_viscosity?"},
  {"mu dynamicviscosity", "did you mean flow.viscosity?"},
  {"inviscid", "for no viscosity, give flow.viscosity = 0"},
  {"omega relaxationrate relaxationfrequency", "give flow.relaxation_time, which is 1/ω"},
  {"uref u0 refspeed referencevelocity characteristicvelocity", "did you mean flow.reference_speed?"},
  {"lref reflength characteristiclength", "did you mean flow.reference_length?"},
  {"initial.u initial.ux initial.vx", "did you mean initial.velocity_x?"},
  {"initial.v initial.uy initial.vy", "did you mean initial.velocity_y?"},
  {"initial.w initial.uz initial.vz", "did you mean initial.velocity_z?"},
  {"initial.velocity", "give initial.velocity_x and initial.velocity_y"},
  {"initial.rho", "did you mean initial.density?"},
  {"initial.p", "did you mean initial.pressure?"},
  {"initial.t", "did you mean initial.temperature?"},
  {"file filename initial.input", "did you mean initial.path?"},
  {"k0 kp kpeak initial.wavenumber", "did you mean initial.peak_wavenumber?"},
  {"mt mat turbulentmach initial.ma", "did you mean initial.mach?"},
  {"u v w ux uy uz vx vy vz speed flow.velocityx flow.velocityy flow.velocityz", "did you mean flow.velocity, as in [1, 0]?"},
  {"rho rho0", "did you mean flow.density?"},
  {"p p0", "did you mean flow.pressure?"},
  {"t t0", "did you mean flow.temperature?"},
  {"ma m machnumber", "did you mean flow.mach?"},
  {"aoa alpha direction", "did you mean flow.angle?"},
  {"gas.r flow.r rgas", "did you mean gas.gas_constant?"},
  {"cp cv", "the specific heats follow from gas.gamma and gas.gas_constant"},
  {"pr", "did you mean gas.prandtl?"},
  {"every interval frequency snapshots output.dt",
   "output.frames and output.samples give the number of outputs in a run"},
  {"slice slices", "give output.slice_x, output.slice_y or output.slice_z, in m"},
  {"dir directory folder output.path output.file output.filename", "the folder of a run is given by --out"},
};
// clang-format on

std::string_view section_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : name.substr(0, dot);
}

std::string_view leaf_of(std::string_view name) { return name.substr(name.rfind('.') + 1); }

std::string_view synonym_advice(std::string_view word) {
  const std::string wanted =
      fmt::format(" {} ", replaced(replaced(std::string(word), "_", ""), "-", ""));
  for (const Synonyms& row : synonyms) {
    if (fmt::format(" {} ", row.words).find(wanted) != std::string::npos) return row.advice;
  }
  return {};
}

/// A key of the same last name in another section, or with `slips`, of one that is a slip away.
std::string_view key_elsewhere(std::string_view name, std::size_t slips) {
  std::string_view best;
  for (const Key& key : all_keys()) {
    if (edit_distance(leaf_of(key.name), leaf_of(name)) > slips) continue;
    if (best.empty() || edit_distance(name, key.name) < edit_distance(name, best)) best = key.name;
  }
  return best;
}

std::string advice_on(const std::string& name, const std::vector<std::string_view>& sections) {
  const std::string_view section = section_of(name);
  const std::string_view leaf = leaf_of(name);
  const std::string_view meant = nearest(name.substr(0, name.find('.')), sections);
  const auto ask = [](std::string_view key) { return fmt::format("did you mean {}?", key); };
  if ((meant == "sweep" || meant == "define" || meant == "probes" || meant == "lines") &&
      !name.starts_with(std::string(meant) + '.')) {
    return ask(fmt::format("[{}]", meant));
  }
  if (section == "define") return "a name has letters, digits and _, and starts with no digit";
  for (const std::string_view word : {"constants", "parameters", "params", "variables", "vars"}) {
    if (section == word) return ask("[define]");
  }

  for (const std::string_view word : {"bodies", "geometry", "obstacle", "solid"}) {
    if (section.starts_with(word)) return ask("[body.NAME]");
  }

  std::vector<std::string_view> neighbours;
  for (const Key& key : all_keys()) {
    if (!section.empty() && section_of(key.name) == section)
      neighbours.push_back(leaf_of(key.name));
  }
  if (const auto advice = synonym_advice(name); !advice.empty()) return std::string(advice);
  if (const auto key = key_elsewhere(name, 0); !key.empty()) return ask(key);
  if (const auto advice = synonym_advice(leaf); !advice.empty() && section != "initial.arrays") {
    return std::string(advice);
  }
  const std::string_view neighbour = nearest(leaf, neighbours);
  if (!neighbour.empty() &&
      (neighbour.starts_with(leaf) || 3 * edit_distance(leaf, neighbour) <= leaf.size())) {
    return ask(fmt::format("{}.{}", section, neighbour));
  }
  if (const auto key = key_elsewhere(name, leaf.size() / 5); !key.empty()) return ask(key);
  if (!neighbours.empty()) return fmt::format("[{}] takes {}", section, either_of(neighbours));
  if (!meant.empty() && !name.starts_with(std::string(meant) + '.'))
    return ask(fmt::format("[{}]", meant));
  return "a key belongs to " + either_of(sections);
}

}  // namespace

std::string unknown_key_message(const std::string& name) {
  std::vector<std::string_view> sections{"define"};
  for (const Key& key : all_keys()) {
    const std::string_view section = section_of(key.name);
    if (!section.empty() && std::count(sections.begin(), sections.end(), section) == 0) {
      sections.push_back(section);
    }
  }
  sections.insert(sections.end(), {"probes", "lines", "sweep"});
  if (name == "body" || name.starts_with(body_prefix)) return body_key_fault(name);
  if (name.starts_with(line_prefix)) return line_key_fault(name);
  if (name.starts_with(probe_prefix)) return probe_name_fault(name.substr(probe_prefix.size()));
  if (std::count(sections.begin(), sections.end(), name) > 0) {
    return fmt::format("{0} is a section: write [{0}] once, and its keys below it", name);
  }
  return fmt::format("unknown key {}; {}", excerpt(name), advice_on(name, sections));
}

}  // namespace hlbm
