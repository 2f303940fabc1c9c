// What the designer of a scheme asks of it.
#include "hlbm/linear_scheme.hpp"
#include "python/bindings/bindings.hpp"

namespace hlbm::python {
namespace {

/// For each wavenumber in turn, a row for each component of the scheme: Re ω, Im ω, the branch, the
/// wave and the four energy shares. A wave is its place in Wave, −1 for none and −2 for a ghost,
/// and the second shear branch is 4.
/// The rows that a zero eigenvalue leaves over are NaN.
py::object mode_rows(const LinearScheme& scheme, const std::vector<Wavenumber>& k,
                     const Cases& settings) {
  const auto all = [&] {
    const InLibrary working;
    return named_modes(scheme, k, settings.base().analysis);
  }();
  constexpr std::size_t columns = 8;
  const auto place = [](std::optional<Wave> wave) { return wave ? static_cast<int>(*wave) : -1.0; };
  std::vector<double> rows;
  for (const std::vector<Mode>& modes : all) {
    for (const Mode& mode : modes) {
      rows.insert(rows.end(),
                  {mode.omega.real(), mode.omega.imag(), mode.second_shear ? 4 : place(mode.branch),
                   mode.ghost ? -2 : place(mode.wave)});
      rows.insert(rows.end(), mode.energy_shares.begin(), mode.energy_shares.end());
    }
    rows.insert(rows.end(), columns * (scheme.components() - modes.size()), no_value);
  }
  return array_of(std::move(rows));
}

}  // namespace

void bind_design(py::module_& module) {
  module.def("matrix", [](const LinearScheme& scheme, const ComplexWavenumber& k) {
    return array_of(scheme.continued_matrix(k));
  });
  module.def("eigenpairs", [](const LinearScheme& scheme, const ComplexWavenumber& k) {
    Eigenpairs pairs = scheme.eigenpairs(k);
    return py::make_tuple(array_of(std::move(pairs.values)), array_of(std::move(pairs.vectors)));
  });
  module.def("propagator",
             [](const LinearScheme& scheme, const ComplexWavenumber& k, std::int64_t steps) {
               return array_of(propagator(scheme, k, steps));
             });
  module.def("branches", mode_rows);
  module.def(
      "series",
      [](const LinearScheme& scheme, std::optional<double> degrees,
         std::optional<double> elevation) {
        return forms_of(series(scheme, degrees.value_or(scheme.flow_angle()),
                               elevation.value_or(degrees ? 0 : scheme.flow_elevation())));
      },
      WithoutGil());
  module.def(
      "margin",
      [](const LinearScheme& scheme, double k_min) { return forms_of(margin(scheme, k_min)); },
      WithoutGil());
  module.def(
      "transient_gain",
      [](const LinearScheme& scheme, std::int64_t steps) {
        return forms_of(transient_gain(scheme, steps));
      },
      WithoutGil());
}

}  // namespace hlbm::python
