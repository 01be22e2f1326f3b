#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

bool is_aem(const Source& source);
/// Each segment of the message becomes a part, with its usable span.
Contribution read_aem(const ReadJob& job);

}  // namespace attitude::detail
