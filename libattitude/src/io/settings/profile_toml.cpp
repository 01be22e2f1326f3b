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
#include "io/settings/toml_settings.hpp"

namespace attitude {
namespace {

constexpr std::int64_t profile_format = 1;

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
  const toml::table table = detail::parse_toml(
      text, origin, "A profile is TOML in UTF-8, with lines like order = \"xyzw\".");
  Settings settings;
  std::string place = origin;
  const auto at = [&](const toml::node& node) {
    place = fmt::format("{}, line {}", origin, node.source().begin.line);
  };
  try {
    if (const toml::node* const format = table.get("format")) {
      at(*format);
      detail::check_toml_format(*format, profile_format);
    }
    for (const auto& [name, node] : table) {
      const std::string key(name.str());
      if (key == "format") continue;
      at(node);
      settings[key] = detail::setting_from_toml(key, node);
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
