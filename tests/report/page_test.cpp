#include "report/page/page.hpp"

#include <cmath>

#include "common/io/csv.hpp"
#include "common/physics/numbers.hpp"
#include "report/page/encoding.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::report::page {
namespace {

Map ripples(std::size_t nx, std::size_t ny, double amplitude) {
  Map map{.title = "Ripples",
          .x = {"x (m)"},
          .y = {"y (m)"},
          .xs = linspace(0, 1, nx),
          .ys = linspace(0, 1, ny),
          .colours = {.label = "height (m)", .diverging = true}};
  for (const double y : map.ys) {
    for (const double x : map.xs) map.values.push_back(amplitude * std::sin(9 * x * y + 1));
  }
  return map;
}

}  // namespace

TEST_CASE("CSV text stays text and numbers read back exactly", "[csv]") {
  const std::vector<std::string> texts{"plain", "=1+1", "+1",   "-x",    "@sum",       "'=kept",
                                       " =1",   "a,b",  "a;=b", "\"q\"", "two\nlines", ""};
  Csv csv(texts);
  csv.number(-0.1).number(1e-310).number(not_a_number).integer(-7).end_row();
  CHECK(csv.str() ==
        "plain,'=1+1,'+1,'-x,'@sum,''=kept,' =1,\"a,b\",\"a;=b\",\"\"\"q\"\"\",\"two\nlines\",\n"
        "-0.1,1e-310,,-7\n");

  const auto rows = parse_csv(csv.str() + "cut,sho");
  REQUIRE(rows.size() == 2);
  CHECK(rows[0] == texts);
  CHECK(csv_number(rows[1][0]) == -0.1);
  CHECK(std::isnan(csv_number(rows[1][2])));
  CHECK(std::isnan(csv_number("1x")));
}

TEST_CASE("base64 matches the vectors of RFC 4648", "[page]") {
  std::string text;
  for (const char* bytes : {"", "f", "fo", "foo", "foobar", "\xff\xfe"}) append_base64(text, bytes);
  CHECK(text == "Zg==Zm8=Zm9vZm9vYmFy//4=");
}

TEST_CASE("a reduced map keeps its peaks and its extent", "[page]") {
  Map map = ripples(1001, 3, 0.1);
  map.values[777] = -5;
  map.values[778] = not_a_number;
  CHECK(reduced(map, 100).values.size() == map.values.size());
  const Map small = reduced(map, 16);
  REQUIRE(small.values.size() == 84 * 3);
  CHECK(small.nodes == std::array<std::size_t, 2>{1001, 3});
  CHECK(small.values[65] == -5);
  CHECK(small.xs.front() == Approx(0.005));
  CHECK(small.xs.back() == Approx(0.9945));
  map.reduction = Reduction::maximum;
  CHECK(reduced(map, 16).values[65] == Approx(0.1 * std::sin(1)));
  CHECK(reduced_size(ripples(1200, 200, 1), 256) == std::array<std::size_t, 2>{600, 100});
}

TEST_CASE("equal curves become one, with all their names", "[page]") {
  Chart chart{.title = "",
              .series = {{"a", {0, 1}, {1, 2}}, {"b", {0, 1}, {1, 3}}, {"c", {0, 1}, {1, 2}}}};
  merge_equal_curves(chart);
  REQUIRE(chart.series.size() == 2);
  CHECK(chart.series[0].name == "a; c");
}

TEST_CASE("maps share a colour range centred on zero", "[page]") {
  std::vector<Figure> figures{ripples(9, 9, 0), Chart{}, ripples(9, 9, 1e-9)};
  std::get<Map>(figures[2]).values[0] = -3e-9;
  share_colours(figures);
  CHECK(colour_range(std::get<Map>(figures[0])) == Range{-3e-9, 3e-9});
  CHECK(colour_range(ripples(9, 9, 0)) == Range{-1, 1});
}

TEST_CASE("a page stays small whatever it is given", "[page]") {
  Page page("Large");
  page.figures({ripples(1500, 700, 1)});
  page.figures(std::vector<Figure>(80, ripples(256, 256, 1)));
  const Series curve{"long", linspace(0, 1, 100'000), linspace(1, 2, 100'000)};
  page.figures({Chart{.title = "Curves", .series = std::vector<Series>(30, curve)}});
  CHECK(page.html().size() < 15'000'000);
}

TEST_CASE("a page draws every kind of figure, and text stays text", "[page][browser]") {
  if (test::lacks_browser()) return;
  const std::string text = "</script><b>R&D \"=1\"</b> <!-- &lt;";
  const std::string shown = "&lt;/script&gt;&lt;b&gt;R&amp;D \"=1\"&lt;/b&gt; &lt;!-- &amp;lt;";
  Page page(text, text);
  page.verdict(Tone::warning, text, {text});
  page.heading(text);
  page.paragraph("Latin-1: \xe9");
  page.table({{text}, {{text}}, text});
  page.code(text, text);

  Map hatched = ripples(40, 30, 1e-200);
  hatched.title = text;
  hatched.colours.label = text;
  hatched.values[5] = not_a_number;
  hatched.contours = {0, -5e-201, 7};
  hatched.overlay = {{"line \xe9", {0, 1}, {0, 1}, {Colour::black, Line::dashed}}};
  Map logarithmic = ripples(20, 1, 1);
  logarithmic.colours = {.label = "size", .log = true};
  Map flat = ripples(9, 9, 0);
  flat.contoured = ripples(9, 9, 1).values;
  flat.contours = {0.5};
  const Chart chart{.title = text,
                    .x = {text},
                    .y = {.label = "y", .log = true},
                    .series = {{text, {0, 1, 2, 3}, {1, 10, not_a_number, 0}, nth_style(1)}}};
  page.figures({hatched, logarithmic, flat, chart}, text);

  const test::ScratchFolder folder;
  page.save(folder / "page.html");
  const test::OpenedPage opened = test::open_page(folder / "page.html");
  CHECK(opened.figures == 4);
  CAPTURE(opened.faults);
  CHECK(opened.faults.empty());
  CHECK_THAT(opened.dom, Contains("<h1>" + shown + "</h1>"));
  CHECK_THAT(opened.dom, Contains(">" + shown + "</text>"));
  CHECK_THAT(opened.dom, !Contains("font-weight:bold") && !Contains("<b>R"));
}

TEST_CASE("the browser check sees an empty figure and a console message", "[page][browser]") {
  if (test::lacks_browser()) return;
  Page page("Faulty");
  page.figures({Chart{.title = "Empty"}});
  const test::ScratchFolder folder;
  test::write_file(folder / "page.html", page.html() + "<script>console.warn('look')</script>");
  const test::OpenedPage opened = test::open_page(folder / "page.html");
  REQUIRE(opened.faults.size() == 2);
  CHECK(opened.faults[0] == "figure 1 shows no data");
  CHECK_THAT(opened.faults[1], Contains("look"));
}

}  // namespace hlbm::report::page
