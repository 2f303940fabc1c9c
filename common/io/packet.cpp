#include "common/io/packet.hpp"

#include <fmt/format.h>

#include <bit>
#include <utility>

#include "hlbm/case.hpp"

namespace hlbm {
namespace {

constexpr std::size_t packet_word = 8;

/// FNV-1a, which is the same in every build, as std::hash is not.
std::int64_t packet_hash(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return static_cast<std::int64_t>(hash);
}

}  // namespace

PacketWriter& PacketWriter::integer(std::int64_t value) {
  for (std::size_t n = 0; n < packet_word; ++n) bytes_ += static_cast<char>(value >> 8 * n);
  return *this;
}

PacketWriter& PacketWriter::number(double value) {
  return integer(std::bit_cast<std::int64_t>(value));
}

PacketWriter& PacketWriter::numbers(std::span<const double> values) {
  integer(std::ssize(values));
  for (const double value : values) number(value);
  return *this;
}

PacketWriter& PacketWriter::text(std::string_view value) {
  integer(std::ssize(value));
  bytes_ += value;
  return *this;
}

std::string PacketWriter::finish() && { return std::move(integer(packet_hash(bytes_)).bytes_); }

PacketReader::PacketReader(std::string_view bytes, std::string_view kind,
                           std::int64_t newest_version)
    : kind_(kind) {
  require(bytes.size() >= packet_word);
  rest_ = bytes.substr(bytes.size() - packet_word);
  bytes.remove_suffix(packet_word);
  require(integer() == packet_hash(bytes));
  rest_ = bytes;
  if (const std::string found = text(); found != kind)
    throw InputError(fmt::format("this is a saved {}, and not a saved {}", found, kind));
  if (const std::int64_t version = integer(); version > newest_version) {
    throw InputError(fmt::format(
        "the saved {} has format version {}, from a newer hlbm; this one reads version {}", kind,
        version, newest_version));
  }
}

void PacketReader::require(bool sound) const {
  if (!sound) throw InputError(fmt::format("the saved {} is damaged", kind_));
}

std::int64_t PacketReader::integer() {
  require(rest_.size() >= packet_word);
  std::uint64_t bits = 0;
  for (std::size_t n = 0; n < packet_word; ++n)
    bits |= std::uint64_t{static_cast<unsigned char>(rest_[n])} << 8 * n;
  rest_.remove_prefix(packet_word);
  return static_cast<std::int64_t>(bits);
}

double PacketReader::number() { return std::bit_cast<double>(integer()); }

std::size_t PacketReader::length(std::size_t bytes_each) {
  const auto count = static_cast<std::size_t>(integer());
  require(count <= rest_.size() / bytes_each);
  return count;
}

std::vector<double> PacketReader::numbers() {
  std::vector<double> values(length(packet_word));
  for (double& value : values) value = number();
  return values;
}

std::string PacketReader::text() {
  const std::size_t size = length(1);
  std::string value(rest_.substr(0, size));
  rest_.remove_prefix(size);
  return value;
}

}  // namespace hlbm
