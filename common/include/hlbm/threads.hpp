// The threads of the libraries: how many a call takes, how to stop it, and how to fork beside them.
#pragma once

#include <atomic>
#include <stdexcept>

namespace hlbm {

/// While it lives, the calls that this thread makes use `threads` threads. 0 stands for OpenMP's
/// default, but for no more than the process's CPU quota unless OMP_NUM_THREADS says so.
class ThreadLimit {
 public:
  explicit ThreadLimit(int threads = 0);
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;
  ~ThreadLimit();

 private:
  int previous_;
};

/// What a call throws when it gives up for a Cancellation.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the call was cancelled") {}
};

/// While it lives, an analysis that this thread makes throws Cancelled soon after another thread
/// sets `flag`. So does a run, unless it has begun to step and has a folder; its Monitor can then
/// stop it with a checkpoint.
class Cancellation {
 public:
  explicit Cancellation(const std::atomic<bool>& flag);
  Cancellation(const Cancellation&) = delete;
  Cancellation& operator=(const Cancellation&) = delete;
  ~Cancellation();

 private:
  const std::atomic<bool>* previous_;
};

/// Ends the idle threads that this thread's calls have left; the next call starts new ones. It must
/// precede a fork, since the child would otherwise wait for threads that it does not have.
void release_threads();

}  // namespace hlbm
