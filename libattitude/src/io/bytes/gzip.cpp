// CFITSIO would inflate a gzipped file wholly in memory, so it goes to a scratch file here.
#include "io/bytes/gzip.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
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

// The first byte from `offset` on that is not padding. Tapes and block devices fill a file up with
// zeros, and transfers as text add line ends or a Ctrl-Z.
std::uint64_t after_padding(const File& file, std::uint64_t offset) {
  constexpr std::string_view padding("\0\xff\x1a \r\n", 6);
  for (std::size_t count = 2;; count = copy_bytes) {
    const std::string bytes = file.read_some(offset, count);
    const std::size_t skipped = std::min(bytes.find_first_not_of(padding), bytes.size());
    offset += skipped;
    if (skipped < count) return offset;
  }
}

// Throws if what follows the last member starts as one does, or holds one: rows would be lost.
void refuse_lost_member(const File& file, std::uint64_t end) {
  const std::string member_start = std::string(gzip_magic) + char{Z_DEFLATED};
  for (std::uint64_t at = end; at < file.size(); at += copy_bytes) {
    const std::string bytes = file.read_some(at, copy_bytes + member_start.size());
    if (bytes.find(member_start) == std::string::npos && (at > end || bytes[0] != gzip_magic[0]))
      continue;
    throw InputError(fmt::format("{}: the gzip data are damaged at byte {}; fetch the file again",
                                 file.name(), end));
  }
}

}  // namespace

File inflated(File file) {
  std::uint64_t ignored = 0;
  return inflated(std::move(file), ignored);
}

File inflated(File file, std::uint64_t& ignored) {
  ignored = 0;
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
    const std::uint64_t end = read - stream.avail_in;
    const std::uint64_t next = after_padding(file, end);
    if (file.read_some(next, gzip_magic.size()) != gzip_magic) {
      refuse_lost_member(file, next);
      ignored = file.size() - next;
      break;
    }
    if (next > end) {
      read = next;
      stream.avail_in = 0;
    }
    inflateReset(&stream);
  }
  plain.set_name(file.name());
  return plain;
}

}  // namespace attitude::detail
