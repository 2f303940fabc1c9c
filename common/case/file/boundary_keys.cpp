// The keys of [boundary] and [force].
#include <deque>
#include <string>

#include "common/case/file/fields.hpp"
#include "common/case/sides.hpp"

namespace hlbm {
namespace {

template <Side side, BoundaryType... types>
bool side_is(const Case& c) {
  return ((boundary_of(c, side).type == types) || ...);
}

template <Side side>
bool sets_temperature(const Case& c) {
  return is_thermal(c) && side_is<side, BoundaryType::wall, BoundaryType::inflow>(c);
}

template <Side side>
bool sets_velocity_y(const Case& c) {
  return plane.holds(c) && side_is<side, BoundaryType::wall, BoundaryType::inflow>(c);
}

template <Side side>
bool holds_pressure(const Case& c) {
  return side_is<side, BoundaryType::outflow>(c) && !boundary_of(c, side).pressure.empty();
}

// clang-format off
template <Side side>
void add_side(std::vector<Key>& keys) {
  static std::deque<std::string> names;
  const auto name = [](const char* key) -> std::string_view {
    return names.emplace_back("boundary." + std::string(name_of(side)) + '.' + key);
  };
  constexpr auto all = &Case::boundary;
  constexpr auto one = side_members[index_of(side)];
  keys.insert(keys.end(), {
    field<all, one, &Boundary::type>(name("type"), "what lies beyond this side"),
    formula_field<all, one, &Boundary::velocity_x>(name("velocity_x"), "m/s, in x, y and t",
        {side_is<side, BoundaryType::wall, BoundaryType::inflow>, "to a wall or an inflow"}),
    formula_field<all, one, &Boundary::velocity_y>(name("velocity_y"), "m/s, in x, y and t",
        {sets_velocity_y<side>, "to a wall or an inflow on the lattice D2Q9"}),
    formula_field<all, one, &Boundary::density>(name("density"), "kg/m³, in x, y and t",
        {side_is<side, BoundaryType::inflow>, "to an inflow"}),
    formula_field<all, one, &Boundary::pressure>(name("pressure"), "Pa, in x, y and t",
        {side_is<side, BoundaryType::inflow, BoundaryType::outflow>, "to an inflow or an outflow"}),
    formula_field<all, one, &Boundary::temperature>(name("temperature"), "K, in x, y and t",
        {sets_temperature<side>, "to a wall or an inflow of a thermal scheme"}),
    field<all, one, &Boundary::relaxation>(name("relaxation"), "how firmly the pressure is held",
        not_negative, {holds_pressure<side>, "to an outflow with a pressure"}),
  });
}
// clang-format on

}  // namespace

std::vector<Key> boundary_keys() {
  std::vector<Key> keys;
  add_side<Side::left>(keys);
  add_side<Side::right>(keys);
  add_side<Side::bottom>(keys);
  add_side<Side::top>(keys);
  keys.push_back(formula_field<&Case::force, &Force::x>("force.x", "m/s², in x and y"));
  keys.push_back(formula_field<&Case::force, &Force::y>("force.y", "m/s², in x and y", plane));
  return keys;
}

}  // namespace hlbm
