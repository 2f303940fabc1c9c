#include "common/io/vtk/vtk.hpp"

#include <cmath>
#include <random>

#include "common/io/text.hpp"
#include "hlbm/case.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

std::vector<double> noise(std::size_t count) {
  std::mt19937 random(1);
  std::vector<double> values(count);
  for (double& value : values) value = std::sqrt(random());
  return values;
}

TEST_CASE("a .vti is read back exactly", "[vtk]") {
  const test::ScratchFolder folder;
  const ImageGrid grid = GENERATE(ImageGrid{301, 157, {1.0 / 301, 1.0 / 301}}, ImageGrid{5, 1});
  const std::vector<double> scalar = noise(static_cast<std::size_t>(grid.nx) * grid.ny);
  const std::vector<double> vector = noise(3 * scalar.size());
  write_vti(folder / "a.vti", grid, {{"density", scalar}, {"velocity", vector, 3}}, 0.25);

  const Image image = read_vti(folder / "a.vti");
  CHECK((image.grid.nx == grid.nx && image.grid.ny == grid.ny));
  CHECK(image.grid.spacing == grid.spacing);
  REQUIRE(image.arrays.size() == 2);
  CHECK(image.find("Density")->values == scalar);
  CHECK(image.find("velocity")->values == vector);
  CHECK(image.find("velocity")->components == 3);
}

TEST_CASE("a .vti is compressed", "[vtk]") {
  const test::ScratchFolder folder;
  const std::vector<double> uniform(10'000, 1.25);
  write_vti(folder / "a.vti", {100, 100}, {{"density", uniform}});
  CHECK(std::filesystem::file_size(folder / "a.vti") < uniform.size());
}

TEST_CASE("a .vti that cannot be written throws", "[vtk]") {
  const int side = GENERATE(2, 300);  // The smaller never leaves the stream's buffer.
  const std::vector<double> values = noise(static_cast<std::size_t>(side) * side);
  CHECK_THROWS_WITH(write_vti("/dev/full", {side, side}, {{"a", values}}), Contains("No space"));
  const test::ScratchFolder folder;
  CHECK_THROWS_WITH(write_vti(folder / "absent/a.vti", {side, side}, {{"a", values}}),
                    Contains("No such file"));
}

TEST_CASE("a .vti that is cut short, damaged or of another size is refused", "[vtk]") {
  const test::ScratchFolder folder;
  const std::filesystem::path file = folder / "a.vti";
  CHECK_THROWS_WITH(read_vti(file), Contains("cannot open"));
  const std::vector<double> values = noise(400);
  write_vti(file, {20, 20}, {{"a", values}});
  CHECK_THROWS_WITH(read_vti(file, {{20, 30}}), Contains("20 x 20") && Contains("20 x 30"));

  const std::string whole = test::read_file(file);
  for (std::size_t length = 97; length < whole.size() - 2; length += 97) {
    test::write_file(file, whole.substr(0, length));
    CHECK_THROWS_WITH(read_vti(file), Contains("cut short"));
  }
  for (const std::string& damaged :
       {whole.substr(0, 2000) + whole.substr(3000), replaced(whole, "0 19 0 19", "0 29 0 29"),
        replaced(whole, "0 19 0 19", "0 1999999999 0 1999999999"),
        replaced(whole, "ImageData", "PolyData"), std::string("<a></VTKFile>")}) {
    test::write_file(file, damaged);
    CHECK_THROWS_AS(read_vti(file), InputError);
  }
}

TEST_CASE("a .pvd keeps its times exactly and its names as text", "[vtk]") {
  const test::ScratchFolder folder;
  const std::vector<PvdFrame> frames{{0, "fields/0.vti"}, {1e-3 / 3, "<a> & \"b\" 'é'.vti"}};
  test::write_file(folder / "a.pvd", pvd_text(frames));
  const std::vector<PvdFrame> read = read_pvd(folder / "a.pvd");
  REQUIRE(read.size() == 2);
  CHECK(read[1].time == frames[1].time);
  CHECK(read[1].file == frames[1].file);
}

}  // namespace
}  // namespace hlbm
