// Settings for the tables that go with an attitude, as --set and Python's `set` give them.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "attitude/io/input.hpp"

namespace attitude::detail {

/// Gives each input the settings for its kind of table. The keys of `settings` are TABLE.KEY, and
/// those of `tables` are the kinds that the call reads, such as "events". Throws UsageError for an
/// unknown key, a wrong value, or a kind of table that was not given.
void give_table_settings(const std::map<std::string, std::string>& settings,
                         const std::map<std::string, std::span<Input>>& tables);

/// The one input, or none.
inline std::span<Input> inputs_in(std::optional<Input>& input) {
  return input ? std::span(&*input, 1) : std::span<Input>();
}

}  // namespace attitude::detail
