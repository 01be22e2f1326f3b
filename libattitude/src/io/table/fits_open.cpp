// Finds the tables of a FITS file. CFITSIO gets the file as memory and never sees its name, which
// it would read as instructions: brackets, a leading dash, ftp:// and more.
#include <fitsio.h>
#include <fmt/format.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/table/fits_bytes.hpp"
#include "io/table/fits_header.hpp"
#include "io/table/fits_screen.hpp"
#include "io/table/fits_table.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

// Not every build of CFITSIO can be used from several threads.
std::mutex cfitsio_mutex;

// Gives CFITSIO the file as a memory map. Only the pages that hold headers are ever touched, so the
// map costs almost no memory.
class HeaderReader {
 public:
  explicit HeaderReader(const File& file)
      : file_(file), mapped_size_(file.size()), size_(mapped_size_) {
    screen_header(file, 0, 0);
    mapped_ = mmap(nullptr, mapped_size_, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
    if (mapped_ == MAP_FAILED) {
      throw InputError(fmt::format("{}: cannot read: {}", file.name(), last_system_error()));
    }
    memory_ = mapped_;
    fits_open_memfile(&fits_, "input", READONLY, &memory_, &size_, 0, nullptr, &status_);
  }
  HeaderReader(const HeaderReader&) = delete;
  HeaderReader& operator=(const HeaderReader&) = delete;
  ~HeaderReader() {
    int ignored = 0;
    if (fits_ != nullptr) fits_close_file(fits_, &ignored);
    fits_clear_errmsg();
    munmap(mapped_, mapped_size_);
  }

  // Returns the kind of the HDU.
  int move_to(int hdu) {
    hdu_ = hdu;
    check();
    int kind = 0;
    fits_movabs_hdu(fits_, hdu + 1, &kind, &status_);
    check();
    mend_end_of_heap();
    return kind;
  }

  // Where the header starts, where the data start, and where their padding ends.
  std::array<std::uint64_t, 3> extent() {
    std::array<LONGLONG, 3> at{};
    fits_get_hduaddrll(fits_, at.data(), &at[1], &at[2], &status_);
    check();
    return {static_cast<std::uint64_t>(at[0]), static_cast<std::uint64_t>(at[1]),
            static_cast<std::uint64_t>(at[2])};
  }

  Keywords keywords() {
    int count = 0;
    fits_get_hdrspace(fits_, &count, nullptr, &status_);
    check();
    Keywords found;
    for (int i = 1; i <= count; ++i) {
      std::array<char, FLEN_KEYWORD> key{};
      std::array<char, FLEN_VALUE> value{};
      std::array<char, FLEN_CARD> comment{};
      int card_status = 0;  // One malformed card, such as an unclosed quote, spoils no other.
      if (fits_read_keyn(fits_, i, key.data(), value.data(), comment.data(), &card_status) != 0 ||
          value[0] == '\0')
        continue;
      std::string text = unquoted(value.data());
      for (; text.ends_with('&') && i < count && read_continuation(i + 1, value, comment); ++i) {
        text.pop_back();
        text += unquoted(value.data());
      }
      if (trim(comment.data()) == encoded_text_comment) text = percent_decoded(text);
      found.emplace(to_upper(key.data()), trim(readable_text(text)));
    }
    return found;
  }

  const FITSfile& structure() const { return *fits_->Fptr; }

 private:
  // Blanks at the end of a text mean nothing, but those at the start of a continuation do.
  static std::string unquoted(std::string_view value) {
    if (value.size() < 2 || value.front() != '\'') return std::string(value);
    std::string text;
    for (std::size_t i = 1; i + 1 < value.size(); i += value[i] == '\'' ? 2 : 1) text += value[i];
    return text.erase(text.find_last_not_of(' ') + 1);
  }

  // Reads the card with this number if it is a CONTINUE card with a text.
  bool read_continuation(int number, std::array<char, FLEN_VALUE>& value,
                         std::array<char, FLEN_CARD>& comment) {
    std::array<char, FLEN_CARD> card{};
    int status = 0;
    if (fits_read_record(fits_, number, card.data(), &status) != 0 ||
        !std::string_view(card.data()).starts_with("CONTINUE  "))
      return false;
    // CFITSIO finds a value only in the card of an ordinary keyword.
    std::ranges::copy(std::string_view("PIECE   ="), card.begin());
    return fits_parse_value(card.data(), value.data(), comment.data(), &status) == 0 &&
           value[0] == '\'';
  }

  // PCOUNT includes any gap between a table's rows and its heap: the FITS Standard 4.0, section
  // 7.3.5 (from memory). CFITSIO 4.2 adds that gap again, and so looks for the next HDU too far on.
  // Its reckoning is kept only for a file that is laid out by it.
  void mend_end_of_heap() {
    FITSfile& parsed = *fits_->Fptr;
    const auto fits_in_file = [this](LONGLONG bytes) {
      return bytes >= 0 && static_cast<std::uint64_t>(bytes) <= mapped_size_;
    };
    LONGLONG bytes_of_rows = 0;
    if (parsed.hdutype != BINARY_TBL ||
        __builtin_mul_overflow(parsed.rowlength, parsed.numrows, &bytes_of_rows) ||
        !fits_in_file(bytes_of_rows) || !fits_in_file(parsed.heapsize) ||
        parsed.heapstart == bytes_of_rows)
      return;
    const auto is_boundary = [this](std::uint64_t at) {
      return at == mapped_size_ || (at < mapped_size_ && file_.read_some(at, 8) == "XTENSION");
    };
    LONGLONG& end = parsed.headstart[parsed.curhdu + 1];
    const std::uint64_t by_standard = padded_to_block(
        static_cast<std::uint64_t>(parsed.datastart + bytes_of_rows + parsed.heapsize));
    if (is_boundary(by_standard) || !is_boundary(static_cast<std::uint64_t>(end)))
      end = static_cast<LONGLONG>(by_standard);
  }

  void check() const {
    if (status_ == 0) return;
    std::array<char, FLEN_STATUS> text{};
    fits_get_errstatus(status_, text.data());
    const bool cut = status_ == END_OF_FILE || status_ == READ_ERROR || status_ == NO_END;
    throw InputError(fmt::format("{}: the header of HDU {} is {}; fetch the file again",
                                 file_.name(), hdu_,
                                 cut ? "cut short" : fmt::format("damaged ({})", text.data())));
  }

  const File& file_;
  std::size_t mapped_size_;
  std::size_t size_;
  void* mapped_ = nullptr;
  void* memory_ = nullptr;
  fitsfile* fits_ = nullptr;
  int status_ = 0;
  int hdu_ = 0;
};

// Whether `repeat` values of the column's type take exactly the bytes that it has in a row. The
// sizes are those of the TFORM codes in the FITS Standard 4.0, section 7.3.1 (from memory).
bool fills_cell(const FitsCell& cell, std::int64_t repeat) {
  constexpr std::string_view codes = "XLBAIJEKDCPMQ";
  constexpr std::array<std::uint64_t, 13> bits = {1, 8, 8, 8, 16, 32, 32, 64, 64, 64, 64, 128, 128};
  const std::size_t kind = codes.find(cell.code);
  if (kind == std::string_view::npos) return true;                     // Its values are never read.
  constexpr std::int64_t overflowing_repeat = std::int64_t{1} << 56U;  // At 128 bits a value.
  return repeat >= 0 && repeat < overflowing_repeat &&
         (repeat * bits.at(kind) + 7) / 8 == cell.bytes;
}

void add_column(FitsTable& table, const tcolumn& parsed, std::size_t end_offset) {
  const std::size_t number = table.columns.size() + 1;
  const auto keyword = [&](std::string_view root) {
    return table.keyword(fmt::format("{}{}", root, number));
  };
  Column column{keyword("TTYPE").value_or(fmt::format("col{}", number)),
                to_upper(keyword("TFORM").value_or("")), keyword("TUNIT").value_or("")};
  const std::size_t letter = column.format.find_first_not_of("0123456789");
  FitsCell cell{letter == std::string::npos ? '?' : column.format[letter],
                static_cast<std::size_t>(parsed.tbcol),
                0,
                parsed.tscale,
                parsed.tzero,
                keyword("TNULL")};
  cell.bytes = table.ascii ? parsed.twidth : end_offset - cell.offset;
  if (cell.offset > table.row_bytes || cell.bytes > table.row_bytes - cell.offset) {
    throw InputError(fmt::format("{}: column {} lies outside the row; the header is damaged",
                                 table.place, column.name));
  }
  // CFITSIO lets a row be longer than its columns, but then one of the two is wrong, and every row
  // after the first would be read from the wrong place.
  if (!table.ascii && !fills_cell(cell, parsed.trepeat)) {
    throw InputError(
        fmt::format("{}: the columns do not add up to the {} bytes of NAXIS1, so the header is "
                    "damaged; fetch the file again",
                    table.place, table.row_bytes));
  }
  if (cell.code == 'A') {
    column.type = Column::Type::text;
  } else if (table.ascii) {
    // In a format such as F8.3, a number without a point has that many decimals, as in Fortran.
    const std::size_t point = column.format.find('.');
    if (point != std::string::npos) {
      cell.implied_decimals = static_cast<int>(
          std::clamp(parse_number(column.format.substr(point + 1)).value_or(0.0), 0.0, 99.0));
    }
  } else {
    column.width = parsed.trepeat;
    if (std::string_view("DKEJIBLX").find(cell.code) == std::string_view::npos) {
      column.type = Column::Type::other;
    } else if (cell.code == 'E') {
      column.type = Column::Type::float32;
    }
  }
  table.columns.push_back(std::move(column));
  table.cells.push_back(std::move(cell));
}

// A tile-compressed table stores each column as bytes in its heap, and keeps the true format in
// ZFORMn: the FITS Standard 4.0, section 10.3 (from memory). With its true columns it is chosen as
// any other table would be, and is refused only if it is the one to be read.
void describe_unpacked(FitsTable& table) {
  table.is_compressed = true;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    Column& column = table.columns[i];
    column.format = to_upper(table.keyword(fmt::format("ZFORM{}", i + 1)).value_or(column.format));
    const std::size_t letter = column.format.find_first_not_of("0123456789");
    const double repeat = parse_number(column.format.substr(0, letter)).value_or(1.0);
    column.width = static_cast<std::size_t>(std::min(repeat, 1e9));
    column.type = column.format.ends_with('A') ? Column::Type::text : Column::Type::number;
  }
}

