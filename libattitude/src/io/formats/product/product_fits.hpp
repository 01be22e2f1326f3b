#pragma once

#include <span>

#include "attitude/series/time_span.hpp"
#include "io/table/fits_writer.hpp"

namespace attitude::detail {

/// A standard GTI extension, with `header` added to its own keywords.
void write_gti_table(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header);

}  // namespace attitude::detail
