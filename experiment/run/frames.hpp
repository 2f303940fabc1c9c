// The fields of one step, for ParaView.
#pragma once

#include <filesystem>

#include "experiment/run/sampler.hpp"

namespace hlbm {

/// Writes the sampler's step into a run's folder, as one .vti or one for each slice. Each is whole
/// or absent.
void write_frame(const std::filesystem::path& folder, const Case& c, Sampler& sampler);

/// About what the files of one frame take on the disk.
double frame_bytes(const Case& c);

}  // namespace hlbm
