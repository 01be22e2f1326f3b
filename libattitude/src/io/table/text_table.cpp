#include "io/table/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "io/table/ecsv.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_dialect.hpp"
#include "io/table/text_ending.hpp"
#include "io/table/text_fields.hpp"
#include "io/table/text_layout.hpp"
#include "io/table/text_records.hpp"

namespace attitude::detail {
namespace {

class TextTable : public Table {
 public:
  TextTable(const std::shared_ptr<const File>& file, TableUse use, Diagnostics doubts)
      : file_(file),
        use_(use),
        dialect_(is_ecsv(*file) ? find_ecsv_dialect(*file, use) : find_dialect(*file, use)) {
    place = file->name();
    is_text = true;
    hdu = 1;
    columns = dialect_.columns;
    keywords = dialect_.keywords;
    append(dialect_.diagnostics, std::move(doubts));
    for (char digit = '0'; digit <= '9'; ++digit) {
      starts_row_.at(static_cast<unsigned char>(digit)) = std::ranges::none_of(
          dialect_.header, [digit](const auto& heading) { return heading[0].starts_with(digit); });
    }
    count_rows();
  }

  Diagnostics read(std::span<const Field> fields, const ReadOptions& options,
                   const std::function<void(const Block&)>& take) const override {
    // Finding the order of day and month takes a pass of its own, so it waits until it is needed.
    DateOrder order;
    std::once_flag is_ordered;
    const std::function<DateOrder()> order_of_dates = [&] {
      std::call_once(is_ordered, [&] { order = find_date_order(fields); });
      return order;
    };
    const bool are_plain = dialect_.sources.empty() && !dialect_.decimal_comma;
    for_each_chunk(rows, block_rows, options.threads, [&](const Chunk& chunk) {
      RecordReader lines = records_from(chunk.begin / block_rows);
      LineFields split;
      std::vector<double> values(chunk.size() * fields.size());
      for (std::size_t row = 0; row < chunk.size(); ++row) {
        const auto line = next_row(lines, split, true);
        if (!line) refuse_change();
        check_width(lines, *line, split);
        for (std::size_t k = 0; k < fields.size(); ++k) {
          // Nearly every cell is a plain number, which takes the short way.
          const Field& field = fields[k];
          const auto number = are_plain && !field.parse && field.column < split.fields.size()
                                  ? parse_number(split.fields[field.column])
                                  : std::nullopt;
          values[k * chunk.size() + row] =
              number ? *number : value_of(field, split.fields, lines, order_of_dates);
        }
      }
      take({chunk.begin, chunk.size(), values.data()});
      if (options.progress && chunk.worker == 0) options.progress("reading", chunk.end, rows);
    });
    if (file_->size() != size_) refuse_change();
    Diagnostics found = dialect_.diagnostics;
    if (ends_inside_row_) check_last_cell(fields, found);
    return found;
  }

  std::vector<std::string> read_text(std::size_t column) const override {
    std::vector<std::string> texts;
    for_each_row(0, [&](const RecordReader&, const Cells& cells) {
      texts.emplace_back(cell_at(cells, cell_of(column)));
    });
    return texts;
  }

  std::vector<std::string> row_places() const override {
    std::vector<std::string> places;
    for_each_row(0,
                 [&](const RecordReader& lines, const Cells&) { places.push_back(lines.place()); });
    return places;
  }

 private:
  using Cells = std::vector<std::string_view>;
  static constexpr std::size_t block_rows = 8192;

  static std::string_view cell_at(const Cells& cells, std::size_t k) {
    return k < cells.size() ? cells[k] : "";
  }

  std::size_t cell_of(std::size_t column) const {
    return dialect_.sources.empty() ? column : dialect_.sources[column].cell;
  }

  RecordReader records_from(std::size_t block) const {
    return {*file_, dialect_.separator, dialect_.splitting, block_starts_[block]};
  }

  // This first pass also notes where each block starts, so that threads can read them.
  void count_rows() {
    RecordReader lines(*file_, dialect_.separator, dialect_.splitting);
    LineFields split;
    std::size_t closing_lines = 0;
    std::uint64_t end_of_last_row = 0;
    for (LineReader::Position position = lines.position();;) {
      const auto line = next_row(lines, split, false);
      if (!line) break;
      if (rows++ % block_rows == 0) block_starts_.push_back(position);
      closing_lines = may_close_table(*line) ? closing_lines + 1 : 0;
      position = lines.position();
      end_of_last_row = position.offset;
    }
    rows -= closing_lines;
    size_ = lines.position().offset;
    ends_inside_row_ = rows > 0 && closing_lines == 0 && end_of_last_row == size_ &&
                       !trim(file_->read_some(size_ - 1, 1)).empty();
  }

