#include "io/source.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "io/fits_table.hpp"
#include "io/layout.hpp"
#include "io/product_reader.hpp"
#include "io/table_reader.hpp"

namespace attitude::detail {

Source Source::open(const Input& input) {
  File stored = File::open(input.path);
  Source source{input, content_hash(stored)};
  source.file = std::make_shared<const File>(inflated(std::move(stored)));
  if (source.file->size() == 0) {
    throw InputError(fmt::format("{}: the file is empty; fetch it again", source.file->name()));
  }
  if (!is_fits(*source.file)) {
    throw InputError(fmt::format(
        "{}: this is not FITS, which starts with SIMPLE. Name a FITS file, plain or gzipped.",
        source.file->name()));
  }
  source.tables = open_fits_tables(source.file);
  return source;
}

Delivery read_source(const Source& source, const LoadOptions& options) {
  Delivery delivery = is_product(source) ? read_product(source, options)
                                         : read_table(find_layout(source, options), options);
  delivery.report.path = source.input.path;
  delivery.report.hash = source.hash;
  delivery.report.priority = source.input.priority;
  for (Telemetry& part : delivery.parts) part.priority = source.input.priority;
  return delivery;
}

}  // namespace attitude::detail
