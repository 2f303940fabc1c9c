// Arrays cross by Python's buffer protocol. pybind11/numpy.h reads NumPy's own structs, and before
// pybind11 2.12 it misreads those of NumPy 2 without any error.
#pragma once

#include <pybind11/complex.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "hlbm/wavenumber.hpp"

namespace hlbm::python {

namespace py = pybind11;

/// Holds the memory of an array for as long as NumPy needs it.
struct ArrayMemory {
  std::function<py::buffer_info()> describe;
};

/// An array that takes over the vector's memory. Without a shape it is flat.
template <class T>
py::object array_of(std::vector<T> values, const std::vector<py::ssize_t>& shape = {}) {
  const auto kept = std::make_shared<std::vector<T>>(std::move(values));
  kept->reserve(1);  // An empty buffer needs an address too.
  const ArrayMemory memory{[kept] { return py::buffer_info(kept->data(), std::ssize(*kept)); }};
  const py::object flat = py::module_::import("numpy").attr("asarray")(memory);
  return shape.empty() ? flat : flat.attr("reshape")(shape);
}

/// An argument that NumPy can turn into doubles, in C's order.
struct Doubles {
  std::vector<py::ssize_t> shape;
  std::vector<double> values;
};

}  // namespace hlbm::python

template <>
struct pybind11::detail::type_caster<hlbm::python::Doubles> {
  PYBIND11_TYPE_CASTER(hlbm::python::Doubles, const_name("numpy.ndarray"));

  bool load(handle given, bool /*convert*/) {
    const buffer array = module_::import("numpy").attr("require")(given, "float64", "CA");
    const buffer_info memory = array.request();
    const auto* first = static_cast<const double*>(memory.ptr);
    value = {memory.shape, {first, first + memory.size}};
    return true;
  }
};

/// From a sequence of two or three numbers.
template <class T>
struct pybind11::detail::type_caster<hlbm::Coordinates<T>> {
  PYBIND11_TYPE_CASTER(hlbm::Coordinates<T>, const_name("Sequence"));

  bool load(handle given, bool convert) {
    make_caster<std::vector<T>> parts;
    if (!parts.load(given, convert)) return false;
    value = hlbm::Coordinates<T>(cast_op<std::vector<T>&>(parts));
    return true;
  }
};
