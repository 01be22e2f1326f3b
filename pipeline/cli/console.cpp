#include "cli/console.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <functional>
#include <nlohmann/json.hpp>
#include <system_error>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

bool prints_summaries = true;

// Writes what Json::dump() does with an indent of two, but in pieces, and with spans as lists.
class JsonWriter {
 public:
  explicit JsonWriter(std::function<void(std::string_view)> take) : take_(std::move(take)) {}

  void write(const Json& document) {
    put(document, 0);
    take_(text_ + "\n");
  }

 private:
  static constexpr std::size_t indent = 2;
  static constexpr std::size_t piece_bytes = 65536;  // As much as a pipe holds.

  void put(const Json& value, std::size_t depth) {
    if (value.is_binary()) {
      put_spans(value.get_binary(), depth);
    } else if (value.is_structured() && !value.empty()) {
      text_ += value.is_object() ? '{' : '[';
      for (auto item = value.begin(); item != value.end(); ++item) {
        start_line(item != value.begin(), depth + 1);
        if (value.is_object()) {
          put(Json(item.key()), depth);
          text_ += ": ";
        }
        put(*item, depth + 1);
      }
      start_line(false, depth);
      text_ += value.is_object() ? '}' : ']';
    } else {
      text_ += value.dump(-1, ' ', false, Json::error_handler_t::replace);
    }
  }

  void put_spans(const Json::binary_t& bytes, std::size_t depth) {
    text_ += '[';
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(TimeSpan)) {
      TimeSpan span;
      std::memcpy(&span, &bytes[at], sizeof span);
      start_line(at > 0, depth + 1);
      put({{"start", span.start}, {"stop", span.stop}}, depth + 1);
    }
    if (!bytes.empty()) start_line(false, depth);
    text_ += ']';
  }

  void start_line(bool after_comma, std::size_t depth) {
    if (text_.size() >= piece_bytes) {
      take_(text_);
      text_.clear();
    }
    text_ += after_comma ? ",\n" : "\n";
    text_.append(indent * depth, ' ');
  }

  std::function<void(std::string_view)> take_;
  std::string text_;
};

}  // namespace

void print(std::string_view text) {
  erase_progress_bar();
  const std::string shown = printable(text, 0);
  if (std::fwrite(shown.data(), 1, shown.size(), stdout) != shown.size() ||
      std::fflush(stdout) != 0) {
    throw OutputError(
        fmt::format("cannot write to standard output: {}", std::generic_category().message(errno)));
  }
}

void print_summary(std::string_view text) {
  if (prints_summaries) print(text);
}

void leave_out_summaries() { prints_summaries = false; }

Json spans_json(std::span<const TimeSpan> spans) {
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(spans.data());
  return Json::binary(Json::binary_t::container_type(bytes, bytes + spans.size_bytes()));
}

std::string json_text(const Json& document) {
  std::string text;
  JsonWriter([&text](std::string_view piece) { text += piece; }).write(document);
  return text;
}

void print_json(const Json& document) { JsonWriter(print).write(document); }

void report_failure(std::string_view message, bool json) noexcept {
  try {
    log_error(message);
    if (json) print_json({{"error", message}});
  } catch (...) {
    return;  // There is nowhere left to say it; the exit code does.
  }
}

}  // namespace attitude::pipeline
