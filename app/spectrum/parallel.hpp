// A loop over OpenMP's threads that lets an exception out.
#pragma once

#include <cstddef>
#include <exception>

namespace hlbm::app {

/// Calls body(n) for each n below `count`, and rethrows one exception if any call throws.
template <class Body>
void for_each_in_parallel(std::size_t count, const Body& body) {
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic, 8)
  for (std::size_t n = 0; n < count; ++n) {
    try {
      body(n);
    } catch (...) {
#pragma omp critical(hlbm_spectrum_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace hlbm::app
