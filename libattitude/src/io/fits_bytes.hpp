// FITS at the level of bytes: big-endian numbers, blocks and checksums.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace attitude::detail {

inline constexpr std::size_t fits_block = 2880;

constexpr std::uint64_t padded_to_block(std::uint64_t bytes) {
  return (bytes + fits_block - 1) / fits_block * fits_block;
}

/// Copies a number of N bytes between this machine's order and FITS's.
template <std::size_t N>
void copy_big_endian(const void* from, void* to) {
  const auto swapped = [&](auto word, auto swap) {
    std::memcpy(&word, from, N);
    if constexpr (std::endian::native == std::endian::little) word = swap(word);
    std::memcpy(to, &word, N);
  };
  if constexpr (N == 8) swapped(std::uint64_t{}, [](auto w) { return __builtin_bswap64(w); });
  if constexpr (N == 4) swapped(std::uint32_t{}, [](auto w) { return __builtin_bswap32(w); });
  if constexpr (N == 2) swapped(std::uint16_t{}, [](auto w) { return __builtin_bswap16(w); });
  if constexpr (N == 1) std::memcpy(to, from, 1);
}

template <class T>
T load_big_endian(const char* bytes) {
  T value{};
  copy_big_endian<sizeof(T)>(bytes, &value);
  return value;
}

/// The ones' complement sum of two checksums.
constexpr std::uint32_t add_checksums(std::uint32_t a, std::uint32_t b) {
  const std::uint64_t sum = std::uint64_t{a} + b;
  return static_cast<std::uint32_t>(sum + (sum >> 32U));
}

/// What `bytes` add to an HDU's checksum when they stand at `offset`. The pieces of an HDU can so
/// be summed apart and in any order.
inline std::uint32_t fits_checksum(std::span<const char> bytes, std::uint64_t offset = 0) {
  // 2^64 - 1 is a multiple of 2^32 - 1, so 64-bit words can be summed and folded afterwards.
  std::uint64_t sum = 0;
  std::uint64_t carries = 0;
  const auto add = [&](const char* word) {
    carries += __builtin_add_overflow(sum, load_big_endian<std::uint64_t>(word), &sum) ? 1 : 0;
  };
  const std::size_t whole = bytes.size() / 8 * 8;
  for (std::size_t i = 0; i < whole; i += 8) add(bytes.data() + i);
  std::array<char, 8> tail{};
  for (std::size_t i = whole; i < bytes.size(); ++i) tail[i - whole] = bytes[i];
  add(tail.data());
  const std::uint32_t folded = add_checksums(
      add_checksums(static_cast<std::uint32_t>(sum), static_cast<std::uint32_t>(sum >> 32U)),
      static_cast<std::uint32_t>(carries));
  return std::rotr(folded, static_cast<int>(8 * (offset % 4)));
}

}  // namespace attitude::detail
