#include "attitude/io/profile.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/settings/schema.hpp"

namespace attitude {

Profile Profile::find(const std::string& name_or_path) {
  std::vector<std::string> names;
  for (const Profile& profile : built_in()) {
    if (detail::equals_ignoring_case(profile.name(), name_or_path)) return profile;
    names.push_back(profile.name());
  }
  std::error_code ignored;
  if (std::filesystem::exists(name_or_path, ignored)) return from_file(name_or_path);
  throw UsageError(fmt::format("there is no profile or file \"{}\"; the built-in profiles are {}",
                               name_or_path, detail::join(names)));
}

Profile& Profile::set(const std::string& key, const std::string& value) {
  const std::string text(detail::trim(value));
  detail::check_setting(key, text);
  // An alignment, two angles and a pair of axes all say where the instrument sits, so each replaces
  // the others.
  const bool is_axis = key == "boresight" || key == "roll_axis";
  if (text != "none" && (is_axis || key == "alignment" || key == "azimuth_zenith")) {
    settings_.erase("alignment");
    settings_.erase("azimuth_zenith");
    if (!is_axis) {
      settings_.erase("boresight");
      settings_.erase("roll_axis");
    }
  }
  // Likewise a matrix and a quaternion both say where the attitude is.
  if (text != "none" && key == "matrix_columns") settings_.erase("quaternion");
  if (text != "none" && key == "quaternion") settings_.erase("matrix_columns");
  if (text == "none") {
    settings_.erase(key);
  } else {
    settings_[key] = text;
  }
  return *this;
}

Profile& Profile::set(const Settings& settings) {
  const auto states = [&settings](const char* key) {
    return settings.contains(key) && settings.at(key) != "none";
  };
  if (states("alignment") && (states("boresight") || states("roll_axis"))) {
    throw UsageError(
        "an alignment replaces the boresight and the roll axis; give one or the other");
  }
  if (states("azimuth_zenith") &&
      (states("alignment") || states("boresight") || states("roll_axis"))) {
    throw UsageError(
        "an azimuth and a zenith angle replace the alignment, the boresight and the roll axis; "
        "give "
        "only one kind");
  }
  if (states("quaternion") && states("matrix_columns"))
    throw UsageError("matrix columns replace the quaternion; give one or the other");
  for (const auto& [key, value] : settings) set(key, value);
  return *this;
}

Profile& Profile::set_instrument(const Instrument& instrument) {
  const Eigen::Matrix3d body_from_instrument = instrument.body_from_instrument().as_matrix();
  const std::span by_column(body_from_instrument.data(), 9);
  std::vector<std::string> numbers;
  for (const double element : by_column) numbers.push_back(fmt::format("{}", element + 0.0));
  set("alignment", detail::join(numbers, ","));
  set("roll_sense", std::string(to_string(instrument.roll_sense())));
  const double offset = instrument.roll_offset().degrees();
  return set("roll_offset", offset == 0.0 ? "none" : fmt::format("{}", offset));
}

std::optional<std::string> Profile::get(const std::string& key) const {
  const auto found = settings_.find(key);
  return found == settings_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> Profile::number(const std::string& key) const {
  return detail::parse_number(get(key).value_or(""));
}

std::vector<std::string> Profile::list(const std::string& key) const {
  return detail::split(get(key).value_or(""), ',');
}

std::string Profile::name() const { return get("name").value_or("custom"); }

std::optional<Instrument> Profile::instrument() const {
  return detail::SettingValues(*this).instrument();
}

CleaningOptions Profile::cleaning() const { return detail::SettingValues(*this).cleaning(); }

bool Profile::same_effect(const Profile& other, const std::string& key) const {
  const detail::SettingRow& row = detail::setting_row(key);
  const std::string mine = get(key).value_or(std::string(row.info.default_value));
  const std::string theirs = other.get(key).value_or(std::string(row.info.default_value));
  return mine.empty() || theirs.empty() ? mine == theirs : row.is_same(mine, theirs);
}

}  // namespace attitude
