// Which array of a file holds which field.
#pragma once

#include "common/case/given_fields.hpp"
#include "common/io/vtk/vtk.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// Whether the array has a usual name, or one that the case gives.
bool is_known(const ImageArray& array, const ArrayNames& names);

/// The fields at every node of `image`, which is data.points or data.cells. Throws InputError if
/// none is there, or if the choice is open to doubt.
GivenFields take_arrays(const Case& c, const GridData& data, const Image& image, Remarks& remarks);

}  // namespace hlbm
