#include "common/io/parallel.hpp"

#include <omp.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "common/io/machine.hpp"

namespace hlbm {
namespace {

thread_local const std::atomic<bool>* own_cancellation = &never_cancelled;

}  // namespace

int usable_threads(int wanted) {
  return std::min(wanted > 0 ? wanted : omp_get_max_threads(), omp_get_thread_limit());
}

ThreadLimit::ThreadLimit(int threads) : previous_(omp_get_max_threads()) {
  static const int cores = available_cores();
  // A number that differs from the processors' was chosen by the user, or by an outer limit.
  const bool chosen = previous_ != omp_get_num_procs() || std::getenv("OMP_NUM_THREADS") != nullptr;
  omp_set_num_threads(usable_threads(threads > 0 || chosen ? threads : cores));
}

ThreadLimit::~ThreadLimit() { omp_set_num_threads(previous_); }

Cancellation::Cancellation(const std::atomic<bool>& flag)
    : previous_(std::exchange(own_cancellation, &flag)) {}

Cancellation::~Cancellation() { own_cancellation = previous_; }

const std::atomic<bool>& cancellation_flag() { return *own_cancellation; }

void release_threads() { omp_pause_resource_all(omp_pause_soft); }

}  // namespace hlbm
