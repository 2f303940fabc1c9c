// Any bytes are either refused, or give a state that is as large as it says.
#include "solver/checkpoint.hpp"

#include <zlib.h>

#include <cstdlib>

namespace {

void parse(std::string_view bytes) {
  try {
    const hlbm::State state = hlbm::parse_checkpoint(bytes).state;
    if (state.nx < 1 || state.ny < 1 || state.values.size() % state.cells() != 0) std::abort();
  } catch (const hlbm::DamagedCheckpoint&) {
  } catch (const hlbm::InputError&) {
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes(reinterpret_cast<const char*>(data), size);
  parse(bytes);

  // Once more with the right checksum at its end, to reach what lies behind that check.
  constexpr std::size_t width = 8;
  if (size < width) return 0;
  const std::uint64_t checksum = crc32_z(0, data, size - width);
  for (std::size_t n = 0; n < width; ++n) {
    bytes[size - width + n] = static_cast<char>(checksum >> 8 * n);
  }
  parse(bytes);
  return 0;
}
