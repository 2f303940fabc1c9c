// A table for a terminal.
#pragma once

#include <string>

#include "app/page/page.hpp"

namespace hlbm::app {

/// The header and rows in aligned columns, each line ending in a line break.
std::string text_table(const page::Table& table);

}  // namespace hlbm::app
