// Files that are whole or absent, whatever happens to the process or the disk.
//
// Every function throws std::system_error with the path and the cause, such as a full disk.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hlbm {

enum class Durability {
  process,  ///< survives the death of the process
  machine,  ///< also survives a power cut, at the price of waiting for the disk
};

/// The ending of a file that is still being written.
inline constexpr std::string_view partial_suffix = ".partial";

/// A file that takes the place of `target` at commit(), and leaves no trace without one.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path target);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  void commit(Durability durability = Durability::process);

 private:
  std::filesystem::path target_;
  std::filesystem::path partial_;
  int descriptor_ = -1;
};

/// Replaces `file` by `content` in one step.
void write_atomically(const std::filesystem::path& file, std::string_view content,
                      Durability durability = Durability::process);

/// Adds `content` to the end of `file`, or nothing if that fails. A killed process may leave a
/// part.
void append_to_file(const std::filesystem::path& file, std::string_view content,
                    Durability durability = Durability::process);

/// Waits until a file, or the list of a folder's entries, is on the disk.
void flush_to_disk(const std::filesystem::path& path);

std::string read_whole_file(const std::filesystem::path& file);

/// With its parents. Throws InputError if a file is in its place.
void create_folder(const std::filesystem::path& folder);

/// Keeps other hlbm processes, on any machine, out of a folder for as long as this object or its
/// process lives.
class FolderLock {
 public:
  /// Creates the folder if need be. Throws InputError if it is in use, or is a file.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  std::filesystem::path file_;
  int descriptor_ = -1;
};

}  // namespace hlbm
