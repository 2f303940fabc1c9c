// The cells on which the kernels run the physics: as many neighbours in a row as a pack has lanes.
#pragma once

#include <cstddef>

#include "solver/fast/kernels.hpp"
#include "solver/fast/vector_math.hpp"

namespace hlbm::HLBM_ISA {

using physics::Field;
using physics::Offset;

/// Where a cell lies in memory. Each row has one pointer, from which its fields lie at constant
/// distances.
template <class L>
class Places {
 public:
  /// The first cell of the rows.
  explicit Places(const Rows& r) : state(r.state), ghosts(r.ghosts) {
    for_each_row([&](double*& row, int kind, int dy) {
      row = r.fields + dy * r.columns -
            (kind == others ? 0 : r.streamed * population_shift(kind - 1, r.columns));
    });
  }

  /// Moves on by some cells, and in the state by `skipped` doubles more.
  void advance(int cells, std::ptrdiff_t skipped) {
    state += cells + skipped;
    ghosts += cells;
    for_each_row([cells](double*& row, int /*kind*/, int /*dy*/) { row += cells; });
  }

  /// A relay updates the populations in place: each is written in the row from which it was read
  /// and a line behind, where no cell needs to read any more.
  template <bool relays>
  double* to_write(Field f) const {
    return rows_[relays ? speed_of<L>(f, 1) + 1 : others][ghost_cells] +
           slot_of<L>(f) * field_spacing;
  }
  template <bool relays>
  double* to_read(Field f, Offset d) const {
    const int cy = speed_of<L>(f, 1);
    double* row = relays ? rows_[cy + 1][ghost_cells + cy + d[1]] + line_doubles
                         : rows_[others][ghost_cells + d[1]];
    return row + (slot_of<L>(f) * field_spacing + d[0]);
  }

  double* next_state() const { return state; }

  double* state;
  const double* ghosts;

 private:
  /// The kinds of row: those of the populations with each c_y, and then that of the other fields.
  static constexpr int others = 3;

  void for_each_row(auto visit) {
#pragma GCC unroll 4
    for (int kind = 0; kind <= others; ++kind) {
#pragma GCC unroll 16
      for (int dy = -ghost_cells; dy <= ghost_cells; ++dy)
        visit(rows_[kind][ghost_cells + dy], kind, dy);
    }
  }

  double* rows_[others + 1][2 * ghost_cells + 1];
};

/// In a volume, a table has the place of each plane of each field, and the new state lies apart
/// from the old.
template <class L>
requires(L::dimensions == 3) class Places<L> {
 public:
  explicit Places(const Rows& r)
      : state(r.state), ghosts(r.ghosts), rows_(r), field_(r.fields), next_(r.next_state) {}

  void advance(int cells, std::ptrdiff_t skipped) {
    state += cells + skipped;
    next_ += cells + skipped;
    ghosts += cells;
    field_ += cells;
  }

  template <bool relays>
  double* to_write(Field f) const {
    return field_ + (*rows_.to_write)[slot_of<L>(f)];
  }
  template <bool relays>
  double* to_read(Field f, Offset d) const {
    return (field_ + d[1] * rows_.columns) + rows_.to_read[d[2]][slot_of<L>(f)] + d[0];
  }
  double* next_state() const { return next_; }

  double* state;
  const double* ghosts;

 private:
  const Rows& rows_;
  double* field_;
  double* next_;
};

/// With `holds`, a value that is used twice is loaded once. GCC would rather load it again, which
/// is slower for a pass with registers to spare.
template <class L, class T, bool holds>
struct VectorCell : physics::CellOf<L, T> {
  const Model& m;
  const Places<L>& places;

  T get(Component c) const { return T::load(places.state + line(c), group_doubles<L>(m)); }
  T get(Field f, Offset d = {}) const {
    T value = T::load(places.template to_read<false>(f, d));
    return holds ? T::of(opaque, value) : value;
  }
  void set(Component c, T value) const {
    value.store(places.next_state() + line(c), group_doubles<L>(m));
  }
  void set(Field f, T value) const { value.store(places.template to_write<false>(f)); }

  int line(Component c) const { return physics::plane_of<L>(m, c) * line_doubles; }
};

/// A cell that keeps all but its populations in registers, between the streaming of one step and
/// the collision of the next.
template <class L>
struct RelayCell : physics::CellOf<L, Pack<1>> {
  using T = Pack<1>;

  const Places<L>& places;
  T state[max_components]{};
  T fields[slot_of<L>(Field{Field::q1})]{};

  T get(Component c) const { return state[static_cast<int>(c)]; }
  T get(Field f, Offset d = {}) const {
    if (f.name != Field::population) return f.name < Field::q1 ? fields[slot_of<L>(f)] : T{};
    return T::of(opaque, T::load(places.template to_read<true>(f, d)));
  }
  void set(Component c, T value) { state[static_cast<int>(c)] = T::of(opaque, value); }
  void set(Field f, T value) {
    if (f.name == Field::population) return value.store(places.template to_write<true>(f));
    if (f.name < Field::q1) fields[slot_of<L>(f)] = value;
  }
};

}  // namespace hlbm::HLBM_ISA
