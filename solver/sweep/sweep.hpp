// The threaded sweep over the whole grid, and the way into and out of its layout.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/stepper.hpp"
#include "solver/sweep/sweeper.hpp"

namespace hlbm {

class Sweep {
 public:
  Sweep(const Model& model, int nx, int ny, const StepperOptions& options);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;
  static std::size_t bytes_needed(const Model& model, int nx, int ny,
                                  const StepperOptions& options);

  int threads() const { return storage_.tiling().threads; }

  void load(const State& state);
  /// `state` must have the right size.
  void save(State& state) const;
  /// `flow` must have the right size, and hold the values that the model keeps constant.
  void read(Primitives& flow);

  /// Takes up to `steps` steps. If it meets an unhealthy state, the last one included, it returns
  /// after how many steps; the state is then lost.
  std::optional<std::int64_t> run(std::int64_t steps);

 private:
  /// Calls visit(thread, tile, j) for each row, on the thread that sweeps it.
  template <class Visit>
  void for_each_row(Visit visit) const;
  /// Where the sweep's cell (i, j) lies in a plane of a State.
  std::size_t index(int i, int j) const;
  void copy_out(const double* own_columns, int tile, int j, double* plane) const;

  Model model_;
  Storage storage_;
  std::vector<int> lines_;  ///< the line of a group that holds each plane of a State
  std::vector<Sweeper> sweepers_;
  int parity_ = 0;
};

}  // namespace hlbm
