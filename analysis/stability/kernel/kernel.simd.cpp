#include "analysis/stability/kernel/kernel.hpp"

#include "analysis/stability/kernel/qr.hpp"
#include "analysis/stability/kernel/schur_cohn.hpp"

namespace hlbm::HLBM_ISA {
namespace {

using batch::width;

/// The Hessenberg forms of M(k) at `count` phases; the spare lanes repeat the last.
template <int Size>
void load_batch(const SparseStep& step, const Phase* phases, int count, batch::Complex* waves,
                batch::Matrix<Size>& m) {
  double parts[6][width];
  for (int lane = 0; lane < width; ++lane) {
    const Phase& phase = phases[lane < count ? lane : count - 1];
    parts[0][lane] = phase.cos_x;
    parts[1][lane] = phase.sin_x;
    parts[2][lane] = phase.cos_y;
    parts[3][lane] = phase.sin_y;
    parts[4][lane] = phase.cos_z;
    parts[5][lane] = phase.sin_z;
  }
  const auto along = [&](int axis) {
    return batch::Complex{batch::Real::load(parts[2 * axis]),
                          batch::Real::load(parts[2 * axis + 1])};
  };
  batch::waves_at_offsets(step, {along(0), along(1), along(2)}, waves);
  batch::assemble(step, waves, m);
  batch::reduce_to_hessenberg(m);
}

/// Flattened, since a batch's numbers are too large to pass between functions in registers.
template <int Size, class Measure>
[[gnu::flatten]] void measure_sized(const SparseStep& step, const Phase* phases, std::size_t count,
                                    double* results, Measure measure) {
  batch::Matrix<Size> m(step.size);
  const batch::Store<0> waves(step.offset_count);
  for (std::size_t first = 0; first < count; first += width) {
    const int used = count - first < width ? static_cast<int>(count - first) : width;
    load_batch(step, phases + first, used, waves.at.get(), m);
    double values[width];
    measure(m).store(values);
    for (int lane = 0; lane < used; ++lane) results[first + lane] = values[lane];
  }
}

/// A fixed order gains a sixth, and costs seconds of compilation. Only that of the thermal
/// regularised schemes on D2Q9 has one: they are nearly all of a large study's work.
template <class Measure>
void measure_all(const SparseStep& step, const Phase* phases, std::size_t count, double* results,
                 Measure measure) {
  constexpr int usual_size = 7;
  if (step.size == usual_size) {
    measure_sized<usual_size>(step, phases, count, results, measure);
  } else {
    measure_sized<0>(step, phases, count, results, measure);
  }
}

}  // namespace

void squared_radii(const SparseStep& step, const Phase* phases, std::size_t count,
                   double* results) {
  measure_all(step, phases, count, results, [](auto& m) { return batch::squared_radius(m); });
}

void damping_margins(const SparseStep& step, const Phase* phases, std::size_t count,
                     double* results) {
  measure_all(step, phases, count, results, [](auto& m) { return batch::damping_margin(m); });
}

}  // namespace hlbm::HLBM_ISA
