#include "common/io/files.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "hlbm/case.hpp"

namespace hlbm {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const char* action, const fs::path& path, int cause = errno) {
  throw std::system_error(cause, std::generic_category(),
                          std::string("cannot ") + action + " " + path.string());
}

int open_file(const fs::path& path, int flags) {
  return ::open(path.c_str(), flags | O_CLOEXEC, 0666);
}

/// Closes its descriptor on leaving the scope.
class OpenFile {
 public:
  OpenFile(const fs::path& path, int flags, const char* action)
      : descriptor_(open_file(path, flags)) {
    if (descriptor_ < 0) fail(action, path);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { ::close(descriptor_); }

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

/// False with errno set on failure.
bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

/// EINVAL comes from file systems that have nothing to flush.
bool flush(int descriptor) { return ::fsync(descriptor) == 0 || errno == EINVAL; }

}  // namespace

AtomicFile::AtomicFile(fs::path target)
    : target_(std::move(target)),
      partial_(target_.string() + std::string(partial_suffix)),
      descriptor_(open_file(partial_, O_WRONLY | O_CREAT | O_TRUNC)) {
  if (descriptor_ < 0) fail("write", target_);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!partial_.empty()) ::unlink(partial_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  if (!write_all(descriptor_, bytes)) fail("write", target_);
}

void AtomicFile::commit(Durability durability) {
  const bool durable = durability == Durability::machine;
  if (durable && !flush(descriptor_)) fail("write", target_);
  if (::close(std::exchange(descriptor_, -1)) != 0) fail("write", target_);
  if (::rename(partial_.c_str(), target_.c_str()) != 0) fail("write", target_);
  partial_.clear();
  if (durable) flush_to_disk(target_.has_parent_path() ? target_.parent_path() : ".");
}

void write_atomically(const fs::path& file, std::string_view content, Durability durability) {
  AtomicFile out(file);
  out.write(content);
  out.commit(durability);
}

void append_to_file(const fs::path& file, std::string_view content, Durability durability) {
  const OpenFile out(file, O_WRONLY | O_CREAT | O_APPEND, "write");
  const off_t size = ::lseek(out.descriptor(), 0, SEEK_END);
  if (write_all(out.descriptor(), content) &&
      (durability == Durability::process || flush(out.descriptor()))) {
    return;
  }
  const int cause = errno;
  [[maybe_unused]] const int restored = ::ftruncate(out.descriptor(), size);
  fail("write", file, cause);
}

void flush_to_disk(const fs::path& path) {
  const OpenFile file(path, O_RDONLY, "write");
  if (!flush(file.descriptor())) fail("write", path);
}

std::string read_whole_file(const fs::path& file) {
  const OpenFile in(file, O_RDONLY, "read");
  std::string content;
  if (struct stat status{}; ::fstat(in.descriptor(), &status) == 0) content.reserve(status.st_size);
  std::array<char, 65536> block;
  for (;;) {
    const ssize_t count = ::read(in.descriptor(), block.data(), block.size());
    if (count == 0) return content;
    if (count < 0 && errno != EINTR) fail("read", file);
    if (count > 0) content.append(block.data(), static_cast<std::size_t>(count));
  }
}

void create_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error == std::errc::not_a_directory || error == std::errc::file_exists) {
    throw InputError(folder.string() + " cannot be a folder: a file is in its place");
  }
  if (error) fail("create the folder", folder, error.value());
}

// NFS and Lustre carry a lock between machines only on a regular file that is open for writing.
FolderLock::FolderLock(const fs::path& folder) : file_(folder / ".hlbm.lock") {
  create_folder(folder);
  for (;;) {
    descriptor_ = open_file(file_, O_RDWR | O_CREAT | O_NOFOLLOW);
    if (descriptor_ < 0) fail("write", file_);
    // Any other failure means that the file system has no locks, which must not stop the work.
    if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      ::close(descriptor_);
      throw InputError(folder.string() +
                       " is in use by another hlbm process; wait for it, or choose another --out");
    }
    // The last holder may have removed the file since it was opened here.
    struct stat held {};
    struct stat named {};
    if (::fstat(descriptor_, &held) != 0 ||
        (::stat(file_.c_str(), &named) == 0 && held.st_ino == named.st_ino))
      return;
    ::close(descriptor_);
  }
}

FolderLock::~FolderLock() {
  ::unlink(file_.c_str());
  ::close(descriptor_);
}

}  // namespace hlbm
