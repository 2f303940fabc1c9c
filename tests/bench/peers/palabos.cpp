// Prints the MLUPS of Palabos's isothermal D2Q9 BGK on n² periodic cells. It is a program of its
// own because Palabos needs C++14 and other compiler options, and is under the AGPL.
#include <palabos2D.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <palabos2D.hh>
#include <string>

int main(int argc, char** argv) {
  using plb::descriptors::D2Q9Descriptor;
  plb::plbInit(&argc, &argv);
  if (argc != 2) return 2;
  const int n = std::stoi(argv[1]);
  plb::BlockLattice2D<double, D2Q9Descriptor> lattice(
      n, n, new plb::BGKdynamics<double, D2Q9Descriptor>(1.9));
  plb::initializeAtEquilibrium(lattice, lattice.getBoundingBox(), 1.0,
                               plb::Array<double, 2>(0.05, 0.01));
  const int steps = std::max(2, 4000000 / (n * n));
  std::array<double, 3> rates{};
  for (double& rate : rates) {
    const auto start = std::chrono::steady_clock::now();
    for (int step = 0; step < steps; ++step) lattice.collideAndStream();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    rate = 1e-6 * n * n * steps / time.count();
  }
  std::sort(rates.begin(), rates.end());
  std::printf("%.1f\n", rates[1]);
}
