// One plane, in each form that VTK's formats allow.
#include <fmt/format.h>

#include <locale>

#include "common/io/text.hpp"
#include "common/io/vtk/vtk.hpp"
#include "hlbm/case.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

std::string xml_file(const std::string& type, const std::string& attributes,
                     const std::string& inside) {
  return fmt::format(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"{0}\" version=\"0.1\"><{0} "
      "{1}>{2}</{0}></VTKFile>\n",
      type, attributes, inside);
}

std::string xml_array(const std::string& values, const std::string& name = "f",
                      int components = 1) {
  return fmt::format(
      R"(<DataArray type="Float64" Name="{}" NumberOfComponents="{}" format="ascii">{}</DataArray>)",
      name, components, values);
}

std::string xml_piece(const std::string& extent, const std::string& arrays,
                      const std::string& kind = "PointData", const std::string& more = "") {
  return fmt::format("<Piece Extent=\"{0}\"><{1}>{2}</{1}>{3}</Piece>", extent, kind, arrays, more);
}

std::string xml_image(const std::string& extent, const std::string& geometry,
                      const std::string& values, const std::string& kind = "PointData") {
  return xml_file("ImageData", fmt::format("WholeExtent=\"{}\" {}", extent, geometry),
                  xml_piece(extent, xml_array(values), kind));
}

std::string legacy_file(const std::string& body) {
  return "# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET " + body;
}

// The plane has 3 × 2 nodes, half a metre apart, from (1, 2) on.
const std::string plane_extent = "0 2 0 1 0 0";
const std::string plane_whole = "WholeExtent=\"0 2 0 1 0 0\" ";
const std::string plane_geometry = R"(Origin="1 2 0" Spacing="0.5 0.5 0.5")";
const std::string plane_values = "1.5 2 3 4 5 6";
const std::string legacy_image =
    "STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 2 0\nSPACING 0.5 0.5 1\n";
const std::string legacy_values =
    "POINT_DATA 6\nSCALARS g int\nLOOKUP_TABLE default\n0 0 0 0 0 0\nSCALARS f float\nLOOKUP_TABLE "
    "default\n1.5 2 3 4 5 6\n";

std::string rectilinear(const std::string& x) {
  return xml_file("RectilinearGrid", plane_whole,
                  xml_piece(plane_extent, xml_array(plane_values), "PointData",
                            fmt::format("<Coordinates>{}{}{}</Coordinates>", xml_array(x),
                                        xml_array("2 2.5"), xml_array("0"))));
}

std::string list_of_pieces(const std::string& second) {
  return xml_file("PImageData", plane_whole + plane_geometry,
                  R"(<Piece Extent="0 1 0 1 0 0" Source="left.vti"/>)" + second);
}

std::string marked_cells(const std::string& marks) {
  return xml_file("ImageData",
                  R"(WholeExtent="0 3 0 2 0 0" Origin="0.75 1.75 0" Spacing="0.5 0.5 1")",
                  xml_piece("0 3 0 2 0 0",
                            xml_array(plane_values) +
                                replaced(xml_array(marks, "vtkGhostType"), "Float64", "UInt8"),
                            "CellData"));
}

class Files {
 public:
  Files() {
    test::write_file(folder_ / "left.vti", xml_image("0 1 0 1 0 0", plane_geometry, "1.5 2 4 5"));
    test::write_file(folder_ / "right.vti",
                     xml_file("ImageData", plane_whole + plane_geometry,
                              xml_piece("1 2 0 1 0 0", xml_array("2 3 5 6"))));
    test::write_file(folder_ / "stale.vti", xml_image(plane_extent, plane_geometry, "9 2 3 9 5 6"));
    test::write_file(folder_ / "whole.vti", xml_image(plane_extent, plane_geometry, plane_values));
  }

  GridData read(const std::string& text) const {
    test::write_file(folder_ / "file", text);
    return read_grid(folder_ / "file");
  }

 private:
  test::ScratchFolder folder_;
};

