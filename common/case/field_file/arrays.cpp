#include "common/case/field_file/arrays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/io/text.hpp"

namespace hlbm {
namespace {

using Spellings = std::vector<std::string>;

/// Without letter case and separators: Velocity_X, "velocity x" and velocityX are one name. A
/// lone t stays apart from T, as it may be the time.
std::string plain_name(const std::string& name) {
  if (name == "t") return "time";
  std::string plain = lower_case(name);
  std::erase_if(plain, [](char c) { return c == '_' || c == '-' || c == ' ' || c == ':'; });
  return plain;
}

const Spellings vector_names{"velocity", "u", "v", "vel"};
const Spellings density_names{"density", "rho", "dens"};
const Spellings pressure_names{"pressure", "p", "pres", "press", "prs"};
const Spellings temperature_names{"temperature", "t", "temp"};

Spellings component_names(int axis) {
  const char x = "xyz"[axis];
  Spellings names;
  for (const std::string& stem : vector_names) names.push_back(stem + x);
  names.insert(names.end(), {std::string(1, "uvw"[axis]), fmt::format("{}velocity", x)});
  return names;
}

bool is_among(const ImageArray& array, const Spellings& spellings) {
  return std::find(spellings.begin(), spellings.end(), plain_name(array.name)) != spellings.end();
}

std::array<const std::string*, 7> all_of(const ArrayNames& names) {
  return {&names.velocity, &names.velocity_x, &names.velocity_y, &names.velocity_z,
          &names.density,  &names.pressure,   &names.temperature};
}

bool is_named(const ImageArray& array, const ArrayNames& names) {
  const auto all = all_of(names);
  return std::any_of(all.begin(), all.end(), [&](const std::string* name) {
    return lower_case(*name) == lower_case(array.name);
  });
}

class Picker {
 public:
  Picker(const Case& c, const GridData& data, const Image& image)
      : names_(c.initial.arrays), data_(data), image_(image) {}

  [[noreturn]] void reject(const std::string& problem) const {
    throw InputError(fmt::format("{}: {}", data_.file.string(), problem));
  }

  /// The array that the case names, or else the one with a usual name. Null if there is none.
  const ImageArray* find(std::string_view field, const std::string& named, const Spellings& usual,
                         bool vector = false) {
    const ImageArray* array =
        named.empty() ? usual_array(field, usual, vector) : called(field, named);
    if (array == nullptr) return nullptr;
    if (array->components > 3 || (array->components > 1 && !vector)) {
      reject(fmt::format("the array {} has {} components, but {} takes {}", excerpt(array->name),
                         array->components, field, vector ? "2 or 3" : "1"));
    }
    if (!array->plane) {
      reject(
          fmt::format("the array {} differs between the two faces of the slab, so the flow is "
                      "not plane",
                      excerpt(array->name)));
    }
    taken_.push_back(array);
    const bool same = array->name == field;
    used_.push_back(same ? array->name : fmt::format("{} as {}", excerpt(array->name), field));
    return array;
  }

  const std::vector<std::string>& used() const { return used_; }

  std::vector<std::string> left() const {
    std::vector<std::string> names;
    for (const ImageArray& array : image_.arrays) {
      if (std::count(taken_.begin(), taken_.end(), &array) == 0)
        names.push_back(excerpt(array.name));
    }
    return names;
  }

 private:
  const ImageArray* called(std::string_view field, const std::string& name) const {
    for (const ImageArray& array : image_.arrays) {
      if (array.name == name) return &array;
    }
    if (const ImageArray* array = image_.find(name)) return array;
    if (lower_case(name) == "none") return nullptr;
    std::vector<std::string> all;
    for (const ImageArray& array : image_.arrays) all.push_back(excerpt(array.name));
    reject(fmt::format("it has no array {}, which initial.arrays.{} names; it has {}",
                       excerpt(name), field, fmt::join(all, ", ")));
  }

  /// The field's own name comes before the others. u and v may be vectors or components.
  const ImageArray* usual_array(std::string_view field, const Spellings& usual, bool vector) const {
    std::vector<const ImageArray*> found;
    for (const ImageArray& array : image_.arrays) {
      if (is_named(array, names_) || !is_among(array, usual)) continue;
      if (plain_name(array.name) == usual[0]) return &array;
      if (array.name.size() > 1 || !is_among(array, vector_names) ||
          vector == (array.components > 1)) {
        found.push_back(&array);
      }
    }
    if (found.size() < 2) return found.empty() ? nullptr : found[0];
    reject(
        fmt::format("both {0} and {1} may be the {2}; choose, as in initial.arrays.{2} = \"{0}\"",
                    excerpt(found[0]->name), excerpt(found[1]->name), field));
  }