  // Among rows of numbers, words without a digit are no row. In a list they may be a wrong one.
  bool may_close_table(std::string_view line) const {
    if (std::ranges::any_of(line, [](char c) { return c >= '0' && c <= '9'; })) return false;
    LineFields split;
    split_fields(line, dialect_.separator, Splitting::numbers, split);
    if (std::ranges::any_of(split.fields, is_value) ||
        std::ranges::all_of(split.fields, is_null_word))
      return false;
    return use_ == TableUse::attitude || use_ == TableUse::other || says_end(line);
  }

  // In a table of words, a row may well start with % or !.
  bool is_comment(std::string_view line) const {
    if (!comment_text(line)) return false;
    if (dialect_.splitting != Splitting::text || line.starts_with('#')) return true;
    LineFields split;
    split_fields(line, dialect_.separator, Splitting::text, split);
    return split.fields.size() < 3 || std::ranges::none_of(split.fields, is_value);
  }

  // Skips the preamble, comments, empty lines and the Ctrl-Z that ends a DOS file. Without
  // `needs_cells`, a line that starts with a digit, and so must be a row, is not split, which makes
  // counting rows fast.
  std::optional<std::string_view> next_row(RecordReader& lines, LineFields& split,
                                           bool needs_cells) const {
    while (const auto line = lines.next()) {
      if (lines.line_number() < dialect_.first_line) continue;
      const std::string_view trimmed = trim(*line);
      const bool is_row =
          !trimmed.empty() && starts_row_.at(static_cast<unsigned char>(trimmed[0]));
      if (is_row && !needs_cells) return line;
      if (!is_row && (is_comment(*line) || *line == "\x1a")) continue;
      split_fields(*line, dialect_.separator, dialect_.splitting, split);
      if (is_row) return line;
      const Cells& cells = split.fields;
      // In a single column, a null is written as "" to tell it from an empty line.
      if (trimmed == "\"\"" && dialect_.most_fields == 1) return line;
      // Files that were joined repeat their header.
      const auto is_repeat = [&cells](const std::vector<std::string>& heading) {
        return std::ranges::equal(cells, heading);
      };
      if (!std::ranges::all_of(cells, &std::string_view::empty) &&
          std::ranges::none_of(dialect_.header, is_repeat))
        return line;
    }
    return std::nullopt;
  }

  void for_each_row(std::size_t first_block,
                    const std::function<void(const RecordReader&, const Cells&)>& take) const {
    if (rows == 0) return;
    RecordReader lines = records_from(first_block);
    LineFields split;
    for (std::size_t row = first_block * block_rows; row < rows; ++row) {
      if (!next_row(lines, split, true)) refuse_change();
      take(lines, split.fields);
    }
  }

  DateOrder find_date_order(std::span<const Field> fields) const {
    DateOrder order;
    for_each_row(0, [&](const RecordReader&, const Cells& cells) {
      for (const Field& field : fields) order.observe(cell_at(cells, cell_of(field.column)));
    });
    return order;
  }

  // The file stops without a line end. That is common and harmless, unless a cell that is used
  // comes last and is shorter than those above it.
  void check_last_cell(std::span<const Field> fields, Diagnostics& found) const {
    constexpr std::size_t rows_compared = 50;
    const std::size_t first_row = rows - std::min(rows, rows_compared + 1);
    std::size_t row = first_row / block_rows * block_rows;
    std::vector<std::vector<std::string>> last_rows;
    std::string last_place;
    for_each_row(first_row / block_rows, [&](const RecordReader& lines, const Cells& cells) {
      if (row++ < first_row) return;
      last_rows.emplace_back(cells.begin(), cells.end());
      last_place = lines.place();
    });
    const std::vector<std::string>& last = last_rows.back();
    const char end = file_->read_some(size_ - 1, 1).at(0);
    const auto is_last = [&](const Field& field) {
      return cell_of(field.column) + 1 == last.size();
    };
    if (std::ranges::none_of(fields, is_last) || !last.back().ends_with(end)) return;
    std::vector<std::string> above;
    for (std::size_t i = 0; i + 1 < last_rows.size(); ++i) {
      if (last_rows[i].size() >= last.size()) above.push_back(last_rows[i][last.size() - 1]);
    }
    if (!seems_cut(last.back(), above)) return;
    found.push_back(
        {.code = "cut_short",
         .text = fmt::format(
             "{}: the file stops without a line end, at {}, which is shorter than the values above "
             "it, such as {}. If it was cut short, that row is wrong: fetch the file again. If it "
             "is whole, end its last line.",
             last_place, excerpt(last.back()), excerpt(above.back())),
         .size = 1.0,
         .unit = "rows"});
  }

