#include "attitude/io/profile.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/settings/settings.hpp"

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
  // Two ways to say one thing: the later replaces the earlier.
  if (text != "none" && (key == "boresight" || key == "roll_axis")) settings_.erase("alignment");
  if (text != "none" && key == "alignment") {
    settings_.erase("boresight");
    settings_.erase("roll_axis");
  }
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
  const auto sense = get("roll_sense");
  if (!sense) return std::nullopt;
  const Angle offset = Angle::from_degrees(number("roll_offset").value_or(0.0));
  if (const auto alignment = get("alignment")) {
    return Instrument(detail::parse_alignment(*alignment), parse_roll_sense(*sense), offset);
  }
  const auto boresight = get("boresight");
  const auto roll_axis = get("roll_axis");
  if (!boresight || !roll_axis) return std::nullopt;
  return Instrument::from_axes(parse_body_axis(*boresight), parse_body_axis(*roll_axis),
                               parse_roll_sense(*sense), offset);
}

CleaningOptions Profile::cleaning() const {
  CleaningOptions options;
  options.norm_tolerance = number("norm_tolerance").value_or(options.norm_tolerance);
  if (const auto rows = number("stuck_run")) options.stuck_run = static_cast<std::size_t>(*rows);
  if (const auto rows = number("max_stuck_run"))
    options.max_stuck_run = static_cast<std::size_t>(*rows);
  if (const auto size = number("min_glitch")) options.min_glitch = Angle::from_arcsec(*size);
  for (const std::string& kind : list("remove_glitches"))
    (detail::equals_ignoring_case(kind, "spikes") ? options.remove_spikes : options.remove_jumps) =
        true;
  return options;
}

}  // namespace attitude
