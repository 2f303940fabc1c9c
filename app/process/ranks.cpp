#include "app/process/ranks.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <set>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "app/process/log.hpp"
#include "common/io/files.hpp"
#include "common/io/machine.hpp"
#include "common/io/text.hpp"

#ifdef HLBM_MPI
#include <mpi.h>
#endif

namespace hlbm::app {
namespace {

/// The job as text, a line for each thing that the ranks must agree on.
std::string describe_job(const CaseFile& file, const std::string& options) {
  std::string text = options + '\n' + to_toml(file);
  std::set<std::filesystem::path> seen;
  for (std::size_t n = 0; n < file.points(); ++n) {
    const Initial initial = file.point(n).initial;
    if (initial.type != InitialType::file || !seen.insert(initial.path).second ||
        !is_regular_file(initial.path))
      continue;
    text += fmt::format("{} with checksum {:x}\n", initial.path.filename().string(),
                        std::hash<std::string>()(read_whole_file(initial.path)));
  }
  return text;
}

#ifdef HLBM_MPI

/// MPI's blocking calls spin, which would take a core from the workers. The pause starts short, for
/// an answer that is on its way, and grows.
template <class Ready>
void wait_until(Ready ready) {
  constexpr std::chrono::microseconds longest{1000};
  for (std::chrono::microseconds pause{10}; !ready(); pause = std::min(2 * pause, longest)) {
    std::this_thread::sleep_for(pause);
  }
}

class MpiCrew : public Crew {
 public:
  MpiCrew() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED)
      throw std::runtime_error("this MPI library does not support threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  ~MpiCrew() override { MPI_Finalize(); }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void broadcast(std::string& text) const override {
    int length = static_cast<int>(text.size());
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
    wait_until([&] {
      int arrived = 0;
      MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
      return arrived != 0;
    });
    text.resize(length);
    MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
  }

  void send(int to, const std::string& text) const override {
    MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, to, 0, MPI_COMM_WORLD);
  }

  int receive(std::string& text) const override {
    MPI_Status status{};
    wait_until([&] {
      int arrived = 0;
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
      return arrived != 0;
    });
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    text.resize(length);
    MPI_Recv(text.data(), length, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return status.MPI_SOURCE;
  }

  /// Throws InputError on every rank, with the first line that differs, unless all hold this job.
  void require_same(const std::string& job) const {
    std::string first = job;
    broadcast(first);
    const int own = first == job ? size_ : rank_;
    int odd = 0;
    MPI_Allreduce(&own, &odd, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (odd == size_) return;
    std::string other = job;
    if (rank_ == odd) send(0, job);
    if (rank_ == 0) receive(other);
    broadcast(other);
    std::istringstream these(first);
    std::istringstream those(other);
    std::string a;
    std::string b;
    while (a == b && (these || those)) {
      if (!std::getline(these, a)) a.clear();
      if (!std::getline(those, b)) b.clear();
    }
    throw InputError(
        fmt::format("the ranks were given different cases: rank 0 has `{}` where rank {} has `{}`; "
                    "every rank must see the same case file and options",
                    excerpt(a), odd, excerpt(b)));
  }

  /// Divides this machine's memory among its ranks, and returns this rank's part of its cores.
  int share_machine() const {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    int ranks = 0;
    MPI_Comm_size(machine, &ranks);
    cpu_set_t own{};
    for (const int core : own_cores()) CPU_SET(core, &own);
    std::vector<cpu_set_t> all(ranks);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, machine);
    MPI_Comm_free(&machine);
    share_memory_among(ranks);
    const auto overlapping = std::ranges::count_if(all, [&](cpu_set_t other) {
      CPU_AND(&other, &other, &own);
      return CPU_COUNT(&other) > 0;
    });
    if (threads_are_bound() && overlapping > 1 && rank_ == 0) {
      log::warn(
          "{} ranks have the same {} cores, and OMP_PROC_BIND or OMP_PLACES pins the threads of "
          "each to the first of them; have the launcher bind each rank to cores of its own, or "
          "unset these variables.",
          overlapping, CPU_COUNT(&own));
    }
    // A quota is the whole job's, whichever cores each rank is bound to.
    const double cores =
        std::min(CPU_COUNT(&own) / std::max<double>(static_cast<double>(overlapping), 1),
                 cpu_quota() / ranks);
    return std::max(static_cast<int>(cores), 1);
  }

 private:
  int rank_ = 0;
  int size_ = 1;
};

/// MPI_Init would abort, or make each rank a world of its own.
[[noreturn]] void refuse_launcher() {
#ifdef OPEN_MPI
  constexpr const char* library = "Open MPI";
  constexpr const char* launchers =
      "Open MPI's mpirun or with srun --mpi=pmix (or set HLBM_ANY_LAUNCHER=1, if this Open MPI was "
      "built for Slurm's PMI)";
#else
  constexpr const char* library = "MPICH or one of its kin";
  constexpr const char* launchers = "that library's mpiexec or with srun --mpi=pmi2";
#endif
  throw InputError(
      fmt::format("this hlbm was built with {}, but the launcher of another MPI started it, so its "
                  "ranks cannot share the sweep; start it with {}",
                  library, launchers));
}

std::unique_ptr<Crew> start_mpi(const Launch& launch, const std::string& job, int& threads) {
#ifdef OPEN_MPI
  if (launch.protocol == Launch::Protocol::pmi && std::getenv("HLBM_ANY_LAUNCHER") == nullptr)
    refuse_launcher();
#endif
  auto crew = std::make_unique<MpiCrew>();
  if (launch.size > 0 && crew->size() != launch.size) refuse_launcher();
  crew->require_same(job);
  const int cores = crew->share_machine();
  if (threads == 0 && std::getenv("OMP_NUM_THREADS") == nullptr) threads = cores;
  return crew;
}

#else

std::unique_ptr<Crew> start_mpi(const Launch& /*launch*/, const std::string& /*job*/,
                                int& /*threads*/) {
  throw InputError(
      "this hlbm was built without MPI, so its ranks cannot share the sweep; start it without a "
      "launcher, or install MPI and rebuild");
}

#endif

}  // namespace

Ranks::Ranks(const CaseFile& file, const std::filesystem::path& folder, const std::string& options,
             int threads)
    : crew_(std::make_unique<Crew>()), threads_(threads) {
  const Launch launch = this_launch();
  if (launch.size == 1) return;
  if (file.points() > 1 && launch.protocol != Launch::Protocol::none) {
    crew_ = start_mpi(launch, describe_job(file, options), threads_);
  } else {
    turn_.emplace(folder, describe_job(file, options),
                  file.points() == 1
                      ? Turn::nothing_to_share
                      : "srun gave the ranks no way to find each other through MPI; to share the "
                        "sweep, add --mpi=pmix for Open MPI, or --mpi=pmi2 for MPICH");
  }
}

}  // namespace hlbm::app
