#include "common/io/machine.hpp"

#include <fmt/format.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <cmath>
#include <fstream>
#include <limits>

#include "common/io/parallel.hpp"
#include "hlbm/case.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

constexpr double unlimited = std::numeric_limits<double>::infinity();

std::atomic<int> ranks_on_machine{1};

/// The word of a file that comes `skipped` words after `label`, or after its start. Anything but a
/// positive number, such as "max", -1 or a missing file, means that there is no limit.
double number_in(const fs::path& file, std::string_view label = {}, int skipped = 0) {
  std::ifstream in(file);
  std::string word;
  while (word != label && in >> word) {
  }
  for (int n = 0; n <= skipped; ++n) {
    if (!(in >> word)) return unlimited;
  }
  double number = 0;
  std::from_chars(word.data(), word.data() + word.size(), number);
  if (number > 0) return number;
  return unlimited;
}

/// The least limit_in(folder, version) of the process's control groups and of those above them.
/// Each line of /proc/self/cgroup is "id:controllers:group"; version 2 names no controller.
template <class LimitIn>
double group_limit(const fs::path& root, const std::string& controller, LimitIn limit_in) {
  double least = unlimited;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                           std::getline(groups, controllers, ':') &&
                                           std::getline(groups, group);) {
    const int version = controllers.empty() ? 2 : 1;
    if (version == 1 &&
        fmt::format(",{},", controllers).find(fmt::format(",{},", controller)) == std::string::npos)
      continue;
    const fs::path mount = root / "sys/fs/cgroup" / (version == 1 ? controller : "");
    for (fs::path level = fs::path(group).relative_path();; level = level.parent_path()) {
      least = std::min(least, limit_in(mount / level, version));
      if (level.empty()) break;
    }
  }
  return least;
}

double memory_in_group(const fs::path& folder, int version) {
  return number_in(folder / (version == 2 ? "memory.max" : "memory.limit_in_bytes"));
}

double cores_in_group(const fs::path& folder, int version) {
  const double quota = number_in(folder / (version == 2 ? "cpu.max" : "cpu.cfs_quota_us"));
  const double period =
      version == 2 ? number_in(folder / "cpu.max", {}, 1) : number_in(folder / "cpu.cfs_period_us");
  return std::isfinite(quota + period) ? quota / period : unlimited;
}

/// What a resource limit leaves. The libraries count against it, as `used` in /proc/self/status
/// says, and so does each thread that is still to start: its stack, and `heap` for the allocator.
template <class Resource>
double left_of(Resource resource, const fs::path& root, std::string_view used, double heap) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  const auto status = [&](std::string_view label) {
    const double value = number_in(root / "proc/self/status", label);
    return std::isfinite(value) ? value : 0;
  };
  std::size_t stack = 0;
  if (pthread_attr_t defaults; pthread_attr_init(&defaults) == 0) {
    pthread_attr_getstacksize(&defaults, &stack);
    pthread_attr_destroy(&defaults);
  }
  const double new_threads = std::max(usable_threads() - status("Threads:"), 0.0);
  return std::max(static_cast<double>(limit.rlim_cur) - 1024 * status(used) -
                      new_threads * (static_cast<double>(stack) + heap),
                  0.0);
}

}  // namespace

double cpu_quota(const fs::path& root) { return group_limit(root, "cpu", cores_in_group); }

int available_cores(const fs::path& root) {
  // A thread that waits for its quota holds up all the others, so a fraction of a core is no use.
  return static_cast<int>(std::clamp<double>(std::floor(cpu_quota(root)), 1, omp_get_num_procs()));
}

bool threads_are_bound() { return omp_get_proc_bind() != omp_proc_bind_false; }

std::vector<int> own_cores() {
  std::vector<int> cores;
  for (int place = 0; threads_are_bound() && place < omp_get_num_places(); ++place) {
    const std::size_t first = cores.size();
    cores.resize(first + omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, cores.data() + first);
  }
  cpu_set_t mask{};
  if (!cores.empty() || sched_getaffinity(0, sizeof mask, &mask) != 0) return cores;
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &mask)) cores.push_back(core);
  }
  return cores;
}

MemoryLimit memory_limit(const fs::path& root) {
  constexpr double thread_heap = 128 << 20;  // glibc reserves twice the 64 MiB that it keeps.
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  MemoryLimit least{installed, "the machine's memory"};
  const auto consider = [&](double bytes, const char* source) {
    if (bytes < least.bytes) least = {bytes, source};
  };
  consider(group_limit(root, "memory", memory_in_group), "the container's memory limit");
  if (const int ranks = ranks_on_machine; ranks > 1) {
    least = {least.bytes / ranks, fmt::format("{}, divided among {} ranks,", least.source, ranks)};
  }
  consider(left_of(RLIMIT_AS, root, "VmSize:", thread_heap),
           "what the limit on address space (ulimit -v) leaves");
  consider(left_of(RLIMIT_DATA, root, "VmData:", 0), "what the limit on data (ulimit -d) leaves");
  return least;
}

void share_memory_among(int ranks) { ranks_on_machine = ranks; }

void require_memory(double bytes, std::string_view what) {
  const MemoryLimit limit = memory_limit();
  if (bytes <= limit.bytes) return;
  throw InputError(fmt::format("{} needs {} of memory, but {} is {}", what, format_bytes(bytes),
                               limit.source, format_bytes(limit.bytes)));
}

std::string format_bytes(double bytes) {
  constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  return fmt::format("{:.{}f} {}", bytes, unit > 0 && bytes < 100 ? 1 : 0, units[unit]);
}

}  // namespace hlbm
