// CFITSIO would inflate a gzipped file wholly in memory, so it goes to a scratch file here.
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "attitude/core/error.hpp"
#include "io/bytes/file.hpp"
#include "io/bytes/limits.hpp"

namespace attitude::detail {
namespace {

// The first bytes of a gzip member (RFC 1952, section 2.3.1; from memory).
constexpr std::string_view gzip_magic = "\x1f\x8b";
// Adding 16 to the window size tells zlib to expect a gzip header and trailer.
constexpr int gzip_window_bits = MAX_WBITS + 16;

}  // namespace

File inflated(File file) {
  if (file.read_some(0, gzip_magic.size()) != gzip_magic) return file;

  z_stream stream{};
  if (inflateInit2(&stream, gzip_window_bits) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> cleanup(&stream, inflateEnd);
  File plain = File::scratch();
  std::string packed;
  std::vector<char> block(copy_bytes);
  std::uint64_t read = 0;
  std::uint64_t written = 0;
  while (true) {
    if (stream.avail_in == 0) {
      packed = file.read_some(read, block.size());
      read += packed.size();
      stream.next_in = reinterpret_cast<Bytef*>(packed.data());
      stream.avail_in = static_cast<uInt>(packed.size());
    }
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format("{}: the gzip data are {} at byte {}; fetch the file again",
                                   file.name(), status == Z_BUF_ERROR ? "cut short" : "damaged",
                                   read - stream.avail_in));
    }
    plain.write(written, std::span(block).first(block.size() - stream.avail_out));
    written += block.size() - stream.avail_out;
    if (written > std::clamp(most_packing * (read - stream.avail_in), always_unpacked_bytes,
                             most_unpacked_bytes)) {
      throw InputError(
          fmt::format("{}: it inflates to over {} GiB, or to {} times its size, which no telemetry "
                      "does. If that is right, gunzip it first.",
                      file.name(), most_unpacked_bytes >> 30U, most_packing));
    }
    if (status != Z_STREAM_END) continue;
    // Another member may follow, as in files joined with cat.
    if (file.read_some(read - stream.avail_in, gzip_magic.size()) != gzip_magic) break;
    inflateReset(&stream);
  }
  plain.set_name(file.name());
  return plain;
}

}  // namespace attitude::detail
