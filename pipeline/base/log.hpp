// All that the program writes to standard error and to a run's log file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/progress.hpp"

namespace attitude::pipeline {

void warn(std::string_view message);
void warn(const std::vector<std::string>& messages);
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
