// The modes of a flow that varies along one axis, wavenumber by wavenumber.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <mutex>
#include <numbers>
#include <numeric>
#include <set>

#include "analysis/whole/band_search.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "experiment/modes/judge.hpp"
#include "experiment/modes/methods.hpp"
#include "experiment/whole/parallel_flow.hpp"

namespace hlbm::whole {
namespace {

/// The error of an eigenvalue of the banded matrix.
constexpr double direct_accuracy = 1e-11;

class DirectSearch {
 public:
  DirectSearch(const Problem& problem, int across, const ModesRequest& request)
      : strip_(problem.exact(), across), request_(request) {
    const Primitives flow = problem.flow();
    const auto [slowest, fastest] = std::ranges::minmax(across == 0 ? flow.uy : flow.ux);
    speeds_ = {slowest, (slowest + fastest) / 2, fastest};
    sound_ = problem.model().sound_speed;
  }

  /// By wavenumber, in radians a cell.
  const std::map<double, std::vector<Found>>& found() const { return found_; }

  void search(const std::vector<double>& wavenumbers) {
    const std::size_t total = found_.size() + wavenumbers.size();
    std::mutex turn;
    const auto search_one = [&](std::size_t n) {
      stop_if_asked(request_.monitor);
      std::vector<Found> modes = modes_at(wavenumbers[n]);
      const std::scoped_lock lock(turn);
      found_[wavenumbers[n]] = std::move(modes);
      request_.monitor.progress(
          {"wavenumbers", std::ssize(found_), static_cast<std::int64_t>(total)});
    };
    for_each_in_parallel(wavenumbers.size(), search_one, 1);
  }

  /// All those of a short axis. Of a long one it takes a ladder, and then closes in on the best.
  void search_box(int nodes) {
    constexpr int all_up_to = 16;
    const int last = nodes / 2;
    const double unit = 2 * std::numbers::pi / nodes;
    std::set<int> done, next;
    for (int m = 0; m < last; m = last <= all_up_to ? m + 1 : std::max(m + 1, 5 * m / 3))
      next.insert(m);
    next.insert(last);
    while (!next.empty()) {
      std::vector<double> wavenumbers;
      wavenumbers.reserve(next.size());
      for (const int m : next) wavenumbers.push_back(unit * m);
      search(wavenumbers);
      done.merge(next);
      for (const Found* mode : least_damped_of_all()) {
        const auto at = done.find(static_cast<int>(std::lround(wavenumber_of(*mode) / unit)));
        if (at != done.begin()) next.insert((*std::prev(at) + *at) / 2);
        if (std::next(at) != done.end()) next.insert((*std::next(at) + *at) / 2);
      }
      std::erase_if(next, [&](int m) { return done.contains(m); });
    }
  }

  std::vector<const Found*> least_damped_of_all() const {
    std::vector<const Found*> all;
    for (const auto& [k, modes] : found_) {
      for (const Found& mode : modes) all.push_back(&mode);
    }
    std::ranges::stable_sort(all, std::greater{}, [](const Found* f) { return f->pair.growth(); });
    all.resize(std::min<std::size_t>(all.size(), request_.count));
    return all;
  }

  double wavenumber_of(const Found& mode) const { return mode.shape.k[1 - strip_.across()]; }

 private:
  std::vector<Found> modes_at(double k) const {
    // The matrix is then real, and each mode has its conjugate beside it.
    const bool real = std::abs(std::sin(k)) < 1e-12;
    const double of_sound = sound_ * (k > 0 ? k : std::numbers::pi / strip_.rows());
    std::set<double> frequencies{k * speeds_[1] - of_sound, k * speeds_[1] + of_sound};
    for (const double speed : speeds_) frequencies.insert(k * speed);
    const std::size_t count = request_.count;
    std::vector<Found> modes;
    for (Eigenpair& pair :
         least_damped(strip_.at(k), {.count = real ? 2 * count + 2 : count,
                                    .frequencies = {frequencies.begin(), frequencies.end()}})) {
      if (real && std::abs(pair.value.imag()) < 10 * direct_accuracy) pair.value.imag(-0.0);
      if (real && pair.value.imag() > 0) continue;
      Shape shape = strip_.shape_of(pair.vector, k);
      modes.push_back({{pair.value, {}, pair.residual}, std::move(shape)});
    }
    return modes;
  }

  Strip strip_;
  const ModesRequest& request_;
  std::array<double, 3> speeds_{};
  double sound_ = 0;
  std::map<double, std::vector<Found>> found_;
};

/// The modes of a strip with twice the rows that lie near this one.
std::vector<Found> on_finer_strip(const Strip& finer, const Found& mode) {
  const double k = mode.shape.k[1 - finer.across()] / 2;
  std::vector<Found> modes;
  for (const Eigenpair& pair : nearest_to(finer.at(k), std::sqrt(mode.pair.value)))
    modes.push_back({{pair.value}, finer.shape_of(pair.vector, k)});
  return modes;
}

}  // namespace

void find_directly(const BaseFlow& base, int across, const ModesRequest& request,
                   GlobalModes& result) {
  const Case& c = base.description;
  const Units units = make_units(c);
  DirectSearch search(narrowed(c, base.state, across, base.step), across, request);
  if (request.wavenumbers.empty()) {
    search.search_box(across == 0 ? c.grid.ny : c.grid.nx);
  } else {
    std::set<double> distinct;
    for (const double k : request.wavenumbers) distinct.insert(k * units.length);
    search.search({distinct.begin(), distinct.end()});
  }

  const Judge judge(c, direct_accuracy, result.feedable_growth * units.time);
  std::vector<const Found*> shown = search.least_damped_of_all();
  const auto listed = std::ssize(shown);
  for (const auto& [k, modes] : search.found()) {
    const auto leading = std::ranges::find_if(modes, [&](const Found& found) {
      return judge.first_look(found).evidence.reason != ModeEvidence::Reason::conserved;
    });
    if (leading != modes.end()) shown.push_back(&*leading);
  }
  const Node cells{2 * c.grid.nx, c.scheme.lattice == Lattice::d1q3 ? 1 : 2 * c.grid.ny};
  std::optional<Strip> finer;
  if (const auto other =
          on_other_grid(base, cells, across, request.about == About::steady, request.monitor)) {
    finer.emplace(other->exact(), across);
    result.other_cells = cells;
  }
  std::vector<GlobalMode> modes(shown.size());
  const auto judge_one = [&](std::size_t n) {
    modes[n] = judge.first_look(*shown[n]);
    if (c.scheme.lattice != Lattice::d1q3)
      modes[n].wavenumber = search.wavenumber_of(*shown[n]) / units.length;
    if (finer && needs_comparison(modes[n]))
      judge.compare(modes[n], *shown[n], on_finer_strip(*finer, *shown[n]), 0.5);
  };
  for_each_in_parallel(shown.size(), judge_one, 1);

  result.method = ModeMethod::direct;
  result.varying_axis = across;
  result.modes.assign(modes.begin(), modes.begin() + listed);
  if (c.scheme.lattice != Lattice::d1q3)
    result.by_wavenumber.assign(modes.begin() + listed, modes.end());
  for (GlobalMode& mode : result.by_wavenumber) mode.shape = {};
}

}  // namespace hlbm::whole
