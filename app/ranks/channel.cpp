#include "app/ranks/channel.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <stdexcept>
#include <thread>

#include "hlbm/case.hpp"

#ifdef HLBM_MPI
#include <mpi.h>
#endif

namespace hlbm::app::channel {
namespace {

/// Open MPI, and the process managers of MPICH and Slurm, each mark the processes that they start.
bool under_launcher() {
  constexpr std::array names{"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
  return std::ranges::any_of(names, [](const char* name) { return std::getenv(name) != nullptr; });
}

}  // namespace

#ifdef HLBM_MPI
namespace {

class World {
 public:
  World() {
    if (!under_launcher()) return;
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
      throw std::runtime_error("this MPI library does not support threads");
    }
    initialised_ = true;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World() {
    if (initialised_) MPI_Finalize();
  }

  int rank() const { return rank_; }
  int size() const { return size_; }

 private:
  bool initialised_ = false;
  int rank_ = 0;
  int size_ = 1;
};

const World& world() {
  static const World instance;
  return instance;
}

/// MPI's blocking calls spin, which would take a core from the workers. The pause starts short, for
/// an answer that is on its way, and grows.
template <class Ready>
void wait_until(Ready ready) {
  constexpr std::chrono::microseconds longest{1000};
  for (std::chrono::microseconds pause{10}; !ready(); pause = std::min(2 * pause, longest)) {
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace

int rank() { return world().rank(); }
int size() { return world().size(); }

void broadcast(std::string& text) {
  if (size() == 1) return;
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

void send(int to, const std::string& text) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, to, 0, MPI_COMM_WORLD);
}

Message receive() {
  MPI_Status status{};
  wait_until([&] {
    int arrived = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    return arrived != 0;
  });
  int length = 0;
  MPI_Get_count(&status, MPI_CHAR, &length);
  Message message{status.MPI_SOURCE, std::string(length, '\0')};
  MPI_Recv(message.text.data(), length, MPI_CHAR, message.from, 0, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

#else

int size() {
  // Each process would do all the work, and write over the others' results.
  if (under_launcher()) {
    throw InputError(
        "this hlbm was built without MPI; start it without a launcher, or install MPI and rebuild");
  }
  return 1;
}
int rank() { return size() - 1; }
void broadcast(std::string& /*text*/) {}
void send(int /*to*/, const std::string& /*text*/) { throw std::logic_error("no other rank"); }
Message receive() { throw std::logic_error("no other rank"); }

#endif

}  // namespace hlbm::app::channel
