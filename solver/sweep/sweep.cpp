#include "solver/sweep/sweep.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <limits>
#include <span>

#include "solver/sweep/barrier.hpp"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace hlbm {
namespace {

/// Narrower tiles would fit the first-level cache, but lose more to ghost columns and short loops.
constexpr int widest_tile = field_stride - 2 * ghost_cells;

Tiling tiling_for(const Model& model, int nx, int ny, const StepperOptions& options) {
  return make_tiling(
      nx, ny, skew_of(model, options.isa).halo_rows(),
      options.threads > 0 ? options.threads : omp_get_max_threads(),
      options.tile_width > 0 ? std::min(options.tile_width, widest_tile) : widest_tile);
}

Component exchange_axes(Component c) {
  switch (c) {
    case Component::jx: return Component::jy;
    case Component::jy: return Component::jx;
    case Component::xx: return Component::yy;
    case Component::yy: return Component::xx;
    case Component::xxy: return Component::xyy;
    case Component::xyy: return Component::xxy;
    default: return c;
  }
}

/// The blocks of the calling thread.
std::span<const Tiling::Block> own_blocks(const Tiling& tiling) {
  const auto boundary = [&](int thread) {
    return tiling.blocks.data() + tiling.blocks.size() * thread / omp_get_num_threads();
  };
  return {boundary(omp_get_thread_num()), boundary(omp_get_thread_num() + 1)};
}

/// Treats denormal numbers as zero while it lives. They arise in the tails of a disturbance, mean
/// nothing there, and make some processors a hundred times slower.
class FlushDenormals {
#if defined(__SSE2__)
 public:
  FlushDenormals() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flush_results = 0x8000;
  static constexpr unsigned flush_operands = 0x40;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace

Sweep::Sweep(const Model& model, int nx, int ny, const StepperOptions& options)
    : model_(model),
      storage_(tiling_for(model, nx, ny, options), static_cast<int>(components_of(model).size())) {
  for (const Component c : components_of(model)) {
    lines_.push_back(line_of(model, storage_.tiling().transposed ? exchange_axes(c) : c));
  }
  sweepers_.reserve(threads());
  for (int n = 0; n < threads(); ++n) sweepers_.emplace_back(model, storage_, options.isa);
}

std::size_t Sweep::bytes_needed(const Model& model, int nx, int ny, const StepperOptions& options) {
  const Tiling tiling = tiling_for(model, nx, ny, options);
  const auto planes = static_cast<int>(components_of(model).size());
  return sizeof(double) * (Storage::doubles_needed(tiling, planes) +
                           tiling.threads * Sweeper::doubles_needed(skew_of(model, options.isa)));
}

template <class Visit>
void Sweep::for_each_row(Visit visit) const {
#pragma omp parallel num_threads(threads())
  for (const auto& block : own_blocks(storage_.tiling())) {
    for (int r = 0; r < block.rows; ++r)
      visit(omp_get_thread_num(), block.tile, block.first_row + r);
  }
}

std::size_t Sweep::index(int i, int j) const {
  const Tiling& t = storage_.tiling();
  return t.transposed ? j + static_cast<std::size_t>(i) * t.ny
                      : i + static_cast<std::size_t>(j) * t.nx;
}

void Sweep::copy_out(const double* own_columns, int tile, int j, double* plane) const {
  const Tiling& tiling = storage_.tiling();
  const Tiling::Tile& t = tiling.tiles[tile];
  if (tiling.transposed) {
    for (int i = 0; i < t.owned; ++i) plane[index(t.start + i, j)] = own_columns[i];
  } else {
    std::copy_n(own_columns, t.owned, plane + index(t.start, j));
  }
}

void Sweep::load(const State& state) {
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
    storage_.publish(parity_, tile, j);
  });
}

void Sweep::save(State& state) const {
  for_each_row([&](int /*thread*/, int tile, int j) {
    for (int p = 0; p < storage_.planes(); ++p) {
      const double* row = storage_.row(tile, j) + lines_[p] * line_doubles;
      std::array<double, field_stride> columns;
      for (int n = 0; n < storage_.tiling().columns(); n += line_doubles) {
        std::memcpy(&columns[n], row + n * storage_.planes(), line_doubles * sizeof(double));
      }
      copy_out(&columns[ghost_cells], tile, j, state.plane(p).data());
    }
  });
}

void Sweep::read(Primitives& flow) {
  using physics::Field;
  const bool transposed = storage_.tiling().transposed;
  for_each_row([&](int thread, int tile, int j) {
    Sweeper& sweeper = sweepers_[thread];
    sweeper.look(tile, j, parity_);
    const auto copy = [&](Field f, std::vector<double>& to) {
      copy_out(sweeper.field(f), tile, j, to.data());
    };
    copy(Field::rho, flow.rho);
    copy(Field::ux, transposed ? flow.uy : flow.ux);
    if (model_.dimensions == 2) copy(Field::uy, transposed ? flow.ux : flow.uy);
    if (model_.thermal()) copy(Field::theta, flow.theta);
  });
}

std::optional<std::int64_t> Sweep::run(std::int64_t steps) {
  constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
  std::atomic<std::int64_t> first_bad = never;
  Barrier barrier;
#pragma omp parallel num_threads(threads())
  {
    [[maybe_unused]] const FlushDenormals flush;
    Sweeper& sweeper = sweepers_[omp_get_thread_num()];
    const auto blocks = own_blocks(storage_.tiling());
    // A thread that is already in step n may have set first_bad to n; the others still enter it.
    for (std::int64_t n = 0; n < steps && first_bad >= n; ++n) {
      const int parity = static_cast<int>((parity_ + n) % 2);
      for (const auto& block : blocks) {
        if (!sweeper.step(block, parity)) first_bad = n;
      }
      barrier.arrive_and_wait(omp_get_num_threads());
    }
  }
  if (first_bad != never) return first_bad;

  parity_ = static_cast<int>((parity_ + steps) % 2);
  for_each_row([&](int thread, int tile, int j) {
    if (!sweepers_[thread].look(tile, j, parity_)) first_bad = steps;
  });
  return first_bad == never ? std::nullopt : std::optional<std::int64_t>(first_bad);
}

}  // namespace hlbm
