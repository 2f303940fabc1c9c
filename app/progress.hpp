// How far a long job has come: a bar on a terminal, and a plain line now and then elsewhere.
#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>

namespace hlbm::app {

class Progress {
 public:
  /// What the speed is shown in: `per_item` of `unit` for one item a second.
  struct Speed {
    std::string unit;
    double per_item = 1;
  };

  /// `items` names what is counted ("steps"). `done` of them were finished earlier.
  Progress(std::string items, std::int64_t total, std::int64_t done = 0);
  Progress(std::string items, std::int64_t total, std::int64_t done, Speed speed);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Removes the bar.
  ~Progress();

  /// Both are cheap, and safe from several threads.
  void update(std::int64_t done);
  void add(std::int64_t count = 1);

 private:
  using Clock = std::chrono::steady_clock;

  void show();

  std::string items_;
  Speed speed_;
  std::int64_t total_;
  std::int64_t first_;
  std::int64_t done_;
  bool bar_;
  Clock::time_point start_ = Clock::now();
  double shown_ = 0;  ///< seconds after the start
  std::mutex mutex_;
};

/// "0.42 s", "12 s", "3 min 05 s" or "2 h 10 min".
std::string format_duration(double seconds);

}  // namespace hlbm::app