void check_all_forms() {
  const Files files;
  const std::vector<std::string> forms{
      xml_image(plane_extent, plane_geometry, plane_values),
      xml_image("2 4 4 5 0 0", R"(Origin="0 0 0" Spacing="0.5 0.5 1")", plane_values),
      xml_image(plane_extent, R"(Origin="2 2 0" Spacing="-0.5 0.5 1")", "3 2 1.5 6 5 4"),
      xml_image(plane_extent,
                R"(Origin="1 2.5 0" Spacing="0.5 0.5 1" Direction="1 0 0 0 -1 0 0 0 1")",
                "4 5 6 1.5 2 3"),
      xml_image("0 1 0 2 0 0", plane_geometry + R"( Direction="0 1 0 1 0 0 0 0 1")",
                "1.5 4 2 5 3 6"),
      xml_image("0 2 0 0 0 1", R"(Origin="1 9 2" Spacing="0.5 7 0.5")", plane_values),
      xml_image("0 0 0 2 0 1", R"(Origin="9 1 2" Spacing="7 0.5 0.5")", plane_values),
      xml_image("0 2 0 1 0 1", plane_geometry, plane_values + " " + plane_values),
      xml_image("0 3 0 2 0 1", R"(Origin="0.75 1.75 0" Spacing="0.5 0.5 3")", plane_values,
                "CellData"),
      xml_file("ImageData", plane_whole + plane_geometry,
               xml_piece("0 2 1 1 0 0", xml_array("4 5 6")) +
                   xml_piece("0 2 0 0 0 0", xml_array("1.5 2 3"))),
      list_of_pieces(R"(<Piece Extent="1 2 0 1 0 0" Source="right.vti"/>)"),
      list_of_pieces(R"(<Piece Extent="1 2 0 1 0 0" Source="stale.vti"/>)"),
      xml_file(
          "PImageData", plane_whole + plane_geometry,
          R"(<Piece Extent="2 2 0 1 0 0" Source="stale.vti"/><Piece Extent="0 1 0 1 0 0" Source="left.vti"/>)"),
      marked_cells("16 16 2 4 8 0"),
      pvd_text({{0.5, "whole.vti"}, {0.25, "left.vti"}}),
      rectilinear("1 1.5 2"),
      xml_file("StructuredGrid", plane_whole,
               xml_piece(plane_extent, xml_array(plane_values), "PointData",
                         fmt::format(
                             "<Points>{}</Points>",
                             xml_array("1 2 0 1.5 2 0 2 2 0 1 2.5 0 1.5 2.5 0 2 2.5 0", "p", 3)))),
      legacy_file(legacy_image + legacy_values),
      legacy_file("RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n1 1.5 2\n"
                  "Y_COORDINATES 2 float\n2 2.5\nZ_COORDINATES 1 float\n0\n" +
                  legacy_values),
      legacy_file("STRUCTURED_GRID\nDIMENSIONS 3 2 1\nPOINTS 6 float\n"
                  "1 2 0 1.5 2 0 2 2 0 1 2.5 0 1.5 2.5 0 2 2.5 0\n" +
                  legacy_values)};
  for (const std::string& form : forms) {
    CAPTURE(form);
    const GridData plane = files.read(form);
    const Image& image = plane.cells.arrays.empty() ? plane.points : plane.cells;
    CHECK((image.grid.nx == 3 && image.grid.ny == 2));
    CHECK(image.grid.spacing == std::array{0.5, 0.5});
    CHECK(image.grid.origin == std::array{1.0, 2.0});
    REQUIRE(image.find("f") != nullptr);
    CHECK(image.find("f")->values == std::vector<double>{1.5, 2, 3, 4, 5, 6});
    CHECK(image.find("f")->plane);
    CHECK(plane.doubts.empty());
  }
}

TEST_CASE("a plane is read from each of VTK's forms", "[vtk]") { check_all_forms(); }

TEST_CASE("a file whose values may be stale or cut short is read with a doubt", "[vtk]") {
  const Files files;
  const std::string legacy = legacy_file(legacy_image + legacy_values);
  for (const auto& [text, doubt] : std::vector<std::array<std::string, 2>>{
           {list_of_pieces(R"(<Piece Extent="0 2 0 1 0 0" Source="stale.vti"/>)"),
            "2 of its points have different values"},
           {list_of_pieces(R"(<Piece Extent="1 2 0 0 0 0" Source="stale.vti"/>)"),
            "1 of its points lie in no piece"},
           {legacy.substr(0, legacy.size() - 1), "may be cut short"}}) {
    CAPTURE(text);
    const auto doubts = files.read(text).doubts;
    REQUIRE(doubts.size() == 1);
    CHECK_THAT(doubts[0], Contains(doubt));
  }
}

