// What this process may use of the machine. `root` is where /proc and /sys are found.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace hlbm {

/// The cores' worth of time that the process's control group may use; infinite without a quota.
double cpu_quota(const std::filesystem::path& root = "/");

/// The cores that the process may run on, or its quota if that is less.
int available_cores(const std::filesystem::path& root = "/");

/// Whether OpenMP pins its threads to cores, as OMP_PROC_BIND and OMP_PLACES ask.
bool threads_are_bound();

/// The numbers of the cores on which the process's threads may run, wherever this one is pinned.
std::vector<int> own_cores();

struct MemoryLimit {
  double bytes = 0;
  std::string source;  ///< "the machine's memory", "the container's memory limit", ...
};

/// The least of the machine's memory, the limits of the process's control group (version 1 or 2),
/// and what its resource limits leave once the program and its threads are loaded.
MemoryLimit memory_limit(const std::filesystem::path& root = "/");

/// Says that so many ranks of one job draw on this machine's memory, each with an equal claim.
void share_memory_among(int ranks);

/// Throws InputError with the need and the limit when `bytes` is above memory_limit(). `what`
/// starts the sentence: "A run on 90000 x 90000 cells".
void require_memory(double bytes, std::string_view what);

/// "1.5 GiB", "320 KiB"
std::string format_bytes(double bytes);

}  // namespace hlbm
