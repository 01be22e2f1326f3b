#include "archive/store/changes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/store/orbit_record.hpp"

namespace attitude::pipeline {

std::vector<std::string> changed_settings(const Record& old, const Record& next) {
  std::vector<std::string> reasons;
  Settings both = old.settings;
  both.insert(next.settings.begin(), next.settings.end());
  for (const auto& setting : both) {
    const std::string& key = setting.first;
    const auto value_in = [&key](const Record& record) {
      return record.settings.contains(key) ? record.settings.at(key) : "unset";
    };
    if (value_in(old) == value_in(next) || key.starts_with(place_prefix)) continue;
    if (key == "alignments") {
      reasons.emplace_back("the alignments have changed");
    } else if (key.starts_with("kernel")) {
      const std::string place = std::string(place_prefix) + key;
      reasons.push_back(
          next.settings.contains(place)
              ? fmt::format("the kernel {} is new or has changed", next.settings.at(place))
              : "a kernel is no longer listed");
    } else if (key.starts_with(earth_prefix) || key.starts_with("region")) {
      const std::string reason = key.starts_with(earth_prefix)
                                     ? "the Earth's orientation has changed"
                                     : "the regions have changed";
      if (std::ranges::count(reasons, reason) == 0) reasons.push_back(reason);
    } else if (key == "ranks") {
      reasons.emplace_back("which delivery wins an overlap has changed (newest_wins)");
    } else {
      reasons.push_back(fmt::format("{} was {}, and is {}", key, value_in(old), value_in(next)));
    }
  }
  for (const Ingredient& input : next.inputs) {
    const Ingredient* const before = old.input_with(input.hash);
    if (before == nullptr || before->priority == input.priority || before->path != input.path)
      continue;
    reasons.push_back(fmt::format("the priority of {} was {}, and is {}", input.path,
                                  before->priority, input.priority));
  }
  return reasons;
}

std::vector<std::string> inferred_reasons(const Record* old, const Record& next) {
  if (old == nullptr)
    return {std::string(next.version == 1 ? first_version_reason : "the version before is gone")};
  std::vector<std::string> reasons;
  for (const Ingredient& input : old->inputs) {
    if (next.input_with(input.hash) == nullptr)
      reasons.push_back(fmt::format("what {} held is no longer used", input.path));
  }
  for (const Ingredient& input : next.inputs) {
    if (old->input_with(input.hash) == nullptr) reasons.push_back("new telemetry in " + input.path);
  }
  if (old->window != next.window || old->observation != next.observation)
    reasons.emplace_back("its time or its target has changed");
  for (std::string& text : changed_settings(*old, next)) reasons.push_back(std::move(text));
  if (reasons.empty()) reasons.emplace_back("it was asked for");
  return reasons;
}

}  // namespace attitude::pipeline
