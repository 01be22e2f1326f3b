// Settings as TOML states them, for every file that holds some.
#pragma once

#include <toml++/toml.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace attitude::detail {

/// Throws a UsageError that names the line, and ends with `hint`.
toml::table parse_toml(std::string_view text, const std::string& origin, std::string_view hint);

/// The value as the setting's flag would take it. Throws UsageError for an unknown key or a wrong
/// value.
std::string setting_from_toml(const std::string& key, const toml::node& node);

/// Throws UsageError unless the value of a file's `format` is a version from 1 to `newest`.
void check_toml_format(const toml::node& node, std::int64_t newest);

}  // namespace attitude::detail
