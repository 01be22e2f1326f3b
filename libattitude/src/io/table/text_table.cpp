#include "io/table/text_table.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::detail {
namespace {

class TextTable : public Table {
 public:
  TextTable(const std::shared_ptr<const File>& file, TableUse use)
      : file_(file), dialect_(find_dialect(*file, use)) {
    place = file->name();
    is_text = true;
    hdu = 1;
    columns = dialect_.columns;
    // This first pass counts the rows and notes where each block starts, so that threads can read
    // them.
    LineReader lines(*file_);
    LineFields split;
    for (LineReader::Position position = lines.position(); next_row(lines, split, false);
         position = lines.position()) {
      if (rows++ % block_rows == 0) block_starts_.push_back(position);
    }
    size_ = lines.position().offset;
  }

  Diagnostics read(std::span<const Field> fields, const ReadOptions& options,
                   const std::function<void(const Block&)>& take) const override {
    for_each_chunk(rows, block_rows, options.threads, [&](const Chunk& chunk) {
      LineReader lines(*file_, block_starts_[chunk.begin / block_rows]);
      LineFields split;
      std::vector<double> values(chunk.size() * fields.size());
      for (std::size_t row = 0; row < chunk.size(); ++row) {
        const auto line = next_row(lines, split, true);
        if (!line) refuse_change();
        check_width(lines, *line, split.fields);
        for (std::size_t k = 0; k < fields.size(); ++k)
          values[k * chunk.size() + row] = value_of(fields[k], split.fields, lines);
      }
      take({chunk.begin, chunk.size(), values.data()});
      if (options.progress && chunk.worker == 0) options.progress("reading", chunk.end, rows);
    });
    if (file_->size() != size_) refuse_change();
    return {};
  }

  std::vector<std::string> read_text(std::size_t column) const override {
    std::vector<std::string> texts;
    LineReader lines(*file_);
    for (LineFields split; next_row(lines, split, true);)
      texts.emplace_back(column < split.fields.size() ? split.fields[column] : "");
    return texts;
  }

 private:
  using Cells = std::vector<std::string_view>;
  static constexpr std::size_t block_rows = 8192;

  // Skips the preamble, comments, empty lines and the Ctrl-Z that ends a DOS file. Without
  // `needs_cells`, a line that starts with a digit, and so must be a row, is not split, which makes
  // counting rows fast.
  std::optional<std::string_view> next_row(LineReader& lines, LineFields& split,
                                           bool needs_cells) const {
    const std::vector<std::string>& header = dialect_.header;
    while (const auto line = lines.next()) {
      if (lines.line_number() < dialect_.first_line || comment_text(*line) || *line == "\x1a")
        continue;
      const char start = trim(*line).empty() ? ' ' : trim(*line).front();
      if (!needs_cells && start >= '0' && start <= '9' &&
          (header.empty() || !header[0].starts_with(start)))
        return line;
      split_fields(*line, dialect_.separator, Splitting::numbers_and_dates, split);
      const Cells& cells = split.fields;
      // Files that were joined repeat their header.
      if (!cells.empty() && !std::equal(cells.begin(), cells.end(), header.begin(), header.end()))
        return line;
    }
    return std::nullopt;
  }

  [[noreturn]] void refuse_change() const {
    throw InputError(
        fmt::format("{}: the file is still changing; try again when it is complete", place));
  }

  void check_width(const LineReader& lines, std::string_view line, const Cells& cells) const {
    if (cells.size() >= dialect_.least_fields && cells.size() <= columns.size()) return;
    // Empty fields at the end are nulls, if their separators are there.
    const auto separators =
        static_cast<std::size_t>(std::count(line.begin(), line.end(), dialect_.separator));
    if (cells.size() < dialect_.least_fields && dialect_.separator != ' ' &&
        separators + 1 >= dialect_.least_fields)
      return;
    throw InputError(
        fmt::format("{}: {} has {}, but the table has {}. Correct the line, or start it with # if "
                    "it is no row.",
                    lines.place(), excerpt(line), counted(cells.size(), "field"), columns.size()));
  }

  double value_of(const Field& field, const Cells& cells, const LineReader& lines) const {
    const std::string_view cell = field.column < cells.size() ? cells[field.column] : "";
    std::string problem;
    if (!field.parse) {
      if (const auto number = parse_field(cell, dialect_.decimal_comma)) return *number;
      if (equals_ignoring_case(cell, "T") || equals_ignoring_case(cell, "TRUE")) return 1.0;
      if (equals_ignoring_case(cell, "F") || equals_ignoring_case(cell, "FALSE")) return 0.0;
    }
    if (is_null_word(cell) || equals_ignoring_case(cell, "NAN")) return std::nan("");
    try {
      if (field.parse) return field.parse(plain_time(cell));
      problem = cell.find_first_of(":/") != std::string_view::npos
                    ? fmt::format(
                          "{} is no number, and a date must start with its year, as in 2020-01-06",
                          excerpt(cell))
                    : fmt::format("{} is not a plain number with a decimal {}", excerpt(cell),
                                  dialect_.decimal_comma ? "comma" : "point");
    } catch (const UsageError& error) {
      problem = error.what();
    }
    throw InputError(
        fmt::format("{}, column {}: {}. Correct it, or start the line with # if it is no row.",
                    lines.place(), columns[field.column].name, problem));
  }

  // The cell as the time parser needs it: one space between a date and its time of day, and a
  // decimal point.
  std::string plain_time(std::string_view cell) const {
    std::string text(cell);
    const std::size_t first =
        looks_like_date(cell) ? text.find_first_of(" \t,;|\"'") : std::string::npos;
    if (first <= 10) text.replace(first, text.find_first_of("0123456789", first) - first, 1, ' ');
    if (dialect_.decimal_comma) std::replace(text.begin(), text.end(), ',', '.');
    return text;
  }

  std::shared_ptr<const File> file_;
  TextDialect dialect_;
  std::vector<LineReader::Position> block_starts_;
  std::uint64_t size_ = 0;
};

}  // namespace

std::unique_ptr<Table> open_text_table(const std::shared_ptr<const File>& file, TableUse use) {
  return std::make_unique<TextTable>(file, use);
}

File as_utf8(File file) {
  const std::string mark = file.read_some(0, 2);
  if (mark != "\xFF\xFE" && mark != "\xFE\xFF") return file;
  iconv_t opened = iconv_open("UTF-8", mark[0] == '\xFF' ? "UTF-16LE" : "UTF-16BE");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(
        fmt::format("{}: this system cannot read UTF-16; save the file as UTF-8", file.name()));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> converter(
      opened, iconv_close);
  File plain = File::scratch();
  std::string block(copy_bytes, '\0');
  for (std::uint64_t read = mark.size(), written = 0; read < file.size();) {
    std::string wide = file.read_some(read, block.size() / 2);
    char* from = wide.data();
    char* to = block.data();
    std::size_t unread = wide.size();
    std::size_t room = block.size();
    iconv(converter.get(), &from, &unread, &to, &room);
    if (unread == wide.size()) {
      throw InputError(fmt::format("{}: the UTF-16 text is damaged at byte {}; save it as UTF-8",
                                   file.name(), read));
    }
    plain.write(written, std::span(block).first(block.size() - room));
    read += wide.size() - unread;
    written += block.size() - room;
  }
  plain.set_name(file.name());
  return plain;
}

}  // namespace attitude::detail
