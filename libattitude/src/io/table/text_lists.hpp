#pragma once

#include "io/bytes/file.hpp"
#include "io/table/text_dialect.hpp"

namespace attitude::detail {

/// The dialect of a list of times, in which no line may be lost. Throws InputError if its commas
/// are in doubt.
TextDialect find_list_dialect(const File& file);
/// That of a table of observations, which is known by its header. Throws InputError without one.
TextDialect find_observation_dialect(const File& file);

}  // namespace attitude::detail
