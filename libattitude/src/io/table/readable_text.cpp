#include "io/table/readable_text.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

namespace attitude::detail {
namespace {

// The bytes of the printable character that the text starts with, or 0 if it starts with none. The
// encoding is that of RFC 3629, section 3 (from memory).
std::size_t printable_bytes(std::string_view text) {
  const auto byte = [text](std::size_t i) -> unsigned {
    return static_cast<unsigned char>(text[i]);
  };
  if (byte(0) < 0x80U) return byte(0) >= 0x20U && byte(0) < 0x7FU ? 1 : 0;
  if (byte(0) < 0xC0U || byte(0) >= 0xF8U) return 0;
  std::size_t size = 2;
  if (byte(0) >= 0xE0U) size = byte(0) >= 0xF0U ? 4 : 3;
  if (text.size() < size) return 0;
  unsigned code = byte(0) & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    if ((byte(i) & 0xC0U) != 0x80U) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  // Smaller codes have a shorter form or, below 0xA0, are control characters.
  constexpr std::array<unsigned, 3> least = {0xA0U, 0x800U, 0x10000U};
  const bool is_surrogate = code >= 0xD800U && code < 0xE000U;
  return code >= least.at(size - 2) && code <= 0x10FFFFU && !is_surrogate ? size : 0;
}

}  // namespace

std::string readable_text(std::string_view text) {
  std::string readable;
  while (!text.empty()) {
    const std::size_t size = printable_bytes(text);
    readable += size == 0 ? "?" : text.substr(0, size);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return readable;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80U; });
}

}  // namespace attitude::detail
