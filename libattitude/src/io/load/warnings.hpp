// Reports as sentences, for the findings that a person should hear about.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/io/product.hpp"

namespace attitude::detail {

void warn_of_self_check(const std::string& place, const SelfCheckReport& report,
                        std::optional<Trust> trust, std::vector<std::string>& warnings);

/// Adds to the report's own warnings.
void warn_of_rows(const Track& track, ProductReport& report);

void warn_of_rates(const Telemetry& rows, Method method, std::vector<std::string>& warnings);

void warn_of_cleaning(const Series& series, std::vector<std::string>& warnings);

}  // namespace attitude::detail
