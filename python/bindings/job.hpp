// A long call of the library, as the Python thread that waits for it sees it.
#pragma once

#include <atomic>
#include <mutex>
#include <utility>

#include "python/bindings/bindings.hpp"

namespace hlbm::python {

/// Stands between a long call and the Python thread that waits for it. The libraries report from
/// any thread, so they never call Python: it looks here instead.
class Job {
 public:
  Job(const std::optional<std::filesystem::path>& folder, Earlier earlier, int threads)
      : options_{folder.value_or(""), earlier, threads} {
    Monitor& monitor = options_.monitor;
    monitor.note = [this](const std::string& text) { add(false, text); };
    monitor.warn = [this](const std::string& text) { add(true, text); };
    monitor.should_stop = [this] { return stopped_.load(); };
    monitor.at_risk = [this](const RunResult& run) { add(true, report::warning(run)); };
    monitor.stored = report::write_report;
    monitor.progress = [this](const Progress& now) {
      const std::scoped_lock lock(mutex_);
      progress_ = {now.done, now.total, std::string(now.items)};
    };
  }

  const RunOptions& options() const { return options_; }
  void stop() { stopped_ = true; }

  auto progress() {
    const std::scoped_lock lock(mutex_);
    return progress_;
  }

  /// Those since the last call, each with whether it is a warning.
  py::list take_messages() {
    py::list taken;
    std::unique_lock lock(mutex_);
    const auto messages = std::exchange(messages_, {});
    lock.unlock();
    for (const auto& [warns, text] : messages)
      taken.append(py::make_tuple(warns, lenient_str(text)));
    return taken;
  }

 private:
  void add(bool warns, const std::string& text) {
    const std::scoped_lock lock(mutex_);
    messages_.emplace_back(warns, text);
  }

  RunOptions options_;
  std::atomic<bool> stopped_ = false;
  std::mutex mutex_;
  std::tuple<std::int64_t, std::int64_t, std::string> progress_;
  std::vector<std::pair<bool, std::string>> messages_;
};

}  // namespace hlbm::python
