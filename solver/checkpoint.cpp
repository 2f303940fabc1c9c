#include "solver/checkpoint.hpp"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

namespace hlbm {
namespace {

constexpr std::string_view magic = "HLBMCKPT";
constexpr std::uint64_t version = 4;
constexpr std::size_t word = 8;

/// Converts 64-bit words between this machine's byte order and the file's.
void convert_words([[maybe_unused]] char* bytes, [[maybe_unused]] std::size_t size) {
  if constexpr (std::endian::native == std::endian::big) {
    for (std::size_t n = 0; n < size; n += word) std::reverse(bytes + n, bytes + n + word);
  }
}

template <class T>
std::string encode(const T* values, std::size_t count) {
  static_assert(sizeof(T) == word);
  std::string bytes(reinterpret_cast<const char*>(values), count * word);
  convert_words(bytes.data(), bytes.size());
  return bytes;
}

std::string encode(std::uint64_t value) { return encode(&value, 1); }

/// Takes `count` words from the front of `bytes`.
template <class T>
void decode(std::string_view& bytes, T* values, std::size_t count) {
  if (bytes.size() < count * word) throw DamagedCheckpoint("it is cut short");
  if (count == 0) return;
  std::memcpy(values, bytes.data(), count * word);
  convert_words(reinterpret_cast<char*>(values), count * word);
  bytes.remove_prefix(count * word);
}

std::uint64_t take(std::string_view& bytes,
                   std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
  std::uint64_t value = 0;
  decode(bytes, &value, 1);
  if (value > most) throw DamagedCheckpoint("its header holds an impossible size");
  return value;
}

std::uint64_t checksum(std::string_view bytes, std::uint64_t so_far = 0) {
  return crc32_z(so_far, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// What lies between the magic word and the checksum.
std::string_view payload(std::string_view bytes) {
  if (bytes.size() < 3 * word) throw DamagedCheckpoint("it is cut short");
  if (!bytes.starts_with(magic)) throw DamagedCheckpoint("it is not an hlbm checkpoint");
  std::string_view trailer = bytes.substr(bytes.size() - word);
  bytes.remove_suffix(word);
  if (take(trailer) != checksum(bytes)) throw DamagedCheckpoint("its checksum is wrong");
  bytes.remove_prefix(magic.size());
  std::string_view rest = bytes;
  const std::uint64_t found = take(rest);
  if (found > version) {
    throw InputError("the checkpoint has format version " + std::to_string(found) +
                     ", from a newer hlbm; this one reads version " + std::to_string(version));
  }
  return bytes;
}

/// Gives `write` the bytes, a part at a time.
template <class Write>
void emit_checkpoint(const Checkpoint& checkpoint, const Write& write) {
  const State& state = checkpoint.state;
  std::uint64_t sum = 0;
  const auto put = [&](std::string_view bytes) {
    sum = checksum(bytes, sum);
    write(bytes);
  };
  const std::uint64_t needed = state.nz > 1 ? 4 : state.at_sides.empty() ? 1 : 3;
  put(std::string(magic) + encode(needed) + encode(checkpoint.step) + encode(state.nx) +
      encode(state.ny) + (needed >= 4 ? encode(state.nz) : "") + encode(state.planes()) +
      encode(checkpoint.case_text.size()) + checkpoint.case_text);
  if (needed > 1) put(encode(state.at_sides.size()));
  constexpr std::size_t block = 16384;
  for (const std::vector<double>* values : {&state.at_sides, &state.values}) {
    for (std::size_t n = 0; n < values->size(); n += block)
      put(encode(&(*values)[n], std::min(block, values->size() - n)));
  }
  write(encode(sum));
}

}  // namespace

void write_checkpoint(const std::filesystem::path& file, const Checkpoint& checkpoint,
                      Durability durability) {
  AtomicFile out(file);
  emit_checkpoint(checkpoint, [&](std::string_view part) { out.write(part); });
  out.commit(durability);
}

std::string checkpoint_bytes(const Checkpoint& checkpoint) {
  std::string bytes;
  emit_checkpoint(checkpoint, [&](std::string_view part) { bytes += part; });
  return bytes;
}

Checkpoint parse_checkpoint(std::string_view bytes) {
  bytes = payload(bytes);
  const std::uint64_t found = take(bytes);
  Checkpoint result;
  State& state = result.state;
  result.step = static_cast<std::int64_t>(take(bytes, std::numeric_limits<std::int64_t>::max()));
  state.nx = static_cast<int>(take(bytes, std::numeric_limits<int>::max()));
  state.ny = static_cast<int>(take(bytes, std::numeric_limits<int>::max()));
  if (found >= 4) state.nz = static_cast<int>(take(bytes, std::numeric_limits<int>::max()));
  const std::size_t planes = take(bytes, max_components);
  const std::size_t text = take(bytes);
  if (text > bytes.size()) throw DamagedCheckpoint("it is cut short");
  result.case_text = bytes.substr(0, text);
  bytes.remove_prefix(text);
  if (found >= 2) {
    state.at_sides.resize(take(bytes, bytes.size() / word));
    if (state.at_sides.empty() && state.nz == 1)
      throw DamagedCheckpoint("its header holds an impossible size");
    decode(bytes, state.at_sides.data(), state.at_sides.size());
  }
  // As a double, the product cannot overflow.
  const double cells = 1.0 * state.nx * state.ny * state.nz;
  if (planes == 0 || cells == 0 || cells > static_cast<double>(bytes.size()) ||
      bytes.size() % (planes * word) != 0 || bytes.size() / (planes * word) != state.cells()) {
    throw DamagedCheckpoint("its length does not match its grid");
  }
  state.values.resize(planes * state.cells());
  decode(bytes, state.values.data(), state.values.size());
  return result;
}

}  // namespace hlbm
