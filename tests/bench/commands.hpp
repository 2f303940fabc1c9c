// What the built hlbm costs a user, from the start of its process to its end.
#pragma once

#include <string>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm::bench {

struct TimedRun {
  Timing timing;
  double command = 0;  ///< s

  double ratio() const { return command / timing.stepping; }
};

/// Each takes a case file and the values of --set, and throws if the command fails.
TimedRun time_run(const std::string& file, const std::vector<std::string>& keys);
double most_bytes_of_run(const std::string& file, const std::vector<std::string>& keys);
double seconds_of_check(const std::string& file, const std::vector<std::string>& keys);

}  // namespace hlbm::bench
