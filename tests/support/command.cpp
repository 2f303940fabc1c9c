#include "tests/support/command.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <fstream>
#include <system_error>
#include <thread>

namespace hlbm::test {
namespace {

std::vector<char*> pointers_to(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& added) {
  std::vector<std::string> all = added;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string inherited = *entry;
    const std::string name = inherited.substr(0, inherited.find('=') + 1);
    bool replaced = false;
    for (const std::string& text : added) replaced = replaced || text.starts_with(name);
    if (!replaced) all.push_back(inherited);
  }
  return all;
}

void redirect(int descriptor, const char* file, int flags) {
  const int opened = open(file, flags | O_CLOEXEC);
  if (opened < 0 || dup2(opened, descriptor) < 0) _exit(127);
}

int status_of(int raw) { return WIFSIGNALED(raw) ? -WTERMSIG(raw) : WEXITSTATUS(raw); }

}  // namespace

Process::Process(const std::vector<std::string>& command, const Launch& launch) {
  // Everything is prepared first: the child of a threaded process must not allocate.
  const std::vector<std::string> environment = environment_with(launch.environment);
  const std::vector<char*> argv = pointers_to(command);
  const std::vector<char*> envp = pointers_to(environment);
  const std::filesystem::path folder = launch.folder.empty() ? scratch_.path() : launch.folder;
  const std::filesystem::path out = scratch_ / "stdout";
  const std::filesystem::path err = scratch_ / "stderr";
  write_file(out, "");
  write_file(err, "");

  pid_ = fork();
  if (pid_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (pid_ > 0) return;

  redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
  redirect(STDOUT_FILENO, out.c_str(), O_WRONLY | O_APPEND);
  redirect(STDERR_FILENO, err.c_str(), O_WRONLY | O_APPEND);
  std::signal(SIGINT, SIG_DFL);  // A test run in the background inherits it ignored.
  if (launch.file_size_limit) {
    const auto bytes = static_cast<rlim_t>(*launch.file_size_limit);
    const rlimit limit{bytes, bytes};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  if (chdir(folder.c_str()) == 0) execvpe(argv[0], argv.data(), envp.data());
  _exit(127);
}

Process::~Process() {
  if (status_) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

void Process::signal(int number) const {
  if (!status_) kill(pid_, number);
}

bool Process::running() {
  int raw = 0;
  if (!status_ && waitpid(pid_, &raw, WNOHANG) == pid_) status_ = status_of(raw);
  return !status_;
}

std::string Process::err() const { return read_file(scratch_ / "stderr"); }

Outcome Process::wait() {
  while (!status_) {
    int raw = 0;
    if (waitpid(pid_, &raw, 0) == pid_) {
      status_ = status_of(raw);
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "waitpid");
    }
  }
  return {*status_, read_file(scratch_ / "stdout"), err()};
}

// getrusage would count this program's memory too, which a child has until it starts its own.
double Process::most_bytes() {
  double most = 0;
  for (; running(); std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
    std::ifstream status("/proc/" + std::to_string(pid_) + "/status");
    for (std::string word; status >> word;) {
      if (double kib = 0; word == "VmHWM:" && status >> kib) most = 1024 * kib;
    }
  }
  return most;
}

std::string hlbm_path() { return HLBM_BINARY_DIR "/hlbm"; }

std::vector<std::string> hlbm_command(const std::vector<std::string>& arguments) {
  std::vector<std::string> command{hlbm_path()};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

Outcome run_program(const std::vector<std::string>& command, const Launch& launch) {
  return Process(command, launch).wait();
}

Outcome run_hlbm(const std::vector<std::string>& arguments, const Launch& launch) {
  return run_program(hlbm_command(arguments), launch);
}

std::vector<std::string> mpi_environment() {
  return {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
          "OMPI_MCA_btl=^tcp,ofi,openib,uct", "OMPI_MCA_pml=ob1",
          "OMPI_MCA_rmaps_base_oversubscribe=1",
          "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
          // Open MPI leaks from plug-ins that it has unloaded by the time they could be named.
          "ASAN_OPTIONS=detect_leaks=0"};
}

}  // namespace hlbm::test
