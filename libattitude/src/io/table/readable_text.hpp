#pragma once

#include <string>
#include <string_view>

namespace attitude::detail {

/// The text with a question mark for each control character, and for each byte that is not part of
/// a UTF-8 character. What is left is safe in JSON, in Python and on a terminal.
std::string readable_text(std::string_view text);

/// Whether no byte of the text is above 127.
bool is_ascii(std::string_view text);

}  // namespace attitude::detail
