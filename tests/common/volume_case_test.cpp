// Cases and files of three dimensions.
#include <cmath>
#include <numeric>

#include "common/case/file/case_file.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/parts/parts.hpp"
#include "common/case/slices.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::volume_case {
namespace {

using Keys = std::vector<std::string>;

TEST_CASE("three numbers of cells choose the lattice, whatever the preset", "[case file]") {
  const std::string text = "grid.cells = [8, 6, 4]\n";
  const Case c = parse_case(text, {"scheme.preset=subsonic"});
  CHECK(c.scheme.lattice == Lattice::d3q27);
  CHECK(extent_of(c.grid) == Extent{8, 6, 4});
  CHECK(parse_case(text + "scheme.lattice = 'D3Q19'", {"scheme.preset=shock"}).scheme.lattice ==
        Lattice::d3q19);
  CHECK(parse_case("", {"grid.cells=[8]", "scheme.lattice=D3Q19"}).grid.nz == 8);
  const CaseFile swept = CaseFile::parse("grid.cells = ['n', 4, 'n']\nsweep.define.n = [4, 8]", "");
  CHECK(extent_of(swept.point(1).grid) == Extent{8, 4, 8});
  const CaseFile flat = CaseFile::parse(text, "", {"scheme.lattice=D2Q9"});
  CHECK(flat.base().grid.nz == 1);
  CHECK_THAT(flat.warnings().at(0), Contains("is taken as [8, 6]"));
}

TEST_CASE("a case of three dimensions is written as it was read", "[case file]") {
  const CaseFile file = CaseFile::parse(R"(
    flow.velocity = [10, -20, 20]
    grid = {cells = [8, 6, 4], length = 2, origin = [1, 2, -0.5]}
    boundary = {back = {type = 'wall', velocity_x = 'z'}, front.type = 'inflow'}
    force.z = 'w0 / lz'
    output = {single_precision = true, slice_z = 0}
    probes.a = [1.5, 2.5, 0.25]
    lines.b = {from = [1, 2, -0.5], to = [1, 2, 0.5]})",
                                        "");
  const Case& c = file.base();
  CHECK(file.warnings().empty());
  CHECK(probe_position(c, "a") == Position{1.5, 2.5, 0.25});
  CHECK(Formula(c.force.z, vocabulary_of(c))() == Approx(20));
  CHECK(Formula("v0", vocabulary_of(c))() == Approx(-20));
  const CaseFile again = CaseFile::parse(to_toml(c), "");
  CHECK(again.base() == c);
  CHECK(again.warnings().empty());

  const Flow faster = file.with({"flow.mach=0.5"}).base().flow;
  CHECK(faster.angle == Approx(c.flow.angle));
  CHECK(faster.elevation == Approx(c.flow.elevation));

  const auto places = places_along(c, Side::front);
  REQUIRE(places.size() == 48);
  CHECK(places[2 + 8 * 3] == Position{1.5, 2.75, 0.5});
}

TEST_CASE("a case of two dimensions keeps its own z, and gains no key", "[case file]") {
  const Case c = parse_case("define = {z = 'x + lz', lz = 2, w0 = 3}\nforce.x = 'z * w0'");
  CHECK(Formula(c.force.x, vocabulary_of(c, {"x", "y", "z", "t"}))({1, 0, 100, 0}) == 9);
  for (const char* word : {"elevation", "single_precision", "slice", "velocity_z", "back"})
    CHECK_THAT(to_toml(c), !Contains(word));
}

TEST_CASE("what cannot be in three dimensions is refused by name", "[case file]") {
  const auto refused = [](const Keys& keys, const std::string& cause) {
    CHECK_THROWS_WITH(parse_case("grid.cells = [8, 8, 4]", keys), Contains(cause));
  };
  refused({"scheme.collision=kbc"}, "kbc is written for the lattice D2Q9");
  refused({"scheme.collision=cumulant"}, "cumulant is written for the lattice D2Q9");
  refused({"define.z=1", "force.x=z"}, "z is the position");
  refused({"probes.a=[0, 0, 0.6]"}, "z = 0.6 m, outside the grid");
  refused({"output.slice_y=-1"}, "y = -1 m, outside the grid");
  refused({"boundary.back.type=wall"}, "the front side is periodic");
  refused({"boundary.back.type=wall", "boundary.front.type=wall", "boundary.back.velocity_z=1"},
          "across the wall");
  refused({"grid.cells=[8, 8]", "boundary.back.type=wall"}, "needs three dimensions");
  refused({"grid.cells=[1e9, 1e9, 1e9]"}, "the limit is 1e18");
}

TEST_CASE("a volume and its slices read back as they were streamed", "[vtk]") {
  const ScratchFolder folder;
  // Two whole blocks of the writer.
  const Case c = parse_case("grid = {cells = [64, 32, 16], origin = [1, 2, 3]}");
  const Extent extent = extent_of(c.grid);
  std::vector<double> values(extent.cells());
  std::iota(values.begin(), values.end(), 0.1);
  stream_vti(folder / "a.vti", image_grid(c), {{"a<\"", {{}, borrowed_source(values)}}});
  const Image whole = read_vti(folder / "a.vti");
  CHECK(whole.grid.extent() == extent);
  CHECK(whole.grid.origin_z == 3);
  CHECK(component_of(whole.find("a<\""), 1) == values);
  CHECK(component_of(whole.find("a<\""), 0) == std::vector<double>(values.size()));

  const Slice slice{GENERATE(0, 1, 2), 5};
  stream_vti(folder / "b.vti", image_grid(c, slice),
             {{"b", {on_slice(extent, slice, borrowed_source(values))}}}, 0.5, Precision::single);
  const Image part = read_vti(folder / "b.vti");
  REQUIRE(part.grid.extent() == extent.layer(slice.axis));
  std::vector<double> expected(part.grid.extent().cells());
  for (std::size_t n = 0; n < expected.size(); ++n) {
    NodeIndex node = part.grid.extent().node(n);
    node[slice.axis] = slice.index;
    expected[n] = static_cast<double>(static_cast<float>(values[extent.index(node)]));
  }
  CHECK(part.arrays[0].values == expected);
}

}  // namespace
}  // namespace hlbm::test::volume_case
