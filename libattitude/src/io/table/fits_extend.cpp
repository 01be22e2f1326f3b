#include "io/table/fits_extend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t most_fits_columns = 999;  // TTYPE999 is the longest keyword that fits.

// A size from the header, limited so that a damaged one cannot overflow the sums that it enters.
std::int64_t stated_bytes(const FitsTable& table, const std::string& key) {
  return static_cast<std::int64_t>(std::clamp(table.number(key).value_or(0.0), 0.0, 0x1p60));
}

// Copies [start, end) to `at`. Returns what the bytes add to a checksum in their new place.
std::uint32_t copy_range(const File& from, std::uint64_t start, std::uint64_t end, const File& to,
                         std::uint64_t at) {
  std::uint32_t sum = 0;
  std::vector<char> block;
  for (; start < end; start += block.size(), at += block.size()) {
    block.resize(std::min<std::uint64_t>(end - start, copy_bytes));
    from.read(start, block);
    to.write(at, block);
    sum = add_checksums(sum, fits_checksum(block, at));
  }
  return sum;
}

// The table's own cards, with the sizes brought up to date and without the old checksums.
FitsHeader extended_header(const FitsTable& table, const std::vector<FitsColumn>& added,
                           const FitsHeader& keywords) {
  const std::size_t extra = row_bytes(added);
  const std::string cards =
      table.file->read_some(table.header_start, table.data_start - table.header_start);
  FitsHeader header;
  for (std::size_t at = 0; at < cards.size(); at += fits_card) {
    const std::string_view card = std::string_view(cards).substr(at, fits_card);
    const std::string key(trim(card.substr(0, 8)));
    if (key == "END") break;
    if (key == "NAXIS1") {
      header.add_integer(key, static_cast<std::int64_t>(table.row_bytes + extra), "bytes in a row");
    } else if (key == "TFIELDS") {
      header.add_integer(key, std::ssize(table.columns) + std::ssize(added), "columns");
    } else if (key == "THEAP") {
      header.add_integer(key,
                         stated_bytes(table, key) + static_cast<std::int64_t>(table.rows * extra),
                         "where the heap starts");
    } else if (key != "CHECKSUM" && key != "DATASUM") {
      header.add_verbatim(card);
    }
  }
  header.append(column_keywords(added, table.columns.size()));
  header.append(keywords);
  return header;
}

}  // namespace

Diagnostics copy_with_columns(const FitsTable& table, const File& output,
                              const std::vector<FitsColumn>& added, const FitsHeader& keywords,
                              std::span<const Field> fields, const ReadOptions& options,
                              const FillAdded& fill) {
  table.require_unpacked();
  const File& input = *table.file;
  if (table.ascii || table.columns.size() + added.size() > most_fits_columns) {
    throw InputError(
        fmt::format("{}: columns can be added only to a binary table, up to FITS's 999. Convert "
                    "it, or use process --times.",
                    table.place));
  }
  const std::uint64_t heap_start = table.data_start + table.rows * table.row_bytes;
  auto heap_bytes = static_cast<std::uint64_t>(stated_bytes(table, "PCOUNT"));
  // In a file that is laid out as CFITSIO reckons, PCOUNT leaves out the gap before the heap.
  const std::uint64_t after_gap =
      table.data_start + static_cast<std::uint64_t>(stated_bytes(table, "THEAP"));
  if (padded_to_block(heap_start + heap_bytes) < table.data_end && after_gap > heap_start)
    heap_bytes += after_gap - heap_start;
  if (heap_start + heap_bytes > table.data_end) {
    throw InputError(
        fmt::format("{}: the file ends inside the table's heap; fetch it again", table.place));
  }
  copy_range(input, 0, table.header_start, output, 0);

  const FitsHeader header = extended_header(table, added, keywords);
  const std::uint64_t data_start = table.header_start + header.finish(0).size();
  const std::size_t extra = row_bytes(added);
  const std::size_t stride = table.row_bytes + extra;
  std::mutex mutex;
  std::uint32_t sum = 0;
  Diagnostics warnings = table.read(fields, options, [&](const Block& block) {
    std::vector<char> fresh(block.rows * extra);
    fill(block, fresh);
    std::vector<char> rows(block.rows * stride);
    for (std::size_t i = 0; i < block.rows; ++i) {
      std::copy_n(block.bytes + i * table.row_bytes, table.row_bytes, &rows[i * stride]);
      std::copy_n(&fresh[i * extra], extra, &rows[i * stride + table.row_bytes]);
    }
    output.write(data_start + block.first_row * stride, rows);
    const std::uint32_t part = fits_checksum(rows, block.first_row * stride);
    const std::scoped_lock lock(mutex);
    sum = add_checksums(sum, part);
  });

  const std::uint64_t rows_end = data_start + table.rows * stride;
  sum =
      add_checksums(sum, copy_range(input, heap_start, heap_start + heap_bytes, output, rows_end));
  const std::uint64_t data_end = rows_end + heap_bytes;
  output.write(data_end, std::string(padded_to_block(data_end) - data_end, '\0'));
  output.write(table.header_start, header.finish(sum));
  copy_range(input, table.data_end, input.size(), output, padded_to_block(data_end));
  return warnings;
}

}  // namespace attitude::detail
