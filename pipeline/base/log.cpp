#include "base/log.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdio>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

std::atomic<bool> bar_is_shown = false;

spdlog::logger& logger() {
  static spdlog::logger only = [] {
    spdlog::logger made("attitude", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
    made.set_pattern("%^%l%$: %v");
    made.sinks()[0]->set_level(spdlog::level::warn);
    made.flush_on(spdlog::level::info);
    return made;
  }();
  return only;
}

// Every warning, error and note goes through here.
void log(spdlog::level::level_enum level, std::string_view message) {
  erase_progress_bar();
  // Further lines are indented to the text after "warning: ".
  logger().log(level, printable(message, spdlog::level::to_string_view(level).size() + 2));
}

}  // namespace

void erase_progress_bar() {
  // Back to the start of the line, and the terminal's code for "erase to its end".
  if (bar_is_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

std::string printable(std::string_view text, std::size_t indent) {
  std::string shown;
  for (const char c : text) {
    const bool control = (c >= 0 && c < ' ' && c != '\n' && c != '\t') || c == '\x7f';
    shown += control ? '?' : c;
    if (c == '\n') shown.append(indent, ' ');
  }
  return shown;
}

void warn(std::string_view message) { log(spdlog::level::warn, message); }

void warn(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

void log_error(std::string_view message) { log(spdlog::level::err, message); }

void note(std::string_view message) { log(spdlog::level::info, message); }

void start_log_file(const std::string& path) {
  try {
    const auto file = std::make_shared<spdlog::sinks::basic_file_sink_mt>(path);
    file->set_formatter(std::make_unique<spdlog::pattern_formatter>(
        "%Y-%m-%dT%H:%M:%S.%eZ %l: %v", spdlog::pattern_time_type::utc));
    logger().sinks().push_back(file);
  } catch (const spdlog::spdlog_ex& error) {
    throw OutputError(
        fmt::format("{}. Check the folder's permissions and free space.", error.what()));
  }
}

Progress progress_bar() {
  if (isatty(STDERR_FILENO) == 0) return {};
  using Timer = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds first_delay(500);  // Quick work shows no bar.
  static constexpr std::chrono::milliseconds redraw_interval(100);
  return [next = Timer::now() + first_delay](std::string_view stage, std::size_t done,
                                             std::size_t total) mutable {
    if (Timer::now() < next || total == 0) return;
    next = Timer::now() + redraw_interval;
    constexpr std::size_t width = 30;
    const std::string bar(done * width / total, '#');
    std::fputs(
        fmt::format("\r{} [{:<{}}] {:3}%\x1b[K", stage, bar, width, done * 100 / total).c_str(),
        stderr);
    bar_is_shown = true;
  };
}

}  // namespace attitude::pipeline
