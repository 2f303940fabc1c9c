// Streaming, fused into the collision's walk along a row.
//
// D2Q9 streams along y and then along x. Along y, a resting population waits for the next row in
// place of its own row's stress, which the collision has just used up, and a rising one waits for
// two rows in a ring. Along x a population waits in a register for the next vector. So the
// populations never make a trip through memory of their own.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "solver/fast/kernels.hpp"
#include "solver/fast/vector_math.hpp"

namespace hlbm::HLBM_ISA {

/// The lanes of `low` from `by` on, followed by the first of `high`.
template <int by>
Vec shifted(Vec low, Vec high) {
  return [&]<int... n>(std::integer_sequence<int, n...>) {
    return __builtin_shufflevector(low, high, (n + by)...);
  }
  (std::make_integer_sequence<int, lanes>{});
}

template <class L>
class Streamer {
  using T = Pack<1>;
  using Moments = physics::Moments<L, T>;

 public:
  Streamer(const Model& model, const Rows::Streaming& rows) : m_(model), rows_(rows) {}

  /// Takes the collided moments of the vector at this place of the rows, and finishes the vector
  /// before it in the row below. The first call writes a vector of no meaning, which the second
  /// replaces.
  void push(std::ptrdiff_t place, Moments a) {
    a.along_each_axis([&](T& a0, T& a1, T& a2, int axis, int n) {
      physics::lift(a0, a1, a2);
      axis == 0 ? along_x(n, a0, a1, a2) : along_y(n, place, a0, a1);
      physics::project(a0, a1, a2);
    });
    rows_.rising += 3 * lanes;
    if (rows_.rising == rows_.ring_end) rows_.rising = rows_.ring;
    finish(a);
    pending_ = rows_.finished + place;
  }

  /// Finishes the last vector. Its last cell is a ghost, so what lies beyond does not matter.
  void flush() {
    Moments a{};
    a.along_each_axis([&](T& a0, T& a1, T& a2, int axis, int n) {
      if (axis != 0) return;
      along_x(n, a0, a1, a2);
      physics::project(a0, a1, a2);
    });
    finish(a);
  }

 private:
  /// Trades populations of the order n in x for those that the row below receives.
  void along_y(int n, std::ptrdiff_t place, T& resting, T& rising) const {
    place += (1 + L::dimensions + n) * line_doubles;
    double* ring = rows_.rising + n * lanes;
    T rested = T::load(rows_.finished + place);
    T risen = T::load(ring);
    std::exchange(resting, rested).store(rows_.resting + place);
    std::exchange(rising, risen).store(ring);
  }

  /// Trades populations of the order n in y for those that the previous vector receives.
  void along_x(int n, T& resting, T& rightward, T& leftward) {
    Waiting& w = waiting_[n];
    Waiting next{leftward.parts[0], resting.parts[0], rightward.parts[0],
                 shifted<lanes - 1>(w.rightward, rightward.parts[0])};
    leftward = {shifted<1>(w.leftward, next.leftward)};
    resting = {w.resting};
    rightward = {w.arrived};
    w = next;
  }

  void finish(Moments a) const {
    a = projected(a);
    physics::for_each_stored<L>(m_, [&]<physics::Moment n>() {
      a[n].store(pending_ + static_cast<int>(physics::component<L, n>) * line_doubles);
    });
  }

  /// The populations of the previous vector; `arrived` are the rightward ones that it receives.
  struct Waiting {
    Vec leftward, resting, rightward, arrived;
  };

  const Model& m_;
  Rows::Streaming rows_;
  std::array<Waiting, 3> waiting_{};
  double* pending_ = rows_.finished;
};

}  // namespace hlbm::HLBM_ISA
