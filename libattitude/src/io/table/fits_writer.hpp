#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "attitude/core/progress.hpp"
#include "core/parallel.hpp"
#include "io/bytes/file.hpp"
#include "io/table/fits_bytes.hpp"
#include "io/table/fits_header.hpp"

namespace attitude::detail {

struct FitsColumn {
  std::string name;
  char code = 'D';  ///< The TFORM type: D (double), E (float), J (32-bit integer) or A (text).
  std::size_t width = 1;
  std::string unit;
  std::string comment;

  std::size_t bytes() const;
};

std::size_t row_bytes(const std::vector<FitsColumn>& columns);

/// How many rows of `stride` bytes are best made and written at once.
std::size_t rows_in_block(std::size_t stride);

/// TTYPE, TFORM and TUNIT, for columns that follow `before` others.
FitsHeader column_keywords(const std::vector<FitsColumn>& columns, std::size_t before);

/// Puts columns, one after another, into a block of rows.
class RowPacker {
 public:
  RowPacker(std::span<char> bytes, std::size_t rows)
      : bytes_(bytes.data()), rows_(rows), stride_(bytes.size() / rows) {}

  /// `values` has the same number of values for each row.
  template <class T>
  void put(std::span<const T> values) {
    const std::size_t width = values.size() / rows_;
    if constexpr (std::is_same_v<T, double>) {
      put_doubles(values.data(), width, rows_, bytes_, stride_);
    } else if (width == 1) {
      put_rows(values.data(), std::integral_constant<std::size_t, 1>());
    } else {
      put_rows(values.data(), width);
    }
    bytes_ += width * sizeof(T);
  }

 private:
  template <class T, class Width>
  void put_rows(const T* from, Width width) const {
    // Local copies: the compiler must assume that a store through a char pointer changes the
    // members, and would load them again for each value.
    const std::size_t rows = rows_;
    const std::size_t stride = stride_;
    char* to = bytes_;
    for (std::size_t row = 0; row < rows; ++row, to += stride, from += width) {
      for (std::size_t k = 0; k < width; ++k)
        copy_big_endian<sizeof(T)>(from + k, to + k * sizeof(T));
    }
  }

  char* bytes_;
  std::size_t rows_;
  std::size_t stride_;
};

/// Writes HDUs one after another. Rows are packed, summed and written in blocks, by any number of
/// threads, and each header is written last, with its checksums.
class FitsWriter {
 public:
  using Fill = std::function<void(const Chunk& rows, std::span<char> bytes)>;

  FitsWriter(const File& file, int threads, Progress progress)
      : file_(file), threads_(threads), progress_(std::move(progress)) {}

  void write_primary(const FitsHeader& keywords);
  /// A primary HDU that holds an image of doubles, given row by row.
  void write_primary_image(std::span<const double> pixels, std::size_t width,
                           const FitsHeader& keywords);
  void write_table(const std::string& name, const std::vector<FitsColumn>& columns,
                   std::size_t rows, const FitsHeader& keywords, const Fill& fill);
  /// Where the rows of a table would start, if it followed a primary HDU with those keywords.
  static std::uint64_t start_of_rows(const FitsHeader& primary, const std::string& name,
                                     const std::vector<FitsColumn>& columns,
                                     const FitsHeader& keywords);
  /// For a table whose rows are in the file already, with this checksum. Returns false, and writes
  /// nothing, unless they start where they must.
  bool adopt_table(const std::string& name, const std::vector<FitsColumn>& columns,
                   std::size_t rows, const FitsHeader& keywords, std::uint64_t start,
                   std::uint32_t sum);
  /// Columns are as wide as their longest text.
  void write_text_table(const std::string& name, const std::vector<std::string>& column_names,
                        const std::vector<std::vector<std::string>>& rows,
                        const FitsHeader& keywords);

 private:
  void write_hdu(const FitsHeader& header, std::size_t rows, std::size_t stride, const Fill& fill);
  void finish_hdu(const FitsHeader& header, std::uint64_t data_end, std::uint32_t sum);

  const File& file_;
  int threads_;
  Progress progress_;
  std::uint64_t end_ = 0;
};

}  // namespace attitude::detail
