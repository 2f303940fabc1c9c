#include "common/case/file/body_keys.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <mutex>

#include "common/case/file/fields.hpp"
#include "common/case/file/values.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

using BodyPoint = std::array<double, 3>;

bool is_body_name(std::string_view name) {
  constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-";
  return !name.empty() && name.find_first_not_of(allowed) == std::string::npos;
}

template <class T>
constexpr Kind body_kind() {
  if (std::is_same_v<T, BodyPoint>) return Kind::numbers;
  return std::is_same_v<T, std::string> ? Kind::formula : kind_of<T>();
}

template <class T>
Value body_value(const T& field) {
  return to_value(field);
}
Value body_value(const BodyPoint& point) {
  return std::vector<double>(point.begin(), point.end() - (point[2] == 0 ? 1 : 0));
}
template <class T>
Value body_value(const std::optional<T>& field) {
  return field ? body_value(*field) : Value(std::string());
}

template <class T>
T body_field(const Value& value) {
  if constexpr (std::is_same_v<T, BodyPoint>) {
    const auto& list = std::get<std::vector<double>>(value);
    return {list[0], list[list.size() > 1 ? 1 : 0], list.size() > 2 ? list[2] : 0};
  } else {
    return from_value<T>(value);
  }
}

struct BodyCondition {
  bool (*holds)(const Case&, const Body&) = [](const Case&, const Body&) { return true; };
  std::string_view text{};
};

bool is_solid_wall(const Case& /*c*/, const Body& b) {
  return b.surface.type == BoundaryType::wall;
}
bool is_in_space(const Case& c, const Body& /*b*/) { return has_three_axes(c); }

/// The row for the member of a body that `path` leads to.
template <auto... path>
Key body_row(const std::string& body, std::string_view name, std::string_view help,
             Range range = {}, BodyCondition applies = {}) {
  using T =
      typename Bare<std::remove_reference_t<decltype((std::declval<Body&>().*....*path))>>::Type;
  const auto of = [body](const Case& c) -> const Body& {
    static const Body none;
    const auto found = c.bodies.find(body);
    return found == c.bodies.end() ? none : found->second;
  };
  Key key{
      name,
      body_kind<T>(),
      range,
      {},
      {},
      help,
      [of](const Case& c) { return body_value((of(c).*....*path)); },
      [body](Case& c, const Value& value) { (c.bodies[body].*....*path) = body_field<T>(value); }};
  key.applies.holds = [of, applies](const Case& c) { return applies.holds(c, of(c)); };
  key.applies.text = applies.text;
  if constexpr (std::is_enum_v<T>) key.choices = {"wall", "slip"};
  return key;
}

/// With names that lack "body.NAME.".
std::vector<Key> body_rows(const std::string& body) {
  constexpr auto surface = &Body::surface;
  constexpr BodyCondition filed{[](const Case&, const Body& b) { return !b.path.empty(); },
                                "to a body with a path; a shape places itself"};
  constexpr BodyCondition wall{is_solid_wall, "to a wall"};
  constexpr BodyCondition wall_in_space{
      [](const Case& c, const Body& b) { return is_in_space(c, b) && is_solid_wall(c, b); },
      "to a wall in three dimensions"};
  constexpr BodyCondition thermal_wall{
      [](const Case& c, const Body& b) { return is_thermal(c) && is_solid_wall(c, b); },
      "to a wall of a thermal scheme"};
  constexpr auto speed = "m/s, in x, y, z and t";
  return {body_row<&Body::shape>(body, "shape", "negative inside, in x, y and z"),
          body_row<&Body::path>(body, "path", "a list of points, or an STL file"),
          body_row<&Body::scale>(body, "scale", "m for each unit of the file", positive, filed),
          body_row<&Body::angle>(body, "angle", "degrees, clockwise about z", any, filed),
          body_row<&Body::position>(body, "position", "m; of the file's origin", any, filed),
          body_row<surface, &Boundary::type>(body, "type", "of its surface"),
          body_row<surface, &Boundary::velocity_x>(body, "velocity_x", speed, any, wall),
          body_row<surface, &Boundary::velocity_y>(body, "velocity_y", speed, any, wall),
          body_row<surface, &Boundary::velocity_z>(body, "velocity_z", speed, any, wall_in_space),
          body_row<surface, &Boundary::temperature>(body, "temperature", "K, in x, y, z and t", any,
                                                    thermal_wall),
          body_row<&Body::reference_length>(body, "reference_length", "m; of its coefficients",
                                            positive),
          body_row<&Body::reference_area>(body, "reference_area", "m²; of its coefficients",
                                          positive, {is_in_space, "in three dimensions"}),
          body_row<&Body::pivot>(body, "pivot", "m; of its torque")};
}

