// What follows from the table of a lattice.
#include <cmath>

#include "common/case/units.hpp"
#include "common/physics/passes/lattice_step.hpp"
#include "tests/common/map_cell.hpp"
#include "tests/support/catch.hpp"

namespace hlbm::physics {
namespace {

/// The density and the two velocities after some steps of a flow in the plane of the axes a and b.
template <class L>
std::vector<double> plane_flow(Model m, int a, int b) {
  m.lattice = static_cast<Lattice>(Lattices::place_of<L>());
  typename MapCell<L>::Values values;
  const MapCell<L> box{{}, &values, Offset{{1, 1, 1}} + along(a, 4) + along(b, 3)};
  box.for_each([&](auto& cell) {
    const double phase = 1.3 * cell.node[a] + 0.7 * cell.node[b] * cell.node[b];
    Point<L, double> flow{1 + 0.05 * std::sin(phase), {}, m.theta};
    flow.u[a] = 0.1 + 0.03 * std::cos(phase);
    flow.u[b] = -0.05 * std::sin(2 * phase);
    PublishFlow::publish(m, cell, flow);
  });
  box.for_each([&](auto& cell) { Start::apply(m, cell); });
  for (int step = 0; step < 3; ++step) {
    box.for_each([&](auto& cell) { PublishFlow::apply(m, cell); });
    box.for_each([&](auto& cell) {
      set_populations(cell, collide<List<Hrr>>(m, cell, flow_at(m, cell), stored_moments(m, cell)));
    });
    box.for_each([&](auto& cell) { Stream::apply(m, cell); });
  }
  std::vector<double> found(3 * 20);
  box.for_each([&](auto& cell) {
    const auto flow = flow_from_state(m, cell);
    const int n = cell.node[a] + 5 * cell.node[b];
    std::tie(found[n], found[20 + n], found[40 + n]) = std::tuple(flow.rho, flow.u[a], flow.u[b]);
  });
  return found;
}

template <class L>
void check_face_fluxes() {
  typename MapCell<L>::Values values;
  const MapCell<L> box{{}, &values, {{3, 3, 3}}};
  double seed = 0;
  box.for_each([&](auto& cell) {
    for (const Moment n : L::moments)
      set_population(cell, n.velocity(), std::sin(std::pow(++seed, 2)));
  });
  const auto before = moments_of_populations(box, 0);
  const auto after = moments_of_populations(box, 1);
  Conserved<L, double> loss;
  unrolled<L::dimensions>([&]<int a>() {
    loss = loss + (streamed_flux<a>(box) -
                   streamed_flux<a>(MapCell<L>{{}, &values, box.cells, along(a, -1)}));
  });
  CHECK(std::abs(before[""] - loss.mass - after[""]) < 1e-14);
  for (int a = 0; a < L::dimensions; ++a) {
    CHECK(std::abs(before[moment(a)] - loss.momentum[a] - after[moment(a)]) < 1e-14);
  }
}

}  // namespace

TEST_CASE("the weights of a lattice follow from its table", "[lattice]") {
  CHECK(weight_of<D1Q3>(along(0)) == Approx(1.0 / 6));
  CHECK(weight_of<D2Q9>({}) == Approx(4.0 / 9));
  CHECK(weight_of<D2Q9>({{-1, 1}}) == Approx(1.0 / 36));
  CHECK(weight_of<D3Q19>({}) == Approx(1.0 / 3));
  CHECK(weight_of<D3Q19>(along(2)) == Approx(1.0 / 18));
  CHECK(weight_of<D3Q19>({{0, 1, -1}}) == Approx(1.0 / 36));
  CHECK(weight_of<D3Q27>({{1, 1, -1}}) == Approx(1.0 / 216));
}

TEST_CASE("a plane flow on a table of three dimensions is that on D2Q9", "[lattice]") {
  Model m = make_model(parse_case("", {"scheme.energy=none", "scheme.sigma=0.6", "flow.tau=0.1"}));
  m.collision = Collision{};  // Its place in a list of its own.
  const auto plane = plane_flow<D2Q9>(m, 0, 1);
  for (const auto& [a, b] : {std::pair{0, 1}, {2, 0}, {1, 2}}) {
    for (const auto& found : {plane_flow<D3Q19>(m, a, b), plane_flow<D3Q27>(m, a, b)}) {
      for (std::size_t n = 0; n < plane.size(); ++n) REQUIRE(std::abs(found[n] - plane[n]) < 1e-14);
    }
  }
}

TEST_CASE("the fluxes through the faces add up to streaming", "[lattice]") {
  check_face_fluxes<D1Q3>();
  check_face_fluxes<D2Q9>();
  check_face_fluxes<D3Q19>();
  check_face_fluxes<D3Q27>();
}

}  // namespace hlbm::physics
