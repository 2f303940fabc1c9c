#include "common/machine.hpp"

#include <catch2/catch.hpp>

#include "hlbm/case.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

TEST_CASE("the memory limit heeds control groups of both versions", "[machine]") {
  const test::ScratchFolder root;
  const auto put = [&](const std::filesystem::path& file, const std::string& content) {
    std::filesystem::create_directories(root / file.parent_path());
    test::write_file(root / file, content);
  };
  CHECK(memory_limit(root.path()).bytes > 1e8);

  put("proc/self/cgroup", "0::/jobs/mine\n");
  put("sys/fs/cgroup/jobs/mine/memory.max", "max\n");
  put("sys/fs/cgroup/jobs/memory.max", "3000000\n");
  CHECK(memory_limit(root.path()).bytes == 3e6);
  CHECK(memory_limit(root.path()).source == "the container's memory limit");

  // Inside a container the group's own folder is mounted as the root.
  put("proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000000\n");
  CHECK(memory_limit(root.path()).bytes == 2e6);
}

TEST_CASE("a need above the memory limit is refused with both", "[machine]") {
  CHECK_NOTHROW(require_memory(1e6, "This"));
  CHECK_THROWS_WITH(require_memory(1.5 * 0x1p50, "This"),
                    Catch::StartsWith("This needs 1.5 PiB of memory") &&
                        Catch::EndsWith(format_bytes(memory_limit().bytes)));
}

}  // namespace
}  // namespace hlbm