  const ArrayNames& names_;
  const GridData& data_;
  const Image& image_;
  std::vector<const ImageArray*> taken_;
  std::vector<std::string> used_;
};

/// Along the axes of the data. For a plane, the last is across it.
using Velocity = std::array<std::vector<double>, 3>;

Velocity velocity_of(Picker& picker, const ArrayNames& names, const GridData& data, bool line) {
  const std::array<int, 3>& axes = data.axes;
  const bool by_parts =
      names.velocity.empty() &&
      !(names.velocity_x + names.velocity_y + (data.volume ? names.velocity_z : "")).empty();
  if (const auto* v =
          by_parts ? nullptr : picker.find("velocity", names.velocity, vector_names, true)) {
    if (v->components == 3) {
      return {component_of(v, axes[0]), component_of(v, axes[1]), component_of(v, axes[2])};
    }
    if (v->components == 2 || line) return {component_of(v, 0), component_of(v, 1), {}};
    picker.reject(fmt::format(
        "the array {0} has 1 component, but velocity takes 2 or 3; if it is the velocity along x, "
        "give initial.arrays.velocity_x = \"{0}\"",
        excerpt(v->name)));
  }
  if (!names.velocity.empty()) return {};
  return {component_of(picker.find("velocity_x", names.velocity_x, component_names(axes[0]))),
          component_of(picker.find("velocity_y", names.velocity_y, component_names(axes[1]))),
          component_of(picker.find(data.volume ? "velocity_z" : "the velocity across the plane",
                                   data.volume ? names.velocity_z : "", component_names(axes[2])))};
}

void warn_of_dropped(const Velocity& velocity, int dimensions, const GridData& data,
                     Remarks& remarks) {
  std::array<double, 3> squares{};
  for (int a = 0; a < 3; ++a) {
    for (const double u : velocity[a]) squares[a] += u * u;
  }
  for (int a = dimensions; a < 3; ++a) {
    const double share = squares[a] / (squares[0] + squares[1] + squares[2]);
    if (squares[a] == 0 || share < 1e-10) continue;
    remarks.warnings.push_back(fmt::format(
        "{}: the velocity along {} is dropped, since the run has {}; it holds {:.3g}% of the sum "
        "of the squared velocities, and about as much of the kinetic energy",
        data.file.string(), "xyz"[data.axes[a]],
        dimensions == 1 ? "one dimension" : "two dimensions", 100 * share));
  }
}

}  // namespace

bool is_known(const ImageArray& array, const ArrayNames& names) {
  bool known = is_named(array, names);
  for (const Spellings& usual : {vector_names, density_names, pressure_names, temperature_names,
                                 component_names(0), component_names(1), component_names(2)}) {
    known = known || is_among(array, usual);
  }
  return known;
}

GivenFields take_arrays(const Case& c, const GridData& data, const Image& image, Remarks& remarks) {
  const ArrayNames& names = c.initial.arrays;
  const bool line = c.scheme.lattice == Lattice::d1q3;
  Picker picker(c, data, image);
  Velocity velocity = velocity_of(picker, names, data, line || image.grid.ny == 1);
  warn_of_dropped(velocity, line ? 1 : data.volume ? 3 : 2, data, remarks);
  GivenFields given{std::move(velocity[0]),
                    line ? std::vector<double>() : std::move(velocity[1]),
                    component_of(picker.find("density", names.density, density_names)),
                    component_of(picker.find("pressure", names.pressure, pressure_names)),
                    component_of(picker.find("temperature", names.temperature, temperature_names)),
                    data.file.string() + ": "};
  if (data.volume) given.velocity_z = std::move(velocity[2]);

  const std::vector<std::string> left = picker.left();
  const bool lacks_x = given.velocity_x.empty() && names.velocity_x.empty();
  const bool lacks_y = given.velocity_y.empty() && names.velocity_y.empty() && image.grid.ny > 1;
  const bool lacks_z = given.velocity_z.empty() && names.velocity_z.empty() && image.grid.nz > 1;
  if ((lacks_x || lacks_y || lacks_z) && names.velocity.empty() && !left.empty()) {
    picker.reject(
        fmt::format("no array has a usual name for {0}, and these are left: {1}. Name it, as in "
                    "initial.arrays.{0} = \"{2}\", or give \"none\" there for the mean flow's{3}",
                    given.velocity_x.empty() && given.velocity_y.empty() ? "velocity"
                    : lacks_x                                            ? "velocity_x"
                    : lacks_y                                            ? "velocity_y"
                                                                         : "velocity_z",
                    fmt::join(left, ", "), left[0],
                    lacks_x && lacks_y ? "; velocity_x and velocity_y name its components" : ""));
  }
  if (picker.used().empty())
    picker.reject("it has no array of velocity, density, pressure or temperature");

  remarks.notes.push_back(
      fmt::format("{}used the {} arrays {}; left {}", given.origin,
                  &image == &data.cells ? "cell" : "point", fmt::join(picker.used(), ", "),
                  left.empty() ? "none" : fmt::format("{}", fmt::join(left, ", "))));
  if (given.velocity_x.empty() || (given.velocity_y.empty() && !line) ||
      (given.velocity_z.empty() && data.volume)) {
    remarks.notes.push_back(given.origin + "the velocity that it does not give is the mean flow's");
  }
  if (given.density.empty() && given.pressure.empty() && given.temperature.empty()) {
    remarks.notes.push_back(fmt::format(
        "{}it gives velocity alone, so the run starts at the mean state: {:g} Pa and {:g} K{}",
        given.origin, c.flow.pressure, c.flow.temperature,
        left.empty() ? ""
                     : "; [initial.arrays] names an array of density, pressure or temperature"));
  }
  return given;
}

}  // namespace hlbm
