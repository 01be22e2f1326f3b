#include "archive/store/load_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/numbers.hpp"

namespace attitude::pipeline {

Settings recorded_settings(const Profile& built_in) {
  Settings settings = built_in.settings();
  for (const char* key :
       {"description", "verified", "caveat", "check_tolerance", "max_instant_bin"})
    settings.erase(key);
  return settings;
}

LoadOptions load_options_of(const Settings& settings) {
  LoadOptions options{.settings = fields_under(settings, "settings.")};
  if (const Settings profile = fields_under(settings, "profile."); !profile.empty()) {
    const auto& known = Profile::built_in();
    const auto found = std::ranges::find(known, profile, recorded_settings);
    options.profile = found == known.end() ? Profile().set(profile) : *found;
  }
  for (const auto& [key, value] : settings) {
    if (key == "method") options.method = parse_method(value);
    if (key == "trust") options.trust = parse_trust(value);
    if (key == "max_gap") options.max_gap = parse_real(value);
    if (key == "extrapolate") options.extrapolate = parse_real(value);
  }
  for (int number = 1;; ++number) {
    Settings instrument = fields_under(settings, fmt::format("instrument{}.", number));
    if (instrument.empty()) return options;
    const std::string name = instrument.extract("name").mapped();
    options.instruments.push_back({name, instrument});
  }
}

}  // namespace attitude::pipeline
