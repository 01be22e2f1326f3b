// Small text files, for the library and for the program.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace attitude::detail {

/// Writes a file as every output is written: whole or not at all. Throws OutputError.
void write_text_file(const std::filesystem::path& path, std::string_view text, bool overwrite);

/// The text of a profile or a configuration. Throws UsageError if it cannot be read, or is too
/// large.
std::string read_toml_text(const std::filesystem::path& path);
/// Throws UsageError for a dotted key (a.b.c) of very many parts. Call it before the TOML parser,
/// which recurses once for each part and would overflow the stack.
void check_toml_depth(std::string_view text, std::string_view origin);

}  // namespace attitude::detail
