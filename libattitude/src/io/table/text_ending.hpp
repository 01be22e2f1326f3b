// How a text table ends: with a closing line, or cut short.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace attitude::detail {

/// Whether a line without digits says that the table is over, as END, EN, $$EOE or a rule does.
bool says_end(std::string_view line);

/// Whether the cell with which a file stops, without a line end, is shorter than the cells above it
/// make likely. A cut cannot be told from a number that is short by chance, so this asks for a
/// clear break with their format.
bool seems_cut(std::string_view last, std::span<const std::string> above);

}  // namespace attitude::detail
