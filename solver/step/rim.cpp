#include "solver/step/rim.hpp"

template void hlbm::Rim<>::follow(const TracedPass&, const Patch<double>&);
