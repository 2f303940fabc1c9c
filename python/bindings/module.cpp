#include <atomic>
#include <system_error>

#include "python/bindings/bindings.hpp"

namespace hlbm::python {
namespace {

void bind_errors(py::module_& module) {
  // These live as long as the interpreter, so they are never released.
  static PyObject* const input = PyErr_NewExceptionWithDoc(
      "hlbm.InputError", "Input that has to be corrected. The message names the cause.",
      PyExc_ValueError, nullptr);
  static PyObject* const divergence = PyErr_NewExceptionWithDoc(
      "hlbm.DivergenceError", "A step failed. The simulation stays at the last good one.",
      PyExc_RuntimeError, nullptr);
  module.attr("InputError") = py::handle(input);
  module.attr("DivergenceError") = py::handle(divergence);
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(input, lenient_str(error.what()).ptr());
    } catch (const DivergenceError& error) {
      PyErr_SetObject(divergence, lenient_str(error.what()).ptr());
    } catch (const std::system_error& error) {
      // With its number, it becomes a PermissionError or the like.
      PyErr_SetObject(PyExc_OSError,
                      py::make_tuple(error.code().value(), lenient_str(error.what())).ptr());
    }
  });
}

/// Lets one thread cancel what another calls through it.
struct Canceller {
  std::atomic<bool> flag = false;
};

void bind_threads(py::module_& module) {
  py::class_<Canceller>(module, "Canceller")
      .def(py::init<>())
      .def("cancel", [](Canceller& canceller) { canceller.flag = true; })
      .def("call", [](const Canceller& canceller, const py::function& work) {
        const Cancellation cancellation(canceller.flag);
        return work();
      });
  module.def("release_threads", release_threads);
}

void bind_forms(py::module_& module) {
  py::class_<Forms>(module, "Forms")
      .def("names",
           [](const Forms& forms) {
             std::vector<std::string> names;
             for (const auto& renderer : forms.renderers) names.push_back(renderer.first);
             return names;
           })
      .def("render", [](const Forms& forms, const std::string& form) {
        std::string text;
        {
          const InLibrary working;
          text = forms.renderers.at(form)();
        }
        return lenient_str(text);
      });
}

}  // namespace
}  // namespace hlbm::python

PYBIND11_MODULE(_core, module) {
  using namespace hlbm::python;
  module.attr("version") = HLBM_VERSION;
  bind_errors(module);
  py::class_<ArrayMemory>(module, "ArrayMemory", py::buffer_protocol())
      .def_buffer([](const ArrayMemory& memory) { return memory.describe(); });
  bind_threads(module);
  bind_forms(module);
  bind_cases(module);
  bind_runs(module);
  bind_modes(module);
  bind_schemes(module);
  bind_design(module);
  bind_spectra(module);
}
