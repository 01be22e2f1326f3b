// A table in a file, whatever the file's format.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "attitude/core/progress.hpp"
#include "attitude/series/diagnostic.hpp"

namespace attitude::detail {

struct Column {
  enum class Type { number, float32, date, text, other };

  std::string name;
  std::string format;  ///< As the file states it, such as "4D".
  std::string unit;
  std::size_t width = 1;  ///< Values in a row.
  Type type = Type::number;
  /// A second name: a heading with its unit in brackets, if `name` is without it, or the reverse.
  std::string alias;

  bool is_numeric() const { return type == Type::number || type == Type::float32; }
};

/// One number in each row.
struct Field {
  std::size_t column = 0;
  std::size_t element = 0;
  /// If set, it makes the number from the cell's text, and throws UsageError if it cannot.
  std::function<double(std::string_view)> parse;
};

/// The values of some fields in some rows. A null is NaN.
struct Block {
  std::size_t first_row = 0;
  std::size_t rows = 0;
  const double* values = nullptr;
  const char* bytes = nullptr;  ///< The rows as they are stored, in a FITS table.

  std::span<const double> field(std::size_t k) const { return {values + k * rows, rows}; }
};

using Diagnostics = std::vector<Diagnostic>;
using Keywords = std::map<std::string, std::string>;

/// What a text table is for, by which its rows are found. A row of attitude has a time and at least
/// three numbers, and one of `other` a time and one. A list of `times` needs only a time, and a
/// table of `observations` has a header and may hold any words.
enum class TableUse { attitude, other, times, observations };

struct ReadOptions {
  int threads = 1;
  Progress progress;
  /// Only these rows [first, end), of a FITS table. The checksums are then not looked at.
  std::optional<std::pair<std::size_t, std::size_t>> rows;
};

class Table {
 public:
  Table() = default;
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  virtual ~Table() = default;

  /// Calls `take` once for each block of rows; with several threads, at once and in any order.
  /// Returns diagnostics if the table does not match its checksums, or is otherwise in doubt.
  virtual Diagnostics read(std::span<const Field> fields, const ReadOptions& options,
                           const std::function<void(const Block&)>& take) const = 0;
  /// A whole column as text. For small tables.
  virtual std::vector<std::string> read_text(std::size_t column) const = 0;
  /// How messages name each row, such as "file, line 12". For small tables.
  virtual std::vector<std::string> row_places() const;

  /// By name in any letter case, the exact case first, or by number from 1.
  /// Throws if that leaves a choice.
  std::optional<std::size_t> find_column(std::string_view wanted) const;
  /// "TIME, QPARAM (4), ..."
  std::string list_columns() const;
  std::optional<std::string> keyword(const std::string& key) const;
  /// Throws InputError if the keyword is there but is no number.
  std::optional<double> number(const std::string& key) const;

  std::string place;  ///< How messages name it: file[TABLE].
  std::string name;
  int hdu = 0;
  bool is_text = false;  ///< Delimited text, for which FITS's defaults do not hold.
  std::size_t rows = 0;
  std::vector<Column> columns;
  Keywords keywords;  ///< With those of the file as a whole.
};

/// Whether there are some names, and the table has a column of each.
bool has_columns(const Table& table, const std::vector<std::string>& names);

/// `count` values from one vector column or as many scalar ones. Empty if a column is missing;
/// throws InputError if one has the wrong shape.
std::vector<Field> find_fields(const Table& table, const std::vector<std::string>& names,
                               std::size_t count);

using Tables = std::vector<std::unique_ptr<Table>>;

/// The table with this name, "name,version" or HDU number, or null.
const Table* find_table(const Tables& tables, std::string_view hdu);

/// A line for each table, with its columns.
std::string list_tables(const Tables& tables);

}  // namespace attitude::detail