// A table inherits the keywords that it lacks from the primary header. A group below is inherited
// only if the table has none of its keywords, so that half an epoch from one header never meets
// half from the other. The last group describes the primary HDU itself, and is never inherited.
void inherit(Keywords& keywords, const Keywords& primary) {
  const std::vector<std::vector<std::string>> groups = {
      {"MJDREF", "MJDREFI", "MJDREFF", "JDREF", "JDREFI", "JDREFF", "DATEREF"},
      {"TIMEZERO", "TIMEZERI", "TIMEZERF", "TIMEOFFS"},
      {"RADESYS", "RADECSYS", "EQUINOX"},
      {"TIMEREF", "TREFPOS"},
      {"CHECKSUM", "DATASUM", "EXTNAME", "EXTVER"}};
  Keywords offered = primary;
  // INHERIT = F says that the primary header does not hold for this table. The file is still of the
  // same mission and observation.
  if (keywords.contains("INHERIT") && keywords.at("INHERIT") == "F") {
    std::erase_if(offered, [](const auto& card) {
      constexpr std::array<std::string_view, 5> names = {"TELESCOP", "INSTRUME", "OBS_ID", "OBJECT",
                                                         "COSPARID"};
      return std::ranges::count(names, card.first) == 0;
    });
  }
  for (const auto& group : groups) {
    const auto stated = [&keywords](const std::string& key) { return keywords.contains(key); };
    if (&group == &groups.back() || std::any_of(group.begin(), group.end(), stated)) {
      for (const std::string& key : group) offered.erase(key);
    }
  }
  keywords.merge(offered);
}

