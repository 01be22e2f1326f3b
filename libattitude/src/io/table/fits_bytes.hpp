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
std::uint32_t fits_checksum(std::span<const char> bytes, std::uint64_t offset = 0);

/// Puts `width` doubles into each of `rows` rows that are `stride` bytes apart, in FITS's order.
void put_doubles(const double* from, std::size_t width, std::size_t rows, char* to,
                 std::size_t stride);

}  // namespace attitude::detail
