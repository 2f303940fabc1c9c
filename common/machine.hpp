// What this process may use of the machine.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hlbm {

struct MemoryLimit {
  double bytes = 0;
  std::string source;  ///< "the machine's memory", "the container's memory limit", ...
};

/// The least of the machine's memory, the limits of the process's control group (version 1 or 2)
/// and its resource limits. `root` is where /proc and /sys are found.
MemoryLimit memory_limit(const std::filesystem::path& root = "/");

/// Throws InputError with the need and the limit when `bytes` is above memory_limit(). `what`
/// starts the sentence: "A run on 90000 x 90000 cells".
void require_memory(double bytes, std::string_view what);

/// "1.5 GiB", "320 KiB"
std::string format_bytes(double bytes);

}  // namespace hlbm
