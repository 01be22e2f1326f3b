#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/series.hpp"
#include "attitude/sky/pointing.hpp"

namespace attitude {

/// Settings by their key in a profile file, each as the text that its flag takes.
/// A list is separated by commas.
using Settings = std::map<std::string, std::string>;

/// One key of a profile. Its flag is the key with dashes for underscores.
struct SettingInfo {
  std::string_view key;
  std::string_view value;  ///< What it takes, such as "xyzw|wxyz".
  std::string_view help;
  bool has_flag = true;            ///< False for those that only describe the profile.
  std::string_view unit;           ///< Of a number, as astropy spells it. Empty if it has none.
  std::string_view default_value;  ///< What holds if it is not stated. Empty if nothing does.
  /// A file's header can state it too. The header then outranks a profile's value, but not a value
  /// that the user gives outright.
  bool outranks_header = false;
};

std::span<const SettingInfo> profile_settings();

/// How a mission stores its attitude, and what its angles mean. Every value in it has been checked.
class Profile {
 public:
  /// States nothing.
  Profile() = default;

  /// A built-in profile by its name, or else a file. Throws UsageError.
  static Profile find(const std::string& name_or_path);
  static Profile from_file(const std::filesystem::path& path);
  /// `origin` is how messages name the text.
  static Profile from_toml(std::string_view text, const std::string& origin);
  static const std::vector<Profile>& built_in();
  std::string as_toml() const;
  /// Writes as_toml(), whole or not at all. Throws OutputError.
  void save(const std::filesystem::path& path, bool overwrite = false) const;

  /// The value "none" removes a setting. Throws UsageError for an unknown key or a wrong value.
  Profile& set(const std::string& key, const std::string& value);
  Profile& set(const Settings& settings);
  Profile& set_instrument(const Instrument& instrument);

  const Settings& settings() const { return settings_; }
  std::optional<std::string> get(const std::string& key) const;
  std::optional<double> number(const std::string& key) const;
  std::vector<std::string> list(const std::string& key) const;

  /// "custom" if it has none.
  std::string name() const;
  /// Empty unless the roll sense is stated, with an alignment or a boresight and a roll axis.
  std::optional<Instrument> instrument() const;
  CleaningOptions cleaning() const;
  /// Whether the two profiles give this setting the same value, however each spells it. The default
  /// stands in where one does not state it. Throws UsageError for an unknown key.
  bool same_effect(const Profile& other, const std::string& key) const;

 private:
  Settings settings_;
};

}  // namespace attitude
