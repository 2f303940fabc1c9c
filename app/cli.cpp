#include "app/cli.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdio>
#include <sstream>

#include "app/commands/commands.hpp"
#include "app/process/log.hpp"
#include "app/process/signals.hpp"
#include "common/case/file/values.hpp"
#include "common/io/parallel.hpp"
#include "common/io/text.hpp"

namespace hlbm::app {
namespace {

/// Where the parser puts what it reads, and the command that it chose.
struct Arguments {
  CommonOptions common;
  std::filesystem::path file;
  RunArguments run;
  SpectrumOptions spectrum;
  ModesOptions modes;
  AdviseOptions advise;
  ReproduceOptions reproduce;
  std::vector<std::filesystem::path> folders;
  std::string name;
  std::function<int()> command;
};

/// An option that is read and checked like a number in a case file.
template <class T, class Target>
CLI::Option* add_number(CLI::App& app, const char* name, Target& target, Range range,
                        const std::string& help) {
  const auto read = [name, range, &target](const std::string& text) {
    const Kind kind = std::is_integral_v<T> ? Kind::integer : Kind::number;
    target = static_cast<T>(read_number(name, kind, range, text));
  };
  return app.add_option_function<std::string>(name, read, help)->type_name("N");
}

std::vector<double> read_vector(const char* option, const std::string& text, const char* usage) {
  const std::vector<Written> items =
      items_of({.text = text.starts_with('[') ? text : '[' + text + ']'});
  if (items.empty() || items.size() > 3) throw InputError(usage);
  std::vector<double> k;
  k.reserve(items.size());
  for (const Written& item : items)
    k.push_back(read_number(option, Kind::number, {-100, 100}, item.text));
  return k;
}

void add_common_options(CLI::App& app, CommonOptions& common, const std::string& group) {
  const auto add_overrides = [&common](const std::vector<std::string>& overrides) {
    common.overrides.insert(common.overrides.end(), overrides.begin(), overrides.end());
  };
  const auto set_out = [&common](const std::string& folder) {
    if (folder.starts_with('-')) {
      throw InputError(fmt::format(
          "--out needs a folder, but {0} follows it; for a folder of that name, write ./{0}",
          excerpt(folder)));
    }
    common.out = folder;
  };
  for (CLI::Option* option : {
           app.add_option_function<std::vector<std::string>>(
                  "--set", add_overrides, "Change a key of the case; strings need no quotes")
               ->type_name("SECTION.KEY=VALUE")
               ->allow_extra_args(false),
           app.add_option_function<std::string>("--out", set_out,
                                                "Folder for the results (default: below results/)")
               ->type_name("DIR"),
           app.add_flag("--force", common.force, "Replace earlier results in that folder"),
           add_number<int>(app, "--threads", common.threads, {1, 1024},
                           "Number of threads (default: one for each core)"),
           app.add_flag("--json", common.json, "Print the result alone, as JSON"),
           app.add_flag("-q,--quiet", common.quiet, "Log only warnings and errors"),
       }) {
    option->group(group);
  }
}

CLI::App& add_command(CLI::App& app, Arguments& a, const std::string& name, const std::string& help,
                      const std::vector<std::string>& examples,
                      const std::function<int()>& action) {
  CLI::App& command = *app.add_subcommand(name, help)->group("Commands");
  std::string footer = "Examples:";
  for (const std::string& example : examples) footer += "\n  " + example;
  command.footer(footer)->callback([&a, action] { a.command = action; });
  return command;
}

void add_case(CLI::App& command, std::filesystem::path& file, const char* name = "CASE") {
  command.add_option(name, file, "A case file (TOML)")->required()->type_name("");
}

void add_new(CLI::App& app, Arguments& a) {
  add_command(app, a, "new", "Print a commented case to start from",
              {"hlbm new", "hlbm new vortex > vortex.toml"},
              [&a] { return new_command(a.name, a.common); })
      .add_option("NAME", a.name, "Which case; without it, list them")
      ->type_name("");
}

void add_check(CLI::App& app, Arguments& a) {
  add_case(
      add_command(app, a, "check", "Say whether a case is stable, and which transfers to expect",
                  {"hlbm check vortex.toml", "hlbm check vortex.toml --set flow.mach=0.9 --json"},
                  [&a] { return check_command(a.file, a.common); }),
      a.file);
}

void add_run(CLI::App& app, Arguments& a) {
  CLI::App& run = add_command(
      app, a, "run", "Simulate a case, and write its fields, diagnostics and report",
      {"hlbm run vortex.toml", "hlbm run vortex.toml --set scheme.form=primitive --out primitive",
       "hlbm run vortex.toml --resume --set time.passes=10"},
      [&a] { return run_command(a.run, a.common); });
  add_case(run, a.run.file);
  run.add_flag("--resume", a.run.resume, "Go on from the last checkpoint");
}

void add_spectrum(CLI::App& app, Arguments& a) {
  SpectrumOptions& options = a.spectrum;
  CLI::App& spectrum = add_command(
      app, a, "spectrum", "Show the modes of a scheme at a wavenumber, on a line or over the plane",
      {"hlbm spectrum vortex.toml --k 0.5,0.25", "hlbm spectrum vortex.toml --line 0 --measure",
       "hlbm spectrum vortex.toml --plane --set scheme.sigma=0",
       "hlbm spectrum spot.toml --series 22.5"},
      [&a] { return spectrum_command(a.spectrum, a.common); });
  add_case(spectrum, options.file);
  const auto set_k = [&options](const std::string& text) {
    options.k = read_vector(
        "--k", text,
        "--k takes KX,KY or KX,KY,KZ in radians a cell, with decimal points, as in --k 0.5,0.25");
  };
  CLI::Option* k =
      spectrum.add_option_function<std::string>("--k", set_k, "One wavenumber, in radians a cell")
          ->type_name("KX,KY[,KZ]");
  CLI::Option* line = add_number<double>(spectrum, "--line", options.line, {-360, 360},
                                         "Curves along this direction of k");
  line->type_name("DEGREES")->excludes(k);
  CLI::Option* plane = spectrum.add_flag("--plane", options.plane, "Maps over the k plane");
  plane->excludes(k, line);
  const auto set_normal = [&options](const std::string& text) {
    options.normal = read_vector("--normal", text, "--normal takes X,Y,Z, as in --normal 1,-1,0");
  };
  spectrum
      .add_option_function<std::string>("--normal", set_normal,
                                        "Of the plane, in three dimensions (default: 0,0,1)")
      ->type_name("X,Y,Z")
      ->needs(plane);
  add_number<double>(spectrum, "--elevation", options.elevation, {-90, 90},
                     "Of the line or the series, out of the kx-ky plane")
      ->type_name("DEGREES")
      ->excludes(k, plane);
  spectrum.add_flag("--continuous", options.continuous, "The continuous system, not the scheme");
  spectrum.add_flag("--measure", options.measure, "Also measure the modes with the solver");
  add_number<double>(spectrum, "--eta", options.eta, {0, 1, true},
                     "Least share of a physical wave (default: analysis.eta)");
  add_number<double>(spectrum, "--k-max", options.k_max, {0, 100, true},
                     "Where the line or plane ends, in radians a cell");
  add_number<int>(spectrum, "--points", options.points, {2, 100'000},
                  "Wavenumbers along the line, or along kx of the plane");
  CLI::Option* series = add_number<double>(spectrum, "--series", options.series, {-360, 360},
                                           "The equivalent equations along this direction of k");
  series->type_name("DEGREES");
  for (const char* other :
       {"--k", "--line", "--plane", "--continuous", "--measure", "--eta", "--k-max", "--points"}) {
    series->excludes(other);
  }
}

void add_modes(CLI::App& app, Arguments& a) {
  ModesOptions& options = a.modes;
  CLI::App& modes =
      add_command(app, a, "modes", "Find the least damped modes of a whole flow, with its sides",
                  {"hlbm modes shear-layer.toml", "hlbm modes cavity.toml --about steady --count 6",
                   "hlbm modes cavity.toml --about results/cavity"},
                  [&a] { return modes_command(a.modes, a.common); });
  add_case(modes, options.file);
  add_number<int>(modes, "--count", options.request.count, {1, 1000},
                  "How many modes (default: 6)");
  modes.add_option("--about", options.about, "initial (default), steady, or the folder of a run")
      ->type_name("FLOW");
  const auto set_wavenumbers = [&options](const std::string& text) {
    for (const Written& item :
         items_of({.text = text.starts_with('[') ? text : '[' + text + ']'})) {
      options.request.wavenumbers.push_back(
          read_number("--wavenumbers", Kind::number, {0, 1e30}, item.text));
    }
  };
  modes
      .add_option_function<std::string>(
          "--wavenumbers", set_wavenumbers,
          "In rad/m along the uniform axis (default: those of the box)")
      ->type_name("K,K,...");
  const auto set_method = [&options](const std::string& name) {
    const std::vector<std::string_view> names{"auto", "direct", "arnoldi", "exact"};
    const auto found = std::ranges::find(names, lower_case(name));
    if (found == names.end())
      throw InputError(
          fmt::format("--method takes {}, and not {}", either_of(names), excerpt(name)));
    options.request.method = static_cast<ModeMethod>(found - names.begin());
  };
  modes
      .add_option_function<std::string>("--method", set_method,
                                        "auto (default), direct, arnoldi or exact")
      ->type_name("NAME");
  add_number<double>(modes, "--amplitude", options.amplitude, {-0.5, 0.5},
                     "Of a mode in the file that a run can start from (default: 1e-4)");
}

void add_study(CLI::App& app, Arguments& a) {
  add_case(
      add_command(app, a, "study", "Find the largest stable Mach number at each point of a sweep",
                  {"hlbm study limits.toml", "mpirun -n 4 hlbm study limits.toml",
                   "hlbm study vortex.toml --set 'sweep.scheme.sigma=[0, 0.5, 1]'"},
                  [&a] { return study_command(a.file, a.common); }),
      a.file, "FILE");
}

void add_advise(CLI::App& app, Arguments& a) {
  CLI::App& advise = add_command(
      app, a, "advise", "Find the best theta and sigma for a flow",
      {"hlbm advise vortex.toml", "hlbm advise vortex.toml --set flow.mach=0.6 --margin 0.05"},
      [&a] { return advise_command(a.advise, a.common); });
  add_case(advise, a.advise.file);
  add_number<double>(advise, "--margin", a.advise.margin, {0, 2},
                     fmt::format("Stay stable this far above the flow's Mach number (default: {})",
                                 a.advise.margin));
}

void add_report(CLI::App& app, Arguments& a) {
  add_command(app, a, "report", "Redraw the report of a run, or compare several runs",
              {"hlbm report results/vortex", "hlbm report conservative primitive --out comparison"},
              [&a] { return report_command(a.folders, a.common); })
      .add_option("DIR", a.folders, "The folders of the runs")
      ->required()
      ->type_name("");
}

void add_reproduce(CLI::App& app, Arguments& a) {
  CLI::App& reproduce = add_command(app, a, "reproduce", "Compute the figures of the paper",
                                    {"hlbm reproduce --quick", "hlbm reproduce --list"},
                                    [&a] { return reproduce_command(a.reproduce, a.common); });
  reproduce.add_option("FIGURE", a.reproduce.figures, "Which figures (default: all)")
      ->type_name("");
  reproduce.add_flag("--quick", a.reproduce.quick, "Use coarser sweeps");
  reproduce.add_flag("--list", a.reproduce.list, "List the figures");
}

/// From version 2.5, CLI11 would reflow the examples and drop their indent.
void keep_lines([[maybe_unused]] auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) {
    formatter.enable_footer_formatting(false);
    formatter.enable_description_formatting(false);
  }
}

void describe(CLI::App& app, Arguments& a) {
  app.description(
      "Compressible flow by the hybrid lattice Boltzmann method, with the von Neumann analysis of\n"
      "the same scheme.");
  keep_lines(*app.get_formatter());
  app.get_formatter()->column_width(30);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "hlbm " HLBM_VERSION, "Print the version");
  app.require_subcommand(0, 1);
  for (const auto add : {add_new, add_check, add_run, add_spectrum, add_modes, add_study,
                         add_advise, add_report, add_reproduce}) {
    add(app, a);
  }
  for (CLI::App* command : app.get_subcommands({})) {
    add_common_options(*command, a.common, "Common options");
  }
  add_common_options(app, a.common, "Common options");
  app.footer(
      "Examples:\n"
      "  hlbm new vortex > vortex.toml\n"
      "  hlbm check vortex.toml\n"
      "  hlbm run vortex.toml --set scheme.preset=subsonic\n"
      "  hlbm run --help\n\n"
      "Exit status: 0 done, 1 failure of the system, 2 bad input, 3 unstable or diverged,\n"
      "128 + the signal when interrupted.");
}

/// For an argument that nothing takes, names the command or option that was probably meant.
std::string unexpected_argument(const CLI::App& app, const CLI::App& command) {
  const std::string argument = app.remaining(true).front();
  std::vector<std::string> names;
  for (const CLI::App* known : command.get_subcommands({})) names.push_back(known->get_name());
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  const std::string_view guess =
      nearest(argument.substr(0, argument.find('=')), {names.begin(), names.end()});
  const char* what = argument.starts_with('-') ? "unknown option"
                     : &command == &app        ? "unknown command"
                                               : "unexpected argument";
  std::string message = fmt::format("{} {}", what, excerpt(argument));
  if (!guess.empty()) return fmt::format("{}; did you mean {}?", message, guess);
  if (argument.find('=') != std::string::npos) message += "; each key needs its own --set";
  return message;
}

int report_usage_error(const CLI::App& app, const CLI::ParseError& error) {
  const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  log::error("{}", app.remaining(true).empty() ? error.what() : unexpected_argument(app, command));
  std::fprintf(stderr, "See hlbm %s%s--help.\n", &command == &app ? "" : command.get_name().c_str(),
               &command == &app ? "" : " ");
  return exit_bad_input;
}

int parse_and_run(int argc, const char* const* argv) {
  Arguments a;
  CLI::App app("", "hlbm");
  describe(app, a);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return report_usage_error(app, error);
  }
  if (!a.command) {
    std::fputs(app.help().c_str(), stderr);
    return exit_bad_input;
  }
  log::set_quiet(a.common.quiet);
  const ThreadLimit threads(a.common.threads);
  return a.command();
}

int report_error(const std::string& message, int status) {
  log::set_status_line("");
  std::istringstream lines(message);
  for (std::string line; std::getline(lines, line);) log::error("{}", line);
  return status;
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  try {
    const int status = parse_and_run(argc, argv);
    // What stopped a run may have closed its output too, as with Ctrl-C on `hlbm run | tee`.
    if (stop_signal() != 0 || (std::fflush(stdout) == 0 && std::ferror(stdout) == 0)) return status;
    return report_error("cannot write to standard output", exit_failure);
  } catch (const InputError& error) {
    return report_error(error.what(), exit_bad_input);
  } catch (const std::bad_alloc&) {
    return report_error("out of memory", exit_failure);
  } catch (const std::exception& error) {
    return report_error(error.what(), exit_failure);
  }
}

}  // namespace hlbm::app
