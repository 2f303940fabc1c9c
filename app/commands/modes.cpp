// hlbm modes
#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/process/launcher.hpp"
#include "app/process/log.hpp"
#include "app/process/progress.hpp"
#include "hlbm/report.hpp"

namespace hlbm::app {

int modes_command(const ModesOptions& options, const CommonOptions& common) {
  const Cases cases = Cases::load(options.file, common.overrides);
  for (const std::string& warning : cases.warnings()) log::warn("{}", warning);
  ModesRequest request = options.request;
  request.about = options.about == "initial"  ? About::initial
                  : options.about == "steady" ? About::steady
                                              : About::run;
  if (request.about == About::run) request.run = options.about;
  request.monitor = terminal_monitor();

  std::filesystem::path folder = common.out;
  if (folder.empty()) folder = "results" / options.file.stem() += "-modes";
  const Turn turn(folder, "modes " + options.about + to_toml(cases.file()));
  if (!turn.mine()) return exit_done;
  const ModeSweep sweep = global_modes(cases, request);
  store(sweep, folder, options.amplitude, report::html);
  log::print(common.json ? report::json(sweep) : report::text(sweep));
  log::info("Report: {}", (folder / "modes.html").string());
  const auto is_usable = [](const GlobalModes& modes) {
    return !modes.modes.empty() && modes.passes();
  };
  return std::ranges::all_of(sweep.points, is_usable) ? exit_done : exit_unstable;
}

}  // namespace hlbm::app
