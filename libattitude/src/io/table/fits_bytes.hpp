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
  // The bytes at each place in a word are summed apart, in 16-bit counters that vector code fills.
  constexpr std::size_t width = 64;
  std::array<std::uint64_t, 4> sums{};
  std::size_t at = 0;
  while (at + width <= bytes.size()) {
    std::array<std::uint16_t, width / 2> low{};
    std::array<std::uint16_t, width / 2> high{};
    for (int round = 0; round < 256 && at + width <= bytes.size(); ++round, at += width) {
      for (std::size_t k = 0; k < low.size(); ++k) {
        std::uint16_t pair = 0;
        std::memcpy(&pair, &bytes[at + 2 * k], 2);
        low[k] = static_cast<std::uint16_t>(low[k] + (pair & 0xFFU));
        high[k] = static_cast<std::uint16_t>(high[k] + (pair >> 8U));
      }
    }
    constexpr std::size_t low_place = std::endian::native == std::endian::little ? 0 : 1;
    for (std::size_t k = 0; k < low.size(); ++k) {
      sums[k % 2 * 2 + low_place] += low[k];
      sums[k % 2 * 2 + 1 - low_place] += high[k];
    }
  }
  for (; at < bytes.size(); ++at) sums[at % 4] += static_cast<unsigned char>(bytes[at]);
  // Below 16 GiB this cannot overflow.
  const std::uint64_t sum = (sums[0] << 24U) + (sums[1] << 16U) + (sums[2] << 8U) + sums[3];
  const std::uint32_t folded =
      add_checksums(static_cast<std::uint32_t>(sum), static_cast<std::uint32_t>(sum >> 32U));
  return std::rotr(folded, static_cast<int>(8 * (offset % 4)));
}

}  // namespace attitude::detail
