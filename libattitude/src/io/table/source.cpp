#include "io/table/source.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/gzip.hpp"
#include "io/table/fits_table.hpp"
#include "io/table/foreign_formats.hpp"
#include "io/table/text_table.hpp"

namespace attitude::detail {

Source Source::open(const Input& input, bool with_hash, bool hashes_early) {
  File stored = File::open(input.path);
  Source source{input};
  if (input.hdu.empty() && input.settings.contains("hdu"))
    source.input.hdu = input.settings.at("hdu");
  if (with_hash) {
    const bool is_large = hashes_early && stored.size() > std::uint64_t{4} << 20U;
    source.hash =
        std::async(is_large ? std::launch::async | std::launch::deferred : std::launch::deferred,
                   [file = stored.duplicate(), in_use = std::weak_ptr(source.in_use)] {
                     return content_hash(file, [&in_use] { return !in_use.expired(); });
                   });
  }
  File plain = inflated(std::move(stored), source.bytes_after_gzip);
  if (!is_fits(plain)) refuse_foreign_format(plain);
  source.file = std::make_shared<const File>(as_utf8(std::move(plain)));
  if (source.file->size() == 0) {
    throw InputError(fmt::format("{}: the file is empty; fetch it again", source.file->name()));
  }
  source.start = source.file->read_some(0, 4096);
  if (is_fits(*source.file)) source.tables = open_fits_tables(source.file);
  return source;
}

void Source::open_as_table(TableUse use) {
  if (is_fits(*file)) return;
  if (start.find('\0') != std::string::npos) {
    throw InputError(
        fmt::format("{}: this is neither FITS nor text. Give a FITS file, an AEM or a text table, "
                    "plain or gzipped.",
                    file->name()));
  }
  Diagnostics doubts;
  if (bytes_after_gzip > 0) {
    doubts.push_back(
        {"cut_short",
         fmt::format("{}: after its gzip data come {} of something else, which cannot be read. If "
                     "rows were added there, gunzip the file and add them again.",
                     file->name(), counted(bytes_after_gzip, "byte"))});
  }
  tables.push_back(open_text_table(file, use, doubts));
}

const Table& Source::table(const std::string& hdu) const {
  if (const Table* const found = find_table(tables, hdu)) return *found;
  throw InputError(fmt::format("{}: there is no table [{}]. The file has:\n{}", file->name(), hdu,
                               list_tables(tables)));
}

}  // namespace attitude::detail
