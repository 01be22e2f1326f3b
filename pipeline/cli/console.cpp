#include "cli/console.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <system_error>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

std::atomic<bool> bar_is_shown = false;

void erase_bar() {
  if (bar_is_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

// Text from files must not be able to drive the terminal.
std::string printable(std::string_view text, std::size_t indent) {
  std::string shown;
  for (const char c : text) {
    const bool control = (c >= 0 && c < ' ' && c != '\n' && c != '\t') || c == '\x7f';
    shown += control ? '?' : c;
    if (c == '\n') shown.append(indent, ' ');
  }
  return shown;
}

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

void log(spdlog::level::level_enum level, std::string_view message) {
  erase_bar();
  logger().log(level, printable(message, spdlog::level::to_string_view(level).size() + 2));
}

}  // namespace

void print(std::string_view text) {
  erase_bar();
  const std::string shown = printable(text, 0);
  if (std::fwrite(shown.data(), 1, shown.size(), stdout) != shown.size() ||
      std::fflush(stdout) != 0) {
    throw OutputError(
        fmt::format("cannot write to standard output: {}", std::generic_category().message(errno)));
  }
}

std::string json_text(const Json& document) {
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

void print_json(const Json& document) { print(json_text(document)); }

void warn(std::string_view message) { log(spdlog::level::warn, message); }

void warn(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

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

void report_failure(std::string_view message, bool json) noexcept {
  try {
    log(spdlog::level::err, message);
    if (json) print_json({{"error", message}});
  } catch (...) {
    return;  // There is nowhere left to say it; the exit code does.
  }
}

Progress progress_bar() {
  if (isatty(STDERR_FILENO) == 0) return {};
  using Timer = std::chrono::steady_clock;
  using std::chrono::milliseconds;
  return [next = Timer::now() + milliseconds(500)](std::string_view stage, std::size_t done,
                                                   std::size_t total) mutable {
    if (Timer::now() < next || total == 0) return;
    next = Timer::now() + milliseconds(100);
    constexpr std::size_t width = 30;
    const std::string bar(done * width / total, '#');
    std::fputs(
        fmt::format("\r{} [{:<{}}] {:3}%\x1b[K", stage, bar, width, done * 100 / total).c_str(),
        stderr);
    bar_is_shown = true;
  };
}

}  // namespace attitude::pipeline
