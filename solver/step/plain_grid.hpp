// The plain way to run the physics, on any scalar: whole arrays, one pass after another, one cell
// at a time.
#pragma once

#include "common/physics/state.hpp"
#include "solver/step/rim.hpp"

namespace hlbm {

/// Some rows of a grid, with the ghosts and the fields that some passes need.
template <class T = double, class Rules = physics::BoundaryRules>
class PlainGrid {
 public:
  PlainGrid(Rim<T, Rules>& rim, std::vector<TracedPass> passes, Interval rows)
      : rim_(rim), passes_(std::move(passes)), own_{Interval{0, rim.cells(0)}, rows} {
    if (passes_.empty()) return;
    // The outermost ghosts read beyond themselves.
    for (int a = 0; a < rim.model().dimensions; ++a) padding_[a] = 2 * passes_.front().margin[a];
    row_length_ = rim.cells(0) + 2 * padding_[0];
    const std::ptrdiff_t plane = row_length_ * (rows.end - rows.first + 2 * padding_[1]);
    std::ptrdiff_t end = 0;
    offsets_.fill(-1);
    const auto assign = [&](int slot) {
      if (offsets_[slot] < 0) offsets_[slot] = std::exchange(end, end + plane);
    };
    for (const TracedPass& pass : passes_) std::ranges::for_each(pass.writes, assign);
    for (const Component c : components_) assign(physics::slot_count + static_cast<int>(c));
    values_.resize(end);
  }

  /// How far the passes together look.
  int reach() const {
    return passes_.empty() ? 0 : std::max(passes_.front().margin[0], passes_.front().margin[1]);
  }

  /// Calls visit(cell, node) in place of the nth pass, where `node` counts the nodes of the grid
  /// and its periodic images alike.
  template <class L, class Visit>
  void sweep(std::size_t n, Visit visit) {
    for_each_node<L>(passes_[n].margin, visit);
    rim_.follow(passes_[n], patch(passes_[n].margin));
  }

  /// Takes the planes of a State through all the passes.
  void run(std::span<T> state) {
    if (passes_.empty()) return;
    const std::size_t cells = state.size() / components_.size();
    physics::Lattices::choose(rim_.model().lattice, [&]<class L>(L) {
      for (std::size_t c = 0; c < components_.size(); ++c) {
        for_each_node<L>(passes_.front().margin, [&](auto cell, std::size_t node) {
          cell.set(components_[c], state[c * cells + node]);
        });
      }
      for (std::size_t n = 0; n < passes_.size(); ++n) {
        physics::Passes::choose(passes_[n].pass, [&]<class P>(P) {
          this->sweep<L>(n, [m = rim_.model()](auto cell, std::size_t) { P::apply(m, cell); });
        });
      }
      for (std::size_t c = 0; c < components_.size(); ++c) {
        for_each_node<L>({}, [&](auto cell, std::size_t node) {
          state[c * cells + node] = cell.get(components_[c]);
        });
      }
    });
    rim_.bodies().set(state.data());
  }

 private:
  Patch<T> patch(physics::Offset margin) {
    const auto grown = [&](int a) {
      return Interval{own_[a].first - margin[a], own_[a].end + margin[a]};
    };
    const physics::Offset first = padding_ - margin;
    return {&values_[first[0] + first[1] * row_length_],
            &offsets_,
            row_length_,
            {grown(0), grown(1)},
            own_};
  }

  template <class L, class Visit>
  void for_each_node(physics::Offset margin, Visit visit) {
    patch(margin).template for_each_node<L>([&](auto cell, physics::Offset index) {
      const auto image = [&](int a) -> std::size_t {
        return nearest(index[a], rim_.cells(a), true);
      };
      visit(cell, image(0) + image(1) * rim_.cells(0));
    });
  }

  Rim<T, Rules>& rim_;
  std::vector<TracedPass> passes_;
  std::array<Interval, 2> own_;
  std::vector<Component> components_ = components_of(rim_.model());
  physics::Offset padding_{};
  std::ptrdiff_t row_length_ = 0;
  SlotOffsets offsets_{};
  std::vector<T> values_;
};

/// Whole steps of a whole grid. Its rim must be told to go on after each.
template <class T = double, class Rules = physics::BoundaryRules>
class PlainStepper {
 public:
  PlainStepper(const Model& model, const Surroundings& surroundings, int nx, int ny)
      : rim(model, surroundings, nx, ny) {}

  int reach() const { return unfiltered_.reach() + filter_.reach(); }
  void step(std::span<T> state) {
    unfiltered_.run(state);
    filter_.run(state);
  }

  Rim<T, Rules> rim;

 private:
  PlainGrid<T, Rules> grid_of(const std::vector<int>& passes) {
    return {rim, trace<Rules>(rim.model(), rim.surroundings(), passes), {0, rim.cells(1)}};
  }

  PlainGrid<T, Rules> unfiltered_ = grid_of(physics::unfiltered_passes(rim.model()));
  PlainGrid<T, Rules> filter_ = grid_of(physics::filter_passes(rim.model()));
};

}  // namespace hlbm
