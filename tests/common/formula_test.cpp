#include "common/case/formula/formula.hpp"

#include <cmath>
#include <numbers>

#include "common/case/file/case_file.hpp"
#include "hlbm/case.hpp"
#include "tests/support/catch.hpp"

namespace hlbm {
namespace {

double value_at(const std::string& text, double x = 0.5, const Definitions& definitions = {}) {
  return Formula(text, {{"x", "y"}, {{"u0", 7}}, definitions})({x, -2});
}

TEST_CASE("a formula has the value that Python, NumPy or C gives it", "[formula]") {
  // At x = 0.5, y = −2.
  const std::vector<std::pair<std::string, double>> formulas{
      {"1 + 2*3 - 4/8", 6.5},
      {"8/4/2 - 1 - 1", -1},
      {"-x^2", -0.25},
      {"-y**2", -4},
      {"2^3^2", 512},
      {"2**-1*4", 2},
      {"1e-1 + .5 + 2. + 1_000", 1002.6},
      {"2*π − X × 2", 2 * std::numbers::pi - 1},
      {"0.25 < x < 0.75", 1},
      {"0 < x < 0.25", 0},
      {"0.75 < x < 2", 0},
      {"1 > x >= 0.5 > y", 1},
      {"(0.75 < x) < 2", 1},
      {"0.25 < x < 0.75 ? 2 : 1", 2},
      {"x < 0 ? 1 : x < 1 ? 2 : 3", 2},
      {"3 if x > 1 else 4 if y < 0 else 5", 4},
      {"if(x > 0, 3, 4)", 3},
      {"np.where(x == 0.5, 3, 0/0)", 3},
      {"0.5 && 1", 1},
      {"0.5 || 0", 1},
      {"x && 0", 0},
      {"x > 0 and y > 0 or x < 1", 1},
      {"not x > 1 AND y > 0", 0},
      {"not(x > 1)", 1},
      {"(x > 0) & (y > 0)", 0},
      {"(x > 0) | (y > 0) & (x > 1)", 1},
      {"~(x > 0) | !(y > 0)", 1},
      {"mod(y, 3) + 10*(-1 % 4)", 31},
      {"fmod(y, 3)", -2},
      {"mod(5, -3)", -1},
      {"-7 // 2", -4},
      {"floor(-x) + ceil(x)*10", 9},
      {"np.round(2.5) + np.rint(x)", 2},
      {"rint(x)", 1},
      {"pow(y, 3) + np.power(2, 2)", -4},
      {"hypot(3, 4)", 5},
      {"erf(x)", 0.5204998778130465},
      {"numpy.sin \t\n (np.pi*x)", 1},
      {"math.log(math.e) + ln(_e) + log10(100)", 4},
      {"np.arctan2(1, 0)/_pi", 0.5},
      {"cos(M_PI)", -1},
      {"np.maximum(x, y) + min(3, y, 1)", -1.5},
      {"sum(1, 2, 3) + avg(1, 2, 6)", 9},
      {"max(0, sqrt(y))", 0},
      {"np.clip(y, -1, 1)", -1},
      {"np.heaviside(0, 0.5) + sign(y)", -0.5},
      {"U0*np.ones_like(x)", 7}};
  for (const auto& formula : formulas) {
    CAPTURE(formula.first);
    CHECK(value_at(formula.first) == Approx(formula.second).epsilon(1e-15));
  }
}

TEST_CASE("a formula that is faulty, or has no safe reading, is refused with the cause",
          "[formula]") {
  const std::vector<std::array<std::string, 2>> faults{
      {"2x", "missing between `2` and `x`"},
      {"2 (x)", "missing between"},
      {"(x)(y)", "missing between"},
      {"1d-3", "missing between"},
      {"x(1 - x)", "not a function"},
      {"sqr(x)", "did you mean sqrt?"},
      {"np.random.rand()", "no random numbers"},
      {"sin x", "needs brackets"},
      {"sin(x", "ends without `)`"},
      {"x)", "cannot read `)`"},
      {"x +", "ends without"},
      {"x²", "cannot read `²`"},
      {"1.2.3", "not a finite number"},
      {"0,5*x", "decimal point"},
      {"log(x, 2)", "takes 1 argument, not 2"},
      {"where(x > 0, 1)", "takes 3 arguments"},
      {"x = 1", "=="},
      {"x > 0 & y > 0", "in brackets"},
      {"3 | 4", "in brackets"},
      {"!x < 1", "in brackets"},
      {"x > 0 and 2 or 3", "where(a, b, c)"},
      {"np.max(x, 0)", "whole array"},
      {"1e400", "not a finite number"},
      {"np.x", "cannot read `np.x`"},
      {"z", "give it a value in [define]"},
      {std::string(5000, '(') + "x", "200 levels"},
      {std::string(5000, '-') + "x", "200 levels"}};
  for (const auto& fault : faults) {
    CAPTURE(fault[0].substr(0, 40));
    CHECK_THROWS_WITH(value_at(fault[0]), Contains(fault[1]));
  }
}

TEST_CASE("a formula that a release took keeps its value, with a doubt if it may mislead",
          "[formula]") {
  struct Kept {
    std::string text;
    double value;
    std::string doubt;
  };
  std::string table;
  for (int n = 1; n <= 1000; ++n)
    table += "1000*x < " + std::to_string(n) + " ? -" + std::to_string(n) + " : ";
  for (const Kept& kept : std::vector<Kept>{{"x > 0.25 == 1", 1, "read from the left"},
                                            {"x > 0.75 == 0", 1, "read from the left"},
                                            {"x < 1 == y < 1", 1, "read from the left"},
                                            {"x < 1 > y > 0", 1, "read from the left"},
                                            {"y == y == y", 0, "read from the left"},
                                            {"sum(y)", -2, "not the sum over"},
                                            {"avg(y) + max(x) + min(1)", -0.5, "not the avg over"},
                                            {"(y > 0) ^ (x > 1)", 1, "is a power"},
                                            {"(x > 0) + (y < 0)", 2, "NumPy"},
                                            {"(x > 0)*(x < 1) + (y < 0)", 2, "NumPy"},
                                            {"1*(x > 0) + (y < 0)", 2, ""},
                                            {"(x > 0.25) == 1", 1, ""},
                                            {"0 < x < 1", 1, ""},
                                            {"1e-400", 0, ""},
                                            {table + "0", -501, ""}}) {
    CAPTURE(kept.text.substr(0, 40));
    CHECK(value_at(kept.text) == kept.value);
    const auto doubts = Formula(kept.text, {{"x", "y"}}).doubts();
    REQUIRE(doubts.empty() == kept.doubt.empty());
    if (!doubts.empty()) CHECK_THAT(*doubts.begin(), Contains(kept.doubt));
  }
}

TEST_CASE("a case warns once of each doubtful formula, wherever it stands", "[formula]") {
  const auto warnings = [](const std::string& text, const std::vector<std::string>& set = {}) {
    return CaseFile::parse(text, "c", set).warnings();
  };
  const std::string formula = "initial.type = 'formula'\ninitial.velocity_x = ";
  const std::string walls = "boundary.bottom.type = 'wall'\nboundary.top.type = 'wall'\n";
  for (const auto& [text, start] : std::vector<std::array<std::string, 2>>{
           {formula + "'sum(y)'", "c:2: initial.velocity_x = \"sum(y)\": "},
           {formula + "'2*a'\ndefine.a = '(x > 0) + (y > 0)'", "c:3: define.a"},
           {"grid.origin = [0, 'max(1)']", "c:1: grid.origin"},
           {walls + "boundary.top.velocity_x = 'x > 0 == 1'", "c:3: boundary.top.velocity_x"},
           {walls + "boundary.top.velocity_x = 'sin(t)'\ndefine.t = 0.1",
            "c:4: define.t hides the time"}}) {
    CAPTURE(text);
    const auto found = warnings(text);
    REQUIRE(found.size() == 1);
    CHECK_THAT(found[0], StartsWith(start));
  }
  CHECK(warnings(formula + "'sum(y)'", {"initial.velocity_x=y"}).empty());
  CHECK(warnings(formula + "'t'\ndefine.t = 0.1").empty());
}

TEST_CASE("a function passes on a value that is not a number, as NumPy's does", "[formula]") {
  for (const char* text : {"sign(sqrt(y))", "heaviside(sqrt(y), 1)", "clip(1, sqrt(y), 2)",
                           "clip(1, 0, sqrt(y))", "maximum(0, sqrt(y))", "minimum(sqrt(y), 0)"}) {
    CAPTURE(text);
    CHECK(std::isnan(value_at(text)));
  }
}

TEST_CASE("a probe's name may have a hyphen, and a bad one is refused as a name", "[formula]") {
  const Case c = parse_case("probes.inlet-1 = [0.5, 0.5]");
  CHECK(parse_case(to_toml(c)).probes.contains("inlet-1"));
  CHECK_THROWS_WITH(parse_case("probes.'inlet 1' = [0, 0]"),
                    Contains("name of the probe \"inlet 1\""));
  CHECK_THROWS_WITH(parse_case("probe.a = [0, 0]"), Contains("did you mean [probes]"));
}

TEST_CASE("the case that a run stores loads again with the most probes", "[formula]") {
  std::string text;
  for (int n = 0; n < 1000; ++n) text += "probes.p" + std::to_string(n) + " = [0, 0]\n";
  CHECK(parse_case(to_toml(parse_case(text))).probes.size() == 1000);
  CHECK_THROWS_WITH(parse_case(text + "probes.more = [0, 0]"), Contains("the limit is 1000"));
}

TEST_CASE("a formula uses definitions in any order, by their exact names", "[formula]") {
  const Definitions disc{{"inside", "r < R"}, {"r", "abs(x)"}, {"R", "1/2 + 1/4"}, {"σ", "1 + 1"}};
  CHECK(value_at("3*inside + R*σ", 0.5, disc) == 4.5);
  CHECK(value_at("~inside", 1, disc) == 1);
  CHECK(value_at("u0 + e", 0, {{"u0", "1"}, {"e", "2"}}) == 3);
  CHECK(Formula("R", {{"x"}, {}, disc}).is_constant());
  CHECK_FALSE(Formula("r", {{"x"}, {}, disc}).is_constant());
  CHECK(names_used("2*inside + Lx", disc).defined == std::set<std::string>{"inside", "r", "R"});
  CHECK(names_used("2*inside + Lx", disc).others == std::set<std::string>{"x", "lx"});

  CHECK_THROWS_WITH(value_at("r", 0, {{"R", "1"}}), Contains("letter case counts"));
  CHECK_THROWS_WITH(value_at("u0", 0, {{"U0", "1"}}), Contains("is built in"));
  CHECK_THROWS_WITH(value_at("a", 0, {{"a", "b"}, {"b", "a + 1"}}),
                    Contains("a is defined by itself"));
  CHECK_THROWS_WITH(value_at("a", 0, {{"a", "b"}, {"b", "1 +"}}),
                    Contains("in define.b = \"1 +\""));
}

TEST_CASE("a formula computes each definition once", "[formula]") {
  Definitions doubling{{"a0", "x"}};
  for (int n = 1; n <= 60; ++n) {
    const std::string last = "a" + std::to_string(n - 1);
    doubling["a" + std::to_string(n)] = std::string(last).append("+").append(last);
  }
  CHECK(value_at("a60", 1, doubling) == std::ldexp(1, 60));
}

}  // namespace
}  // namespace hlbm
