#pragma once

#include "attitude/io/inspect.hpp"

namespace attitude::detail {

/// What inspect() gives, but a large table's track may be paged (series/pages.hpp).
Inspection inspect_in_windows(const Input& input, const LoadOptions& options,
                              const std::optional<KnownPointing>& known);

}  // namespace attitude::detail
