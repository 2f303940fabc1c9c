#include "report/run/pictures.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "common/case/slices.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report {
namespace {

/// A place or a velocity in the plane of the nodes' indices.
using Planar = std::complex<double>;

/// Draws lines in turn, each until it meets a square that an earlier one has crossed.
class StreamlineTracer {
 public:
  StreamlineTracer(const page::Map& ux, const page::Map& uy)
      : ux_(ux),
        uy_(uy),
        nx_(static_cast<int>(ux.xs.size())),
        ny_(static_cast<int>(ux.ys.size())) {}

  page::Series trace() {
    for (const int stride : {4, 2}) {
      for (int row = stride / 2; row < rows_; row += stride) {
        for (int column = stride / 2; column < columns_; column += stride)
          add_line(Planar(column + 0.5, row + 0.5) * square_);
      }
    }
    return std::move(lines_);
  }

 private:
  bool inside(Planar at) const {
    return at.real() >= 0 && at.real() <= nx_ - 1 && at.imag() >= 0 && at.imag() <= ny_ - 1;
  }

  std::size_t square_of(Planar at) const {
    return static_cast<std::size_t>(at.real() / square_) +
           columns_ * static_cast<std::size_t>(at.imag() / square_);
  }

  /// Of unit length; not finite where the gas is at rest.
  Planar direction(Planar at) const {
    const int i = std::clamp(static_cast<int>(at.real()), 0, nx_ - 2);
    const int j = std::clamp(static_cast<int>(at.imag()), 0, ny_ - 2);
    const auto row = [&](int r) {
      const std::size_t n = i + static_cast<std::size_t>(nx_) * r;
      return Planar(std::lerp(ux_.values[n], ux_.values[n + 1], at.real() - i),
                    std::lerp(uy_.values[n], uy_.values[n + 1], at.real() - i));
    };
    const Planar velocity = row(j) + (at.imag() - j) * (row(j + 1) - row(j));
    return velocity / std::abs(velocity);
  }

  /// By the midpoint rule, downstream or with a negative `sign` upstream.
  std::vector<Planar> follow(Planar at, double sign, std::vector<std::size_t>& crossed) {
    constexpr int steps_a_point = 8;
    const double length = sign * square_ / steps_a_point;
    std::vector<Planar> points;
    std::size_t square = square_of(at);
    for (int n = 1, staying = 0; staying < 4 * steps_a_point; ++n, ++staying) {
      const Planar middle = at + length / 2 * direction(at);
      if (!inside(middle)) break;
      const Planar next = at + length * direction(middle);
      if (!inside(next)) break;
      if (square_of(next) != square) {
        square = square_of(next);
        if (taken_[square] != 0) break;
        taken_[square] = 1;
        crossed.push_back(square);
        staying = 0;
      }
      at = next;
      if (n % steps_a_point == 0) points.push_back(at);
    }
    points.push_back(at);
    return points;
  }

  void add_line(Planar seed) {
    if (!inside(seed) || taken_[square_of(seed)] != 0) return;
    std::vector crossed{square_of(seed)};
    taken_[crossed[0]] = 1;
    std::vector<Planar> points = follow(seed, -1, crossed);
    std::ranges::reverse(points);
    points.push_back(seed);
    for (const Planar point : follow(seed, 1, crossed)) points.push_back(point);
    if (crossed.size() < 6) {
      for (const std::size_t square : crossed) taken_[square] = 0;
      return;
    }
    points.emplace_back(no_value, no_value);
    for (const Planar point : points) {
      lines_.x.push_back(ux_.xs[0] + point.real() * (ux_.xs[1] - ux_.xs[0]));
      lines_.y.push_back(ux_.ys[0] + point.imag() * (ux_.ys[1] - ux_.ys[0]));
    }
  }

  const page::Map& ux_;
  const page::Map& uy_;
  int nx_, ny_;
  double square_ = std::sqrt(1.0 * nx_ * ny_) / 56;
  int columns_ = static_cast<int>(nx_ / square_) + 1;
  int rows_ = static_cast<int>(ny_ / square_) + 1;
  std::vector<char> taken_ = std::vector<char>(static_cast<std::size_t>(columns_) * rows_);
  page::Series lines_{.name = "", .style = {page::Colour::white, page::Line::fine}};
};

}  // namespace

page::Figure grid_figure(const Case& c, std::string_view array, std::span<const double> values,
                         std::string title, const char* label, bool diverging) {
  Snapshot nodes;
  const Slice slice = slice_of(c);
  nodes.x = nodes_along(c, 0);
  nodes.y = nodes_along(c, 1);
  if (has_three_axes(c)) nodes.place = nodes_along(c, 2)[slice.index];
  if (values.size() != extent_of(c.grid).cells())
    throw InputError("a stored field does not fit its run");
  std::vector<double> shown(nodes.x.size() * nodes.y.size());
  on_slice(extent_of(c.grid), slice, borrowed_source(values))(0, shown);
  page::level_round_off(shown, size_of(c, array));
  return figure_on(nodes, label, std::move(shown), std::move(title), diverging);
}

page::Map schlieren(page::Map density) {
  const std::vector<double> rho = density.values;
  const std::size_t nx = density.xs.size();
  const std::size_t ny = density.ys.size();
  const auto slope = [&](std::size_t node, std::size_t n, const std::vector<double>& places,
                         std::size_t stride) {
    if (std::isnan(rho[node])) return no_value;
    const std::size_t back = n > 0 && !std::isnan(rho[node - stride]) ? 1 : 0;
    const std::size_t ahead = n + 1 < places.size() && !std::isnan(rho[node + stride]) ? 1 : 0;
    return back + ahead == 0 ? 0
                             : (rho[node + ahead * stride] - rho[node - back * stride]) /
                                   (places[n + ahead] - places[n - back]);
  };
  for (std::size_t n = 0; n < nx * ny; ++n)
    density.values[n] =
        std::hypot(slope(n, n % nx, density.xs, 1), slope(n, n / nx, density.ys, nx));
  density.title = "Schlieren";
  density.colours = {.label = "|∇ρ| (kg/m⁴)", .grey = true};
  double most = 0;
  for (const double value : density.values) most = std::max(most, value);  // which passes over NaN
  if (most > 0 && std::isfinite(most)) {
    density.colours.log = true;
    density.colours.range = page::Range{most / 300, most};
  }
  return density;
}

page::Map streamlines(page::Map ux, const page::Map& uy) {
  if (ux.xs.size() > 1 && ux.ys.size() > 1) {
    page::Series lines = StreamlineTracer(ux, uy).trace();
    if (!lines.x.empty()) ux.overlay.push_back(std::move(lines));
  }
  for (std::size_t n = 0; n < ux.values.size(); ++n)
    ux.values[n] = std::hypot(ux.values[n], uy.values[n]);
  ux.title = "Streamlines";
  ux.colours = {.label = "|u| (m/s)"};
  return ux;
}

}  // namespace hlbm::report
