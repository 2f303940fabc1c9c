// Global modes.
#include "hlbm/modes.hpp"

#include "python/bindings/job.hpp"

namespace hlbm::python {
namespace {

const GlobalModes& shown(const ModeSweep& sweep) { return sweep.points.at(sweep.least_stable); }

std::optional<ModeSweep> find_modes(const Cases& cases, ModesRequest request, double amplitude,
                                    const Job& job) {
  const ThreadLimit limit(job.options().threads);
  request.monitor = job.options().monitor;
  ModeSweep sweep = global_modes(cases, request);
  if (sweep.points.back().interrupted) return std::nullopt;
  if (!job.options().folder.empty()) store(sweep, job.options().folder, amplitude, report::html);
  return sweep;
}

py::dict mode_arrays(const ModeSweep& sweep, std::size_t n) {
  ModeFields fields = mode_fields(shown(sweep), n);
  py::dict arrays;
  for (const auto& [name, values] : {std::pair{"density", &fields.density},
                                     {"velocity_x", &fields.velocity_x},
                                     {"velocity_y", &fields.velocity_y},
                                     {"pressure", &fields.pressure},
                                     {"temperature", &fields.temperature},
                                     {"vorticity", &fields.vorticity}}) {
    arrays[name] = array_of(std::move(*values));
  }
  return arrays;
}

}  // namespace

void bind_modes(py::module_& module) {
  py::class_<ModeSweep>(module, "ModeSweep")
      .def("forms",
           [](const ModeSweep& sweep) {
             return forms_of(sweep, {{"table", modes_csv}});
           })
      .def("cases", [](const ModeSweep& sweep) { return Cases(shown(sweep).description); })
      .def("base", [](const ModeSweep& sweep) { return arrays_of(shown(sweep).base); })
      .def("fields", mode_arrays);
  module.def(
      "modes",
      [](const Cases& cases, int count, int about, const std::filesystem::path& run,
         const std::vector<double>& wavenumbers, int method, double amplitude, const Job& job) {
        return find_modes(
            cases,
            {count, static_cast<About>(about), run, wavenumbers, static_cast<ModeMethod>(method)},
            amplitude, job);
      },
      WithoutGil());
}

}  // namespace hlbm::python