TEST_CASE("a caller's locale changes nothing in VTK files and formulas", "[vtk]") {
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  struct Restore {
    std::locale before = std::locale::global(std::locale(std::locale::classic(), new Comma));
    ~Restore() { std::locale::global(before); }
  };
  const test::ScratchFolder folder;
  const std::vector<double> values(3000, 1234.5);
  const ImageGrid grid{1500, 2, {0.25, 0.25}, {1000.5, 0}};
  write_vti(folder / "plain.vti", grid, {{"f", values}}, 0.5);

  const Restore restore;
  check_all_forms();
  write_vti(folder / "comma.vti", grid, {{"f", values}}, 0.5);
  CHECK(test::read_file(folder / "comma.vti") == test::read_file(folder / "plain.vti"));
  CHECK(read_vti(folder / "plain.vti").grid.origin == grid.origin);
  CHECK(parse_case("grid.length = '1.5*1000.5'").grid.length == 1500.75);
  CHECK(std::use_facet<std::numpunct<char>>(std::locale()).decimal_point() == ',');
}

TEST_CASE("a VTK file that is no whole, even plane is refused with the cause", "[vtk]") {
  const Files files;
  const std::string row = xml_piece("0 2 0 0 0 0", xml_array("1 2 3") + xml_array("1 2 3", "g"));
  const std::vector<std::array<std::string, 2>> faults{
      {"x,y,u\n0,0,1\n", "not a VTK file"},
      {xml_file("UnstructuredGrid", "", ""), "UnstructuredGrid, not a regular grid"},
      {legacy_file("POLYDATA\nPOINTS 0 float\n"), "POLYDATA, not a regular grid"},
      {xml_image("0 2 0 2 0 2", "", replaced(std::string(27, 'x'), "x", "1 ")), "a volume"},
      {xml_image(plane_extent, R"(Direction="0.6 -0.8 0 0.8 0.6 0 0 0 1")", plane_values),
       "oblique"},
      {xml_image(plane_extent, R"(Spacing="0 1 1")", plane_values), "spacing is 0"},
      {xml_image(plane_extent, R"(Spacing="0,5 0,5 1")", plane_values), "is not 3 numbers"},
      {xml_image(plane_extent, "", "1 2 3 4 5"), "damaged or cut short"},
      {rectilinear("1 1.4 2"), "not evenly spaced"},
      {xml_file("ImageData", plane_whole, row), "3 of its 6 points have no value"},
      {xml_file("ImageData", plane_whole, ""), "no piece"},
      {xml_file("ImageData", plane_whole, row + xml_piece("0 2 1 1 0 0", xml_array("1 2 3"))),
       "different arrays"},
      {xml_file("ImageData", plane_whole,
                xml_piece(plane_extent,
                          xml_array(plane_values) + xml_array("1 1 0 1 1 1", "vtkValidPointMask"))),
       "1 of its 6 points"},
      {marked_cells("17 32 0 0 0 0"), "2 of its 6 cells have no value"},
      {list_of_pieces(""), "2 of its 6 points"},
      {list_of_pieces(R"(<Piece Extent="1 2 0 1 0 0" Source="gone.vti"/>)"), "gone.vti is missing"},
      {pvd_text({}), "no frame"},
      {pvd_text({{1, "left.vti"}, {1, "right.vti"}}), "has both"},
      {legacy_file(legacy_image + legacy_values.substr(0, legacy_values.size() - 5)), "cut short"},
      {legacy_file(legacy_image + "POINT_DATA 6\nFIELD a 1\nf 1 4 float\n1 2 3 4\n"),
       "4 values, for 6 points"}};
  for (const auto& fault : faults) {
    CAPTURE(fault[0]);
    CHECK_THROWS_WITH(files.read(fault[0]), Contains(fault[1]));
  }
  CHECK_FALSE(files.read(xml_image("0 2 0 1 0 1", "", plane_values + " 1 1 1 1 1 1"))
                  .points.arrays[0]
                  .plane);
}

}  // namespace
}  // namespace hlbm
