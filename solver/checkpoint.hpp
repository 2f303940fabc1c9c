// The exact state of a run on disk.
//
// Little-endian throughout. Every version starts with "HLBMCKPT" and a 64-bit version, and ends
// with the CRC-32 of all that precedes it, in 64 bits. Between them, version 1 has the 64-bit
// integers step, nx, ny, planes and the length of the case; the case as TOML; and the planes as
// doubles. A grid with boundaries takes version 3, which has the number of State::at_sides and
// their values between the case and the planes. Version 2 is the same, but its outflows remember
// less; Rim::restore keeps its ledger, and starts their memory anew. A grid with more than
// one node along z takes version 4, which is version 3 with nz after ny.
#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "common/io/files.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

struct Checkpoint {
  std::int64_t step = 0;
  std::string case_text;
  State state;

  bool operator==(const Checkpoint&) const = default;
};

class DamagedCheckpoint : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Writes atomically.
void write_checkpoint(const std::filesystem::path& file, const Checkpoint& checkpoint,
                      Durability durability);

/// The content of that file.
std::string checkpoint_bytes(const Checkpoint& checkpoint);

/// Throws DamagedCheckpoint with the cause, or InputError for a whole file of a newer version.
Checkpoint parse_checkpoint(std::string_view bytes);

}  // namespace hlbm
