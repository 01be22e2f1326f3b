#include "io/table/source.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "io/formats/ccsds/aem.hpp"
#include "io/formats/product/product_reader.hpp"
#include "io/formats/table/layout.hpp"
#include "io/formats/table/table_reader.hpp"
#include "io/load/warnings.hpp"
#include "io/table/fits_table.hpp"
#include "io/table/text_table.hpp"

namespace attitude::detail {
namespace {

std::string start_of(const Source& source) { return source.file->read_some(0, 4096); }

Delivery read_any_format(const Source& source, const LoadOptions& options) {
  if (is_product(source)) return read_product(source, options);
  if (is_fits(*source.file) || !source.tables.empty())
    return read_table(find_layout(source, options), options);
  return read_aem(
      looks_like_xml(start_of(source)) ? parse_aem_xml(*source.file) : parse_aem_text(*source.file),
      options);
}

}  // namespace

Source Source::open(const Input& input, bool with_hash) {
  File stored = File::open(input.path);
  Source source{input};
  if (with_hash) {
    const bool is_large = stored.size() > std::uint64_t{4} << 20U;
    source.hash =
        std::async(is_large ? std::launch::async | std::launch::deferred : std::launch::deferred,
                   [file = stored.duplicate(), in_use = std::weak_ptr(source.in_use)] {
                     return content_hash(file, [&in_use] { return !in_use.expired(); });
                   });
  }
  source.file = std::make_shared<const File>(as_utf8(inflated(std::move(stored))));
  if (source.file->size() == 0) {
    throw InputError(fmt::format("{}: the file is empty; fetch it again", source.file->name()));
  }
  if (is_fits(*source.file)) source.tables = open_fits_tables(source.file);
  return source;
}

Source Source::open_any(const Input& input, TableUse use) {
  Source source = open(input, use == TableUse::attitude);
  const std::string start = start_of(source);
  if (is_fits(*source.file) || looks_like_xml(start) || looks_like_aem_text(start)) return source;
  if (start.find('\0') != std::string::npos) {
    throw InputError(
        fmt::format("{}: this is neither FITS nor text. Give a FITS file, an AEM or a text table, "
                    "plain or gzipped.",
                    source.file->name()));
  }
  source.tables.push_back(open_text_table(source.file, use));
  return source;
}

Delivery read_source(const Source& source, const LoadOptions& options) {
  Delivery delivery = read_any_format(source, options);
  for (Telemetry& part : delivery.parts) {
    warn_of_rates(part, options.method, delivery.warnings);
    bring_to_icrs(part);
  }
  delivery.report.path = source.input.path;
  delivery.report.hash = source.hash.get();
  delivery.report.priority = source.input.priority;
  for (Telemetry& part : delivery.parts) part.priority = source.input.priority;
  return delivery;
}

}  // namespace attitude::detail
