#include "io/settings/toml_settings.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/text_file.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {
namespace {

std::string scalar_text(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  throw UsageError("a setting is text, a number or a list of them; a profile has no [sections]");
}

// A value as its flag would take it. A list becomes a,b,c, and a list within a list becomes a:b:c.
// The rows of a matrix are the exception: they are joined into nine numbers.
std::string setting_text(const std::string& key, const toml::node& node) {
  const toml::array* const items = node.as_array();
  if (items == nullptr) return scalar_text(node);
  if (!setting_row(key).is_list())
    throw UsageError(fmt::format("{} takes one value, not a list", key));
  std::vector<std::string> texts;
  for (const toml::node& item : *items) {
    std::vector<std::string> parts;
    if (const toml::array* const inner = item.as_array()) {
      for (const toml::node& part : *inner) parts.push_back(scalar_text(part));
    } else {
      parts.push_back(scalar_text(item));
    }
    texts.push_back(join(parts, key == "alignment" ? "," : ":"));
  }
  return texts.empty() ? "none" : join(texts, ",");
}

}  // namespace

toml::table parse_toml(std::string_view text, const std::string& origin, std::string_view hint) {
  check_toml_depth(text, origin);
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw UsageError(fmt::format("{}, line {}: {}. {}", origin, error.source().begin.line,
                                 error.description(), hint));
  }
}

std::string setting_from_toml(const std::string& key, const toml::node& node) {
  std::string text(trim(setting_text(key, node)));
  check_setting(key, text);
  return text;
}

void check_toml_format(const toml::node& node, std::int64_t newest) {
  const std::int64_t format = node.value<std::int64_t>().value_or(0);
  if (format < 1) throw UsageError("format must be a whole number, such as 1");
  if (format > newest) {
    throw UsageError(fmt::format(
        "this is format {}, and this version reads up to {}; upgrade attitude", format, newest));
  }
}

}  // namespace attitude::detail
