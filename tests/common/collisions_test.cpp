// The collisions on one cell, and the cases in which they are refused.
#include "common/case/file/case_file.hpp"
#include "common/case/file/choices.hpp"
#include "common/case/units.hpp"
#include "common/physics/plain_grid.hpp"
#include "tests/common/split.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference.hpp"

namespace hlbm::physics {
namespace {

double doubling(int cx, int cy) { return (cx == 0 ? 1 : 2) * (cy == 0 ? 1 : 2); }

/// The moments after the collision of populations that are listed with cx running fastest.
template <class List = Collisions>
Moments<double> collided(const Model& m, const std::vector<double>& populations) {
  PlainGrid<double> grid(1, 1);
  PlainGrid<double>::Node cell(grid, 0, 0);
  store_moments(m, cell, moments_of(m, [&](int cx, int cy) {
                  return doubling(cx, cy) * populations.at(cx + 1 + 3 * (cy + 1));
                }));
  return collide<List>(m, cell, flow_from_state(m, cell));
}

std::string complaints_of(const std::vector<std::string>& keys) {
  try {
    const CaseFile file = CaseFile::parse("", "c.toml", keys);
    return file.warnings().empty() ? "" : "warning: " + file.warnings().front();
  } catch (const InputError& error) {
    return std::string("error: ") + error.what();
  }
}

}  // namespace

TEST_CASE("kbc and cumulant agree with lbmpy on one cell", "[collisions]") {
  for (const auto& row : test::reference_rows("cells.json")) {
    CAPTURE(row["case"].dump());
    const auto after = populations_of(collided(make_model(test::case_of(row)), row["before"]));
    for (int n = 0; n < 9; ++n) {
      const double found = after[n / 3][n % 3] / doubling(n % 3 - 1, n / 3 - 1);
      CHECK(std::abs(found - row["after"][n].get<double>()) < 1e-15);
    }
  }
}

TEST_CASE("the manual's example of a new collision keeps its fourth moment", "[collisions]") {
  const std::string header = test::read_file(test::source_path("tests/common/split.hpp"));
  const std::size_t start = header.find("struct Split");
  CHECK_THAT(test::read_file(test::source_path("docs/extending.md")),
             Contains(header.substr(start, header.find("\n};", start) - start)));

  const auto row = test::reference_rows("cells.json").at(1);
  const auto model = [&row](Collision collision) {
    Case c = test::case_of(row);
    c.scheme.collision = collision;
    return make_model(c);
  };
  // In a list of its own it has the place of bgk, and like bgk it stores every moment.
  const auto split = collided<CollisionList<example::Split>>(model(Collision::bgk), row["before"]);
  const auto bgk = collided(model(Collision::bgk), row["before"]);
  const auto rr = collided(model(Collision::rr), row["before"]);
  REQUIRE((bgk.xxyy != rr.xxyy && bgk.xxy != rr.xxy));
  CHECK(split.xxyy == Approx(bgk.xxyy));
  CHECK(split.xxy == Approx(rr.xxy));
}

TEST_CASE("each public enumerator is the place of its collision", "[collisions]") {
  using enum Collision;
  std::string names;
  for (const Collision collision : {bgk, pr, rr, hrr, trt, mrt, central, cumulant, kbc}) {
    names.append(spelling_of(collision)) += ' ';
  }
  CHECK(names == "bgk pr rr hrr trt mrt central cumulant kbc ");
}

TEST_CASE("a collision is refused where it has no meaning", "[collisions]") {
  const auto refused = [](const char* why) {
    return Predicate<std::string>([why](const std::string& text) {
      return text.starts_with("error") && text.find(why) != std::string::npos;
    });
  };
  CHECK_THAT(complaints_of({"scheme.collision=trt", "scheme.lattice=D1Q3"}),
             refused("has only one to relax"));
  CHECK_THAT(complaints_of({"scheme.collision=mrt", "scheme.bulk_rate=1", "flow.bulk_viscosity=1"}),
             refused("leave one of them out"));
  CHECK_THAT(complaints_of({"scheme.collision=kbc", "scheme.theta=1", "flow.bulk_viscosity=1"}),
             refused("cannot give flow.bulk_viscosity"));
  CHECK_THAT(complaints_of({"scheme.collision=kbc"}), refused("is not positive"));
  CHECK_THAT(complaints_of({"scheme.collision=mrt", "scheme.third_rate=0"}), refused("shear"));
  CHECK(complaints_of({"scheme.collision=kbc", "scheme.equilibrium=product"}).empty());
  CHECK(complaints_of({"scheme.collision=mrt", "flow.bulk_viscosity=1"}).empty());

  CHECK_THAT(complaints_of({"scheme.magic=0.1"}), Contains("only to the collision trt"));
  CHECK_THAT(complaints_of({"scheme.third_rate=1.2"}), Contains("mrt, central or cumulant"));
  CHECK_THAT(complaints_of({"scheme.equilibrium=second"}), Contains("2 times the case's"));
  CHECK(complaints_of({"scheme.equilibrium=second", "scheme.theta=1"}).empty());
}

}  // namespace hlbm::physics
