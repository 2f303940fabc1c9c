#include "common/case/body/outline.hpp"

#include <fmt/format.h>

#include <numeric>
#include <system_error>

#include "common/case/body/point_list.hpp"
#include "common/io/files.hpp"
#include "hlbm/case.hpp"

namespace hlbm::geometry {
namespace {

using Loop = std::vector<ListedPoint>;

std::string point_in_words(const ListedPoint& p) {
  return fmt::format("({:.6g}, {:.6g}) in line {}", p.point[0], p.point[1], p.line);
}

double step_to(std::span<const ListedPoint> points, std::size_t n) {
  return distance(points[n - 1].point, points[n].point);
}

/// The place of the point at which the longest step ends.
std::size_t longest_step(std::span<const ListedPoint> points) {
  std::size_t longest = 1;
  for (std::size_t n = 2; n < points.size(); ++n) {
    if (step_to(points, n) > step_to(points, longest)) longest = n;
  }
  return longest;
}

/// Where the list leaps back to its start to go along the other side; 0 if it does not.
std::size_t second_side(std::span<const ListedPoint> points) {
  constexpr std::size_t fewest = 3;
  if (points.size() < 2 * fewest) return 0;
  const std::size_t n = longest_step(points);
  const bool returns = distance(points[n].point, points[0].point) < 0.05 * step_to(points, n);
  return returns && n >= fewest && points.size() - n >= fewest ? n : 0;
}

/// Lednicer's format starts with the number of points on each side.
void drop_counts(Loop& points) {
  const ListedPoint counts = points.front();
  const auto rest = std::span(points).subspan(1);
  const auto first = static_cast<double>(second_side(rest));
  const auto all = static_cast<double>(rest.size());
  const double promised = counts.point[0] + counts.point[1];
  if (first == 0 || (counts.point[0] != first && promised != all)) return;
  if (promised > all + 1) {
    throw InputError(fmt::format("line {} announces {:g} and {:g} points, but only {:g} follow",
                                 counts.line, counts.point[0], counts.point[1], all));
  }
  points.erase(points.begin());
}

/// A last straight side may be left out if it is not much longer than the others, or if it is short
/// and lies across them, as a blunt trailing edge does.
void require_small_gap(const Loop& loop, double size) {
  constexpr double widest_base = 0.25, straight_on = 0.94;  // a share of the size, and cos 20°
  const Vector gap = minus(loop.front().point, loop.back().point);
  if (length(gap) <= 2 * step_to(loop, longest_step(loop))) return;
  const auto goes_on = [&](std::size_t n) {
    return dot(unit(gap), unit(minus(loop[n].point, loop[n - 1].point))) > straight_on;
  };
  if (length(gap) < widest_base * size && !goes_on(1) && !goes_on(loop.size() - 1)) return;
  throw InputError(fmt::format(
      "the outline is open between {} and {}; if a straight side is meant to join them, repeat the "
      "first point at the end",
      point_in_words(loop.back()), point_in_words(loop.front())));
}

double area_of(const Vector& a, const Vector& b, const Vector& c) {
  return cross(minus(b, a), minus(c, a))[2] / 2;
}

/// Rounding makes the two sides of a cusp cross, and such a loop has next to no area.
void require_no_crossing(const Loop& loop, double size) {
  const std::size_t count = loop.size();
  const auto at = [&](std::size_t n) -> const Vector& { return loop[n % count].point; };
  const auto enclosed = [&](const Vector& apex, std::size_t first, std::size_t last) {
    double area = 0;
    for (std::size_t n = first; n < last; ++n) area += area_of(apex, at(n), at(n + 1));
    return std::abs(area);
  };
  const auto test = [&](std::size_t m, std::size_t n) {
    const double before = area_of(at(m), at(m + 1), at(n)),
                 after = area_of(at(m), at(m + 1), at(n + 1));
    if ((before > 0) == (after > 0) ||
        (area_of(at(n), at(n + 1), at(m)) > 0) == (area_of(at(n), at(n + 1), at(m + 1)) > 0))
      return;
    const Vector meeting = moved(at(n), before / (before - after), minus(at(n + 1), at(n)));
    if (std::min(enclosed(meeting, m + 1, n), enclosed(meeting, n + 1, m + count)) <
        1e-6 * size * size)
      return;
    throw InputError(fmt::format(
        "the outline crosses itself at ({:.6g}, {:.6g}), where the side from line {} to line {} "
        "meets that from line {} to line {}; the points must go once around the body",
        meeting[0], meeting[1], loop[m].line, loop[m + 1].line, loop[n].line,
        loop[(n + 1) % count].line));
  };
  const auto left = [&](std::size_t n) { return std::min(at(n)[0], at(n + 1)[0]); };
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, left);
  for (std::size_t a = 0; a < count; ++a) {
    const double right = std::max(at(order[a])[0], at(order[a] + 1)[0]);
    for (std::size_t b = a + 1; b < count && left(order[b]) <= right; ++b) {
      const auto [m, n] = std::minmax(order[a], order[b]);
      if (n - m > 1 && n - m < count - 1) test(m, n);
    }
  }
}

Loop closed_loop(Loop loop) {
  if (loop.size() >= 3) drop_counts(loop);
  std::reverse(loop.begin(), loop.begin() + static_cast<std::ptrdiff_t>(second_side(loop)));
  std::vector<Vector> points(loop.size());
  std::ranges::transform(loop, points.begin(), &ListedPoint::point);
  weld(points);
  for (std::size_t n = 0; n < loop.size(); ++n) loop[n].point = points[n];
  const auto same = [](const ListedPoint& a, const ListedPoint& b) { return a.point == b.point; };
  loop.erase(std::unique(loop.begin(), loop.end(), same), loop.end());
  const bool closed = loop.size() > 1 && loop.front().point == loop.back().point;
  if (closed) loop.pop_back();
  if (loop.size() < 3) {
    throw InputError(fmt::format(
        "an outline needs three points or more, each as x and y in a line of its own, and this "
        "file has {}; the name of an STL file must end in .stl",
        loop.size()));
  }
  const double size = bounds_of(points).diagonal();
  if (!closed) require_small_gap(loop, size);
  require_no_crossing(loop, size);
  return loop;
}

}  // namespace

Facets read_outline(const std::filesystem::path& file) {
  try {
    std::error_code unknown;
    if (std::filesystem::exists(file, unknown) && !std::filesystem::is_regular_file(file, unknown))
      throw InputError("this is no file");
    const Loop listed = listed_points(read_whole_file(file));
    Facets facets;
    // XFOIL and MSES put this between the elements of an aerofoil.
    const Vector between{999, 999, 0};
    for (auto first = listed.begin();; ++first) {
      const auto last = std::ranges::find(first, listed.end(), between, &ListedPoint::point);
      const Loop loop = closed_loop({first, last});
      for (std::size_t n = 0; n < loop.size(); ++n)
        facets.corners.insert(facets.corners.end(),
                              {loop[n].point, loop[(n + 1) % loop.size()].point});
      if ((first = last) == listed.end()) return facets;
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("{}: cannot open: {}", file.string(), error.code().message()));
  }
}

}  // namespace hlbm::geometry
