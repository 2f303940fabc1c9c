#include "app/process/signals.hpp"

#include <atomic>
#include <ctime>

namespace hlbm::app {
namespace {

std::atomic<int> received{0};
std::atomic<long long> received_at{0};

long long milliseconds() {
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

// One request often arrives twice (timeout signals the process and then its group), so only a
// later SIGINT counts as impatience.
void record(int signal) {
  if (received == 0) {
    received_at = milliseconds();
    received = signal;
  } else if (signal == SIGINT && milliseconds() - received_at > 1000) {
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }
}

}  // namespace

void catch_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2}) {
    struct sigaction action {};
    ::sigaction(signal, nullptr, &action);
    if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;  // Under nohup.
    action.sa_handler = record;
    action.sa_flags = SA_RESTART;
    sigemptyset(&action.sa_mask);
    ::sigaction(signal, &action, nullptr);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

int stop_signal() { return received; }

}  // namespace hlbm::app
