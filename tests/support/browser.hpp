// Opens hlbm's pages in headless Chromium, found on PATH or named by HLBM_CHROMIUM.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace hlbm::test {

struct OpenedPage {
  std::string dom;  ///< the body as HTML, once the scripts have run
  int figures = 0;
  /// Each message on the console, and each figure that shows no data. Empty for a sound page.
  std::vector<std::string> faults;
};

/// A test that opens a page starts with `if (lacks_browser()) return;`, and CTest then lists it as
/// skipped. In CI it is false, so that a missing browser fails.
bool lacks_browser();

/// Throws std::runtime_error if the browser fails.
OpenedPage open_page(const std::filesystem::path& file);

/// Runs the body of an async JavaScript function once the page is drawn, and returns the JSON of
/// its result. It may use `panels`, `figures`, and `await until(() => condition)`.
std::string evaluate_in_page(const std::string& html, const std::string& script,
                             const std::string& fragment = "");

}  // namespace hlbm::test
