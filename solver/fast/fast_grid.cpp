#include "solver/fast/fast_grid.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstring>

#include "common/io/parallel.hpp"
#include "solver/fast/denormals.hpp"

namespace hlbm {
namespace {

Tiling tiling_for(int nx, int ny, const StepperOptions& options, bool may_transpose = true) {
  return make_tiling(
      nx, ny, usable_threads(options.threads),
      options.tile_width > 0 ? std::min(options.tile_width, widest_tile) : widest_tile,
      may_transpose);
}

/// The line of a group that holds a component, in a grid that may be walked with x and y exchanged.
int line_of(const Model& model, Component c, bool transposed) {
  return physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    if (!transposed || c == Component::q) return physics::plane_of<L>(model, c);
    const physics::Moment n = L::moments[static_cast<int>(c)];
    return physics::place_of<L>(n.with(0, n.order(1)).with(1, n.order(0)));
  });
}

}  // namespace

FastGrid::FastGrid(const Model& model, const Surroundings& surroundings, int nx, int ny,
                   const StepperOptions& options)
    : model_(surroundings.acting_on(model)),
      rim_(model, surroundings, {nx, ny}),
      plans_(model, surroundings, options.isa),
      storage_(tiling_for(nx, ny, options, surroundings.empty()),
               static_cast<int>(components_of(model).size()), plans_.halo_rows()),
      shares_(storage_.tiling()),
      next_shares_(shares_) {
  for (const Component c : components_of(model)) {
    lines_.push_back(line_of(model, c, storage_.tiling().transposed));
  }
  walkers_.reserve(threads());
  Rim<>* rim = surroundings.empty() ? nullptr : &rim_;
  for (int n = 0; n < threads(); ++n)
    walkers_.emplace_back(model_, storage_, rim, plans_.looking.kernels.front());
  if (surroundings.bodies()) lay_out_bodies();
}

std::size_t FastGrid::bytes_needed(const Model& model, int nx, int ny,
                                   const StepperOptions& options, bool may_transpose) {
  const Tiling tiling = tiling_for(nx, ny, options, may_transpose);
  const int halo_rows = Plans(model, {}, options.isa).halo_rows();
  const auto planes = static_cast<int>(components_of(model).size());
  return sizeof(double) * (Storage::doubles_needed(tiling, planes, halo_rows) +
                           tiling.threads * Window::doubles_needed());
}

template <class Visit>
void FastGrid::for_own_shares(Visit visit) const {
  for (int share = omp_get_thread_num(); share < shares_.count(); share += omp_get_num_threads()) {
    visit(share);
  }
}

template <class Visit>
void FastGrid::for_each_block(Visit visit) const {
#pragma omp parallel num_threads(working_threads())
  for_own_shares([&](int share) {
    shares_.for_each_block(share, [&](const Block& block) { visit(omp_get_thread_num(), block); });
  });
}

template <class Visit>
void FastGrid::for_each_row(Visit visit) const {
  for_each_block([&](int thread, const Block& block) {
    for (int j = block.first.row; j < block.last.row; ++j) visit(thread, block.tile, j);
  });
}

std::size_t FastGrid::index(int i, int j) const {
  const Tiling& t = storage_.tiling();
  return t.transposed ? j + static_cast<std::size_t>(i) * t.ny
                      : i + static_cast<std::size_t>(j) * t.nx;
}

void FastGrid::copy_out(const double* own_columns, int tile, int j, double* plane) const {
  const Tiling& tiling = storage_.tiling();
  const Tiling::Tile& t = tiling.tiles[tile];
  if (tiling.transposed) {
    for (int i = 0; i < t.owned; ++i) plane[index(t.start + i, j)] = own_columns[i];
  } else {
    std::copy_n(own_columns, t.owned, plane + index(t.start, j));
  }
}

void FastGrid::load(const State& state, std::int64_t step) {
  step_ = step;
  rim_.restore(state.at_sides, step);
  const Tiling& tiling = storage_.tiling();
  for_each_row([&](int /*thread*/, int tile, int j) {
    for (int p = 0; p < storage_.planes(); ++p) {
      double* row = storage_.row(tile, j) + lines_[p] * line_doubles;
      const auto plane = state.plane(p);
      for (int n = 0, i = tiling.tiles[tile].start; n < tiling.width; ++n) {
        row[storage_.offset(ghost_cells + n)] = plane[index(i, j)];
        if (++i == tiling.nx) i = 0;
      }
    }
    storage_.publish_ghosts(parity_, tile, j);
  });
  for_each_block(
      [&](int /*thread*/, const Block& block) { storage_.publish_halos(parity_, block, shares_); });
}

