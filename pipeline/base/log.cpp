#include "base/log.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <set>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {
namespace {

std::atomic<bool> bar_is_shown = false;

std::atomic<bool> explains_warnings = false;
std::atomic<bool> has_shortened_warning = false;

// It is filled while the options are read, before any thread starts.
std::set<std::string, std::less<>>& silenced_codes() {
  static std::set<std::string, std::less<>> codes;
  return codes;
}

spdlog::logger& terminal_logger() {
  static spdlog::logger only = [] {
    spdlog::logger made("attitude", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
    made.set_pattern("%^%l%$: %v");
    return made;
  }();
  return only;
}

spdlog::logger& file_logger() {
  static spdlog::logger only = [] {
    spdlog::logger made("attitude");
    made.flush_on(spdlog::level::info);
    return made;
  }();
  return only;
}

void log_to(spdlog::logger& logger, spdlog::level::level_enum level, std::string_view message) {
  erase_progress_bar();
  // Further lines are indented to the text after "warning: ".
  logger.log(level, printable(message, spdlog::level::to_string_view(level).size() + 2));
}

}  // namespace

void erase_progress_bar() {
  // Back to the start of the line, and the terminal's code for "erase to its end".
  if (bar_is_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

std::string printable(std::string_view text, std::size_t indent) {
  std::string shown;
  for (const char c : text) {
    const bool control =
        (static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t') || c == '\x7f';
    shown += control ? '?' : c;
    if (c == '\n') shown.append(indent, ' ');
  }
  return shown;
}

const std::vector<std::string>& warning_codes() {
  static const std::vector<std::string> all = {
#include "warning_codes.inc"
  };
  return all;
}

void silence_warnings(const std::string& code) {
  if (std::ranges::count(warning_codes(), code) == 0) {
    const std::string nearest = detail::nearest_word(code, warning_codes());
    throw UsageError(fmt::format(
        "{} is no code of a warning. Each warning ends with its code, in brackets.{}",
        detail::excerpt(code), nearest.empty() ? "" : " Did you mean " + nearest + "?"));
  }
  silenced_codes().insert(code);
}

void explain_warnings() { explains_warnings = true; }

std::optional<std::string> shown_warning(std::string_view code, std::string_view line,
                                         std::string_view full) {
  if (silenced_codes().contains(code)) return std::nullopt;
  if (!explains_warnings && line.size() < full.size()) has_shortened_warning = true;
  return fmt::format("{} [{}]", explains_warnings ? full : line, code);
}

void warn(std::string_view code, std::string_view line, std::string_view full) {
  log_to(file_logger(), spdlog::level::warn, fmt::format("{} [{}]", full, code));
  if (const auto shown = shown_warning(code, line, full))
    log_to(terminal_logger(), spdlog::level::warn, *shown);
}

void warn(std::string_view code, std::string_view message) {
  warn(code, detail::join(detail::split(message, '\n'), " "), message);
}

void warn_of_each(std::string_view code, const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(code, message);
}

void offer_explanation() {
  if (has_shortened_warning && isatty(STDERR_FILENO) != 0)
    std::fputs("(--explain gives the warnings in full, and --silence CODE hides one.)\n", stderr);
}

void log_error(std::string_view message) {
  log_to(terminal_logger(), spdlog::level::err, message);
  log_to(file_logger(), spdlog::level::err, message);
}

void note(std::string_view message) { log_to(file_logger(), spdlog::level::info, message); }

void start_log_file(const std::string& path) {
  try {
    const auto file = std::make_shared<spdlog::sinks::basic_file_sink_mt>(path);
    file->set_formatter(std::make_unique<spdlog::pattern_formatter>(
        "%Y-%m-%dT%H:%M:%S.%eZ %l: %v", spdlog::pattern_time_type::utc));
    file_logger().sinks().push_back(file);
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
