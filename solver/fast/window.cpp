#include "solver/fast/window.hpp"

#include <algorithm>

namespace hlbm {
namespace {

/// With fewer cells at once a pass loses time in starting; with more, the window outgrows the
/// second-level cache.
constexpr int most_cells_at_once = 8 * (widest_tile + 2 * ghost_cells);
constexpr int window_slots = slot_of<physics::D2Q9>(physics::Field{physics::Field::names});
/// After sliding this far, the window is copied back to its start.
constexpr int travel = 16 * field_spacing;
/// Populations shift back by a line at each step of a walk, and a pass reads a cell beyond its
/// rows.
constexpr int overhang = (ghost_cells + 1) * line_doubles;

static_assert(overhang + (most_trailing_rows + 1) * (widest_tile + 2 * ghost_cells) <=
              field_spacing);

}  // namespace

Window::Window(int columns) : columns_(columns), memory_(doubles_needed(), 0) {}

std::size_t Window::doubles_needed() {
  return std::size_t{field_spacing} * (window_slots + 2) + travel;
}

int Window::pace(const Skew& skew) const {
  const std::ptrdiff_t room = field_spacing - overhang - skew.trailing_rows * columns_;
  return static_cast<int>(std::min<std::ptrdiff_t>(most_cells_at_once, room) / columns_);
}

void Window::slide(const Skew& skew) {
  front_ = row(pace(skew));
  if (front_ <= start() + travel) return;
  // In rising order, so that no field is overwritten before it has moved.
  const std::ptrdiff_t kept = skew.trailing_rows * columns_ + overhang - line_doubles;
  for (int f = 0; f < window_slots; ++f) {
    const std::ptrdiff_t first = f * field_spacing - kept;
    if (skew.written[f]) std::copy_n(front_ + first, kept, start() + first);
  }
  reset();
}

}  // namespace hlbm
