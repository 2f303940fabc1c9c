// The spectra of cases, and of linearised schemes.
#include "hlbm/linear_scheme.hpp"
#include "hlbm/tables.hpp"
#include "python/bindings/bindings.hpp"

namespace hlbm::python {
namespace {

/// What is left out takes the command's default.
struct Request {
  std::optional<Wavenumber> k;
  std::optional<double> degrees;
  bool plane;
  std::optional<double> k_max;
  std::optional<int> points;
  std::optional<double> elevation;
  Wavenumber normal;

  LineRequest line(const LinearScheme& scheme) const {
    return {degrees.value_or(scheme.flow_angle()), k_max, points.value_or(LineRequest{}.points),
            true, elevation.value_or(degrees ? 0 : scheme.flow_elevation())};
  }
  Plane grid() const {
    return Plane(points.value_or(Plane::default_columns), k_max.value_or(std::numbers::pi), normal);
  }
};

Forms with_table(LineSpectrum line) { return forms_of(std::move(line), {{"table", line_csv}}); }
Forms with_table(PlaneSpectrum plane) { return forms_of(std::move(plane), {{"table", plane_csv}}); }

Forms of_case(const Cases& cases, const Request& request, bool continuous, bool measure) {
  const Case c = resolved(cases.base());
  const System system = continuous ? System::continuous : System::discrete;
  if (request.plane) return with_table(plane_spectrum(c, request.grid(), system));
  if (request.k) {
    PointSpectrum at = point_spectrum(c, *request.k, system);
    if (measure) at.measurement_error = measure_modes(c, {&at.point, 1});
    return forms_of(std::move(at));
  }
  LineSpectrum line = line_spectrum(c, request.line(LinearScheme(c)), system);
  if (measure) line.measurement_error = measure_modes(c, line.points);
  return with_table(std::move(line));
}

/// `settings` gives [analysis], and the steps of the transfers.
Forms of_scheme(const LinearScheme& scheme, const Request& request, const Cases& settings) {
  const Analysis& analysis = settings.base().analysis;
  if (request.plane) {
    return with_table(plane_spectrum(scheme, request.grid(), analysis, settings.steps()));
  }
  if (request.k) return forms_of(point_spectrum(scheme, *request.k, analysis));
  return with_table(line_spectrum(scheme, request.line(scheme), analysis));
}

}  // namespace

void bind_spectra(py::module_& module) {
  py::class_<Request>(module, "Request")
      .def(py::init<std::optional<Wavenumber>, std::optional<double>, bool, std::optional<double>,
                    std::optional<int>, std::optional<double>, Wavenumber>());
  module.def("case_spectrum", of_case, WithoutGil());
  module.def("scheme_spectrum", of_scheme, WithoutGil());
}

}  // namespace hlbm::python
