#include "solver/volume/volume_grid.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>

#include "common/io/parallel.hpp"
#include "solver/fast/denormals.hpp"

namespace hlbm {
namespace {

SlabLayout layout_for(const Model& model, const Extent& extent, const Plans& plans,
                      const StepperOptions& options) {
  return {extent, static_cast<int>(components_of(model).size()), plans.halo_rows(), options};
}

/// On fewer cells each, threads lose more at their barriers than they gain.
int threads_for(const Extent& extent, const StepperOptions& options) {
  constexpr std::size_t fewest_cells = 1024;
  return static_cast<int>(
      std::clamp<std::size_t>(extent.cells() / fewest_cells, 1, usable_threads(options.threads)));
}

void wait_for_team() {
#pragma omp barrier
}

}  // namespace

VolumeGrid::VolumeGrid(const Model& model, const Surroundings& surroundings, const Extent& extent,
                       const StepperOptions& options)
    : VolumeGrid(model, surroundings, extent, options, Plans(model, surroundings, options.isa)) {}

VolumeGrid::VolumeGrid(const Model& model, const Surroundings& surroundings, const Extent& extent,
                       const StepperOptions& options, const Plans& plans)
    : model_(surroundings.acting_on(model)),
      rim_(model, surroundings, extent),
      threads_(threads_for(extent, options)),
      filters_on_demand_(plans.filters_on_demand),
      slabs_(layout_for(model, extent, plans, options)) {
  std::size_t doubles = 0;
  const auto climb_of = [&](const Plan& plan) {
    Climb climb(plan, slabs_.layout(), surroundings.bounded() != Bounded{}, options, threads_);
    doubles = std::max(doubles, climb.rings.doubles());
    return climb;
  };
  for (const Plan& plan : plans.steps) steps_.push_back(climb_of(plan));
  if (plans.filter) filter_ = climb_of(*plans.filter);
  looking_ = climb_of(plans.looking);
  climbers_.reserve(threads_);
  for (int n = 0; n < threads_; ++n)
    climbers_.emplace_back(model_, slabs_, surroundings.empty() ? nullptr : &rim_, doubles);
  if (rim_.bodies().empty()) return;
  StateLayout places{.planes = {}, .places_of = [&](std::size_t node) {
                       return std::vector{slabs_.node(extent.node(node)) - slabs_.memory(0)};
                     }};
  for (std::ptrdiff_t c = 0; c < slabs_.layout().lines; ++c)
    places.planes.push_back(c * line_doubles);
  rim_.bodies().lay_out(places);
}

std::size_t VolumeGrid::bytes_needed(const Model& model, const Extent& extent) {
  const Plans plans(model, {}, best_isa());
  const SlabLayout layout = layout_for(model, extent, plans, {});
  const auto window = [&](const Plan& plan) {
    return Climb(plan, layout, true, {}, 1).rings.doubles();
  };
  const std::size_t most =
      std::max(window(plans.steps.back()), plans.filter ? window(*plans.filter) : 0);
  return sizeof(double) *
         ((layout.slabs.size() + 1) * layout.slab_doubles() + threads_for(extent, {}) * most);
}

template <class Visit>
void VolumeGrid::for_each_row(Visit visit) const {
  const SlabLayout& layout = slabs_.layout();
#pragma omp parallel num_threads(threads_)
  for (std::size_t slab = 0; slab < layout.slabs.size(); ++slab) {
    const Interval planes = layout.slabs[slab][2];
#pragma omp for collapse(2) nowait
    for (int k = planes.first; k < planes.end; ++k) {
      for (int j = 0; j < layout.extent.ny; ++j) visit(slab, j, k);
    }
  }
}

template <class Copy>
void VolumeGrid::for_each_value(Copy copy) const {
  const SlabLayout& layout = slabs_.layout();
  for_each_row([&](std::size_t slab, int j, int k) {
    const Box& own = layout.slabs[slab];
    const std::size_t first = layout.extent.index({0, j, k});
    for (int c = 0; c < layout.lines; ++c) {
      double* row = slabs_.memory(slab) + layout.row(own, j, k) + c * line_doubles;
      for (int i = own[0].first; i < own[0].end; ++i)
        copy(row[layout.column(own, i)], first + i, c);
    }
  });
}

void VolumeGrid::load(const State& state, std::int64_t step) {
  step_ = step;
  rim_.restore(state.at_sides, step);
  const std::size_t cells = state.cells();
  for_each_value([&](double& value, std::size_t n, int c) { value = state.values[c * cells + n]; });
#pragma omp parallel num_threads(threads_)
  slabs_.exchange(false);
}

void VolumeGrid::save(State& state) const {
  state.at_sides = rim_.values();
  const std::size_t cells = state.cells();
  for_each_value([&](double value, std::size_t n, int c) { state.values[c * cells + n] = value; });
}

void VolumeGrid::read(Primitives& flow) {
  using physics::Field;
  const SlabLayout& layout = slabs_.layout();
  for_each_row([&](std::size_t slab, int j, int k) {
    Climber& climber = climbers_[omp_get_thread_num()];
    climber.look(*looking_, slab, j, k);
    const Interval own = layout.slabs[slab][0];
    const auto copy = [&](Field f, std::vector<double>& to) {
      std::copy_n(climber.field(*looking_, f), own.size(),
                  &to[layout.extent.index({own.first, j, k})]);
    };
    copy(Field::rho, flow.rho);
    for (int a = 0; a < model_.dimensions; ++a) copy(physics::velocity(a), flow.velocity(a));
    if (model_.thermal()) copy(Field::theta, flow.theta);
  });
}

void VolumeGrid::serve_taps() {
  if (step_ != taps_.next()) return;
  const SlabLayout& layout = slabs_.layout();
  for (const std::size_t node : taps_.nodes) {
    const double* cell = slabs_.node(layout.extent.node(node));
    for (std::ptrdiff_t c = 0; c < layout.lines; ++c)
      taps_.values.push_back(cell[c * line_doubles]);
  }
  taps_.finish_row(ledger());
}

Sighting VolumeGrid::walk(const Climb& climb) {
  std::atomic<bool> healthy = true;
  std::atomic<bool> needs_filter = false;
  const bool wraps_rows = slabs_.spans_rows() && rim_.bodies().empty();
#pragma omp parallel num_threads(threads_)
  {
    [[maybe_unused]] const FlushDenormals flush;
    for (std::size_t n = 0; n < slabs_.layout().slabs.size(); ++n) {
      const std::size_t slab = slabs_.slab_in_turn(n);
#pragma omp for schedule(dynamic)
      for (int tile = 0; tile < climb.bands * climb.pieces; ++tile) {
        const Sighting seen = climbers_[omp_get_thread_num()].walk(climb, slab, tile, wraps_rows);
        if (!seen.healthy) healthy = false;
        if (seen.needs_filter) needs_filter = true;
      }
    }
#pragma omp single
    slabs_.turn();
    if (!rim_.bodies().empty()) {
      rim_.bodies().set(slabs_.memory(0),
                        {omp_get_thread_num(), omp_get_num_threads(), wait_for_team});
      wait_for_team();
    }
    slabs_.exchange(wraps_rows);
  }
  return {healthy, needs_filter};
}

std::optional<std::int64_t> VolumeGrid::run(std::int64_t steps, const StopRequest& stop) {
  std::atomic<bool> healthy = true;
  std::int64_t taken = 0;
  while (taken < steps && healthy) {
    const auto count =
        std::min<std::int64_t>({steps - taken, std::ssize(steps_), taps_.next() - step_});
    const Sighting seen = walk(steps_[count - 1]);
    healthy = seen.healthy;
    if (filter_ && (seen.needs_filter || !filters_on_demand_)) walk(*filter_);
    taken += count;
    rim_.go_on_to(step_ += count);
    serve_taps();
    if (stop && stop()) break;
  }
  for_each_row([&](std::size_t slab, int j, int k) {
    if (!climbers_[omp_get_thread_num()].look(*looking_, slab, j, k)) healthy = false;
  });
  return healthy ? std::optional(taken) : std::nullopt;
}

}  // namespace hlbm
