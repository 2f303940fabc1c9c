// The collisions on one cell, and the cases in which they are refused.
#include "common/case/file/case_file.hpp"
#include "common/case/file/choices.hpp"
#include "common/case/units.hpp"
#include "common/physics/collisions/collide.hpp"
#include "tests/common/map_cell.hpp"
#include "tests/common/split.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference.hpp"

namespace hlbm::physics {
namespace {

using OneCell = MapCell<D2Q9>;

/// Populations are listed with c_x running fastest.
Offset velocity_at(int place) { return {{place % 3 - 1, place / 3 - 1}}; }

/// The moments after the collision.
template <class Rules = Collisions>
OneCell::Moments collided(const Model& m, const std::vector<double>& populations) {
  OneCell::Values values;
  OneCell cell{{}, &values};
  for (int n = 0; n < 9; ++n) set_population(cell, velocity_at(n), populations.at(n));
  store_moments(m, cell, moments_of_populations(cell, 0));
  return collide<Rules>(m, cell, flow_from_state(m, cell), stored_moments(m, cell));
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
    OneCell::Values values;
    OneCell cell{{}, &values};
    set_populations(cell, collided(make_model(test::case_of(row)), row["before"]));
    for (int n = 0; n < 9; ++n) {
      const double found = population(cell, velocity_at(n));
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
  const auto split = collided<List<example::Split>>(model(Collision::bgk), row["before"]);
  const auto bgk = collided(model(Collision::bgk), row["before"]);
  const auto rr = collided(model(Collision::rr), row["before"]);
  REQUIRE((bgk["xxyy"] != rr["xxyy"] && bgk["xxy"] != rr["xxy"]));
  CHECK(split["xxyy"] == Approx(bgk["xxyy"]));
  CHECK(split["xxy"] == Approx(rr["xxy"]));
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