std::unique_ptr<FitsTable> describe_table(HeaderReader& reader,
                                          const std::shared_ptr<const File>& file, int hdu,
                                          const Keywords& primary) {
  auto table = std::make_unique<FitsTable>();
  table->file = file;
  table->hdu = hdu;
  table->keywords = reader.keywords();
  table->name = table->keyword("EXTNAME").value_or(table->keyword("HDUNAME").value_or(""));
  table->place =
      fmt::format("{}[{}]", file->name(), table->name.empty() ? std::to_string(hdu) : table->name);
  const auto [header_start, data_start, data_end] = reader.extent();
  table->header_start = header_start;
  table->data_start = data_start;
  table->data_end = std::min(data_end, file->size());

  const FITSfile& parsed = reader.structure();
  table->ascii = parsed.hdutype == ASCII_TBL;
  table->rows = parsed.numrows;
  table->row_bytes = parsed.rowlength;
  const std::uint64_t room = file->size() - std::min(file->size(), data_start);
  const std::uint64_t rows_present = table->row_bytes == 0 ? 0 : room / table->row_bytes;
  if (table->row_bytes == 0) table->rows = 0;
  if (table->rows > rows_present) {
    throw InputError(
        fmt::format("{}: the header promises {} rows, but the file ends after {}. It was cut "
                    "short; fetch it again.",
                    table->place, table->rows, rows_present));
  }
  for (int i = 0; i < parsed.tfield; ++i) {
    add_column(*table, parsed.tableptr[i],
               i + 1 < parsed.tfield ? parsed.tableptr[i + 1].tbcol : parsed.rowlength);
  }
  if (table->keyword("ZTABLE") == "T") describe_unpacked(*table);
  inherit(table->keywords, primary);
  return table;
}

