// Small text files, for the library and for the program.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace attitude::detail {

/// Writes a file as every output is written: whole or not at all. Throws OutputError.
void write_text_file(const std::filesystem::path& path, std::string_view text, bool overwrite);

/// A profile or a configuration. Throws UsageError if it cannot be read, or is too large.
std::string read_toml_text(const std::filesystem::path& path);
/// The TOML parser follows a dotted key by recursion, without a limit. Throws UsageError.
void check_toml_depth(std::string_view text, std::string_view origin);

}  // namespace attitude::detail
