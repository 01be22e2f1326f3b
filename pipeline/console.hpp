// All that the program says. Results go to standard output, and everything else to standard error.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/progress.hpp"

namespace attitude::pipeline {

using Json = nlohmann::ordered_json;

/// Throws OutputError if standard output cannot take it.
void print(std::string_view text);
void print_json(const Json& document);

void warn(std::string_view message);
void warn(const std::vector<std::string>& messages);
/// Logs the error, and with `json` prints {"error": message} too. Never throws.
void report_failure(std::string_view message, bool json) noexcept;

/// Draws a bar on a terminal once the work has taken half a second. Any other output erases it.
Progress progress_bar();

}  // namespace attitude::pipeline
