// The flow angles and wavenumbers on which a study judges stability.
#pragma once

#include <array>
#include <vector>

#include "analysis/linearisation.hpp"
#include "analysis/stability/amplification.hpp"
#include "analysis/wavenumbers.hpp"

namespace hlbm {

/// Angles from 0 to 45°, kx in [−π, π] and ky in [0, π], each evenly spaced with the ends included;
/// the lattice's symmetries give the rest. On D1Q3 there is one angle, and kx in [0, π] takes the
/// last count of study.wavenumbers.
///
/// In three dimensions the flows fill the triangle between an axis, the diagonal of a face and that
/// of the cube, with a third as many steps along a side. The wavenumbers fill the half with kz ≥ 0,
/// with a quarter as many along each axis, and some more beside each zero.
class StudyGrid {
 public:
  struct Node {
    int i = 0;
    int j = 0;
    int l = 0;

    bool operator==(const Node&) const = default;
  };

  explicit StudyGrid(const Case& c);

  /// Whether the case would get this same grid.
  bool serves(const Case& c) const { return c.study == study_ && c.scheme.lattice == lattice_; }

  /// How many directions of the flow there are.
  int angles() const { return static_cast<int>(headings_.size()); }
  int columns() const { return static_cast<int>(k_[0].size()); }
  int rows() const { return static_cast<int>(k_[1].size()); }
  int layers() const { return static_cast<int>(k_[2].size()); }

  Heading heading(int angle) const { return headings_[angle]; }
  /// The case's scheme in a mean flow at this Mach number, in the n-th direction.
  Model model(Case c, double mach, int angle) const;

  Wavenumber wavenumber(Node node) const {
    return in_dimensions({k_[0][node.i], k_[1][node.j], k_[2][node.l]}, dimensions_of(lattice_));
  }
  Phase phase(Node node) const {
    return phase_along_axes(phases_[0][node.i], phases_[1][node.j], phases_[2][node.l]);
  }

  /// A small share of the nodes, dense near the origin and with the edges.
  const std::vector<Node>& coarse_nodes() const { return coarse_nodes_; }
  /// The first, middle and last angles, or the corners of the triangle.
  const std::vector<int>& coarse_angles() const { return coarse_angles_; }

 private:
  Study study_;
  Lattice lattice_;
  std::vector<Heading> headings_;
  std::array<std::vector<double>, 3> k_;
  std::array<std::vector<Phase>, 3> phases_;
  std::vector<Node> coarse_nodes_;
  std::vector<int> coarse_angles_;
};

void set_flow(Case& c, double mach, Heading heading);

}  // namespace hlbm
