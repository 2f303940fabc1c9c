#include "solver/step/trace.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace hlbm {

[[gnu::noinline]] double TracedPass::read(int slot, physics::Offset at) {
  reads.push_back({slot, at});
  return 1;
}

[[gnu::noinline]] void TracedPass::write(int slot) {
  if (std::ranges::count(writes, slot) == 0) writes.push_back(slot);
}

void add_side(TracedPass& pass, Side side, const std::array<TracedPass, 3>& notes) {
  for (std::size_t n = 0; n < notes.size(); ++n) {
    pass.acts[n][index_of(side)] |= !notes[n].reads.empty() || !notes[n].writes.empty();
    for (const TracedPass::Read& read : notes[n].reads) {
      const int inward = (is_upper(side) ? -1 : 1) * read.at[axis_of(side)];
      if (std::ranges::count(pass.writes, read.slot) == 0) {
        pass.reads.push_back(read);
      } else {
        pass.inner_depth = std::max(pass.inner_depth, inward);
      }
    }
  }
}

void connect(std::vector<TracedPass>& passes) {
  const int count = static_cast<int>(passes.size());
  std::vector<int> writers(physics::slot_count, -1);
  for (int n = 0; n < count; ++n) {
    for (TracedPass::Read& read : passes[n].reads) {
      read.writer = writers[read.slot];
      if (read.writer < 0)
        throw std::logic_error("a pass reads a field that no earlier pass wrote");
    }
    for (const int slot : passes[n].writes) writers[slot] = n;
  }
  for (int axis = 0; axis < physics::Offset::dimensions; ++axis) {
    std::vector<int> before(count), after(count);
    for (int n = count - 1; n >= 0; --n) {
      passes[n].margin[axis] = std::max(before[n], after[n]);
      for (const auto& [slot, at, writer] : passes[n].reads) {
        before[writer] = std::max(before[writer], before[n] - at[axis]);
        after[writer] = std::max(after[writer], after[n] + at[axis]);
        passes[writer].depth[axis] = std::max(passes[writer].depth[axis], std::abs(at[axis]));
      }
    }
  }
}

int reach_of(const Model& m) {
  int reach = 0;
  for (const auto& passes : {physics::unfiltered_passes(m), physics::filter_passes(m)}) {
    if (!passes.empty()) reach = std::max(reach, trace(m, {}, passes).front().margin[0]);
  }
  return reach;
}

template std::vector<TracedPass> trace(const Model&, const Surroundings&, const std::vector<int>&);

}  // namespace hlbm