  [[noreturn]] void refuse_change() const {
    throw InputError(
        fmt::format("{}: the file is still changing; try again when it is complete", place));
  }

  void check_width(const RecordReader& lines, std::string_view line,
                   const LineFields& split) const {
    const Cells& cells = split.fields;
    const std::size_t most = dialect_.most_fields;
    if (dialect_.splitting == Splitting::text) {
      const auto extra = cells.begin() + static_cast<std::ptrdiff_t>(std::min(most, cells.size()));
      if (!split.has_open_quote && cells.size() >= dialect_.least_fields &&
          std::all_of(extra, cells.end(), std::mem_fn(&std::string_view::empty)))
        return;
      throw InputError(
          fmt::format("{}: the row does not fit the header's {} columns; quote any value that "
                      "holds '{}', and close each quote",
                      lines.place(), most, dialect_.separator));
    }
    if (cells.size() >= dialect_.least_fields && cells.size() <= most) return;
    // Empty fields at the end are nulls, if their separators are there.
    const auto separators =
        static_cast<std::size_t>(std::count(line.begin(), line.end(), dialect_.separator));
    if (cells.size() < dialect_.least_fields &&
        (most == 1 || (dialect_.separator != ' ' && separators + 1 >= dialect_.least_fields) ||
         line.ends_with("\"\"")))
      return;
    throw InputError(
        fmt::format("{}: {} has {}, but the table has {}. Correct the line, or start it with # if "
                    "it is no row.",
                    lines.place(), excerpt(line), counted(cells.size(), "field"), most));
  }

  double value_of(const Field& field, const Cells& cells, const RecordReader& lines,
                  const std::function<DateOrder()>& order) const try {
    if (dialect_.sources.empty()) return parse_cell(field, cell_at(cells, field.column), order);
    std::string made;
    return parse_cell(field,
                      ecsv_value(cells, dialect_.sources[field.column], columns[field.column].width,
                                 field.element, made),
                      order);
  } catch (const UsageError& error) {
    throw InputError(
        fmt::format("{}, column {}: {}. Correct it, or start the line with # if it is no row.",
                    lines.place(), columns[field.column].name, error.what()));
  }

  // Throws UsageError.
  double parse_cell(const Field& field, std::string_view cell,
                    const std::function<DateOrder()>& order) const {
    if (!field.parse) {
      if (const auto number = parse_field(cell, dialect_.decimal_comma)) return *number;
      if (equals_ignoring_case(cell, "T") || equals_ignoring_case(cell, "TRUE")) return 1.0;
      if (equals_ignoring_case(cell, "F") || equals_ignoring_case(cell, "FALSE")) return 0.0;
    } else if (std::isfinite(parse_number(cell).value_or(std::nan("")))) {
      return field.parse(cell);  // It needs no respelling, which would take most of the time.
    }
    if (is_null_word(cell) || equals_ignoring_case(cell, "NAN")) return std::nan("");
    if (field.parse) return field.parse(plain_time(cell, order));
    throw UsageError(cell.find_first_of(":/") != std::string_view::npos
                         ? fmt::format("{} is no number, and the column does not start with a date",
                                       excerpt(cell))
                         : fmt::format("{} is not a plain number with a decimal {}", excerpt(cell),
                                       dialect_.decimal_comma ? "comma" : "point"));
  }

  // The cell as the time parsers need it: a date in ISO's order, or a number in C's spelling.
  std::string plain_time(std::string_view cell, const std::function<DateOrder()>& order) const {
    std::string text = iso_date(cell, order);
    const bool is_mjd = equals_ignoring_case(cell.substr(0, 3), "MJD");
    if (dialect_.decimal_comma || is_mjd) std::replace(text.begin(), text.end(), ',', '.');
    if (starts_with_year(text) || parse_number(text)) return text;
    const auto number = parse_field(text, false);
    return number ? fmt::format("{}", *number) : text;
  }

  std::shared_ptr<const File> file_;
  TableUse use_;
  TextDialect dialect_;
  std::vector<LineReader::Position> block_starts_;
  std::uint64_t size_ = 0;
  bool ends_inside_row_ = false;
  std::array<bool, 256> starts_row_{};  // For each first character: a digit that starts no heading.
};

}  // namespace

std::unique_ptr<Table> open_text_table(const std::shared_ptr<const File>& file, TableUse use,
                                       Diagnostics doubts) {
  return std::make_unique<TextTable>(file, use, std::move(doubts));
}

}  // namespace attitude::detail
