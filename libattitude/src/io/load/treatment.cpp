#include "io/load/treatment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "attitude/core/error.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {
namespace {

[[noreturn]] void refuse_merge(const InputReport& a, const InputReport& b, std::string_view what,
                               const std::string& first, const std::string& second) {
  throw ConventionError(fmt::format(
      "{} (profile {}) and {} (profile {}) differ in {}: {} against {}.\n"
      "Process them apart, or give one --profile for both.",
      a.path.string(), a.profile.name(), b.path.string(), b.profile.name(), what, first, second));
}

void check_same_treatment(const InputReport& a, const InputReport& b) {
  const auto first = a.profile.instrument();
  const auto second = b.profile.instrument();
  if (first && second ? !first->same_as(*second) : first.has_value() != second.has_value()) {
    refuse_merge(a, b, "their angles", first ? first->describe() : "none",
                 second ? second->describe() : "none");
  }
  for (const SettingRow& row : setting_rows()) {
    const std::string key(row.info.key);
    // The largest turn holds for all, and merging compares the frames themselves.
    const bool may_differ = key == "fastest_turn" || key == "output_frame";
    if (row.role != role::treatment || may_differ || a.profile.same_effect(b.profile, key))
      continue;
    refuse_merge(a, b, flag_of(key), a.profile.get(key).value_or("none"),
                 b.profile.get(key).value_or("none"));
  }
}

Rotation alignment_at(double time, const Profile& profile, std::span<const Realignment> changes) {
  const auto instrument = profile.instrument();
  Rotation in_force = instrument ? instrument->body_from_instrument() : Rotation();
  for (const Realignment& change : changes) {
    if (change.time <= time) in_force = change.body_from_instrument;
  }
  return in_force;
}

// A product of an archive states only the realignments near its own time. All of them together can
// hold for the merged samples, provided that no input's samples then get another alignment.
void unite_realignments(Profile& common, std::span<const InputReport> inputs,
                        std::span<const TimeSpan> extents, const std::optional<Clock>& clock) {
  if (std::ranges::all_of(inputs, [&](const InputReport& input) {
        return input.profile.same_effect(common, "realignments");
      }))
    return;
  std::map<double, std::pair<std::string, const InputReport*>> by_time;
  for (const InputReport& input : inputs) {
    for (const DatedAlignment& change : SettingValues(input.profile).realignments.peek())
      by_time.try_emplace(parse_time(change.time, clock), change.text, &input);
  }
  Names texts;
  for (const auto& [time, change] : by_time) texts.push_back(change.first);
  const std::vector<Realignment> united =
      realignments_of(common.set("realignments", join(texts, ",")), clock);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::vector<Realignment> own = realignments_of(inputs[i].profile, clock);
    for (auto change = by_time.begin(); change != by_time.end(); ++change) {
      const double time = std::max(change->first, extents[i].start);
      const bool is_superseded =
          std::next(change) != by_time.end() && std::next(change)->first <= time;
      if (time > extents[i].stop || is_superseded ||
          Instrument(alignment_at(time, common, united), RollSense::east)
              .same_as({alignment_at(time, inputs[i].profile, own), RollSense::east}))
        continue;
      refuse_merge(inputs[i], *change->second.second, "--realignments",
                   inputs[i].profile.get("realignments").value_or("none"), change->second.first);
    }
  }
}

// A realignment replaces the whole alignment of one instrument. Applied to another, it would give
// the angles of the first under the name of the second.
void settle_whose_realignments(Profile& common, const LoadOptions& options) {
  if (options.settings.contains("azimuth_zenith") && common.get("azimuth_zenith") &&
      common.get("realignments") && !options.settings.contains("realignments")) {
    throw UsageError(
        "the profile's realignments would replace the azimuth and the zenith angle that were "
        "given.\nLeave them out with --realignments none.");
  }
  for (const NamedInstrument& named : options.instruments) {
    const auto own = Profile().set(named.settings).get("realignments");
    const bool is_first = &named == options.instruments.data();
    const bool is_overridden = options.settings.contains("realignments");
    if (own && !is_first) {
      throw UsageError(
          fmt::format("the instrument {} has realignments, and only the first instrument can; "
                      "name it first, or process it apart",
                      named.name));
    }
    if (own && !is_overridden) common.set("realignments", *own);
    if (own || !is_first || !common.get("realignments")) continue;
    const auto realigned = common.instrument();
    if (realigned && Instrument(named.on(common).body_from_instrument(), realigned->roll_sense(),
                                realigned->roll_offset())
                         .same_as(*realigned))
      continue;
    throw UsageError(fmt::format(
        "the realignments are those of the profile's instrument, and {0} is aligned otherwise.\n"
        "Put them in the file of {0} if they are its own, or leave them out with --realignments "
        "none.",
        named.name));
  }
}

}  // namespace

Profile common_profile(std::span<const InputReport> inputs, std::span<const TimeSpan> extents,
                       const std::optional<Clock>& clock, const LoadOptions& options) {
  Profile common = inputs[0].profile;
  for (const InputReport& input : inputs.subspan(1)) {
    check_same_treatment(inputs[0], input);
    // It only flags steps, so the largest errs on the safe side.
    if (input.profile.number("fastest_turn") > common.number("fastest_turn"))
      common.set("fastest_turn", input.profile.get("fastest_turn").value());
    // A setting of the user's is recorded if it applied to any input.
    for (const auto& [key, value] : with_roles(options.settings, role::reading)) {
      if (input.profile.get(key) == value) common.set(key, value);
    }
  }
  unite_realignments(common, inputs, extents, clock);
  settle_whose_realignments(common, options);
  return common;
}

std::vector<Realignment> realignments_of(const Profile& profile,
                                         const std::optional<Clock>& clock) {
  std::vector<Realignment> changes;
  for (const DatedAlignment& change : SettingValues(profile).realignments.peek())
    changes.push_back({parse_time(change.time, clock), change.body_from_instrument});
  return changes;
}

}  // namespace attitude::detail
