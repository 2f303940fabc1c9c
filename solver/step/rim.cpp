#include "solver/step/rim.hpp"

namespace hlbm {

std::vector<physics::Offset> meetings_of(const Bounded& bounded) {
  std::vector<physics::Offset> meetings;
  for (const int sides : {2, 3}) {
    Box{}.grown({{bounded[0], bounded[1], bounded[2]}}).for_each([&](physics::Offset outward) {
      if (dot(outward, outward) == sides) meetings.push_back(outward);
    });
  }
  return meetings;
}

template SideLoops<double> side_loops_of<double, physics::BoundaryRules>(Lattice, int);
template void Rim<>::follow(const TracedPass&, const Patch<double>&);

}  // namespace hlbm
