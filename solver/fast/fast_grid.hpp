// The threaded walk over a line or a plane, and the way into and out of its layout.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/fast/barrier.hpp"
#include "solver/fast/fast_path.hpp"
#include "solver/fast/team.hpp"
#include "solver/fast/walker.hpp"

namespace hlbm {

class FastGrid final : public FastPath {
 public:
  FastGrid(const Model& model, const Surroundings& surroundings, int nx, int ny,
           const StepperOptions& options);
  static std::size_t bytes_needed(const Model& model, int nx, int ny, const StepperOptions& options,
                                  bool may_transpose);

  int threads() const override { return storage_.tiling().threads; }
  int working_threads() const override { return next_shares_.count(); }
  /// Sets that number, which run() also does.
  void share_among(int count) { next_shares_ = Shares(storage_.tiling(), count); }
  const Ledger& ledger() const override { return rim_.ledger(); }

  void load(const State& state, std::int64_t step) override;
  void save(State& state) const override;
  void read(Primitives& flow) override;
  void serve_taps() override;
  std::optional<std::int64_t> run(std::int64_t steps, const StopRequest& stop) override;

 private:
  /// Calls visit(share) for each share of the calling thread: one, unless there are fewer threads.
  template <class Visit>
  void for_own_shares(Visit visit) const;
  /// Calls visit(thread, block) for each block, on the thread that walks it.
  template <class Visit>
  void for_each_block(Visit visit) const;
  /// Calls visit(thread, tile, j) for each row, on the thread that walks it.
  template <class Visit>
  void for_each_row(Visit visit) const;
  /// Where the fast path's cell (i, j) lies in a plane of a State.
  std::size_t index(int i, int j) const;
  void copy_out(const double* own_columns, int tile, int j, double* plane) const;
  /// Tells the bodies where their nodes lie.
  void lay_out_bodies();
  /// Sets the solid nodes after a walk, and the copies of them. All threads call it.
  void set_bodies(Barrier& barrier);

  Model model_;
  Rim<> rim_;
  Plans plans_;
  Storage storage_;
  Shares shares_;
  Shares next_shares_;      ///< known a walk early, since this walk copies the rows at their cuts
  std::vector<int> lines_;  ///< the line of a group that holds each plane of a State
  std::vector<std::vector<int>> solid_rows_;  ///< of each tile, rising
  std::vector<Walker> walkers_;
  Team team_{threads()};
  int parity_ = 0;
  std::int64_t step_ = 0;
};

}  // namespace hlbm
