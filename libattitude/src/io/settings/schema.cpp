#include "io/settings/schema.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"

namespace attitude {
namespace detail {

SettingValues::SettingValues(const Profile& profile, const Settings& overrides, UsedSettings used)
    : SettingValues(SettingSource{Profile(profile).set(overrides), overrides, std::move(used)}) {}

SettingValues::SettingValues(SettingSource source) : from_(std::move(source)) {}

std::optional<Instrument> SettingValues::instrument() const {
  const Angle offset = Angle::from_degrees(*roll_offset);
  if (azimuth_zenith)
    return Instrument(*azimuth_zenith, roll_sense.value_or(RollSense::east), offset);
  if (roll_sense && alignment) return Instrument(*alignment, *roll_sense, offset);
  if (!roll_sense || !boresight || !roll_axis) return std::nullopt;
  return Instrument::from_axes(*boresight, *roll_axis, *roll_sense, offset);
}

CleaningOptions SettingValues::cleaning() const {
  const Glitches removed = remove_glitches.value_or({});
  return {*norm_tolerance, *stuck_run,   max_stuck_run.get(), Angle::from_arcsec(*min_glitch),
          removed.spikes,  removed.jumps};
}

std::span<const SettingRow> setting_rows() {
  static const std::vector<SettingRow> all = [] {
    std::vector<SettingRow> rows;
    const SettingValues described(SettingSource{.rows = &rows});
    return rows;
  }();
  return all;
}

const SettingRow& setting_row(std::string_view key) {
  for (const SettingRow& row : setting_rows()) {
    if (row.info.key == key) return row;
  }
  Names keys;
  for (const SettingRow& row : setting_rows()) keys.emplace_back(row.info.key);
  throw UsageError(fmt::format("there is no setting {}; did you mean \"{}\"?", excerpt(key),
                               nearest_word(key, keys)));
}

void check_setting(const std::string& key, const std::string& value) {
  const SettingRow& row = setting_row(key);
  try {
    if (value.empty())
      throw UsageError(fmt::format("it is empty; give {}, or none", row.info.value));
    if (value != "none") row.is_same(value, value);  // This parses it.
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", key, error.what()));
  }
}

Settings with_roles(Settings settings, Roles roles) {
  std::erase_if(settings,
                [roles](const auto& item) { return (setting_row(item.first).role & roles) == 0; });
  return settings;
}

}  // namespace detail

std::span<const SettingInfo> profile_settings() {
  static const std::vector<SettingInfo> infos = [] {
    std::vector<SettingInfo> all;
    for (const detail::SettingRow& row : detail::setting_rows()) all.push_back(row.info);
    return all;
  }();
  return infos;
}

}  // namespace attitude
