#pragma once

#include <filesystem>
#include <string_view>

namespace attitude {

/// Writes a file as every output is written: whole or not at all. Throws OutputError.
void write_text_file(const std::filesystem::path& path, std::string_view text,
                     bool overwrite = false);

}  // namespace attitude
