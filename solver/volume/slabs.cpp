#include "solver/volume/slabs.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "solver/fast/tiling.hpp"

namespace hlbm {
namespace {

/// Thinner slabs copy more halo, and thicker ones make the spare room a larger share of the memory.
constexpr int usual_slab_planes = 56;
/// The planes of a window are as wide as the slab, and should stay in cache.
constexpr int widest_slab = 192;

/// Copies `count` columns that lie in one group.
template <int count>
void copy_columns(const double* from, double* to, int lines) {
  for (int n = 0; n < lines * line_doubles; n += line_doubles)
    std::memcpy(to + n, from + n, count * sizeof(double));
}

}  // namespace

Interval part_of(Interval whole, int n, int count) {
  const auto start = [&](std::int64_t part) {
    return whole.first + static_cast<int>(whole.size() * part / count);
  };
  return {start(n), start(n + 1)};
}

SlabLayout::SlabLayout(const Extent& grid, int lines_a_group, int reach,
                       const StepperOptions& options)
    : extent(grid), lines(lines_a_group), halo(reach) {
  const int groups = (grid.nx - 1) / line_doubles + 1;
  const int widest =
      std::max((options.tile_width > 0 ? options.tile_width : widest_slab) / line_doubles, 1);
  // A strip beside a side must hold the nodes that the side's ghosts mirror.
  strips_ = std::clamp((groups - 1) / widest + 1, 1, std::max(groups / 2, 1));
  const int planes = options.slab_planes > 0 ? options.slab_planes : usual_slab_planes;
  const int layers =
      std::clamp((grid.nz + planes / 2) / planes, 1, std::max(grid.nz / (2 * ghost_cells), 1));
  for (int layer = 0; layer < layers; ++layer) {
    const Interval along_z = part_of({0, grid.nz}, layer, layers);
    most_planes = std::max(most_planes, along_z.size());
    layer_of_plane_.resize(along_z.end, layer);
    for (int strip = 0; strip < strips_; ++strip) {
      const Interval own = part_of({0, groups}, strip, strips_);
      const Interval along_x{own.first * line_doubles, std::min(own.end * line_doubles, grid.nx)};
      columns = std::max(columns, own.size() * line_doubles + 2 * ghost_cells);
      if (layer == 0) strip_of_column_.resize(along_x.end, strip);
      slabs.push_back({{along_x, {0, grid.ny}, along_z}});
    }
  }
}

std::size_t SlabLayout::owner(int i, int k) const {
  return layer_of_plane_[wrap(k, extent.nz)] * strips_ + strip_of_column_[wrap(i, extent.nx)];
}

Slabs::Slabs(SlabLayout layout)
    : layout_(std::move(layout)), memory_((layout_.slabs.size() + 1) * layout_.slab_doubles()) {}

double* Slabs::node(const NodeIndex& index) const {
  const Extent& e = layout_.extent;
  const std::size_t slab = layout_.owner(index[0], index[2]);
  const Box& own = layout_.slabs[slab];
  return memory(slab) + layout_.row(own, wrap(index[1], e.ny), wrap(index[2], e.nz)) +
         layout_.column(own, wrap(index[0], e.nx));
}

template <class Copy>
void Slabs::for_each_halo_column(const Box& own, Copy copy) const {
  const int first = own[0].first - ghost_cells;
  for (const Interval side :
       {Interval{first, own[0].first}, {own[0].end, first + layout_.columns}}) {
    for (int i = side.first; i < side.end; ++i) copy(i, wrap(i, layout_.extent.nx));
  }
}

void Slabs::wrap_row(double* row) const {
  const Box& own = layout_.slabs.front();
  const int nx = layout_.extent.nx;
  const auto at = [&](int i) { return row + layout_.column(own, i); };
  if (nx % line_doubles == 0) {
    copy_columns<ghost_cells>(at(nx - ghost_cells), at(-ghost_cells), layout_.lines);
    copy_columns<ghost_cells>(at(0), at(nx), layout_.lines);
  } else {
    for_each_halo_column(own,
                         [&](int i, int from) { copy_columns<1>(at(from), at(i), layout_.lines); });
  }
}

void Slabs::exchange(bool wrapped) const {
  const SlabLayout& l = layout_;
  const int ny = l.extent.ny;
  const auto slabs = std::ssize(l.slabs);
#pragma omp for collapse(2) schedule(dynamic)
  for (std::ptrdiff_t slab = 0; slab < slabs; ++slab) {
    for (int plane = 0; plane < l.most_planes; ++plane) {
      const Box& own = l.slabs[slab];
      const int k = own[2].first + plane;
      if (!own[2].holds(k)) continue;
      double* first = memory(slab) + l.row(own, 0, k);
      if (!wrapped && spans_rows()) {
        for (int j = 0; j < ny; ++j) wrap_row(first + j * l.row_doubles());
      } else if (!wrapped) {
        std::vector<std::pair<const double*, double*>> columns;
        for_each_halo_column(own, [&](int i, int from) {
          columns.emplace_back(node({from, 0, k}), first + l.column(own, i));
        });
        for (std::ptrdiff_t row = 0; row < ny * l.row_doubles(); row += l.row_doubles()) {
          for (const auto& [from, to] : columns) copy_columns<1>(from + row, to + row, l.lines);
        }
      }
      for (int n = 1; n <= l.halo; ++n) {
        for (const int j : {-n, ny - 1 + n})
          std::copy_n(first + wrap(j, ny) * l.row_doubles(), l.row_doubles(),
                      first + j * l.row_doubles());
      }
    }
  }
#pragma omp for collapse(2) schedule(dynamic)
  for (std::ptrdiff_t slab = 0; slab < slabs; ++slab) {
    for (int n = -l.halo; n < l.halo; ++n) {
      const Box& own = l.slabs[slab];
      const int k = n + (n < 0 ? own[2].first : own[2].end);
      const std::size_t source = l.owner(own[0].first, k);
      std::copy_n(memory(source) + l.row(l.slabs[source], -l.halo, wrap(k, l.extent.nz)),
                  l.plane_doubles(), memory(slab) + l.row(own, -l.halo, k));
    }
  }
}

}  // namespace hlbm
