#include "io/table/fits_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "io/table/fits_bytes.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::detail {
namespace {

constexpr double null_value = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t read_bytes = std::size_t{1} << 18U;

template <class T>
void decode_numbers(const FitsCell& cell, std::size_t element, const char* bytes,
                    std::size_t stride, std::span<double> out) {
  const char* const first = bytes + cell.offset + element * sizeof(T);
  const auto stored = [=](std::size_t row) { return load_big_endian<T>(first + row * stride); };
  double zero = cell.zero;
  if (std::is_same_v<T, std::int64_t> && cell.scale == 1.0 && zero == 0x1p63) {
    // FITS's unsigned 64-bit integers. Adding the offset as a double would lose eleven bits.
    for (std::size_t row = 0; row < out.size(); ++row) {
      out[row] = static_cast<double>(static_cast<std::uint64_t>(stored(row)) ^ (1ULL << 63U));
    }
    zero = 0.0;
  } else {
    for (std::size_t row = 0; row < out.size(); ++row) out[row] = static_cast<double>(stored(row));
  }
  if (cell.scale != 1.0 || zero != 0.0) {
    for (double& value : out) value = value * cell.scale + zero;
  }
  if constexpr (std::is_integral_v<T>) {
    std::int64_t null = 0;
    const std::string text = cell.null.value_or("");
    const char* const start = text.data() + (text.starts_with('+') ? 1 : 0);
    if (std::from_chars(start, text.data() + text.size(), null).ec != std::errc()) return;
    for (std::size_t row = 0; row < out.size(); ++row) {
      if (stored(row) == null) out[row] = null_value;
    }
  }
}

}  // namespace

// A blank field is taken as null: read as 0, as Fortran would, it could pass for a time.
double FitsTable::decode_ascii(std::size_t column, std::string_view text, std::size_t row) const {
  const FitsCell& cell = cells[column];
  text = trim(text);
  if (text.empty() || text == cell.null) return null_value;
  auto value = parse_number(text);
  if (!value) value = parse_number(with_exponent_letter(text));
  if (!value) {
    throw InputError(
        fmt::format("{}: row {}, column {}: {} is no number; correct it, or name it in TNULL{}",
                    place, row + 1, columns[column].name, excerpt(text), column + 1));
  }
  if (text.find('.') == std::string_view::npos) *value /= std::pow(10.0, cell.implied_decimals);
  return *value * cell.scale + cell.zero;
}

void FitsTable::decode(const Field& field, const char* bytes, std::size_t first_row,
                       std::span<double> out) const {
  const FitsCell& cell = cells[field.column];
  const std::size_t element = field.element;
  const auto each_row = [&](auto value_of) {
    for (std::size_t row = 0; row < out.size(); ++row) {
      out[row] = value_of(bytes + row * row_bytes + cell.offset, first_row + row);
    }
  };
  if (field.parse) {
    each_row([&](const char* at, std::size_t row) {
      const std::string_view whole(at, cell.bytes);
      const std::string_view text = trim(whole.substr(0, whole.find('\0')));
      try {
        return text.empty() || text == cell.null ? null_value : field.parse(text);
      } catch (const UsageError& error) {
        throw InputError(fmt::format("{}: row {}, column {}: {}", place, row + 1,
                                     columns[field.column].name, error.what()));
      }
    });
    return;
  }
  if (ascii) {
    each_row([&](const char* at, std::size_t row) {
      return decode_ascii(field.column, {at, cell.bytes}, row);
    });
    return;
  }
  switch (cell.code) {
    case 'D':
      return decode_numbers<double>(cell, element, bytes, row_bytes, out);
    case 'E':
      return decode_numbers<float>(cell, element, bytes, row_bytes, out);
    case 'K':
      return decode_numbers<std::int64_t>(cell, element, bytes, row_bytes, out);
    case 'J':
      return decode_numbers<std::int32_t>(cell, element, bytes, row_bytes, out);
    case 'I':
      return decode_numbers<std::int16_t>(cell, element, bytes, row_bytes, out);
    case 'B':
      return decode_numbers<std::uint8_t>(cell, element, bytes, row_bytes, out);
    case 'L':
      return each_row([=](const char* at, std::size_t) {
        if (at[element] == 'T') return 1.0;
        return at[element] == 'F' ? 0.0 : null_value;
      });
    case 'X':
      return each_row([=](const char* at, std::size_t) {
        return (static_cast<unsigned char>(at[element / 8]) & (0x80U >> (element % 8))) != 0 ? 1.0
                                                                                             : 0.0;
      });
    default:
      throw InputError(fmt::format("{}: column {} has the format {}, which holds no plain numbers",
                                   place, columns[field.column].name,
                                   columns[field.column].format));
  }
}

