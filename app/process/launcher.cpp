#include "app/process/launcher.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <system_error>

#include "app/process/log.hpp"
#include "common/io/files.hpp"
#include "hlbm/case.hpp"

namespace hlbm::app {
namespace {

int variable(const char* name, int otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::atoi(text) : otherwise;
}

/// The bytes of the file that are locked: one while its record is read and written, and the other
/// for as long as the work takes.
enum Byte { record_byte, work_byte };

bool set_lock(int descriptor, Byte byte, int type, bool wait) {
  struct flock lock {};
  lock.l_type = static_cast<short>(type);
  lock.l_start = byte;
  lock.l_len = 1;
  return ::fcntl(descriptor, wait ? F_SETLKW : F_SETLK, &lock) == 0;
}

}  // namespace

Launch this_launch() {
  using enum Launch::Protocol;
  // A batch script has SLURM_PROCID and SLURM_NTASKS too, but only srun makes a step.
  const int step_size = variable("SLURM_STEP_NUM_TASKS", 0);
  if (const int rank = variable("OMPI_COMM_WORLD_RANK", -1); rank >= 0)
    return {open_mpi, rank, variable("OMPI_COMM_WORLD_SIZE", 0)};
  if (const int rank = variable("PMIX_RANK", -1); rank >= 0) return {pmix, rank, step_size};
  if (const int rank = variable("PMI_RANK", -1); rank >= 0)
    return {pmi, rank, variable("PMI_SIZE", step_size)};
  return step_size > 0 ? Launch{none, variable("SLURM_PROCID", 0), step_size} : Launch{};
}

// The file records which rank took which request, and stays, since a rank may arrive after a short
// job has ended. A later job with the same request falls to the same rank again.
Turn::Turn(const std::filesystem::path& folder, const std::string& request, std::string_view why) {
  const Launch launch = this_launch();
  if (launch.size == 1) return;
  create_folder(folder);
  const auto file = folder / ".hlbm.ranks";
  descriptor_ = ::open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
  if (descriptor_ < 0)
    throw std::system_error(errno, std::generic_category(), "cannot write " + file.string());

  using Record = std::array<std::uint64_t, 2>;  // The request, and the rank that took it.
  const Record own{std::hash<std::string>()(fmt::format("{} {}", launch.size, request)),
                   static_cast<std::uint64_t>(launch.rank)};
  Record found{own[0], 0};  // On a file system without locks, the work is the first rank's.
  bool free = true;
  if (set_lock(descriptor_, record_byte, F_WRLCK, true)) {
    free = set_lock(descriptor_, work_byte, F_WRLCK, false);
    const bool recorded = ::pread(descriptor_, &found, sizeof found, 0) == sizeof found;
    if (free && (!recorded || found[0] != own[0]) && ::pwrite(descriptor_, &own, sizeof own, 0) > 0)
      found = own;
    set_lock(descriptor_, record_byte, F_UNLCK, false);
  }
  if (found[0] != own[0] && !free) {
    ::close(descriptor_);
    throw InputError(
        fmt::format("ranks {} and {} were given different cases for {}; give each its own --out, "
                    "or all the same case",
                    found[1], launch.rank, folder.string()));
  }
  mine_ = found == own;
  if (!mine_)
    log::warn("Rank {} is idle, and rank {} does this work alone: {}.", launch.rank, found[1], why);
  if (!free) set_lock(descriptor_, work_byte, F_WRLCK, true);
}

Turn::~Turn() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

}  // namespace hlbm::app
