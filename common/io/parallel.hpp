// OpenMP's threads: how many there are, and a loop over them that lets an exception out.
#pragma once

#include <cstddef>
#include <exception>

#include "hlbm/threads.hpp"

namespace hlbm {

/// The threads that a parallel region gets if it asks for `wanted`, or with 0 for the default.
int usable_threads(int wanted = 0);

/// The flag of a Cancellation that shields its scope from any outer one.
inline constexpr std::atomic<bool> never_cancelled = false;

/// The flag of this thread's innermost Cancellation.
const std::atomic<bool>& cancellation_flag();

/// Calls body(n) for each n below `count`, and rethrows one exception if any call throws. An
/// exception that left a parallel region would end the process, so any loop that allocates or can
/// throw belongs here. A thread takes `grain` calls at a time.
template <class Body>
void for_each_in_parallel(std::size_t count, const Body& body, std::size_t grain = 8) {
  std::exception_ptr failure;
  const std::atomic<bool>& cancelled = cancellation_flag();
#pragma omp parallel for schedule(dynamic, grain) if (count > grain)
  for (std::size_t n = 0; n < count; ++n) {
    try {
      const Cancellation inherited(cancelled);
      if (!cancelled) body(n);
    } catch (...) {
#pragma omp critical(hlbm_parallel_failure)
      failure = std::current_exception();
    }
  }
  if (cancelled) throw Cancelled();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace hlbm
