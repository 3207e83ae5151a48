#pragma once

#include <cstdint>
#include <string_view>

namespace certipack {

/// Of at most eight bytes.
inline std::uint64_t unsigned_at(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

}  // namespace certipack
