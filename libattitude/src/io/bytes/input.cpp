#include "attitude/io/input.hpp"

#include "core/text.hpp"

namespace attitude {

// FILE[HDU] names a table, unless a file really has that name, brackets included.
Input Input::from_argument(std::string_view text) {
  const std::size_t bracket = text.rfind('[');
  std::error_code ignored;
  if (!text.ends_with(']') || bracket == std::string_view::npos || bracket == 0 ||
      std::filesystem::exists(std::filesystem::symlink_status(text, ignored))) {
    return {std::filesystem::path(text)};
  }
  return {text.substr(0, bracket),
          std::string(detail::trim(text.substr(bracket + 1, text.size() - bracket - 2)))};
}

}  // namespace attitude
