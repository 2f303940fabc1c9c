// Runs, studies and simulations.
#include <chrono>
#include <utility>

#include "hlbm/tables.hpp"
#include "python/bindings/job.hpp"

namespace hlbm::python {
namespace {

namespace fs = std::filesystem;

std::tuple<Forms, Cases, Measurements> forms_and_case(RunResult result) {
  const Cases cases(result.description);
  Measurements measurements = result.measurements;
  return {forms_of(std::move(result), {{"history", history_csv},
                                       {"spectra", spectra_csv},
                                       {"probe_spectra", probe_spectra_csv}}),
          cases, std::move(measurements)};
}

py::dict column_arrays(Columns& columns) {
  py::dict arrays;
  for (auto& [name, values] : columns) arrays[lenient_str(name)] = array_of(std::move(values));
  return arrays;
}

py::dict profile_arrays(std::vector<Profile>& profiles) {
  py::dict arrays;
  for (auto& [name, columns, pieces] : profiles) arrays[lenient_str(name)] = column_arrays(columns);
  return arrays;
}

std::optional<Forms> study_forms(const Cases& cases, const Job& job) {
  const std::optional<StudyResult> result = study(cases, job.options(), report::html);
  if (!result) return std::nullopt;
  return forms_of(*result, {{"table", study_csv}});
}

/// With their shape.
py::tuple frame_arrays(const fs::path& folder, std::int64_t step, std::optional<int> slice) {
  Frame frame;
  {
    const InLibrary working;
    frame = slice ? load_slice(folder, step, *slice) : load_frame(folder, step);
  }
  py::dict arrays;
  for (auto& [name, values] : frame.arrays) arrays[lenient_str(name)] = array_of(std::move(values));
  return py::make_tuple(arrays, py::make_tuple(frame.nx, frame.ny, frame.nz));
}

Simulation simulation_from(const Cases& cases, std::map<std::string, Doubles> given, int threads) {
  const auto field = [&](const char* name) { return std::move(given[name].values); };
  const InitialFields fields{field("density"),  field("velocity_x"),  field("velocity_y"),
                             field("pressure"), field("temperature"), field("velocity_z")};
  const ThreadLimit limit(threads);
  return Simulation::from_fields(resolved(cases.base(), fields), fields, threads);
}

/// Takes up to `steps`, but returns to Python after about `seconds`. True once the flow is steady.
bool advance_for(Simulation& simulation, std::int64_t steps, bool until_steady, double seconds) {
  using Clock = std::chrono::steady_clock;
  const auto end = Clock::now() + std::chrono::duration<double>(seconds);
  simulation.stop_when([end] { return Clock::now() > end; });
  if (until_steady) return simulation.advance_until_steady(steps);
  simulation.advance(steps);
  return false;
}

py::dict field_arrays(const Simulation& simulation) {
  Fields fields;
  {
    const InLibrary working;
    fields = simulation.fields();
  }
  return arrays_of(std::move(fields));
}

}  // namespace

py::dict arrays_of(Fields fields) {
  py::dict arrays;
  const char* vorticity = fields.velocity_z.empty() ? "vorticity" : "vorticity_z";
  for (const auto& [name, values] : {std::pair{"density", &fields.density},
                                     {"velocity_x", &fields.velocity_x},
                                     {"velocity_y", &fields.velocity_y},
                                     {"velocity_z", &fields.velocity_z},
                                     {"pressure", &fields.pressure},
                                     {"temperature", &fields.temperature},
                                     {"vorticity_x", &fields.vorticity_x},
                                     {"vorticity_y", &fields.vorticity_y},
                                     {vorticity, &fields.vorticity},
                                     {"mach", &fields.mach},
                                     {"entropy", &fields.entropy},
                                     {"q_criterion", &fields.q_criterion}}) {
    if (!values->empty()) arrays[name] = array_of(std::move(*values));
  }
  if (!fields.body.empty()) arrays["body"] = array_of(std::move(fields.body));
  return arrays;
}

void bind_runs(py::module_& module) {
  py::enum_<Earlier>(module, "Earlier")
      .value("refuse", Earlier::refuse)
      .value("replace", Earlier::replace)
      .value("resume", Earlier::resume);
  py::class_<Job>(module, "Job")
      .def(py::init<const std::optional<fs::path>&, Earlier, int>())
      .def("stop", &Job::stop)
      .def("progress", &Job::progress)
      .def("take_messages", &Job::take_messages);

  py::class_<Measurements>(module, "Measurements").def("take", [](Measurements& all) {
    return py::make_tuple(column_arrays(all.probes), column_arrays(all.mean),
                          profile_arrays(all.walls), profile_arrays(all.lines),
                          profile_arrays(all.surfaces));
  });

  module.def(
      "run",
      [](const Cases& cases, const Job& job) {
        cases.require_runnable();
        return forms_and_case(run(cases.base(), job.options()));
      },
      WithoutGil());
  module.def(
      "sweep", [](const Cases& cases, const Job& job) { sweep(cases, job.options()); },
      WithoutGil());
  module.def("study", study_forms, WithoutGil());
  module.def(
      "load_run", [](const fs::path& folder) { return forms_and_case(load_run(folder)); },
      WithoutGil());
  module.def("sweep_folders", sweep_folders);
  module.def("frame_steps", frame_steps);
  module.def("load_frame", frame_arrays);

  py::class_<Simulation>(module, "Simulation")
      .def_static(
          "start",
          [](const Cases& cases, int threads) {
            const ThreadLimit limit(threads);
            return Simulation(resolved(cases.base()), threads);
          },
          WithoutGil())
      .def_static("from_fields", simulation_from, WithoutGil())
      .def_static("restore", &Simulation::restore, WithoutGil())
      .def("save", saved<Simulation>)
      .def("advance", advance_for, WithoutGil())
      .def("step", &Simulation::step)
      .def("time", &Simulation::time)
      .def("fields", field_arrays);
}

}  // namespace hlbm::python
