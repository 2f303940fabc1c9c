#include "common/io/machine.hpp"

#include "hlbm/case.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

void put(const test::ScratchFolder& root, const std::filesystem::path& file,
         const std::string& content) {
  std::filesystem::create_directories(root / file.parent_path());
  test::write_file(root / file, content);
}

TEST_CASE("the memory limit heeds control groups of both versions", "[machine]") {
  const test::ScratchFolder root;
  CHECK(memory_limit(root.path()).bytes > 1e8);

  put(root, "proc/self/cgroup", "0::/jobs/mine\n");
  put(root, "sys/fs/cgroup/jobs/mine/memory.max", "max\n");
  put(root, "sys/fs/cgroup/jobs/memory.max", "3000000\n");
  CHECK(memory_limit(root.path()).bytes == 3e6);
  CHECK(memory_limit(root.path()).source == "the container's memory limit");

  // Inside a container the group's own folder is mounted as the root.
  put(root, "proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n");
  put(root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "2000000\n");
  CHECK(memory_limit(root.path()).bytes == 2e6);

  share_memory_among(4);
  CHECK(memory_limit(root.path()).bytes == 5e5);
  share_memory_among(1);
}

TEST_CASE("the cores heed a CPU quota of both versions", "[machine]") {
  const test::ScratchFolder root;
  const int all = available_cores(root.path());
  put(root, "proc/self/cgroup", "0::/jobs/mine\n");
  put(root, "sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
  CHECK(available_cores(root.path()) == all);
  put(root, "sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  CHECK(available_cores(root.path()) == 1);

  put(root, "proc/self/cgroup", "6:cpuset:/\n5:cpu,cpuacct:/job\n");
  put(root, "sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
  put(root, "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
  CHECK(available_cores(root.path()) == all);
  put(root, "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "50000\n");
  CHECK(available_cores(root.path()) == 1);
}

TEST_CASE("a need above the memory limit is refused with both", "[machine]") {
  CHECK_NOTHROW(require_memory(1e6, "This"));
  CHECK_THROWS_WITH(
      require_memory(1.5 * 0x1p50, "This"),
      StartsWith("This needs 1.5 PiB of memory") && EndsWith(format_bytes(memory_limit().bytes)));
}

}  // namespace
}  // namespace hlbm
