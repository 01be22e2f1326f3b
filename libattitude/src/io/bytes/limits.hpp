// Limits on what is read and written, well above real use. docs/limits.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace attitude::detail {

inline constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;

/// Of a gzipped file once it is inflated, and of a pipe.
inline constexpr std::uint64_t most_unpacked_bytes = 65536 * mebibyte;
/// Past the first 256 MiB. Telemetry packs by 2 to 20, and nothing but zeros by 1,000.
inline constexpr std::uint64_t most_packing = 250;
/// Of a tag, a comment or an element's text.
inline constexpr std::uint64_t most_xml_piece_bytes = mebibyte;
inline constexpr std::size_t deepest_xml = 32;
inline constexpr std::size_t most_toml_bytes = mebibyte;
inline constexpr std::size_t deepest_toml_key = 64;
inline constexpr int most_hdus = 10000;
inline constexpr std::uint64_t most_header_bytes = 16 * mebibyte;
inline constexpr std::size_t most_text_columns = 10000;
/// With a step. A list of times is as long as its file allows.
inline constexpr std::size_t most_grid_rows = 1'000'000'000;

}  // namespace attitude::detail
