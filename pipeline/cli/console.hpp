// Results, which go to standard output. Everything else goes to the log.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "attitude/series/time_span.hpp"
#include "base/json.hpp"
#include "base/log.hpp"

namespace attitude::pipeline {

/// Throws OutputError if standard output cannot take it.
void print(std::string_view text);
/// Likewise for what says how the work went, and is not its result. After leave_out_summaries() it
/// prints nothing.
void print_summary(std::string_view text);
void leave_out_summaries();
/// Stands for a list of objects with a start and a stop, in a twentieth of their memory. Only the
/// two functions below write it as that list.
Json spans_json(std::span<const TimeSpan> spans);
/// Indented, and with a line end.
std::string json_text(const Json& document);
void print_json(const Json& document);

/// Logs the error, and with `json` prints {"error": message} too. Never throws.
void report_failure(std::string_view message, bool json) noexcept;

}  // namespace attitude::pipeline
