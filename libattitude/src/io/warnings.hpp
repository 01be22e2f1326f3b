// Reports as sentences, for the findings that a person should hear about.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/series/self_check.hpp"
#include "attitude/series/track.hpp"

namespace attitude::detail {

void warn_of_self_check(const std::string& place, const SelfCheckReport& report,
                        std::optional<Trust> trust, std::vector<std::string>& warnings);

void warn_of_cleaning(const Series& series, std::vector<std::string>& warnings);

}  // namespace attitude::detail
