#include "io/bytes/text_file.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "io/bytes/limits.hpp"
#include "io/bytes/output_file.hpp"

namespace attitude::detail {

void write_text_file(const std::filesystem::path& path, std::string_view text, bool overwrite) {
  check_output_path(path, overwrite, {});
  OutputFile output(path, overwrite);
  output.file().write(0, text);
  output.commit();
}

std::string read_toml_text(const std::filesystem::path& path) try {
  std::string text = File::open(path).read_some(0, most_toml_bytes + 1);
  if (text.size() <= most_toml_bytes) return text;
  throw UsageError(fmt::format(
      "{}: at over 1 MiB this is no profile or configuration; name a TOML file", path.string()));
} catch (const InputError& error) {
  throw UsageError(error.what());
}

// Counts the dots outside strings and comments. The count starts again at an equals sign or a line
// end, where a key ends, and at a comma, so that the decimal points of a list do not add up.
void check_toml_depth(std::string_view text, std::string_view origin) {
  std::size_t line = 1;
  std::size_t dots = 0;
  char quote = '\0';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\n') {
      ++line;
      dots = 0;
      quote = '\0';
    } else if (quote != '\0') {
      at += c == '\\' && quote == '"' && at + 1 < text.size() && text[at + 1] != '\n' ? 1 : 0;
      if (c == quote) quote = '\0';
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '#') {
      quote = '\n';  // A comment is skipped like a string that the line end closes.
    } else if (c == '=' || c == ',') {
      dots = 0;
    } else if (c == '.' && ++dots > deepest_toml_key) {
      throw UsageError(fmt::format("{}, line {}: a key has over {} parts; is this the right file?",
                                   origin, line, deepest_toml_key));
    }
  }
}

}  // namespace attitude::detail