void FastGrid::save(State& state) const {
  state.at_sides = rim_.values();
  for_each_row([&](int /*thread*/, int tile, int j) {
    for (int p = 0; p < storage_.planes(); ++p) {
      const double* row = storage_.row(tile, j) + lines_[p] * line_doubles;
      std::array<double, widest_tile + 2 * ghost_cells> columns;
      for (int n = 0; n < storage_.tiling().columns(); n += line_doubles) {
        std::memcpy(&columns[n], row + n * storage_.planes(), line_doubles * sizeof(double));
      }
      copy_out(&columns[ghost_cells], tile, j, state.plane(p).data());
    }
  });
}

void FastGrid::read(Primitives& flow) {
  using physics::Field;
  const bool transposed = storage_.tiling().transposed;
  for_each_row([&](int thread, int tile, int j) {
    Walker& walker = walkers_[thread];
    walker.look(tile, j, parity_);
    const auto copy = [&](Field f, std::vector<double>& to) {
      copy_out(walker.field(f), tile, j, to.data());
    };
    copy(Field::rho, flow.rho);
    for (int a = 0; a < model_.dimensions; ++a)
      copy(physics::velocity(a), flow.velocity(transposed ? 1 - a : a));
    if (model_.thermal()) copy(Field::theta, flow.theta);
  });
}

void FastGrid::serve_taps() {
  if (step_ != taps_.next()) return;
  const Tiling& tiling = storage_.tiling();
  const auto nx = static_cast<std::size_t>(tiling.transposed ? tiling.ny : tiling.nx);
  for (const std::size_t node : taps_.nodes) {
    const auto i = static_cast<int>(tiling.transposed ? node / nx : node % nx);
    const auto j = static_cast<int>(tiling.transposed ? node % nx : node / nx);
    const auto tile = std::ranges::upper_bound(tiling.tiles, i, {}, &Tiling::Tile::start) - 1;
    const double* cell = storage_.row(static_cast<int>(tile - tiling.tiles.begin()), j) +
                         storage_.offset(ghost_cells + i - tile->start);
    for (const std::ptrdiff_t line : lines_) taps_.values.push_back(cell[line * line_doubles]);
  }
  taps_.finish_row(ledger());
}

std::optional<std::int64_t> FastGrid::run(std::int64_t steps, const StopRequest& stop) {
  using Clock = std::chrono::steady_clock;
  std::atomic<bool> healthy = true;
  std::vector<double> seconds(threads());
  Shares walked = shares_;
  std::int64_t taken = 0;
  const auto walk_steps = [&] {
    return std::min<std::int64_t>({steps, std::ssize(plans_.steps), taps_.next() - step_});
  };
  const Plan* filter = nullptr;  // While its walk is due.
  Spell spell;
  Clock::time_point spell_start;
  const auto between_walks = [&] {
    bool wanted = !plans_.filters_on_demand;
    for (Walker& walker : walkers_) wanted |= walker.take_filter_demand();
    filter = filter == nullptr && plans_.filter && wanted ? &*plans_.filter : nullptr;
    if (filter == nullptr) {
      const std::int64_t done = walk_steps();
      taken += done;
      rim_.go_on_to(step_ += done);
      serve_taps();
      steps = healthy && !(stop && stop()) ? steps - done : 0;
    }
    parity_ = 1 - parity_;
    walked = shares_;
    shares_ = next_shares_;
    next_shares_.follow(walked, seconds);
    spell.seconds = std::chrono::duration<double>(Clock::now() - spell_start).count();
    ++spell.walks;
  };

  const auto walk_a_spell = [&](Barrier& barrier) {
    const Absence absence(spell_start);
    [[maybe_unused]] const FlushDenormals flush;
    Walker& walker = walkers_[omp_get_thread_num()];
    while (steps > 0 && spell.seconds < Team::spell_seconds) {
      const Plan& plan = filter != nullptr ? *filter : plans_.steps[walk_steps() - 1];
      for_own_shares([&](int share) {
        const auto start = Clock::now();
        shares_.for_each_block(share, [&](const Block& block) {
          if (!walker.walk(plan, block, parity_)) healthy = false;
          storage_.publish_halos(1 - parity_, block, next_shares_);
        });
        seconds[share] = std::chrono::duration<double>(Clock::now() - start).count();
      });
      if (!solid_rows_.empty()) set_bodies(barrier);
      barrier.arrive_and_wait(omp_get_num_threads(), between_walks);
    }
    return absence.seconds();
  };

  while (steps > 0) {
    spell = {};
    spell_start = Clock::now();
    Barrier barrier;
    std::atomic<double> lost = 0;
#pragma omp parallel num_threads(working_threads())
    lost += walk_a_spell(barrier);
    spell.lost = lost;
    if (team_.follow(spell)) share_among(team_.size());
  }

  for_each_row([&](int thread, int tile, int j) {
    if (!walkers_[thread].look(tile, j, parity_)) healthy = false;
  });
  return healthy ? std::optional(taken) : std::nullopt;
}

}  // namespace hlbm
