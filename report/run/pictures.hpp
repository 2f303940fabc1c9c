// Pictures of a whole field, as a wind tunnel would show it.
#pragma once

#include <span>
#include <string>

#include "hlbm/run.hpp"
#include "report/page/figure.hpp"

namespace hlbm::report {

/// A field on all nodes of the case: a map, a curve in one dimension, or a slice in three. `array`
/// is its name in a frame.
page::Figure grid_figure(const Case& c, std::string_view array, std::span<const double> values,
                         std::string title, const char* label, bool diverging = false);

/// The size of the gradient of a map of the density.
page::Map schlieren(page::Map density);

/// The speed, under evenly spaced streamlines. The maps are of the two components of the velocity.
page::Map streamlines(page::Map ux, const page::Map& uy);

}  // namespace hlbm::report
