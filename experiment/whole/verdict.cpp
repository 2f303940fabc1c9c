#include "experiment/whole/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <stdexcept>

#include "analysis/local/frozen.hpp"
#include "analysis/whole/reflection.hpp"
#include "common/case/body/solids.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/whole/growth.hpp"
#include "experiment/whole/survey.hpp"
#include "solver/starting_state.hpp"

namespace hlbm::whole {
namespace {

using Site = WholeVerdict::Site;

/// Up to so many nodes, a trial takes an axis as it is.
constexpr int short_axis = 64;

/// What is to be found out of one window. Mirrors and turns bring each place into one position, so
/// that like places ask the same.
struct Question {
  Window window;
  std::optional<Window> wide{};  ///< for the direct method; a trial has none
  int period = 0;
  double floor = 0;

  bool operator==(const Question&) const = default;
};

/// The axes of the case that a window has as its x, y and z.
using Axes = std::array<int, 3>;

/// Across an axis, y is the direction in which the gas is fastest.
Axes axes_across(const Case& c, int axis, const LocalState& gas) {
  Axes axes{axis, axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
  if (has_three_axes(c) && std::abs(gas.velocity(axes[2])) > std::abs(gas.velocity(axes[1])))
    std::swap(axes[1], axes[2]);
  return axes;
}

LocalState turned(const Axes& axes, const LocalState& gas) {
  LocalState seen = gas;
  for (int a = 0; a < 3; ++a) seen.velocity(a) = gas.velocity(axes[a]);
  return seen;
}

/// The gas as a window sees it whose x runs inwards from this side, and whose other axes go with
/// the gas.
LocalState seen_from(const Case& c, Side side, const LocalState& gas) {
  const LocalState seen = turned(axes_across(c, axis_of(side), gas), gas);
  return {.rho = seen.rho,
          .ux = is_upper(side) ? 0 - seen.ux : seen.ux,
          .uy = std::abs(seen.uy),
          .theta = seen.theta,
          .uz = std::abs(seen.uz)};
}

Side opposite_of(Side side) { return side_of(axis_of(side), !is_upper(side)); }

/// So many nodes of gas beside a side, of which the farthest third absorbs. It is uniform but for a
/// relative `slope` of its density.
Window beside_side(const Case& c, Side side, const Boundary& part, LocalState gas, int nodes,
                   Node along, double slope = 0) {
  gas = seen_from(c, side, gas);
  std::vector line(nodes, gas);
  for (int n = 0; n < nodes; ++n) line[n].rho *= 1 + slope * n;
  Window window(c, line, c.scheme.lattice == Lattice::d1q3 ? 1 : along[0], along[1]);
  window.set_side(Side::left, part, extent_of(c.grid)[axis_of(side)]);
  window.cut(Side::right, nodes / 3);
  return window;
}

class Inquiry {
 public:
  Inquiry(const Case& c, const Primitives& flow, std::int64_t steps)
      : case_(c), steps_(steps), model_(make_model(c)), survey_(c, flow) {
    const Bounded bounded = bounded_axes(c);
    std::vector<std::pair<Side, Survey::Sample>> gases;
    for (const Side side : all_sides) {
      if (!bounded[axis_of(side)]) continue;
      for (const Survey::Sample& sample : survey_.samples(side)) gases.emplace_back(side, sample);
    }
    for (const auto& [side, sample] : gases) ask_of_side(side, sample, gases.size() <= 4 ? 32 : 16);
    for (const Side level : all_sides) {
      for (const Side upright : all_sides) {
        if (axis_of(upright) < axis_of(level) && bounded[axis_of(upright)] &&
            bounded[axis_of(level)])
          ask_of_corner(upright, level);
      }
    }
    if (!c.bodies.empty()) ask_of_bodies();
    const auto [temperature, velocity] = survey_.steepest();
    ask_of_gradient("temperature gradient", temperature);
    ask_of_gradient("velocity gradient", velocity);
  }

  std::vector<Site> sites() const {
    const auto strips =
        std::ranges::count_if(questions_, [](const Question& q) { return !!q.wide; });
    const int samples = strips <= 5 ? 6 : 4;
    std::vector<Growth> answers(questions_.size());
    const auto answer = [&](std::size_t n) {
      const Question& q = questions_[n];
      const Growth found = growth_in(q, samples);
      if (found.rate > q.floor) answers[n] = found;
    };
    for_each_in_parallel(questions_.size(), answer, 1);
    std::vector<Site> all;
    all.reserve(places_.size());
    for (const Place& place : places_) all.push_back(site_of(place, answers));
    return all;
  }

 private:
  struct Place {
    std::string name;
    NodeIndex node;
    LocalState gas;
    std::optional<std::size_t> trial{}, direct{};
    Node reach{short_axis, short_axis};  ///< a trial's mode that peaks beyond is another place's
  };

  Growth growth_in(const Question& q, int samples) const {
    if (!q.wide) return trial_growth(q.window, steps_);
    try {
      return direct_growth(q.window, *q.wide, {samples, q.period}, q.floor);
    } catch (const std::overflow_error&) {
      // The step is too violent to be linearised, which a trial shows.
      return trial_growth(q.window, steps_);
    }
  }

  std::size_t ask(Question question) {
    const auto known = std::ranges::find(questions_, question);
    if (known != questions_.end()) return known - questions_.begin();
    questions_.push_back(std::move(question));
    return questions_.size() - 1;
  }

  /// Growth that the gas has by itself is for the verdicts on uniform flow.
  double floor_in(const LocalState& gas) const {
    return std::max(least_whole_growth, unexplained_growth * frozen_growth(model_, gas).rate);
  }

  int period_along(int axis) const { return bounded_axes(case_)[axis] ? 0 : survey_.cells(axis); }

  /// A long side gets a trial of `usual_length` nodes.
  void ask_of_side(Side side, const Survey::Sample& sample, int usual_length) {
    const auto& [n, gas] = sample;
    const int across = survey_.cells(axis_of(side));
    const Axes axes = axes_across(case_, axis_of(side), gas);
    const int period = period_along(axes[1]);
    // A trial in a volume has few nodes each way along the side.
    const auto length = [&](int axis, int usual, int most) {
      return period_along(axis) > 0 && period_along(axis) <= most ? period_along(axis) : usual;
    };
    const Node along = has_three_axes(case_) ? Node{length(axes[1], 8, 12), length(axes[2], 6, 8)}
                                             : Node{length(axes[1], usual_length, short_axis), 1};
    Place place{std::string(name_of(side)), survey_.beside(side, n), gas};
    const Boundary& part = survey_.part(side, place.node);
    const double floor = floor_in(gas);
    if (static_cast<double>(steps_) * trial_resolution > harmful_whole_gain) {
      place.direct = ask({beside_side(case_, side, part, gas, 14, {8, 1}),
                          beside_side(case_, side, part, gas, 48, {8, 1}), period, floor});
    }
    Window trial = beside_side(case_, side, part, gas, 24, along);
    // In a short box a mode feels both ends.
    const Side opposite = opposite_of(side);
    const NodeIndex facing = survey_.beside(opposite, n);
    if (across <= (has_three_axes(case_) ? short_axis / 2 : short_axis) &&
        survey_.are_alike(gas, survey_.imposed(opposite, facing, survey_.at(facing)))) {
      LocalState shared = seen_from(case_, side, gas);
      if (is_closed(survey_.part(opposite, facing).type)) shared.ux = 0;
      trial = Window(case_, std::vector(across, shared), trial.description().grid.ny, along[1]);
      trial.set_side(Side::left, part, across);
      trial.set_side(Side::right, survey_.part(opposite, facing), across);
      const bool twins = trial.description().boundary.left == trial.description().boundary.right;
      if (!twins) place.reach[0] = (across + 1) / 2;
    }
    place.trial = ask({.window = trial, .floor = floor});
    places_.push_back(place);
  }

  void ask_of_corner(Side upright, Side level) {
    constexpr int nodes = 16;
    const LocalState gas = survey_.in_corner(upright, level);
    const Axes axes{axis_of(upright), axis_of(level), 3 - axis_of(upright) - axis_of(level)};
    LocalState seen = turned(axes, gas);
    if (is_upper(upright)) seen.ux = 0 - seen.ux;
    if (is_upper(level)) seen.uy = 0 - seen.uy;
    seen.uz = std::abs(seen.uz);
    Window window(case_, std::vector(nodes, seen), nodes);
    const NodeIndex corner = survey_.corner(upright, level);
    window.set_side(Side::left, survey_.part(upright, corner), survey_.cells(axes[0]));
    window.set_side(Side::bottom, survey_.part(level, corner), survey_.cells(axes[1]));
    for (const Side far : {Side::right, Side::top}) window.cut(far, 6);
    places_.push_back({.name = fmt::format("{} {} {}", name_of(level), name_of(upright),
                                           has_three_axes(case_) ? "edge" : "corner"),
                       .node = corner,
                       .gas = gas,
                       .trial = ask({.window = window, .floor = floor_in(gas)}),
                       .reach = {nodes / 3, nodes / 3}});
  }

  /// A cylinder has every slope and every offset that a surface can have to the grid. No uniform
  /// stream passes it, so its gas rests.
  void ask_of_bodies() {
    constexpr int nodes = 32;
    const Solids solids = solids_of(case_, 1);
    int number = 0;
    for (const auto& [name, body] : case_.bodies) {
      const auto ghost = std::ranges::find(solids.ghosts, number++, &Solids::Ghost::body);
      if (ghost == solids.ghosts.end()) continue;
      const NodeIndex node = extent_of(case_.grid).node(ghost->node);
      LocalState gas = survey_.at(node);
      gas.ux = gas.uy = gas.uz = 0;
      Window window(case_, std::vector(nodes, gas), model_.dimensions == 1 ? 1 : nodes);
      for (int side = 0; side < (model_.dimensions == 1 ? 2 : 4); ++side)
        window.cut(all_sides[side], 5);
      window.set_body(body.surface, 7.3);
      places_.push_back({.name = "body " + name,
                         .node = node,
                         .gas = gas,
                         .trial = ask({.window = window, .floor = floor_in(gas)})});
    }
  }

  /// The line of nodes through a gradient. It ends at a closed side of the case, or else in a cut.
  Window across_gradient(const Steepest& at, int most) const {
    const int axis = at.axis;
    const int all = survey_.cells(axis);
    const int nodes = std::min(all, most);
    const bool bounded = bounded_axes(case_)[axis];
    int first = at.node[axis] + 1 - nodes / 2;
    if (bounded) first = std::clamp(first, 0, all - nodes);
    std::vector<LocalState> line;
    const Axes axes = axes_across(case_, axis, survey_.at(at.node));
    NodeIndex node = at.node;
    for (int n = first; n < first + nodes; ++n) {
      node[axis] = (n + all) % all;
      line.push_back(turned(axes, survey_.at(node)));
    }
    Window window(case_, line, model_.dimensions == 1 ? 1 : 8);
    for (const bool upper : {false, true}) {
      const Boundary& own = survey_.part(side_of(axis, upper), at.node);
      const bool rests =
          std::abs((upper ? line.back() : line.front()).ux) < 1e-3 * model_.sound_speed;
      if (is_closed(own.type) && rests && first == (upper ? all - nodes : 0)) {
        window.set_side(side_of(0, upper), own, all);
      } else if (bounded || nodes < all) {
        window.cut(side_of(0, upper), nodes / 5);
      }
    }
    const auto force = survey_.force_at(at.node);
    if (has_force(case_)) window.set_force({force[axes[0]], force[axes[1]], force[axes[2]]});
    return window;
  }

  void ask_of_gradient(const char* name, const Steepest& at) {
    if (at.change < least_whole_growth) return;
    const Window wide = across_gradient(at, short_axis);
    const Primitives flow = wide.flow();
    const Bounded bounded = bounded_axes(wide.description());
    // Where the fallback acts, the scheme is not linear.
    const std::vector<double> weights =
        fallback_weights(model_, Surroundings(wide.description()), flow);
    if (std::ranges::max(weights) > 0) return;
    double floor = unexplained_growth * feedable_growth(model_, flow, bounded);
    for (const int i : {0, flow.nx / 2, flow.nx - 1})
      floor = std::max(floor, floor_in(state_at(flow, i)));
    places_.push_back(
        {.name = name,
         .node = at.node,
         .gas = survey_.at(at.node),
         .direct =
             ask({across_gradient(at, 18), wide,
                  period_along(axes_across(case_, at.axis, survey_.at(at.node))[1]), floor})});
  }

  // A trial shows what a run does, so it has the last word on growth that it can see.
  Site site_of(const Place& place, const std::vector<Growth>& answers) const {
    Growth growth = place.direct ? answers[*place.direct] : Growth{};
    if (place.trial) {
      const Growth& tried = answers[*place.trial];
      if (tried.rate > 0 && tried.peak[0] < place.reach[0] && tried.peak[1] < place.reach[1])
        growth = tried.held ? Growth{} : tried;
    }
    const LocalState& gas = place.gas;
    if (physics::is_handed_over(frozen_model(model_, gas))) growth = {};
    const auto [x, y, z] = position_of(case_, place.node);
    Site site{place.name,
              {x, y},
              gas.speed() / sound_speed_of(model_, gas),
              std::atan2(gas.uy, gas.ux) * 180 / std::numbers::pi,
              growth.rate};
    if (has_three_axes(case_)) site.z = z;
    if (growth.rate > 0) {
      site.frequency = growth.frequency;
      site.wavelength = growth.wavelength;
    }
    return site;
  }

  const Case& case_;
  std::int64_t steps_;
  Model model_;
  Survey survey_;
  std::vector<Question> questions_;
  std::vector<Place> places_;
};

WholeVerdict::Reflection reflection_in(const Window& window) {
  const Model model = make_model(window.description());
  const Strip strip = window.strip();
  const LocalState gas = state_at(window.flow(), 0);
  WholeVerdict::Reflection result;
  for (std::size_t w = 0; w < result.wavelengths.size(); ++w) {
    for (std::size_t a = 0; a < result.angles.size(); ++a) {
      const auto ratio = [&](double degrees) {
        return reflection(strip, {sound_speed_of(model, gas), -gas.ux, std::abs(gas.uy),
                                  degrees * std::numbers::pi / 180, result.wavelengths[w], gas.rho,
                                  gas.theta / model.theta});
      };
      // In a stream along the side, it is the larger of those with and against the stream.
      const double angle = result.angles[a];
      result.ratios[w][a] = model.dimensions == 1 && angle > 0 ? no_value
                            : gas.uy == 0 || angle == 0        ? ratio(angle)
                                                        : std::fmax(ratio(angle), ratio(-angle));
    }
  }
  return result;
}

}  // namespace
}  // namespace hlbm::whole

namespace hlbm {

WholeVerdict whole_verdict(const Case& c, const Primitives& flow, std::int64_t steps) {
  WholeVerdict verdict{.sites = whole::Inquiry(c, flow, steps).sites()};
  std::ranges::stable_sort(verdict.sites, std::greater{}, &WholeVerdict::Site::growth);
  if (!verdict.sites.empty()) verdict.max_growth = verdict.sites.front().growth;
  verdict.gain = verdict.max_growth * static_cast<double>(steps);
  verdict.stable = verdict.gain < harmful_whole_gain;
  return verdict;
}

std::vector<WholeVerdict::Reflection> reflections_of(const Case& c, const Primitives& flow) {
  const whole::Survey survey(c, flow);
  std::vector<whole::Window> windows;
  std::vector<std::pair<Side, std::size_t>> open;
  for (const Side side : all_sides) {
    if (!bounded_axes(c)[axis_of(side)]) continue;
    const auto samples = survey.samples(side);
    const auto subsonic = std::ranges::find_if(samples, [&](const whole::Survey::Sample& s) {
      const double sound = sound_speed_of(make_model(c), s.gas);
      return !is_closed(survey.part(side, survey.beside(side, s.n)).type) &&
             std::abs(s.gas.velocity(axis_of(side))) < 0.9 * sound && s.gas.speed() < sound;
    });
    if (subsonic == samples.end()) continue;
    // A rule that asks which way the gas varies then sees the direction of sound along the normal.
    constexpr double faint_slope = 1e-8;
    const whole::Window window =
        whole::beside_side(c, side, survey.part(side, survey.beside(side, subsonic->n)),
                           subsonic->gas, whole::reflection_rows, {8, 1}, faint_slope);
    open.emplace_back(side, std::ranges::find(windows, window) - windows.begin());
    if (open.back().second == windows.size()) windows.push_back(window);
  }
  std::vector<WholeVerdict::Reflection> distinct(windows.size()), all;
  for_each_in_parallel(
      windows.size(), [&](std::size_t n) { distinct[n] = whole::reflection_in(windows[n]); }, 1);
  for (const auto& [side, n] : open) all.emplace_back(distinct[n]).side = name_of(side);
  return all;
}

}  // namespace hlbm