void FitsTable::require_unpacked() const {
  if (!is_compressed) return;
  throw InputError(
      fmt::format("{}: this table is tile-compressed (ZTABLE = T), as fpack makes it. Unpack the "
                  "file with funpack.",
                  place));
}

Diagnostics FitsTable::read(std::span<const Field> fields, const ReadOptions& options,
                            const std::function<void(const Block&)>& take) const {
  require_unpacked();
  struct Buffers {
    std::vector<char> bytes;
    std::vector<double> values;
    std::uint32_t sum = 0;
  };
  std::vector<Buffers> workers(worker_count(options.threads));
  const bool summed = !options.rows && keyword("DATASUM").has_value();
  const std::size_t first = options.rows ? options.rows->first : 0;
  const std::size_t count = options.rows ? options.rows->second - first : rows;
  const std::size_t block_rows =
      std::min<std::size_t>(read_bytes / std::max(row_bytes, 8 * fields.size() + 1) + 1, 4096);
  for_each_chunk(count, block_rows, options.threads, [&](const Chunk& part) {
    const Chunk chunk{first + part.begin, first + part.end, part.worker};
    Buffers& mine = workers[chunk.worker];
    mine.bytes.resize(chunk.size() * row_bytes);
    mine.values.resize(chunk.size() * fields.size());
    file->read(data_start + chunk.begin * row_bytes, mine.bytes);
    if (summed)
      mine.sum = add_checksums(mine.sum, fits_checksum(mine.bytes, chunk.begin * row_bytes));
    for (std::size_t k = 0; k < fields.size(); ++k) {
      decode(fields[k], mine.bytes.data(), chunk.begin,
             std::span(mine.values).subspan(k * chunk.size(), chunk.size()));
    }
    take({chunk.begin, chunk.size(), mine.values.data(), mine.bytes.data()});
    if (options.progress && chunk.worker == 0) options.progress("reading", chunk.end, rows);
  });
  std::uint32_t sum = 0;
  for (const Buffers& worker : workers) sum = add_checksums(sum, worker.sum);
  return summed ? check_sum(sum) : Diagnostics();
}

Diagnostics FitsTable::check_sum(std::uint32_t sum_of_rows) const {
  std::uint32_t sum = sum_of_rows;
  for (std::uint64_t at = data_start + rows * row_bytes; at < data_end; at += read_bytes) {
    const std::string rest =
        file->read_some(at, std::min<std::uint64_t>(read_bytes, data_end - at));
    sum = add_checksums(sum, fits_checksum(rest, at));
  }
  const std::string stated = keyword("DATASUM").value_or("");
  if (parse_number(stated) == static_cast<double>(sum)) {
    const std::string header = file->read_some(header_start, data_start - header_start);
    if (!keyword("CHECKSUM") || add_checksums(sum, fits_checksum(header)) == ~std::uint32_t{0})
      return {};
    return {
        {"checksum",
         fmt::format("{}: the header does not match its checksum. It was changed or damaged after "
                     "that was written; if you did not edit it, fetch the file again.",
                     place)}};
  }
  return {
      {"checksum", fmt::format("{}: the data do not match their checksum. DATASUM is {}, but the "
                               "data sum to {}. They were changed or damaged after it was written; "
                               "if you did not edit them, fetch the file again.",
                               place, excerpt(stated), sum)}};
}

std::vector<std::string> FitsTable::read_text(std::size_t column) const {
  require_unpacked();
  std::vector<std::string> texts;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::string cell =
        file->read_some(data_start + row * row_bytes + cells[column].offset, cells[column].bytes);
    texts.emplace_back(trim(std::string_view(cell).substr(0, cell.find('\0'))));
  }
  return texts;
}

}  // namespace attitude::detail
