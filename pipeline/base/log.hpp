// All that the program writes to standard error and to a run's log file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/progress.hpp"

namespace attitude::pipeline {

/// The codes that docs/warnings.md lists.
const std::vector<std::string>& warning_codes();
/// From now on, warnings with this code go only to the log file. Throws UsageError for an unknown
/// code.
void silence_warnings(const std::string& code);
/// From now on, warnings are shown in full.
void explain_warnings();

/// What warn() would show of it, or nothing if its code is silenced.
std::optional<std::string> shown_warning(std::string_view code, std::string_view line,
                                         std::string_view full);
/// Shows one line, which ends with the code. `full` takes its place on request, and in the log
/// file.
void warn(std::string_view code, std::string_view line, std::string_view full);
void warn(std::string_view code, std::string_view message);
void warn_of_each(std::string_view code, const std::vector<std::string>& messages);
/// On a terminal, says how to see more if a warning was shortened.
void offer_explanation();
void log_error(std::string_view message);
/// A line that goes to the log file only.
void note(std::string_view message);
/// From now on, whatever is logged also goes to this file, with its time. Throws OutputError.
void start_log_file(const std::string& path);

/// Draws a bar on a terminal once the work has taken half a second.
Progress progress_bar();
/// Call this before any other output. The functions above do.
void erase_progress_bar();

/// Replaces control characters with "?", so that text from a file cannot drive the terminal, and
/// indents every line after the first.
std::string printable(std::string_view text, std::size_t indent);

}  // namespace attitude::pipeline
