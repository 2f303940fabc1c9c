#include "common/io/files.hpp"

#include <sys/resource.h>

#include <csignal>
#include <optional>

#include "hlbm/case.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

namespace fs = std::filesystem;

/// The message of `write` when no file may grow beyond 100 bytes.
template <class Write>
std::string failure_on_full_disk(const Write& write) {
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  std::string message;
  try {
    write();
  } catch (const std::system_error& error) {
    message = error.what();
  }
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  return message;
}

TEST_CASE("a write that fails names its cause and changes nothing", "[files]") {
  const ScratchFolder folder;
  const fs::path file = folder / "data";
  write_atomically(file, "one", Durability::machine);
  append_to_file(file, " two", Durability::machine);
  const std::string big(1000, 'x');
  CHECK_THAT(failure_on_full_disk([&] { write_atomically(file, big); }),
             Contains(file.string()) && Contains("too large"));
  CHECK_THAT(failure_on_full_disk([&] { append_to_file(file, big); }), Contains("too large"));
  CHECK(read_whole_file(file) == "one two");
  CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
  CHECK_THROWS_WITH(read_whole_file(folder / "absent"), Contains("absent: No such file"));
}

TEST_CASE("a folder has one lock at a time", "[files]") {
  const ScratchFolder scratch;
  std::optional<FolderLock> first(std::in_place, scratch / "a/b");
  CHECK_THROWS_AS(FolderLock(scratch / "a/b"), InputError);
  CHECK(std::filesystem::is_regular_file(scratch / "a/b/.hlbm.lock"));
  first.reset();
  CHECK(std::filesystem::is_empty(scratch / "a/b"));
  CHECK_NOTHROW(FolderLock(scratch / "a/b"));
  write_file(scratch / "file", "");
  CHECK_THROWS_AS(FolderLock(scratch / "file"), InputError);
}

}  // namespace
}  // namespace hlbm::test
