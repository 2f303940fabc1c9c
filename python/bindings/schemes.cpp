// Linearised schemes.
#include "hlbm/linear_scheme.hpp"
#include "python/bindings/bindings.hpp"

namespace hlbm::python {
namespace {

/// Arrays cross as [component, z, y, x], which is the order of a GridArray.
GridArray grid_of(Doubles array) {
  if (array.shape.size() != 4) throw InputError("an array on a grid must have four axes");
  const auto size = [&](int axis) { return static_cast<int>(array.shape[axis]); };
  return {size(0), size(3), size(2), std::move(array.values), size(1)};
}

py::object array_of_grid(GridArray grid) {
  return array_of(std::move(grid.values), {grid.components, grid.nz, grid.ny, grid.nx});
}

/// To be called, copied and destroyed only while the GIL is held.
GridMap map_of(const py::function& function) {
  return [function](const GridArray& grid) {
    return grid_of(function(array_of_grid(grid)).cast<Doubles>());
  };
}

using FluidParts =
    std::tuple<py::function, py::function, double, double, double, double, std::optional<double>>;

LinearScheme own_scheme(const py::function& step, const Doubles& state, int reach, int dimensions,
                        const Doubles& scale, const std::optional<FluidParts>& fluid,
                        const std::string& name) {
  OwnScheme scheme{map_of(step), state.values, reach, dimensions, scale.values, {}, name};
  if (fluid) {
    const auto& [to_flow, from_flow, viscosity, bulk_viscosity, gamma, prandtl, zeta] = *fluid;
    scheme.fluid = {map_of(to_flow), map_of(from_flow), viscosity, bulk_viscosity,
                    gamma,           prandtl,           zeta};
  }
  const ThreadLimit threads;
  return LinearScheme(scheme);
}

/// One of the scheme's functions of many wavenumbers, which come as the rows of an array.
template <auto function>
auto over_wavenumbers(const LinearScheme& scheme, const Doubles& rows) {
  const std::size_t parts = rows.shape.at(1);
  std::vector<Wavenumber> k(rows.shape[0]);
  for (std::size_t n = 0; n < k.size(); ++n)
    k[n] = Wavenumber(std::span(rows.values).subspan(parts * n, parts));
  return array_of([&] {
    const InLibrary working;
    return (scheme.*function)(k);
  }());
}

py::tuple predicted(const LinearScheme& scheme, const Doubles& flow, std::int64_t steps) {
  const GridArray start = grid_of(flow);
  PredictedRun run = [&] {
    const InLibrary working;
    return predict(scheme, start, steps);
  }();
  const py::object end = array_of_grid(run.flow);
  return py::make_tuple(forms_of(std::move(run)), end);
}

template <class... Angles>
Forms limit_of(const std::function<LinearScheme(double, Angles...)>& scheme_at,
               const Cases& settings) {
  return forms_of(mach_limit(scheme_at, settings.base().study));
}

}  // namespace

void bind_schemes(py::module_& module) {
  py::class_<LinearScheme>(module, "Scheme")
      .def_static(
          "of_case", [](const Cases& cases) { return LinearScheme(resolved(cases.base())); },
          WithoutGil())
      .def_static("restore", &LinearScheme::restore, WithoutGil())
      .def("save", saved<LinearScheme>)
      .def_static("of_step", own_scheme)
      .def("components", &LinearScheme::components)
      .def("dimensions", &LinearScheme::dimensions)
      .def("reach", &LinearScheme::reach)
      .def("accuracy", &LinearScheme::accuracy)
      .def("threshold", &LinearScheme::threshold)
      .def("summary", [](const LinearScheme& scheme) { return report::summary(scheme); })
      .def("eigenvalues", over_wavenumbers<&LinearScheme::eigenvalues>)
      .def("growth_rates", over_wavenumbers<&LinearScheme::growth_rates>)
      .def(
          "stability", [](const LinearScheme& scheme) { return forms_of(stability(scheme)); },
          WithoutGil())
      .def(
          "transfers",
          [](const LinearScheme& scheme, std::int64_t steps, double radius) {
            return forms_of(transfers(scheme, steps, radius));
          },
          WithoutGil())
      .def("predict", predicted);
  module.def("mach_limit", limit_of<double>, WithoutGil());
  module.def("mach_limit_in_volume", limit_of<double, double>, WithoutGil());
  module.def(
      "case_mach_limit",
      [](const Cases& cases) { return forms_of(mach_limit(resolved(cases.base()))); },
      WithoutGil());
}

}  // namespace hlbm::python