/// They last as long as the program.
const std::vector<Key>& keys_of_body(const std::string& body) {
  static std::mutex mutex;
  static std::deque<std::string> names;
  static std::map<std::string, std::vector<Key>> all;
  const std::lock_guard lock(mutex);
  std::vector<Key>& keys = all[body];
  if (!keys.empty()) return keys;
  keys = body_rows(body);
  for (Key& key : keys)
    key.name = names.emplace_back(fmt::format("{}{}.{}", body_prefix, body, key.name));
  return keys;
}

std::string faulty_body_value(const Case& c, const Key& key) {
  if (is_displaced(key, c) || !key.applies.holds(c)) return {};
  const std::string text = to_text(key.get(c));
  const bool formula = key.kind == Kind::formula;
  std::vector<std::string> variables{"x", "y", "z", "t"};
  if (key.name.ends_with(".shape")) variables.pop_back();
  try {
    if (formula) static_cast<void>(Formula(text, vocabulary_of(c, variables)));
    read_value(key, {.text = text});
  } catch (const InputError& error) {
    return formula ? fmt::format("{} = \"{}\": {}", key.name, excerpt(text), error.what())
                   : error.what();
  }
  return {};
}

}  // namespace

const Key* body_key(std::string_view name) {
  if (!name.starts_with(body_prefix)) return nullptr;
  const std::string_view rest = name.substr(body_prefix.size());
  const std::string body(rest.substr(0, rest.find('.')));
  if (!is_body_name(body)) return nullptr;
  const std::vector<Key>& keys = keys_of_body(body);
  const auto found = std::ranges::find(keys, name, &Key::name);
  return found == keys.end() ? nullptr : &*found;
}

std::vector<const Key*> body_keys(const Case& c) {
  std::vector<const Key*> keys;
  for (const auto& entry : c.bodies) {
    for (const Key& key : keys_of_body(entry.first)) keys.push_back(&key);
  }
  return keys;
}

std::string body_key_fault(std::string_view name) {
  const std::string_view rest = name.substr(std::min(name.size(), body_prefix.size()));
  const std::size_t dot = rest.find('.');
  if (dot == std::string_view::npos)
    return excerpt(name) +
           " is no key of a body; write [body.NAME], and its shape or path below it";
  if (!is_body_name(rest.substr(0, dot))) {
    return fmt::format("the name of the body \"{}\" may have only a to z, digits, _ and -",
                       excerpt(rest.substr(0, dot)));
  }
  std::vector<std::string_view> leaves;
  for (const Key& key : body_rows("")) leaves.push_back(key.name);
  const std::string_view guess = nearest(rest.substr(dot + 1), leaves);
  return fmt::format(
      "unknown key {}; {}", excerpt(name),
      guess.empty() ? "a body takes " + either_of(leaves) : fmt::format("did you mean {}?", guess));
}

std::string faulty_body(const Case& c) {
  for (const auto& [name, body] : c.bodies) {
    const std::string section = std::string(body_prefix) + name;
    if (!is_body_name(name)) return body_key_fault(section + ".shape");
    if (body.shape.empty() && body.path.empty()) {
      return section +
             " needs a shape, such as \"hypot(x, y) - 0.5\", or the path of a list of "
             "points or of an STL file";
    }
    if (!body.shape.empty() && !body.path.empty())
      return fmt::format("{0}.shape and {0}.path exclude each other; give only one", section);
    if (c.scheme.lattice == Lattice::d1q3)
      return section + " needs two or three dimensions, but scheme.lattice is D1Q3";
    for (const Key& key : keys_of_body(name)) {
      if (std::string fault = faulty_body_value(c, key); !fault.empty()) return fault;
    }
  }
  return {};
}

}  // namespace hlbm
