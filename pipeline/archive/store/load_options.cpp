#include "archive/store/load_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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
  const Settings places = fields_under(settings, std::string(place_prefix));
  for (std::size_t number = 1; number <= places.size(); ++number)
    options.kernels.emplace_back(places.at(fmt::format("kernel{}", number)));
  for (int number = 1;; ++number) {
    Settings instrument = fields_under(settings, fmt::format("instrument{}.", number));
    if (instrument.empty()) return options;
    const std::string name = instrument.extract("name").mapped();
    options.instruments.push_back({name, instrument});
  }
}

std::string in_configuration_words(const std::string& message) {
  constexpr std::array<std::string_view, 6> own_keys = {"profile", "trust",       "method",
                                                        "max_gap", "extrapolate", "step"};
  // Any other word after a flag is its value.
  constexpr std::array<std::string_view, 14> joining_words = {"and",  "or",   "to",  "for", "if",
                                                              "with", "is",   "in",  "as",  "that",
                                                              "uses", "does", "was", "of"};
  std::string worded;
  std::size_t done = 0;
  bool names_setting = false;
  for (std::size_t at = message.find("--"); at != std::string::npos;
       at = message.find("--", at + 2)) {
    if (at < done || (at > 0 && message[at - 1] != ' ' && message[at - 1] != '\n')) continue;
    const std::size_t end =
        std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at), message.size());
    std::string key = message.substr(at + 2, end - at - 2);
    std::ranges::replace(key, '-', '_');
    if (key == "kernel") {
      worded += message.substr(done, at - done) + "the key kernels";
      done = end;
      continue;
    }
    const bool is_setting = std::ranges::count(own_keys, key) == 0;
    if (is_setting && std::ranges::count(profile_settings(), key, &SettingInfo::key) == 0) continue;
    names_setting = names_setting || is_setting;
    worded += message.substr(done, at - done) + key;
    done = end;
    if (end == message.size() || message[end] != ' ') continue;
    std::string value = message.substr(end + 1, message.find_first_of(" \n", end + 1) - end - 1);
    value.erase(value.find_last_not_of(".,;)") + 1);
    if (value.empty() || value.starts_with("--") || std::ranges::count(joining_words, value) > 0)
      continue;
    worded += fmt::format(R"( = "{}")", value);
    done = end + 1 + value.size();
  }
  return worded + message.substr(done) + (names_setting ? " (Such keys go under [settings].)" : "");
}

}  // namespace attitude::pipeline
