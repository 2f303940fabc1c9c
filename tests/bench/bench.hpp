// What the sections of hlbm_bench share. A section prints its figures as Markdown, each beside a
// peer or a limit measured in the same run. Nothing here fails a build: a miss is printed as one.
#pragma once

#include <functional>
#include <string>

namespace hlbm::bench {

/// Registers a section; define one at namespace scope. A `slow` section runs only when named.
struct Section {
  Section(const char* name, const char* summary, void (*run)(), bool slow = false) noexcept;
};

/// The wall time of one call, in seconds.
double seconds(const std::function<void()>& work);

/// The shortest of several calls.
double best_seconds(int repeats, const std::function<void()>& work);

/// Print a figure beside its target, and whether it is met.
void at_least(const std::string& what, double value, double target);
void at_most(const std::string& what, double value, double target);

}  // namespace hlbm::bench
