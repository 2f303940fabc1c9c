#include "tests/support/browser.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <string_view>

#include "tests/support/command.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

std::string chromium() {
  const char* const program = std::getenv("HLBM_CHROMIUM");
  return program != nullptr ? program : "chromium";
}

Outcome run_chromium(const std::filesystem::path& file, const std::string& fragment = "") {
  const ScratchFolder profile;
  std::vector<std::string> command{chromium(),
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--user-data-dir=" + profile.path().string(),
                                   "--enable-logging=stderr",
                                   "--window-size=1400,1000",
                                   "--virtual-time-budget=600000",
                                   "--dump-dom"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const std::string path = std::filesystem::absolute(file).string();
  command.push_back(fragment.empty() ? path : "file://" + path + '#' + fragment);
  return run_program(command);
}

/// The opening tags in `dom` that start with `start`.
std::vector<std::string> tags(const std::string& dom, std::string_view start) {
  std::vector<std::string> found;
  for (std::size_t at = dom.find(start); at != std::string::npos; at = dom.find(start, at + 1)) {
    found.push_back(dom.substr(at, dom.find('>', at) - at));
  }
  return found;
}

}  // namespace

bool lacks_browser() {
  static const bool lacks =
      std::getenv("CI") == nullptr && run_program({chromium(), "--version"}).status == 127;
  if (lacks) std::puts("skipped: there is no Chromium");  // CTest looks for these words.
  return lacks;
}

OpenedPage open_page(const std::filesystem::path& file) {
  const Outcome outcome = run_chromium(file);
  const std::size_t body = outcome.out.find("<body");
  if (outcome.status != 0 || body == std::string::npos) {
    throw std::runtime_error("Chromium could not open " + file.string() + ":\n" + outcome.err);
  }
  OpenedPage page;
  page.dom = outcome.out.substr(body, outcome.out.find("</main>", body) - body);
  for (const std::string& panel : tags(page.dom, "<div class=\"panel ")) {
    ++page.figures;
    if (panel.find("data-drawn") == std::string::npos) {
      page.faults.push_back("figure " + std::to_string(page.figures) + " shows no data");
    }
  }
  if (!tags(page.dom, "<div class=\"panel\"").empty()) {
    page.faults.emplace_back("some figures were never drawn");
  }
  std::istringstream log(outcome.err);
  for (std::string line; std::getline(log, line);) {
    if (line.find(":CONSOLE") != std::string::npos) page.faults.push_back(line);
  }
  return page;
}

std::string evaluate_in_page(const std::string& html, const std::string& script,
                             const std::string& fragment) {
  const ScratchFolder folder;
  std::string page = html;
  // The page removes its data once it has read them.
  page.insert(
      page.find("<!-- plotly.js"),
      R"(<script>const figures = JSON.parse(document.getElementById("figures").textContent);</script>)");
  write_file(folder / "page.html", page + R"(<script>
    async function until(holds) {
      while (!holds()) await new Promise((resolve) => setTimeout(resolve, 50));
    }
    until(() => document.body.dataset.ready).then(async () => {
      const panels = [...document.querySelectorAll(".panel")];
      )" + script + R"(
    }).then((result) => (document.body.textContent = "RESULT" + JSON.stringify(result)));
    </script>)");
  const Outcome outcome = run_chromium(folder / "page.html", fragment);
  const std::size_t start = outcome.out.find(">RESULT");
  if (start == std::string::npos)
    throw std::runtime_error("the script gave no result:\n" + outcome.err);
  const std::size_t first = start + std::string_view(">RESULT").size();
  return outcome.out.substr(first, outcome.out.find("</body>", first) - first);
}

}  // namespace hlbm::test
