#include "cli/console.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <system_error>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {

void print(std::string_view text) {
  erase_progress_bar();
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

void report_failure(std::string_view message, bool json) noexcept {
  try {
    log_error(message);
    if (json) print_json({{"error", message}});
  } catch (...) {
    return;  // There is nowhere left to say it; the exit code does.
  }
}

}  // namespace attitude::pipeline
