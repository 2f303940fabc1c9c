#include "common/case/file/case_file.hpp"

#include "common/case/file/keys.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm {
namespace {

using Overrides = std::vector<std::string>;

CaseFile parse(const std::string& text, const Overrides& overrides = {}) {
  return CaseFile::parse(text, "c.toml", overrides);
}

std::string faults_of(const std::string& text, const Overrides& overrides = {}) {
  try {
    parse(text, overrides);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no fault";
}

std::string warnings_of(const std::string& text, const Overrides& overrides = {}) {
  const CaseFile file = parse(text, overrides);
  std::string all;
  for (const std::string& warning : file.warnings()) all += warning + '\n';
  return all;
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST_CASE("an empty case file gives the defaults", "[case file]") {
  CHECK(parse_case("") == Case{});
  CHECK(parse_case("[gas]\n[sweep]\n") == Case{});
  CHECK_THAT(CaseFile::read("/dev/null").warnings().at(0), Contains("gives no key"));
}

TEST_CASE("each key of a case file sets its own field and no other", "[case file]") {
  const Case defaults;
  for (const Key& key : all_keys()) {
    if (key.name == "scheme.preset" || key.restates) continue;
    CAPTURE(key.name);
    Value value = std::string("x");
    if (key.kind == Kind::boolean) value = !std::get<bool>(key.get(defaults));
    if (key.kind == Kind::integer) value = std::int64_t{7};
    if (key.kind == Kind::number || key.kind == Kind::choice_or_number)
      value = key.range.low == 1 ? 1.375 : 0.375;
    if (key.kind == Kind::integers) value = std::vector<std::int64_t>{7, 9};
    if (key.kind == Kind::numbers) value = std::vector{0.5, -2.0};
    for (const std::string_view choice : key.choices) {
      if (choice != to_text(key.get(defaults))) value = std::string(choice);
    }
    Case c;
    key.set(c, value);
    CHECK(key.get(c) == value);
    for (const Key& other : all_keys()) {
      const bool follows = key.name == "scheme.lattice" &&
                           (other.name == "grid.cells" || other.name == "grid.origin" ||
                            other.name == "initial.periods");
      if (&other != &key && !follows) CHECK(other.get(c) == other.get(defaults));
    }
  }
}

TEST_CASE("the choices of a case file are spelled for the right values", "[case file]") {
  const Case c =
      parse_case("", {"scheme.lattice=d1q3", "scheme.collision=rr", "scheme.energy=total",
                      "scheme.form=conservative", "scheme.integrator=rk1upo1",
                      "scheme.mach_correction=upwind3", "initial.wave=acoustic-",
                      "initial.type=formula", "scheme.entropy_zero=mean"});
  CHECK(c.scheme.lattice == Lattice::d1q3);
  CHECK(c.grid.ny == 1);
  CHECK(c.scheme.collision == Collision::rr);
  CHECK(c.scheme.energy == Energy::total);
  CHECK(c.scheme.form == Form::conservative);
  CHECK(c.scheme.integrator == Integrator::rk1upo1);
  CHECK(c.scheme.mach_correction == MachCorrection::upwind3);
  CHECK(c.scheme.entropy_zero == EntropyZero::mean);
  CHECK(c.initial.wave == Wave::acoustic_minus);
  CHECK(c.initial.type == InitialType::formula);

  const Scheme offset = parse_case("scheme.entropy_zero = 5.64").scheme;
  CHECK(offset.entropy_zero == EntropyZero::offset);
  CHECK(offset.entropy_offset == 5.64);
}

TEST_CASE("a case file that hlbm wrote loads as exactly the same case", "[case file]") {
  std::mt19937 random(1);
  for (int n = 0; n < 100; ++n) {
    Case c = test::random_case(random);
    if (c.scheme.entropy_zero != EntropyZero::offset) c.scheme.entropy_offset = 0;
    c.title = "\"a\\b\"\n\t<é> # =";
    if (n % 2 == 0) c.time.steps = 1'000'000'000'000 + n;
    if (n % 3 == 0) c.scheme.preset = Preset::clean;
    CAPTURE(to_toml(c));
    REQUIRE(parse_case(to_toml(c)) == c);
  }
  CHECK(warnings_of(to_toml(parse_case("scheme = { energy = 'none', lattice = 'D1Q3' }"))).empty());
}

TEST_CASE("differences name the keys on which two case files differ", "[case file]") {
  const auto found =
      differences(Case{}, parse_case("scheme.collision = 'bgk'\ngrid.cells = [8, 9]"));
  REQUIRE(found.size() == 6);
  CHECK((found[0].key == "grid.cells" && found[0].first == "[200, 200]"));
  CHECK((found[1].key == "scheme.collision" && found[1].second == "bgk"));
  CHECK((found[2].key == "scheme.sigma" && found[2].second == "(not used)"));
}

TEST_CASE("a case file is read as people save and type it", "[case file]") {
  const std::string clean =
      "title = \"é𝜎\"\n[scheme]\ncollision = \"rr\"\ntheta = 1.0\nbulk_correction = false\n"
      "[flow]\nangle = -0.5\n[grid]\ncells = [64, 32]\n[time]\nsteps = 1000\n";
  const std::u16string wide =
      u"\ufefftitle = \"é𝜎\"\r\n[scheme]\r\ncollision = \"rr\"\r\ntheta = 1.0\r\n"
      u"bulk_correction = false\r\n[flow]\r\nangle = -0.5\r\n[grid]\r\ncells = [64, 32]\r\n"
      u"[time]\r\nsteps = 1000";
  const std::vector<std::string> variants{
      "\xef\xbb\xbf" + clean,
      clean + "# caf\xe9 at 20\xb0\n",
      as_utf16(wide, false),
      as_utf16(wide, true),
      as_utf16(wide.substr(1), false),
      ("TITLE = 'é𝜎'\r[Scheme]\rCollision = 'RR'\rtheta = 1\rbulk_correction = 'False'\r"
       "[FLOW]\rangle = ' -0.5 '\r[grid]\rcells = ['64', 32.0]\r[time]\rsteps = 1e3"),
      ("title = “é𝜎”\n[scheme]\ncollision = rr # bare\ntheta\u00a0= 1.\nbulk_correction = FALSE\n"
       "[flow]\nangle = −.5\n[grid]\ncells = 64 x 32\n[time]\nsteps = 01000\n")};
  const Case expected = parse_case(clean);
  REQUIRE(expected.time.steps == 1000);
  for (const std::string& variant : variants) {
    CAPTURE(variant);
    CHECK(parse_case(variant) == expected);
  }
}

TEST_CASE("each fault of a case file is named with its line and key", "[case file]") {
  const std::vector<std::array<std::string, 2>> faults{
      {"[scheme]\nsigam = 0", "c.toml:2: unknown key scheme.sigam; did you mean scheme.sigma?"},
      {"[flow]\nsigma = 0", "did you mean scheme.sigma?"},
      {"[shceme]\ntheta = 1", "did you mean scheme.theta?"},
      {"[initail]\nmach = 1", "did you mean initial.mach?"},
      {"[gas]\nxyzzy = 1", "[gas] takes gamma, gas_constant, prandtl, viscosity_law,"},
      {"scheme.sigma = 2",
       "c.toml:1: scheme.sigma = 2 is out of range; it takes a number from 0 to 1"},
      {"scheme.collision = 'hhr'", "did you mean hrr?"},
      {"flow.mach = nan", "flow.mach = nan is not a finite number"},
      {"flow.tau = inf", "flow.tau = inf is not a finite number"},
      {"flow.tau = 1e999", "is not a finite number"},
      {"flow.pressure = 1e200", "outside the magnitudes"},
      {"grid.length = 0", "it takes a number above 0"},
      {"grid.cells = [0, 4]", "grid.cells = 0 is out of range"},
      {"grid.cells = [4, 4, 4, 4]", "one to three whole numbers"},
      {"time.steps = 1.5", "is not a whole number"},
      {"[flow]\nmach = 0,3", "c.toml:2: flow.mach = 0,3 is ambiguous"},
      {"flow.pressure = '101,325'", "decimal comma"},
      {"flow.mach = 0.3 m/s", "is not a number"},
      {"flow.mach = [0.1, 0.2]", "several belong in [sweep]"},
      {"[flow]\ntau = 1\nviscosity = 1",
       "c.toml:3: flow.viscosity and flow.tau (at c.toml:2) exclude"},
      {"[flow]\nmach = 1\nMach = 2", "c.toml:3: flow.mach is given twice"},
      {"[flow]\nmach = 1\nmach = 2",
       "c.toml:3: flow.mach: cannot read `mach = 2`: it is given twice"},
      {"[grid]\ncells = [4, 4\n\n[flow]", "c.toml:2: grid.cells: cannot read"},
      {"[flow]\nmach =", "c.toml:2: flow.mach: cannot read"},
      {"[flow\nmach = 1", "c.toml:1: cannot read `[flow`"},
      {"title = \"open", "c.toml:1: title: cannot read `title = \"open`: its closing quote"},
      {"[[time]]\nsteps = 1", "write [time] once"},
      {"sweep.flow.mach = { from = 0, to = 0,5, count = 3 }", "not a comma"},
      {"initial.path = \"C:\\Users\"", "single quotes"},
      {"title = \"\x95\\\x83\"", "save it as UTF-8"},
      {"[flow]\nmach: 1", "expected key = value"},
      {"initial = { type = 'formula', density = 1, pressure = 1, temperature = 1 }", "at most two"},
      {"initial = { type = 'vortex', mach = 2 }", "below 0 K"},
      {std::string("PK\3\4\24\0\0\0", 8), "not a text file"},
      {"[sweep]\n'flow.mach' = [0,1, 0,2]", "not a comma"},
      {"[sweep]\n'flow.mach' = []", "has no values"},
      {"[sweep]\n'flow.mch' = [1]", "did you mean flow.mach?"},
      {"[sweep]\n'scheme.sigma' = { from = 0, to = 2, count = 3 }",
       "scheme.sigma.to = 2 is out of"},
      {"[sweep]\n'flow.mach' = { from = 0, to = 1 }", "needs from, to and count"},
      {"[sweep]\n'flow.mach' = { from = 0, to = 1, count = 3, scale = 'log' }", "above 0"},
      {"flow.viscosity = 1\n[sweep]\n'flow.tau' = [1]", "exclude each other"}};
  for (const auto& fault : faults) {
    CAPTURE(fault[0]);
    CHECK_THAT(faults_of(fault[0]), Contains(fault[1]));
  }
  CHECK_THAT(faults_of("", {"scheme.sigma"}), Contains("--set") && Contains("section.key=value"));
  CHECK_THROWS_WITH(load_case("absent.toml"), Contains("absent.toml: cannot open"));
}

TEST_CASE("all faults of a case file are reported at once, in order", "[case file]") {
  const std::string faults = faults_of(
      "[scheme]\ntheta = -1\nsigma = \"0.5\n[grid]\ncells = [4,\n  4\n[flow]\nmach = 0,3\ntua = "
      "1\n",
      {"gas.gamma=1"});
  std::size_t at = 0;
  for (const char* place :
       {"c.toml:2:", "c.toml:3:", "c.toml:5:", "c.toml:8:", "c.toml:9:", "--set"}) {
    CAPTURE(faults, place);
    at = faults.find(place, at);
    REQUIRE(at != std::string::npos);
  }
  CHECK(std::count(faults.begin(), faults.end(), '\n') == 5);
}

TEST_CASE("a huge or deeply nested case file is refused with the limit", "[case file]") {
  CHECK_THAT(faults_of(repeated("# comment\n", 110'000)), Contains("1 MiB"));
  CHECK_THAT(faults_of("a = " + repeated("[", 100'000)), Contains("16 levels"));
  CHECK_THAT(faults_of("a = " + repeated("{a=", 100'000)), Contains("16 levels"));
  CHECK_THAT(faults_of(repeated("'+'.", 100'000) + "a = 1"), Contains("16 levels"));
  CHECK_THAT(faults_of(repeated("?\n", 1000)), Contains("more"));
  CHECK(parse_case("title = '" + repeated("[.", 50) + "' # " + repeated("{.", 50)).title.size() ==
        100);
  CHECK_THAT(faults_of("[sweep]\nflow.mach = { from = 0, to = 1, count = 2000 }\n"
                       "flow.angle = { from = 0, to = 1, count = 2000 }"),
             Contains("4000000 combinations; the limit is 1000000"));
}

TEST_CASE("doubtful keys of a case file draw a warning", "[case file]") {
  CHECK(warnings_of("scheme.sigma = 0.5\ninitial.type = 'spot'").empty());
  CHECK_THAT(warnings_of("scheme.sigma = 0.5", {"scheme.collision=bgk"}),
             Contains("c.toml:1: scheme.sigma has no effect"));
  CHECK(warnings_of("scheme.sigma = 0\nsweep.scheme.collision = ['bgk', 'hrr']").empty());
  CHECK_THAT(warnings_of("flow.temperature = 20"), Contains("Celsius") && Contains("293.15"));
  CHECK_THAT(warnings_of("initial = { type = 'spot', radius = 0.01 }"), Contains("only 2 cells"));
  CHECK_THAT(warnings_of("initial = { type = 'wave', periods = [80, 0] }"), Contains("2.5 cells"));
  CHECK_THAT(warnings_of("grid.cells = [8, 8]", {"scheme.lattice=D1Q3"}), Contains("taken as [8]"));
  CHECK_THAT(warnings_of("title = 'caf\xe9'"), Contains("Windows-1252: café"));
}

TEST_CASE("overrides replace the keys of a case file, and those they exclude", "[case file]") {
  const Case c = parse_case("flow.viscosity = 1\ntime.steps = 5\ngrid.cells = [8, 8]",
                            {"flow.tau=0.5", "time.passes=3", "time.passes = 2", "grid.cells=64,32",
                             "title=[a] = \"b\"", "initial.density=\"1+x\""});
  CHECK((!c.flow.viscosity && c.flow.tau == 0.5));
  CHECK((!c.time.steps && c.time.passes == 2));
  CHECK((c.grid.nx == 64 && c.grid.ny == 32));
  CHECK(c.title == "[a] = \"b\"");
  CHECK(c.initial.density == "1+x");
  CHECK_THAT(faults_of("", {"time.steps=1", "time.passes=1"}), Contains("exclude each other"));
}

TEST_CASE("keys beside a preset override it; a preset from --set replaces the case file's scheme",
          "[case file]") {
  Scheme expected = preset_scheme(Preset::clean);
  CHECK(parse_case("scheme.sigma = 0.123", {"scheme.preset=clean"}).scheme == expected);
  expected.sigma = 0.123;
  CHECK(parse_case("[scheme]\nsigma = 0.123\npreset = 'clean'").scheme == expected);
  CHECK(parse_case("", {"scheme.sigma=0.123", "scheme.preset=clean"}).scheme == expected);
  CHECK(parse("scheme.sigma = 0.123\nsweep.scheme.preset = ['none', 'clean']").point(1).scheme ==
        expected);
  CHECK(warnings_of("scheme = { preset = 'clean', sigma = 0.123 }").empty());
  CHECK_FALSE(warnings_of("scheme = { preset = 'clean', integrator = 'rk4co2' }").empty());
}

TEST_CASE("the sweep of a case file gives every combination", "[case file]") {
  const std::string text =
      "flow.mach = 0.3\n[sweep]\n'scheme.lattice' = ['D1Q3', 'd2q9']\n"
      "'flow.tau' = { from = 5e-8, to = 0.5, count = 8, scale = 'log' }\n"
      "'flow.angle' = { from = 0.1, to = 0.5, count = 5 }\n'scheme.bulk_correction' = [true, "
      "false]";
  const CaseFile file = parse(text);
  REQUIRE(file.points() == 160);
  CHECK(file.axes()[1].logarithmic);
  const std::size_t n = ((1 * 8 + 3) * 5 + 2) * 2 + 1;
  CHECK(file.point(n) == parse_case("", {"flow.mach=0.3", "flow.tau=5e-5", "flow.angle=0.3",
                                         "scheme.bulk_correction=false"}));
  CHECK(file.swept(n)[0] == Setting{"scheme.lattice", std::string("D2Q9")});
  CHECK(file.point(0).grid.ny == 1);
  CHECK(parse(to_toml(file)).point(n) == file.point(n));

  CHECK(parse(text, {"flow.viscosity=1", "flow.angle=7"}).points() == 4);
  CHECK(parse(text, {"flow.angle=7"}).point(9).flow.angle == 7);
  CHECK(parse("", {"sweep.scheme.collision=[bgk, rr]", "sweep.grid.cells=[[4, 5], [6, 7]]"})
            .point(3) == parse_case("scheme.collision = 'rr'\ngrid.cells = [6, 7]"));
}

TEST_CASE("only a run needs the case file's initial field and length", "[case file]") {
  CHECK_THROWS_WITH(parse("").require_runnable(), Contains("[initial]"));
  const std::string vortex = "initial.type = 'vortex'\ntime.passes = 1";
  CHECK_THROWS_WITH(parse(vortex, {"flow.mach=0"}).require_runnable(),
                    Contains("c.toml:2: time.passes"));
  CHECK_THROWS_WITH(parse(vortex, {"scheme.lattice=D1Q3"}).require_runnable(),
                    Contains("c.toml:1: initial.type = vortex needs two dimensions"));
  CHECK_NOTHROW(parse(vortex, {"flow.mach=0", "time.steps=0"}).require_runnable());
}

TEST_CASE("a path in a case file starts from the file's folder", "[case file]") {
  const test::ScratchFolder folder;
  test::write_file(folder / "c.toml", "initial = { type = 'file', path = 'a.vti' }");
  CHECK(load_case(folder / "c.toml").initial.path == folder / "a.vti");
  CHECK(load_case(folder / "c.toml", {"initial.path=b.vti"}).initial.path ==
        std::filesystem::current_path() / "b.vti");
}

TEST_CASE("a case built by a program is held to the ranges of a case file", "[case file]") {
  Case c;
  CHECK_NOTHROW(validate(c));
  c.grid.nx = -1;
  CHECK_THROWS_WITH(validate(c), Contains("grid.cells = -1"));
}

TEST_CASE("the manual lists every key and choice of a case file", "[case file]") {
  const std::string manual = test::read_file(test::source_path("docs/case-file.md"));
  for (const Key& key : all_keys()) {
    CAPTURE(key.name);
    std::string name(key.name);
    if (name.starts_with("boundary.")) name = "boundary.SIDE" + name.substr(name.rfind('.'));
    const std::size_t start = manual.find("\n| `" + name + "` |");
    REQUIRE(start != std::string::npos);
    const std::string row = manual.substr(start, manual.find('\n', start + 1) - start);
    for (const std::string_view choice : key.choices) {
      CHECK_THAT(row, Contains('`' + std::string(choice) + '`'));
    }
    if (key.kind == Kind::number && !is_displaced(key, Case{})) {
      CHECK_THAT(row, Contains("` | " + to_text(key.get(Case{})) + " |"));
    }
  }
}

}  // namespace
}  // namespace hlbm
