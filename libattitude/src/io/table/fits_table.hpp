#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/bytes/file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Where a column stands in a row, and how its bytes become numbers.
struct FitsCell {
  char code = 'D';  ///< The letter of TFORM.
  std::size_t offset = 0;
  std::size_t bytes = 0;  ///< Of the whole cell, for text.
  double scale = 1.0;
  double zero = 0.0;
  std::optional<std::string> null;
  int implied_decimals = 0;  ///< In an ASCII table, for a number without a point.
};

/// A binary or ASCII table. CFITSIO parses its header; rows are read whole and decoded here, which
/// is several times faster than reading by column and can use threads.
class FitsTable : public Table {
 public:
  Diagnostics read(std::span<const Field> fields, const ReadOptions& options,
                   const std::function<void(const Block&)>& take) const override;
  std::vector<std::string> read_text(std::size_t column) const override;

  std::shared_ptr<const File> file;
  bool ascii = false;
  std::uint64_t header_start = 0;
  std::uint64_t data_start = 0;
  std::uint64_t data_end = 0;  ///< With the heap and the padding.
  std::size_t row_bytes = 0;
  std::vector<FitsCell> cells;
  /// It is tile-compressed. `columns` are those that it would have unpacked, and none can be read.
  bool is_compressed = false;

  /// Throws an InputError that says how to unpack it, if it is compressed.
  void require_unpacked() const;

 private:
  void decode(const Field& field, const char* bytes, std::size_t first_row,
              std::span<double> out) const;
  double decode_ascii(std::size_t column, std::string_view text, std::size_t row) const;
  Diagnostics check_sum(std::uint32_t sum_of_rows) const;
};

bool is_fits(const File& file);

Keywords read_primary_keywords(const File& file);

/// Every table of a FITS file. Throws InputError if the file is damaged or cut short.
Tables open_fits_tables(const std::shared_ptr<const File>& file);

}  // namespace attitude::detail
