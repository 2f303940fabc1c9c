// The module hlbm._core: the public C++ interface, as plain calls. python/hlbm gives it the manners
// of Python, and _core.pyi lists what is here.
#pragma once

#include <pybind11/complex.h>
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "hlbm/report.hpp"
#include "hlbm/threads.hpp"
#include "python/bindings/arrays.hpp"

namespace hlbm::python {

namespace py = pybind11;

/// The library works within one of these: without the GIL, and on the cores that it may use.
struct InLibrary {
  py::gil_scoped_release released{};
  ThreadLimit threads{};
};
using WithoutGil = py::call_guard<InLibrary>;

/// A result of any kind, in each form that it has: "text", "json", "html", and its tables as CSV.
/// Nothing is rendered until it is asked for.
struct Forms {
  std::map<std::string, std::function<std::string()>> renderers;
};

template <class Result>
struct Table {
  const char* name;
  std::string (*csv)(const Result&);
};

template <class Result>
Forms forms_of(Result result, std::initializer_list<Table<Result>> tables = {}) {
  const auto shared = std::make_shared<const Result>(std::move(result));
  Forms forms;
  forms.renderers["text"] = [shared] { return report::text(*shared); };
  forms.renderers["json"] = [shared] { return report::json(*shared); };
  if constexpr (requires { report::html(*shared); }) {
    forms.renderers["html"] = [shared] { return report::html(*shared); };
  }
  for (const Table<Result>& table : tables) {
    forms.renderers[table.name] = [shared, csv = table.csv] { return csv(*shared); };
  }
  return forms;
}

/// Binds T::save, which gives bytes and not text.
template <class T>
py::bytes saved(const T& object) {
  return [&] {
    const InLibrary working;
    return object.save();
  }();
}

/// For text that holds a user's file names, which need not be UTF-8.
inline py::str lenient_str(const std::string& text) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<py::ssize_t>(text.size()), "replace"));
}

/// Flat, by name.
py::dict arrays_of(Fields fields);

void bind_cases(py::module_& module);
void bind_design(py::module_& module);
void bind_modes(py::module_& module);
void bind_runs(py::module_& module);
void bind_schemes(py::module_& module);
void bind_spectra(py::module_& module);

}  // namespace hlbm::python
