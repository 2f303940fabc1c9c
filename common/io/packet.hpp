// Values as bytes, for an object that another process is to make again.
//
// A packet is little-endian. It holds its kind and its version, then the values, and last a hash of
// all that. A number takes 64 bits, and a text or a list starts with its length.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hlbm {

class PacketWriter {
 public:
  PacketWriter(std::string_view kind, std::int64_t version) { text(kind).integer(version); }

  PacketWriter& integer(std::int64_t value);
  PacketWriter& number(double value);
  PacketWriter& numbers(std::span<const double> values);
  PacketWriter& text(std::string_view value);

  std::string finish() &&;

 private:
  std::string bytes_;
};

/// Every call throws InputError if the bytes are damaged, of another kind or of a newer version.
class PacketReader {
 public:
  PacketReader(std::string_view bytes, std::string_view kind, std::int64_t newest_version);

  std::int64_t integer();
  double number();
  std::vector<double> numbers();
  std::string text();

  /// For values that do not fit each other.
  void require(bool sound) const;

 private:
  std::size_t length(std::size_t bytes_each);

  std::string_view rest_;
  std::string kind_;
};

}  // namespace hlbm
