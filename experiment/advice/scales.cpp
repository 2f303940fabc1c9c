#include "experiment/advice/scales.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analysis/advice/wave_error.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/position.hpp"
#include "common/physics/thresholds.hpp"
#include "hlbm/check.hpp"

namespace hlbm {
namespace {

using Source = Accuracy::Scale::Source;
using std::numbers::pi;

/// The flow with its mirror image beyond each side, so that it is periodic.
Primitives mirrored(const Case& c, const Primitives& flow) {
  const Bounded bounded = bounded_axes(c);
  const Extent half = flow.extent();
  const auto cells = [&](int a) { return bounded[a] ? 2 * half[a] : half[a]; };
  const Extent whole{cells(0), cells(1), cells(2)};
  Primitives result{whole.nx, whole.ny, {}, {}, {}, {}, whole.nz};
  for (std::size_t n = 0; n < whole.cells(); ++n) {
    const NodeIndex image = whole.node(n);
    NodeIndex node = image;
    for (int a = 0; a < 3; ++a) node[a] = image[a] < half[a] ? image[a] : whole[a] - 1 - image[a];
    const std::size_t source = half.index(node);
    result.rho.push_back(flow.rho[source]);
    result.theta.push_back(flow.theta[source]);
    for (int a = 0; a < flow.axes(); ++a) {
      const bool turns = image[a] != node[a] && is_closed(boundary_of(c, side_of(a, false)).type) &&
                         is_closed(boundary_of(c, side_of(a, true)).type);
      result.velocity(a).push_back((turns ? -1 : 1) * flow.velocity(a)[source]);
    }
  }
  return result;
}

/// A large field is taken at every few nodes.
WaveContent initial_content(const Case& c, const Primitives& flow) {
  constexpr std::size_t most_cells = 1 << 18;
  const auto images = std::size_t{1} << std::ranges::count(bounded_axes(c), true);
  Extent taken = flow.extent();
  for (int stride = 2; taken.cells() * images > most_cells; ++stride) {
    const auto along = [&](int a) { return std::max(flow.extent()[a] / stride, 1); };
    taken = {along(0), along(1), along(2)};
  }
  WaveContent content =
      wave_content(make_model(c), wave_basis_of(c), mirrored(c, resampled(flow, taken, 1)));
  for (Wavenumber& k : content.k) {
    for (int a = 0; a < std::ssize(k); ++a) k[a] *= 1.0 * taken[a] / extent_of(c.grid)[a];
  }
  return content;
}

/// Each kind of wave that is a notable part of the content.
void add_initial_waves(const WaveContent& content, FlowScales& scales) {
  constexpr int sampled_wavenumbers = 24;
  const std::array kinds{Wave::shear, Wave::entropy, Wave::acoustic_plus};
  std::array<double, kinds.size()> energies{};
  std::vector parts(kinds.size(), WaveContent{content.basis});
  for (std::size_t n = 0; n < content.k.size(); ++n) {
    if (content.k[n] == Wavenumber{}) continue;
    PerWave energy = content.energy[n];
    energy[index_of(Wave::acoustic_plus)] += energy[index_of(Wave::acoustic_minus)];
    for (std::size_t w = 0; w < kinds.size(); ++w) {
      if (!(energy[w] > 0)) continue;
      energies[w] += energy[w];
      parts[w].k.push_back(content.k[n]);
      parts[w].energy.emplace_back()[w] = energy[w];
    }
  }
  const double least =
      std::pow(least_wave_share, 2) * std::reduce(energies.begin(), energies.end());
  for (std::size_t w = 0; w < kinds.size(); ++w) {
    if (energies[w] > std::max(least, std::pow(round_off_share, 2))) {
      scales.waves.push_back(
          {Source::initial_field, kinds[w], representatives(parts[w], sampled_wavenumbers)});
    }
  }
}

FlowScales::Waves single_wave(const Model& model, Source source, Wave wave, const Wavenumber& k) {
  PerWave energy{};
  energy[index_of(wave)] = 1;
  return {source, wave, {WaveBasis(model), {k}, {energy}}};
}

bool is_wall(const Boundary& b) { return b.type == BoundaryType::wall; }

/// A round eddy between the two closed sides that are nearest to each other. Sides that hold the
/// gas shorten its waves across the gap by about a third.
void add_gap_eddy(const Case& c, const Model& model, FlowScales& scales) {
  const Extent cells = extent_of(c.grid);
  int across = -1;
  for (int a = 0; a < model.dimensions; ++a) {
    const Boundary &lower = boundary_of(c, side_of(a, false)),
                   &upper = boundary_of(c, side_of(a, true));
    if (is_closed(lower.type) && is_closed(upper.type) && (is_wall(lower) || is_wall(upper)) &&
        (across < 0 || cells[a] < cells[across])) {
      across = a;
    }
  }
  const int along = across == 0 ? 1 : 0;
  if (across < 0 || cells[along] < cells[across]) return;
  Wavenumber k{};
  k[along] = pi / cells[across];
  k[across] = 1.5 * k[along];
  scales.waves.push_back(single_wave(model, Source::gap, Wave::shear, k));
}

/// ω Δt of a formula, where it varies most; 0 unless it swings at least once within the run.
double frequency_of(const Case& c, const std::string& text) {
  if (text.empty() || !names_used(text, c.define).others.contains("t")) return 0;
  constexpr int times = 256, places = 27;
  const Formula formula(text, vocabulary_of(c, {"x", "y", "z", "t"}));
  const double dt = make_units(c).time;
  const auto steps = static_cast<double>(predicted_steps(c));
  const Extent cells = extent_of(c.grid);
  double largest = 0, frequency = 0;
  for (int p = 0; p < places; ++p) {
    const NodeIndex third = Extent{3, 3, 3}.node(p);
    const auto index = [&](int a) { return (0.2 + 0.29 * third[a]) * (cells[a] - 1); };
    const Position x = position_at(c.grid, bounded_axes(c), {index(0), index(1), index(2)});
    std::vector<double> values;
    double rates = 0;
    for (int n = 1; n <= times; ++n) {
      // Steps of the golden ratio fall in with no period.
      const double t = c.time.start + dt * steps * std::fmod(n * std::numbers::phi, 1);
      values.push_back(formula({x[0], x[1], x[2], t}));
      rates += std::pow(formula({x[0], x[1], x[2], t + dt}) - values.back(), 2);
    }
    const double mean = std::reduce(values.begin(), values.end()) / times;
    double variance = 0;
    for (const double value : values) variance += std::pow(value - mean, 2);
    if (!(variance > largest)) continue;
    largest = variance;
    frequency = std::sqrt(rates / variance);
  }
  return frequency * steps > 2 * pi ? frequency : 0;
}

/// The formulas of the sides, the bodies, the force and the sources.
std::vector<std::string> driving_formulas(const Case& c) {
  std::vector texts{c.source.mass, c.source.heat};
  std::vector<const Boundary*> surfaces;
  for (const Side side : all_sides)
    std::ranges::copy(parts_of(boundary_of(c, side)), std::back_inserter(surfaces));
  for (const auto& body : c.bodies) surfaces.push_back(&body.second.surface);
  for (int a = 0; a < 3; ++a) texts.push_back(force_of(c, a));
  for (const Boundary* b : surfaces) {
    texts.insert(texts.end(), {b->density, b->pressure, b->temperature, b->total_pressure});
    for (int a = 0; a < 3; ++a) texts.push_back(velocity_of(*b, a));
  }
  return texts;
}

double driving_frequency(const Case& c) {
  double highest = 0;
  for (const std::string& text : driving_formulas(c))
    highest = std::max(highest, frequency_of(c, text));
  return highest;
}

/// Whether nothing varies along some periodic axis of a plane, so that no eddy can form.
bool is_parallel(const Case& c, const Primitives& flow) {
  const int axis = bounded_axes(c)[0] ? 1 : 0;
  if (make_model(c).dimensions != 2 || bounded_axes(c)[axis] || !c.bodies.empty()) return false;
  for (const std::string& text : driving_formulas(c)) {
    if (names_used(text, c.define).others.contains(axis == 0 ? "x" : "y")) return false;
  }
  const Extent extent = flow.extent();
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const std::size_t first = n - extent.node(n)[axis] * extent.stride(axis);
    for (const auto* field : {&flow.rho, &flow.ux, &flow.uy, &flow.theta}) {
      if ((*field)[n] != (*field)[first]) return false;
    }
  }
  return true;
}

/// The frequency of the initial field, if that is sound alone.
double ringing_frequency(const Model& model, const FlowScales& scales) {
  if (scales.waves.size() != 1 || scales.waves[0].wave != Wave::acoustic_plus) return 0;
  const WaveContent& content = scales.waves[0].content;
  const Wavenumber& median = content.k[content.k.size() / 2];
  return model.sound_speed *
         std::sqrt(std::inner_product(median.begin(), median.end(), median.begin(), 0.0));
}

/// A no-slip surface, in cells.
struct NoSlipSurface {
  std::string place;
  double length = 0;  ///< along the stream
  double room = 0;    ///< that its layer can fill
};

std::vector<NoSlipSurface> no_slip_surfaces(const Case& c) {
  const Extent cells = extent_of(c.grid);
  std::vector<NoSlipSurface> surfaces;
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    if (!bounded_axes(c)[axis] || !any_part(boundary_of(c, side), is_wall)) continue;
    double length = 0;
    for (int a = 0; a < make_model(c).dimensions; ++a) {
      if (a != axis) length = std::max(length, bounded_axes(c)[a] ? cells[a] : HUGE_VAL);
    }
    if (length > 0)
      surfaces.push_back({std::string(name_of(side)) + " wall", length, 1.0 * cells[axis]});
  }
  for (const auto& [name, body] : c.bodies) {
    const double length =
        body.reference_length.value_or(c.flow.reference_length.value_or(c.grid.length));
    if (is_wall(body.surface))
      surfaces.push_back({"body " + name, length / make_units(c).length, HUGE_VAL});
  }
  return surfaces;
}

}  // namespace

