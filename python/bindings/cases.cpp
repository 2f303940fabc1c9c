// Cases, and what is known of them without a run.
#include "hlbm/cases.hpp"

#include "hlbm/tables.hpp"
#include "python/bindings/bindings.hpp"

namespace hlbm::python {

void bind_cases(py::module_& module) {
  py::class_<Cases>(module, "Cases")
      .def_static("load", &Cases::load, WithoutGil())
      .def_static("parse", &Cases::parse, WithoutGil())
      .def_static("restore", &Cases::restore, WithoutGil())
      .def("save", saved<Cases>)
      .def("replace", &Cases::with, WithoutGil())
      .def("is_swept", &Cases::is_swept)
      .def("steps", &Cases::steps, WithoutGil())
      .def("points", &Cases::points)
      .def("point", &Cases::point)
      .def("forms", [](const Cases& cases) { return forms_of(cases); })
      .def("node_positions",
           [](const Cases& cases, int axis) { return node_positions(cases.base(), axis); })
      .def("summary", [](const Cases& cases) { return report::summary(cases.base()); })
      .def("warnings", [](const Cases& cases) {
        py::list warnings;
        for (const std::string& warning : cases.warnings()) warnings.append(lenient_str(warning));
        return warnings;
      });

  module.def(
      "check", [](const Cases& cases) { return forms_of(check(cases.base())); }, WithoutGil());
  module.def(
      "advise",
      [](const Cases& cases, double margin) { return forms_of(advise(cases.base(), margin)); },
      WithoutGil());
}

}  // namespace hlbm::python
