// The direct method. Where a flow varies along one axis, a departure exp(i k n) along the other
// keeps its wavenumber, and one step multiplies it by a banded matrix.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "analysis/whole/matrices.hpp"
#include "analysis/whole/shape.hpp"

namespace hlbm::whole {

class Strip {
 public:
  /// The flow of `step` varies along the axis `across`, on which the rows are counted. The other
  /// axis is periodic, and has at least 2 reach + 1 nodes, or one in one dimension.
  Strip(const LinearMap& step, int across);

  int across() const { return across_; }
  int rows() const { return rows_; }
  /// Those of one line of nodes, in the order of the matrix.
  const std::vector<Variable>& variables() const { return variables_; }
  /// For each variable of the map, the one of variables() that stands for it.
  const std::vector<int>& places() const { return places_; }

  /// Lets each step keep only this share of the departure in each row.
  void absorb(std::span<const double> kept);

  Band at(double k) const;
  Shape shape_of(const Vector& x, double k) const;
  /// det(M(k) − z) of a uniform flow like that about one row, for any wavenumber across the strip.
  Complex dispersion(int row, double k, Complex k_across, Complex z) const;

 private:
  struct Entry {
    int to, from;
    int shift;  ///< along the strip, from the node of `to` to that of `from`
    double value;
  };

  int row_of(int place) const { return variables_[place].node[across_]; }
  void number(const LinearMap& step);
  void probe(const LinearMap& step);

  int across_, rows_;
  Bounded bounded_;
  int width_ = 0;
  std::vector<Variable> variables_;
  std::vector<int> places_;
  std::vector<int> first_;  ///< the first place of each row
  std::vector<Entry> entries_;
};

}  // namespace hlbm::whole
