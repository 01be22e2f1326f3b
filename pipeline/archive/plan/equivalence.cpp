#include "archive/plan/equivalence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/plan/survey.hpp"
#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "io/load/held_orbit.hpp"

namespace attitude::pipeline {
namespace {

// The text in capitals, with each number of a list in its shortest form.
std::string one_spelling(std::string_view text) {
  std::string spelled;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find_first_of(",:@<=>", at), text.size());
    const std::string_view item = detail::trim(text.substr(at, end - at));
    const auto number = detail::parse_number(item);
    spelled += number ? fmt::format("{}", *number + 0.0) : detail::to_upper(item);
    spelled += text.substr(end, 1);
  }
  return spelled;
}

// The settings that mean the same for any input, such as the step and the alignments.
Settings common_settings(Settings settings) {
  for (const auto& reading : reading_settings(settings)) settings.erase(reading.first);
  for (auto& [key, value] : settings) {
    if (!key.ends_with(".name")) value = one_spelling(value);
  }
  return settings;
}

bool agree_on(const std::string& key, const Profile& a, const Profile& b) {
  return a.same_effect(b, key) ||
         one_spelling(a.get(key).value_or("")) == one_spelling(b.get(key).value_or(""));
}

// Throws Error if the file cannot be read under both.
bool reads_alike(const fs::path& path, const Settings& before, const Settings& now, int threads) {
  const auto read = [&](const Settings& settings) {
    LoadOptions options = load_options_of(settings);
    options.threads = threads;
    return detail::load_without_orbit(Input(path), options);
  };
  const Dataset a = read(before);
  const Dataset b = read(now);
  const Profile stated_a = Profile().set(fields_under(before, "settings."));
  const Profile stated_b = Profile().set(fields_under(now, "settings."));
  for (const SettingInfo& info : profile_settings()) {
    const std::string key(info.key);
    if (info.has_flag && !agree_on(key, a.profile, b.profile)) return false;
    // In [settings] these outrank the header, which the same value in a profile does not.
    if (info.outranks_header && !agree_on(key, stated_a, stated_b)) return false;
  }
  // The samples show what the profiles cannot: "none" may hide the header's epoch or unit, and a
  // table may have two columns whose names differ only in case.
  const Series& first = a.track.series();
  const Series& second = b.track.series();
  return a.trust.value_or(Trust::quaternions) == b.trust.value_or(Trust::quaternions) &&
         std::ranges::equal(first.times(), second.times()) &&
         std::ranges::equal(first.quaternions(), second.quaternions()) &&
         std::ranges::equal(first.flags(), second.flags()) && first.frame() == second.frame() &&
         (first.clock() && second.clock() ? first.clock()->same_as(*second.clock())
                                          : !first.clock() && !second.clock());
}

}  // namespace

bool has_same_effect(const Record& record, const Settings& settings, const Config& config,
                     Ledger& ledger) try {
  if (common_settings(record.settings) != common_settings(settings)) return false;
  const Settings before = reading_settings(record.settings);
  const Settings now = reading_settings(settings);
  if (before == now) return true;
  // A kernel that has changed cannot be read as it was.
  if (fields_under(before, "kernel") != fields_under(now, "kernel")) return false;
  const std::string today = Record{.settings = now}.key();
  const std::string pair = today + Record{.settings = before}.key();
  auto& known = ledger.equivalences;
  return std::ranges::all_of(record.inputs, [&](const Ingredient& input) {
    if (const auto found = known.find(pair + input.hash); found != known.end())
      return found->second;
    const bool alike = reads_alike(config.folder.kept_input(input.hash).value_or(input.path),
                                   before, now, config.threads);
    // Answers about an earlier configuration are of no more use.
    if (!known.empty() && !known.begin()->first.starts_with(today)) known.clear();
    ledger.equivalences_unsaved = true;
    return known[pair + input.hash] = alike;
  });
} catch (const InputError&) {
  return false;
} catch (const UsageError&) {
  return false;
}

}  // namespace attitude::pipeline
