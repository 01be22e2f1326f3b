// Limits on what is read and written, well above real use. docs/limits.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace attitude::detail {

inline constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;

/// The size of a gzipped file once it is inflated, and of what a pipe delivers.
inline constexpr std::uint64_t most_unpacked_bytes = 65536 * mebibyte;
/// How many times its own size a gzipped file may inflate to, once it has given more than
/// `always_unpacked_bytes`. Telemetry compresses by 2 to 20, and only a run of zeros by 1,000.
inline constexpr std::uint64_t most_packing = 250;
inline constexpr std::uint64_t always_unpacked_bytes = 256 * mebibyte;
/// The length of one XML tag, one comment, or the text of one element.
inline constexpr std::uint64_t most_xml_piece_bytes = mebibyte;
inline constexpr std::size_t deepest_xml = 32;
inline constexpr std::size_t most_toml_bytes = mebibyte;
inline constexpr std::size_t deepest_toml_key = 64;
inline constexpr std::uint64_t most_text_kernel_bytes = 64 * mebibyte;
inline constexpr int most_hdus = 10000;
inline constexpr std::uint64_t most_header_bytes = 16 * mebibyte;
inline constexpr std::size_t most_text_columns = 10000;
/// The rows of a product on a regular grid. A product at listed times has no limit.
inline constexpr std::size_t most_grid_rows = 1'000'000'000;

}  // namespace attitude::detail