FlowScales scales_of(const Case& c, const Prospect& prospect) {
  const Model model = make_model(c);
  const LocalStability::Range range = prospect.start().range(c);
  const auto steps = static_cast<double>(predicted_steps(c));
  const Primitives flow = prospect.flow(c);
  FlowScales scales;
  // The waves of a jump reach down to the grid, however fine that is.
  const bool smooth = range.shock_mach <= weakest_shock && !prospect.has_jumps();
  if (smooth) add_initial_waves(initial_content(c, flow), scales);

  const double ringing = ringing_frequency(model, scales);
  const double driving = driving_frequency(c);
  const double frequency = std::max(ringing * steps > 2 * pi ? ringing : 0, driving);
  if (driving > 0) {
    const Wavenumber k{std::min(driving / model.sound_speed, pi)};
    scales.waves.push_back(single_wave(model, Source::frequency, Wave::acoustic_plus, k));
  }
  const bool streams =
      c.flow.mach > 0 ||
      (frequency == 0 && (range.mach > round_off_share || has_force(c) || !smooth));
  if (streams && smooth && model.viscosity > 0 && model.dimensions > 1 && !is_parallel(c, flow))
    add_gap_eddy(c, model, scales);

  const double speed = range.mach * model.sound_speed;
  for (const NoSlipSurface& wall : no_slip_surfaces(c)) {
    if (frequency > 0) {
      const double depth = std::min(std::sqrt(2 * model.viscosity / frequency), wall.room);
      scales.layers.push_back({wall.place, true, depth, stokes_layer_cells});
    }
    if (!streams) continue;
    // Blasius's layer at the end of the wall, or as much of it as the run has time for.
    const double age = speed * steps > wall.length ? wall.length / speed : steps;
    const double thickness = std::min(4.9 * std::sqrt(model.viscosity * age), wall.room);
    scales.layers.push_back({wall.place, false, thickness, boundary_layer_cells});
  }
  return scales;
}

}  // namespace hlbm
