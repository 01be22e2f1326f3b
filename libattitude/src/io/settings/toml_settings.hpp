// Settings as TOML states them, for every file that holds some.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// The library's header is long, so only the sources that read TOML include it.
namespace toml {
inline namespace v3 {
class node;
class table;
}  // namespace v3
}  // namespace toml

namespace attitude::detail {

/// Throws a UsageError that names the line, and ends with `hint`.
toml::table parse_toml(std::string_view text, const std::string& origin, std::string_view hint);

/// The value as the setting's flag would take it. Throws UsageError for an unknown key or a wrong
/// value.
std::string setting_from_toml(const std::string& key, const toml::node& node);

/// Throws UsageError unless the value of a file's `format` is a version from 1 to `newest`.
void check_toml_format(const toml::node& node, std::int64_t newest);

}  // namespace attitude::detail
