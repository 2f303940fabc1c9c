// Where a verdict looks for growth.
#pragma once

#include <cstddef>
#include <vector>

#include "analysis/wavenumbers.hpp"

namespace hlbm::sampling {

struct Sample {
  Wavenumber k{};
  double growth = 0;
  double spacing = 0;    ///< to the neighbouring samples
  Wavenumber neutral{};  ///< the neutral point that it is near; every scheme has one at the origin
  double excess = 0;     ///< of the growth over the step's threshold
};

/// Samples in rows and layers, whose neighbours in the table are neighbours in k.
struct Table {
  int columns = 0;
  int layer = 0;  ///< the samples in each; 0 if there is one
  std::vector<Sample> samples{};
};

/// Tables whose peaks compete for some climbs.
struct Stage {
  std::vector<Table> tables;
  std::size_t climbs = 0;
};

/// All wavenumbers, and the long waves. A cube is sampled more coarsely for a step of a high order.
std::vector<Stage> broad_stages(int dimensions, int order);

/// The surroundings of the waves of two cells, which are neutral or all but so in many schemes, and
/// the lattice's lines and planes of symmetry. On those, two modes can meet in a sliver that no
/// grid resolves.
std::vector<Stage> narrow_stages(int dimensions, int order);

/// The offsets, in spacings, at which a climb looks around.
std::vector<Wavenumber> patch(int dimensions);

}  // namespace hlbm::sampling
