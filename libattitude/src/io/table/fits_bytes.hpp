// FITS at the level of bytes: big-endian numbers, blocks and checksums.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace attitude::detail {

// The sizes in bytes of the FITS Standard 4.0, sections 3.1 and 4.1 (from memory).
inline constexpr std::size_t fits_block = 2880;
inline constexpr std::size_t fits_card = 80;
/// The longest text between the quotes of a card.
inline constexpr std::size_t longest_fits_text = 68;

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

/// What `bytes` add to an HDU's checksum when they stand at `offset`. The pieces of an HDU can
/// therefore be summed separately and in any order. The checksum is the ones' complement sum of the
/// big-endian 32-bit words (Seaman, Pence and Rots, "FITS Checksum Proposal", 2002; from memory).
inline std::uint32_t fits_checksum(std::span<const char> bytes, std::uint64_t offset = 0) {
  // Each of the four bytes of a word has its own sum, so no byte order needs swapping. The inner
  // loop adds into 16-bit counters, which the compiler vectorises, and which hold 256 bytes each.
  constexpr int most_rounds = 256;
  constexpr std::size_t width = 64;
  std::array<std::uint64_t, 4> sums{};
  std::size_t at = 0;
  while (at + width <= bytes.size()) {
    std::array<std::uint16_t, width / 2> low{};
    std::array<std::uint16_t, width / 2> high{};
    for (int round = 0; round < most_rounds && at + width <= bytes.size(); ++round, at += width) {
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
  // Bytes that start inside a word have other weights, which for this sum is a rotation.
  return std::rotr(folded, static_cast<int>(8 * (offset % 4)));
}

}  // namespace attitude::detail
