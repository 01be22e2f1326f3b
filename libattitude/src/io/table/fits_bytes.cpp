// Every byte of a product passes through these loops. They have a second form for AVX2,
// which swaps and sums 32 bytes at once; the results are the same.
#include "io/table/fits_bytes.hpp"

namespace attitude::detail {
namespace {

std::uint32_t sum_words(std::span<const char> bytes, std::uint64_t offset) {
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

template <std::size_t width>
[[gnu::always_inline]] inline void put_rows(const double* from, std::size_t rows, char* to,
                                            std::size_t stride) {
  for (std::size_t row = 0; row < rows; ++row, to += stride, from += width) {
    std::array<std::uint64_t, width> words{};
    for (std::size_t k = 0; k < width; ++k) copy_big_endian<8>(from + k, &words[k]);
    for (std::size_t k = 0; k < width; ++k) std::memcpy(to + 8 * k, &words[k], 8);
  }
}

// The usual widths are known to the compiler, which then takes each row at once.
[[gnu::always_inline]] inline void put_any_rows(const double* from, std::size_t width,
                                                std::size_t rows, char* to, std::size_t stride) {
  if (width == 1) return put_rows<1>(from, rows, to, stride);
  if (width == 4) return put_rows<4>(from, rows, to, stride);
  if (width == 9) return put_rows<9>(from, rows, to, stride);
  for (std::size_t row = 0; row < rows; ++row, to += stride, from += width) {
    for (std::size_t k = 0; k < width; ++k) copy_big_endian<8>(from + k, to + 8 * k);
  }
}

#ifdef __x86_64__
[[gnu::target("avx2")]] std::uint32_t sum_words_avx2(std::span<const char> bytes,
                                                     std::uint64_t offset) {
  const std::size_t words = bytes.size() / 4;
  std::uint64_t sum = 0;
  for (std::size_t k = 0; k < words; ++k) sum += load_big_endian<std::uint32_t>(&bytes[4 * k]);
  const std::uint32_t folded =
      add_checksums(static_cast<std::uint32_t>(sum), static_cast<std::uint32_t>(sum >> 32U));
  return add_checksums(std::rotr(folded, static_cast<int>(8 * (offset % 4))),
                       sum_words(bytes.subspan(4 * words), offset));
}

[[gnu::target("avx2")]] void put_rows_avx2(const double* from, std::size_t width, std::size_t rows,
                                           char* to, std::size_t stride) {
  put_any_rows(from, width, rows, to, stride);
}
#endif

}  // namespace

std::uint32_t fits_checksum(std::span<const char> bytes, std::uint64_t offset) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return sum_words_avx2(bytes, offset);
#endif
  return sum_words(bytes, offset);
}

void put_doubles(const double* from, std::size_t width, std::size_t rows, char* to,
                 std::size_t stride) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return put_rows_avx2(from, width, rows, to, stride);
#endif
  put_any_rows(from, width, rows, to, stride);
}

}  // namespace attitude::detail
