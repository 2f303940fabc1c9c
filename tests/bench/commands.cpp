#include "tests/bench/commands.hpp"

#include <stdexcept>

#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {
namespace {

std::vector<std::string> command_with(std::vector<std::string> arguments,
                                      const std::vector<std::string>& keys) {
  for (const std::string& key : keys) arguments.insert(arguments.end(), {"--set", key});
  return test::hlbm_command(arguments);
}

void require_success(const test::Outcome& outcome) {
  if (outcome.status != 0) throw std::runtime_error(outcome.out + outcome.err);
}

double seconds_of_command(const std::vector<std::string>& command) {
  return seconds([&] { require_success(test::run_program(command)); });
}

}  // namespace

TimedRun time_run(const std::string& file, const std::vector<std::string>& keys) {
  const test::ScratchFolder folder;
  const double time =
      seconds_of_command(command_with({"run", file, "--out", folder / "run"}, keys));
  return {load_run(folder / "run").summary.timing, time};
}

double most_bytes_of_run(const std::string& file, const std::vector<std::string>& keys) {
  test::Process run(command_with({"run", file}, keys));
  const double most = run.most_bytes();
  require_success(run.wait());
  return most;
}

double seconds_of_check(const std::string& file, const std::vector<std::string>& keys) {
  return seconds_of_command(command_with({"check", file}, keys));
}

}  // namespace hlbm::bench
