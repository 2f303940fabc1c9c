// Sharing the points of a sweep among the processes that an MPI launcher started.
//
// Without a launcher, or in a build without MPI, there is one rank and MPI is never initialised.
// Every rank must make the same calls in the same order. If a function given to one of them throws
// on any rank, the call throws on all, and an InputError stays an InputError.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace hlbm::app {

int rank_count();

/// The first rank alone prints results and writes the files that describe the whole sweep.
bool is_first_rank();

/// Calls `task` on the first rank, and returns its result on all.
std::string on_first_rank(const std::function<std::string()>& task);

/// Computes one point. An empty optional, as after an interruption, ends the handing out of points.
using PointWork = std::function<std::optional<std::string>(std::size_t point)>;
/// Receives the result of one point.
using PointDone = std::function<void(std::size_t point, const std::string& result)>;

/// Hands out the points 0 to count − 1, in order, to whichever of the `threads` workers of each
/// rank is free. With one worker, `work` runs on the calling thread and may use OpenMP itself.
/// `done` is called on the first rank as each result arrives, one call at a time, but from any
/// thread. Returns, on every rank, whether all points were done.
bool share_points(std::size_t count, int threads, const PointWork& work, const PointDone& done);

}  // namespace hlbm::app
