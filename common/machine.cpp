#include "common/machine.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <limits>

#include "hlbm/case.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The least limit in `file` of a control group and of those above it. No file, or "max", is none.
double group_limit(const fs::path& mount, const fs::path& group, const char* file) {
  double least = unlimited;
  for (fs::path level = group.relative_path();; level = level.parent_path()) {
    std::ifstream in(mount / level / file);
    unsigned long long bytes = 0;
    if (in >> bytes) least = std::min(least, static_cast<double>(bytes));
    if (level.empty()) return least;
  }
}

/// Each line of /proc/self/cgroup is "id:controllers:group"; version 2 names no controller.
double container_limit(const fs::path& root) {
  const fs::path mount = root / "sys/fs/cgroup";
  double least = unlimited;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                           std::getline(groups, controllers, ':') &&
                                           std::getline(groups, group);) {
    if (controllers.empty()) {
      least = std::min(least, group_limit(mount, group, "memory.max"));
    } else if (controllers.find("memory") != std::string::npos) {
      least = std::min(least, group_limit(mount / "memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

template <class Resource>
double process_limit(Resource resource) {
  rlimit limit{};
  const bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(limit.rlim_cur) : unlimited;
}

}  // namespace

MemoryLimit memory_limit(const fs::path& root) {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  MemoryLimit least{unlimited, ""};
  const auto consider = [&](double bytes, const char* source) {
    if (bytes > 0 && bytes < least.bytes) least = {bytes, source};
  };
  consider(installed, "the machine's memory");
  consider(container_limit(root), "the container's memory limit");
  consider(process_limit(RLIMIT_AS), "the limit on address space (ulimit -v)");
  consider(process_limit(RLIMIT_DATA), "the limit on data (ulimit -d)");
  return least;
}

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
