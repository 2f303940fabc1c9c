// The fast path in three dimensions. The threads share the tiles of one slab after another, and
// then the slabs exchange their halos.
#pragma once

#include <vector>

#include "solver/fast/fast_path.hpp"
#include "solver/volume/climber.hpp"

namespace hlbm {

class VolumeGrid final : public FastPath {
 public:
  VolumeGrid(const Model& model, const Surroundings& surroundings, const Extent& extent,
             const StepperOptions& options);
  static std::size_t bytes_needed(const Model& model, const Extent& extent);

  int threads() const override { return threads_; }
  int working_threads() const override { return threads_; }
  const Ledger& ledger() const override { return rim_.ledger(); }

  void load(const State& state, std::int64_t step) override;
  void save(State& state) const override;
  void read(Primitives& flow) override;
  void serve_taps() override;
  std::optional<std::int64_t> run(std::int64_t steps, const StopRequest& stop) override;

 private:
  VolumeGrid(const Model& model, const Surroundings& surroundings, const Extent& extent,
             const StepperOptions& options, const Plans& plans);

  /// Calls visit(slab, j, k) for each row, on all threads.
  template <class Visit>
  void for_each_row(Visit visit) const;
  /// Calls copy(value in a slab, index in a plane of a State, component) for the whole state.
  template <class Copy>
  void for_each_value(Copy copy) const;
  Sighting walk(const Climb& climb);

  Model model_;
  Rim<> rim_;
  int threads_;
  bool filters_on_demand_;
  Slabs slabs_;
  std::vector<Climb> steps_;  ///< as Plans::steps
  std::optional<Climb> filter_, looking_;
  std::vector<Climber> climbers_;
  std::int64_t step_ = 0;
};

}  // namespace hlbm
