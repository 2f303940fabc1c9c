// The initial field in a user's file, on the grid of a case.
#pragma once

#include <filesystem>

#include "common/case/given_fields.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// The fields of initial.path at the nodes of c.grid, as the file holds them. Throws InputError if
/// it cannot be read, or does not fit the grid.
GivenFields read_fields(const Case& c, Remarks& remarks);

/// The grid of initial.path, without a repeated periodic end. With `keep_cells` it has the cells of
/// c.grid, which the file must then fit.
Grid grid_of_file(const Case& c, bool keep_cells);

/// Writes the fields on c.grid as a .vti, from which read_fields() takes exactly them.
void write_fields(const std::filesystem::path& file, const Case& c, const GivenFields& fields);

}  // namespace hlbm
