#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/table/table.hpp"

namespace attitude::detail {

/// The frame that the header names, for the table or for its columns of angles, if it names one.
/// Where keywords disagree, the frame that is not ICRS is taken, so that no wrong sky angles come
/// of it. docs/conventions.md lists the keywords.
std::optional<std::string> frame_in_header(const Table& table, std::span<const Field> angles,
                                           Diagnostics& diagnostics);

}  // namespace attitude::detail
