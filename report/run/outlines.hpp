// The bodies in a map of the flow.
#pragma once

#include <span>

#include "hlbm/run.hpp"
#include "report/page/figure.hpp"

namespace hlbm::report {

/// Blanks the values of a map where `body`, on the same nodes, is above 0, and draws the outlines.
void show_bodies(const RunResult& run, std::span<const double> body, page::Figure& figure);

/// One column of a surface in two dimensions against another, with a gap between its lines. Those
/// that are closed get their first point again.
page::Series along_outline(const Case& c, const Profile& surface, std::string_view x,
                           std::string_view y);

}  // namespace hlbm::report
