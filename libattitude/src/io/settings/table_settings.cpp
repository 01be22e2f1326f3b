#include "io/settings/table_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {

void give_table_settings(const Settings& settings,
                         const std::map<std::string, std::span<Input>>& tables) {
  for (const auto& [name, value] : settings) {
    const std::size_t dot = name.find('.');
    const auto table = tables.find(name.substr(0, dot));
    if (dot == std::string::npos || table == tables.end()) {
      Names kinds;
      for (const auto& kind : tables) kinds.push_back(kind.first);
      throw UsageError(
          fmt::format("{} names no table that is read here; write TABLE.KEY, where TABLE is {}",
                      excerpt(name), join(kinds, " or ")));
    }
    if (table->second.empty())
      throw UsageError(
          fmt::format("{} is for a table of {}, and none is given; give one, or leave it out", name,
                      table->first));
    std::string key = name.substr(dot + 1);
    std::ranges::replace(key, '-', '_');
    check_setting(key, std::string(trim(value)));
    for (Input& input : table->second) input.settings[key] = trim(value);
  }
}

}  // namespace attitude::detail
