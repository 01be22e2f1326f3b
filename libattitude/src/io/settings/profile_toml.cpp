// Profiles as TOML, from files and built in.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <sstream>

#include "attitude/core/error.hpp"
#include "attitude/io/profile.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/bytes/text_file.hpp"
#include "io/settings/schema.hpp"

namespace attitude {
namespace {

constexpr std::int64_t profile_format = 1;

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
  if (!detail::setting_row(key).is_list())
    throw UsageError(fmt::format("{} takes one value, not a list", key));
  std::vector<std::string> texts;
  for (const toml::node& item : *items) {
    std::vector<std::string> parts;
    if (const toml::array* const inner = item.as_array()) {
      for (const toml::node& part : *inner) parts.push_back(scalar_text(part));
    } else {
      parts.push_back(scalar_text(item));
    }
    texts.push_back(detail::join(parts, key == "alignment" ? "," : ":"));
  }
  return texts.empty() ? "none" : detail::join(texts, ",");
}

void check_format(const toml::node& node) {
  const std::int64_t format = node.value<std::int64_t>().value_or(0);
  if (format < 1) throw UsageError("format must be a whole number, such as 1");
  if (format > profile_format) {
    throw UsageError(
        fmt::format("this is format {}, and this version reads up to {}; upgrade attitude", format,
                    profile_format));
  }
}

std::string toml_value(const std::string& text) {
  // A value is written as a number only if that reads back as the same text. Any other is quoted.
  const auto number = detail::parse_number(text);
  if (number && text.size() < 16 && fmt::format("{}", *number) == text) return text;
  std::ostringstream quoted;
  quoted << toml::toml_formatter(toml::value<std::string>(text),
                                 toml::format_flags::allow_unicode_strings);
  return quoted.str();
}

using ProfileTexts = std::vector<std::pair<std::string, std::string_view>>;

ProfileTexts mission_texts() {
  return {
#include "profiles.inc"
  };
}

std::vector<Profile> embedded_profiles(const ProfileTexts& texts) {
  std::vector<Profile> all;
  all.reserve(texts.size());
  for (const auto& [name, text] : texts)
    all.push_back(Profile::from_toml(text, name).set("name", name));
  return all;
}

}  // namespace

Profile Profile::from_toml(std::string_view text, const std::string& origin) {
  detail::check_toml_depth(text, origin);
  toml::table table;
  try {
    table = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw UsageError(fmt::format(
        "{}, line {}: {}. A profile is TOML in UTF-8, with lines like order = \"xyzw\".", origin,
        error.source().begin.line, error.description()));
  }
  Settings settings;
  std::string place = origin;
  const auto at = [&](const toml::node& node) {
    place = fmt::format("{}, line {}", origin, node.source().begin.line);
  };
  try {
    if (const toml::node* const format = table.get("format")) {
      at(*format);
      check_format(*format);
    }
    for (const auto& [name, node] : table) {
      const std::string key(name.str());
      if (key == "format") continue;
      at(node);
      settings[key] = detail::trim(setting_text(key, node));
      detail::check_setting(key, settings[key]);
    }
    place = origin;
    Profile profile;
    profile.set(settings).instrument();  // Throws if the axes do not go together.
    return profile;
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", place, error.what()));
  }
}

Profile Profile::from_file(const std::filesystem::path& path) {
  Profile profile = from_toml(detail::read_toml_text(path), path.string());
  if (profile.settings().empty())
    throw UsageError(fmt::format(
        "{}: the profile is empty; name a built-in one, or give it settings", path.string()));
  if (!profile.get("name")) profile.set("name", path.stem().string());
  return profile;
}

const std::vector<Profile>& Profile::built_in() {
  static const std::vector<Profile> profiles = [] {
    std::vector<Profile> all = embedded_profiles(mission_texts());
    for (Profile& profile : all)
      profile.settings_ = detail::with_roles(profile.settings_, ~detail::role::orbit);
    return all;
  }();
  return profiles;
}

const std::vector<Profile>& detail::orbit_profiles() {
  static const std::vector<Profile> profiles = [] {
    ProfileTexts texts = {
#include "orbit_profiles.inc"
    };
    append(texts, mission_texts());
    std::vector<Profile> all = embedded_profiles(texts);
    std::erase_if(all, [](const Profile& profile) { return !profile.get("position_columns"); });
    return all;
  }();
  return profiles;
}

void Profile::save(const std::filesystem::path& path, bool overwrite) const {
  detail::write_text_file(path, as_toml(), overwrite);
}

std::string Profile::as_toml() const {
  std::string text = fmt::format("format = {}\n", profile_format);
  for (const SettingInfo& info : profile_settings()) {
    const std::string key(info.key);
    if (!settings_.contains(key)) continue;
    if (!detail::setting_row(key).is_list()) {
      text += fmt::format("{} = {}\n", key, toml_value(settings_.at(key)));
      continue;
    }
    std::vector<std::string> items = list(key);
    for (std::string& item : items) item = toml_value(item);
    text += fmt::format("{} = [{}]\n", key, detail::join(items));
  }
  return text;
}

}  // namespace attitude
