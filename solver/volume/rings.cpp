#include "solver/volume/rings.hpp"

#include <algorithm>

namespace hlbm {
namespace {

bool is_relayed(const Skew& skew) { return skew.stages.front().job == Job::relay; }

}  // namespace

std::vector<std::vector<int>> Rings::planes_kept(const Skew& skew, bool bounded) {
  std::vector kept(is_relayed(skew) ? skew.stages.size() : 1,
                   std::vector<int>(physics::slot_count));
  if (is_relayed(skew)) {
    for (std::size_t n = 0; n + 1 < kept.size(); ++n) {
      for (const int slot : skew.stages[n].writes) {
        const int part = slot - slot_of<physics::LargestLattice>(physics::Field::population);
        const int speed =
            physics::speed_of<physics::LargestLattice>({physics::Field::population, part}, 2);
        kept[n][slot] = bounded ? 3 : 2 + speed;
      }
    }
    return kept;
  }
  std::vector<int> first_lag(physics::slot_count, -1);
  const auto keep = [&](int slot, int lag) {
    kept[0][slot] = std::max(kept[0][slot], lag - first_lag[slot] + 1);
  };
  for (const Skew::Stage& stage : skew.stages) {
    for (const TracedPass::Read& read : stage.reads) keep(read.slot, stage.lag - read.at[2]);
    for (const int slot : stage.writes) {
      if (first_lag[slot] < 0) first_lag[slot] = stage.lag;
      keep(slot, bounded ? std::max(skew.trailing_rows, stage.lag + 2) : stage.lag);
    }
  }
  return kept;
}

Rings::Rings(const Skew& skew, bool bounded, int columns, int rows, int planes)
    : relayed_(is_relayed(skew)) {
  // An odd number of lines, so that the planes share no cache sets.
  const std::ptrdiff_t lines = std::ptrdiff_t{columns} / line_doubles * (rows + 2 * spare_rows);
  const std::ptrdiff_t plane = (lines | 1) * line_doubles;
  std::ptrdiff_t start = spare_rows * std::ptrdiff_t{columns} + line_doubles;
  for (const std::vector<int>& kept : planes_kept(skew, bounded)) {
    std::vector<SlotOffsets>& offsets = offsets_.emplace_back(planes + 2 * spare_planes);
    for (int slot = 0; slot < physics::slot_count; ++slot) {
      for (std::size_t k = 0; k < offsets.size(); ++k)
        offsets[k][slot] = start + plane * (static_cast<int>(k) % std::max(kept[slot], 1));
      start += plane * kept[slot];
    }
  }
  doubles_ = start + plane;
}

}  // namespace hlbm
