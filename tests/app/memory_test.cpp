// The memory that `hlbm check` names, beside what a run is measured to hold.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test::memory {
namespace {

#ifndef __SANITIZE_ADDRESS__
std::string open_ends(const char* first, const char* second) {
  return fmt::format(
      "boundary.{}.type = 'outflow'\nboundary.{} = {{type = 'outflow', pressure = 'p0 + t'}}\n",
      first, second);
}

std::string many_probes() {
  std::string text = "grid.cells = 16\noutput.samples = 60\n";
  for (int n = 0; n < 800; ++n) text += fmt::format("probes.p{} = [{}, 0.5]\n", n, n / 800.0);
  return text;
}

TEST_CASE("the estimate of memory bounds a run and its resumption, whatever takes the room",
          "[memory]") {
  const std::string once = "output.samples = 1\n";
  const std::vector<std::pair<std::string, int>> cases{
      {once + open_ends("left", "right") + "grid.cells = [4, 50000]", 2},
      {once + open_ends("bottom", "top") + "grid.cells = [50000, 4]", 2},
      {once + "force.x = 1\ngrid.cells = [4, 30000]", 2},
      {"grid.cells = [512, 4]\noutput = {samples = 250, prediction = false}", 250},
      {many_probes(), 60}};
  for (const auto& [keys, steps] : cases) {
    const std::string shown = keys.substr(0, 200);
    CAPTURE(shown);
    const ScratchFolder folder;
    write_file(folder / "c.toml",
               "scheme.preset = 'clean'\nflow.tau = 0.05\n"
               "initial = {type = 'formula', temperature = '300 + sin(2*pi*x/lx)'}\n" +
                   keys);
    const auto command = [](const char* name, int length, const char* option) {
      return hlbm_command({name, "c.toml", option, "--set", "output.frames=1", "--set",
                           fmt::format("time.steps={}", length)});
    };
    const Outcome check = run_program(command("check", steps + 1, "--json"), {folder.path()});
    const double estimate = nlohmann::json::parse(check.out).at("memory");
    double most = 0;
    for (const int length : {steps, steps + 1}) {
      Process run(command("run", length, "--resume"), {folder.path()});
      most = std::max(most, run.most_bytes());
      REQUIRE(run.wait().status == 0);
    }
    CHECK(most < estimate);
    CHECK(most > estimate / 3);
  }
}
#endif

}  // namespace
}  // namespace hlbm::test::memory
