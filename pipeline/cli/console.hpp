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
/// Indented, and with a line end.
std::string json_text(const Json& document);
void print_json(const Json& document);

void warn(std::string_view message);
void warn(const std::vector<std::string>& messages);
/// A line for the log file alone.
void note(std::string_view message);
/// From now on, whatever is logged also goes to this file, with its time. Throws OutputError.
void start_log_file(const std::string& path);
/// Logs the error, and with `json` prints {"error": message} too. Never throws.
void report_failure(std::string_view message, bool json) noexcept;

/// Draws a bar on a terminal once the work has taken half a second. Any other output erases it.
Progress progress_bar();

}  // namespace attitude::pipeline
