#include "io/table/fits_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace attitude::detail {
namespace {

FitsHeader table_header(const std::string& name, const std::vector<FitsColumn>& columns,
                        std::size_t rows) {
  FitsHeader header;
  header.add_text("XTENSION", "BINTABLE", "binary table");
  header.add_integer("BITPIX", 8);
  header.add_integer("NAXIS", 2);
  header.add_integer("NAXIS1", static_cast<std::int64_t>(row_bytes(columns)), "bytes in a row");
  header.add_integer("NAXIS2", static_cast<std::int64_t>(rows), "rows");
  header.add_integer("PCOUNT", 0);
  header.add_integer("GCOUNT", 1);
  header.add_integer("TFIELDS", static_cast<std::int64_t>(columns.size()), "columns");
  header.append(column_keywords(columns, 0));
  header.add_text("EXTNAME", name);
  return header;
}

FitsHeader primary_header(const FitsHeader& keywords) {
  FitsHeader header;
  header.add_logical("SIMPLE", true, "conforms to the FITS standard");
  header.add_integer("BITPIX", 8);
  header.add_integer("NAXIS", 0);
  header.add_logical("EXTEND", true);
  header.append(keywords);
  return header;
}

}  // namespace

FitsHeader column_keywords(const std::vector<FitsColumn>& columns, std::size_t before) {
  FitsHeader header;
  for (const FitsColumn& column : columns) {
    const std::size_t number = ++before;
    header.add_text(fmt::format("TTYPE{}", number), column.name, column.comment);
    header.add_text(fmt::format("TFORM{}", number), fmt::format("{}{}", column.width, column.code));
    if (!column.unit.empty()) header.add_text(fmt::format("TUNIT{}", number), column.unit);
  }
  return header;
}

std::size_t FitsColumn::bytes() const {
  if (code == 'A') return width;
  return width * (code == 'D' ? 8 : 4);
}

std::size_t row_bytes(const std::vector<FitsColumn>& columns) {
  std::size_t bytes = 0;
  for (const FitsColumn& column : columns) bytes += column.bytes();
  return bytes;
}

std::size_t rows_in_block(std::size_t stride) {
  // Small enough for a block and its sources to stay in the second-level cache.
  constexpr std::size_t write_bytes = std::size_t{1} << 18U;
  constexpr std::size_t row_multiple = 128;  // So that vector code gets no partial group of rows.
  return (write_bytes / stride / row_multiple + 1) * row_multiple;
}

void FitsWriter::write_primary(const FitsHeader& keywords) {
  const std::string bytes = primary_header(keywords).finish(0);
  file_.write(end_, bytes);
  end_ += bytes.size();
}

void FitsWriter::write_primary_image(std::span<const double> pixels, std::size_t width,
                                     const FitsHeader& keywords) {
  FitsHeader header;
  header.add_logical("SIMPLE", true, "conforms to the FITS standard");
  header.add_integer("BITPIX", -64);
  header.add_integer("NAXIS", 2);
  header.add_integer("NAXIS1", static_cast<std::int64_t>(width));
  header.add_integer("NAXIS2", static_cast<std::int64_t>(pixels.size() / width));
  header.add_logical("EXTEND", true);
  header.append(keywords);
  write_hdu(header, pixels.size(), sizeof(double),
            [pixels](const Chunk& chunk, std::span<char> bytes) {
              RowPacker(bytes, chunk.size()).put(pixels.subspan(chunk.begin, chunk.size()));
            });
}

void FitsWriter::write_table(const std::string& name, const std::vector<FitsColumn>& columns,
                             std::size_t rows, const FitsHeader& keywords, const Fill& fill) {
  FitsHeader header = table_header(name, columns, rows);
  header.append(keywords);
  write_hdu(header, rows, row_bytes(columns), fill);
}

void FitsWriter::write_hdu(const FitsHeader& header, std::size_t rows, std::size_t stride,
                           const Fill& fill) {
  const std::uint64_t data_start = end_ + header.finish(0).size();
  struct Worker {
    std::vector<char> bytes;
    std::uint32_t sum = 0;
  };
  std::vector<Worker> workers(worker_count(threads_));
  const std::size_t block_rows = rows_in_block(stride);
  for_each_chunk(rows, block_rows, threads_, [&](const Chunk& chunk) {
    Worker& mine = workers[chunk.worker];
    mine.bytes.resize(chunk.size() * stride);
    fill(chunk, mine.bytes);
    mine.sum = add_checksums(mine.sum, fits_checksum(mine.bytes, chunk.begin * stride));
    file_.write(data_start + chunk.begin * stride, mine.bytes);
    if (progress_ && chunk.worker == 0 && rows > block_rows) progress_("writing", chunk.end, rows);
  });
  std::uint32_t sum = 0;
  for (const Worker& worker : workers) sum = add_checksums(sum, worker.sum);
  finish_hdu(header, data_start + rows * stride, sum);
}

std::uint64_t FitsWriter::start_of_rows(const FitsHeader& primary, const std::string& name,
                                        const std::vector<FitsColumn>& columns,
                                        const FitsHeader& keywords) {
  FitsHeader header = table_header(name, columns, 0);
  header.append(keywords);
  return primary_header(primary).finish(0).size() + header.finish(0).size();
}

bool FitsWriter::adopt_table(const std::string& name, const std::vector<FitsColumn>& columns,
                             std::size_t rows, const FitsHeader& keywords, std::uint64_t start,
                             std::uint32_t sum) {
  FitsHeader header = table_header(name, columns, rows);
  header.append(keywords);
  if (end_ + header.finish(0).size() != start) return false;
  finish_hdu(header, start + rows * row_bytes(columns), sum);
  return true;
}

void FitsWriter::finish_hdu(const FitsHeader& header, std::uint64_t data_end, std::uint32_t sum) {
  file_.write(data_end, std::string(padded_to_block(data_end) - data_end, '\0'));
  file_.write(end_, header.finish(sum));
  end_ = padded_to_block(data_end);
}

void FitsWriter::write_text_table(const std::string& name,
                                  const std::vector<std::string>& column_names,
                                  const std::vector<std::vector<std::string>>& rows,
                                  const FitsHeader& keywords) {
  std::vector<FitsColumn> columns;
  for (std::size_t k = 0; k < column_names.size(); ++k) {
    FitsColumn& column = columns.emplace_back(FitsColumn{column_names[k], 'A'});
    for (const auto& row : rows) column.width = std::max(column.width, row[k].size());
  }
  write_table(name, columns, rows.size(), keywords, [&](const Chunk& chunk, std::span<char> bytes) {
    std::fill(bytes.begin(), bytes.end(), '\0');
    char* cell = bytes.data();
    for (std::size_t row = chunk.begin; row < chunk.end; ++row) {
      for (std::size_t k = 0; k < columns.size(); cell += columns[k++].width) {
        std::copy(rows[row][k].begin(), rows[row][k].end(), cell);
      }
    }
  });
}

}  // namespace attitude::detail