void refuse_if_all_compressed(const Tables& tables) {
  const auto is_compressed = [](const auto& table) { return table->keyword("ZTABLE") == "T"; };
  if (!tables.empty() && std::ranges::all_of(tables, is_compressed))
    dynamic_cast<const FitsTable&>(*tables[0]).require_unpacked();
}

}  // namespace

bool is_fits(const File& file) { return file.read_some(0, 9) == "SIMPLE  ="; }

Keywords read_primary_keywords(const File& file) {
  const std::scoped_lock lock(cfitsio_mutex);
  HeaderReader reader(file);
  reader.move_to(0);
  return reader.keywords();
}

Tables open_fits_tables(const std::shared_ptr<const File>& file) {
  const std::scoped_lock lock(cfitsio_mutex);
  HeaderReader reader(*file);
  Tables tables;
  Keywords primary;
  for (int hdu = 0; hdu < most_hdus; ++hdu) {
    const int kind = reader.move_to(hdu);
    if (hdu == 0) primary = reader.keywords();
    if (kind != IMAGE_HDU) tables.push_back(describe_table(reader, file, hdu, primary));
    const auto [header_start, data_start, end] = reader.extent();
    if (end >= file->size() + fits_block || end < data_start) {
      throw InputError(fmt::format(
          "{}: the file ends inside HDU {}. It was cut short; fetch it again.", file->name(), hdu));
    }
    const std::string next = file->read_some(end, 8);
    if (next.empty() || !std::string_view("XTENSION").starts_with(next)) {
      refuse_if_all_compressed(tables);
      return tables;
    }
    screen_header(*file, end, hdu + 1);
  }
  throw InputError(fmt::format("{}: it has over {} HDUs; copy out the table that you need",
                               file->name(), most_hdus));
}

}  // namespace attitude::detail
