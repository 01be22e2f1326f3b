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

std::vector<std::filesystem::path> numbered_places(const Settings& settings,
                                                   std::string_view stem) {
  std::vector<std::filesystem::path> paths;
  for (int number = 1;; ++number) {
    const auto found = settings.find(fmt::format("{}{}{}", place_prefix, stem, number));
    if (found == settings.end()) return paths;
    paths.emplace_back(found->second);
  }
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
  options.kernels = numbered_places(settings, "kernel");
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
    if (constexpr std::string_view of_orbit = "--set orbit.";
        message.substr(at).starts_with(of_orbit)) {
      const std::size_t first = at + of_orbit.size();
      const std::size_t stop = std::min(message.find_first_of(" \n", first), message.size());
      std::string setting = message.substr(first, stop - first);
      setting.erase(setting.find_last_not_of(".,;)") + 1);
      const std::size_t sign = std::min(setting.find('='), setting.size() - 1);
      worded += message.substr(done, at - done) + fmt::format(R"([set.orbit] {} = "{}")",
                                                              setting.substr(0, sign),
                                                              setting.substr(sign + 1));
      done = first + setting.size();
      continue;
    }
    if (key == "orbit" || key == "earth_orientation") {
      worded +=
          message.substr(done, at - done) +
          (key == "orbit" ? R"(a [[source]] of kind = "orbit")" : "the key earth_orientation");
      done = end + (message.substr(end).starts_with(" FILE") ? 5 : 0);
      continue;
    }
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
