// Sharing the points of a sweep among several processes, the ranks.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace hlbm {

/// By itself, a crew of one. The command derives from it to send the messages through MPI.
///
/// Every rank must make the same calls in the same order. If a function given to one of them throws
/// on any rank, the call throws on all, and an InputError or a std::system_error keeps its type.
class Crew {
 public:
  /// Computes one point. Nothing, as after an interruption, ends the handing out of points.
  using Work = std::function<std::optional<std::string>(std::size_t point)>;
  using Done = std::function<void(std::size_t point, const std::string& result)>;

  virtual ~Crew() = default;

  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }

  /// Calls `task` on the first rank, which alone writes the files that describe the whole sweep.
  /// Returns its result on all.
  std::string on_first_rank(const std::function<std::string()>& task) const;

  /// Hands out the points 0 to count − 1, in order, to whichever of the `threads` workers of each
  /// rank is free. With one worker, `work` runs on the calling thread and may use OpenMP itself.
  /// `done` is called on the first rank as each result arrives, one call at a time, but from any
  /// thread. Returns, on every rank, whether all points were done.
  bool share(std::size_t count, int threads, const Work& work, const Done& done) const;

  /// Replaces `text` on every rank by that of the first. One thread at a time may call these three.
  virtual void broadcast(std::string& /*text*/) const {}
  virtual void send(int /*to*/, const std::string& /*text*/) const {}
  /// Waits for a message from any rank, and returns that rank.
  virtual int receive(std::string& /*text*/) const { throw std::logic_error("no other rank"); }
};

}  // namespace hlbm
