#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {
namespace {

bool is_comment(std::string_view line) {
  return equals_ignoring_case(line.substr(0, 7), "COMMENT") &&
         (line.size() == 7 || line[7] == ' ' || line[7] == '\t');
}

const std::vector<std::string>& metadata_keywords() {
  static const std::vector<std::string> known = {
      "OBJECT_NAME",          "OBJECT_ID",           "CENTER_NAME", "REF_FRAME_A",
      "REF_FRAME_B",          "ATTITUDE_DIR",        "TIME_SYSTEM", "START_TIME",
      "USEABLE_START_TIME",   "USEABLE_STOP_TIME",   "STOP_TIME",   "ATTITUDE_TYPE",
      "QUATERNION_TYPE",      "EULER_ROT_SEQ",       "RATE_FRAME",  "ANGVEL_FRAME",
      "INTERPOLATION_METHOD", "INTERPOLATION_DEGREE"};
  return known;
}

}  // namespace

void AemMessage::fail(std::size_t line, std::string_view problem) const {
  throw InputError(fmt::format("{}, line {}: {}", file, line, problem));
}

void AemMessage::set_version(std::string_view text, std::size_t line) {
  const double number = parse_number(text).value_or(0.0);
  if (number != 1.0 && number != 2.0) {
    fail(line,
         fmt::format("this is AEM version {}; versions 1.0 and 2.0 can be read", excerpt(text)));
  }
  version = static_cast<int>(number);
}

void AemMessage::add_metadata(const std::string& key, std::string_view value, std::size_t line) {
  // A misspelt USEABLE_STOP_TIME or ATTITUDE_DIR must not pass as a keyword that is merely absent.
  const std::vector<std::string>& known = metadata_keywords();
  if (std::find(known.begin(), known.end(), key) == known.end()) {
    fail(line, fmt::format("{} is no keyword of an AEM's metadata; did you mean {}?", excerpt(key),
                           nearest_word(key.substr(0, 40), known)));
  }
  if (trim(value).empty()) return;
  if (!segments.back()
           .metadata.emplace(key, AemSegment::Entry{std::string(trim(value)), line})
           .second) {
    fail(line, fmt::format("{} is given twice in this segment; remove one", key));
  }
}

void AemMessage::add_comment(std::string_view text, std::size_t line) {
  text = trim(text);
  const std::size_t equals = text.find('=');
  if (!text.starts_with(aem_note_prefix) || equals == std::string_view::npos) return;
  const std::string key(trim(text.substr(0, equals).substr(aem_note_prefix.size())));
  AemSegment::Entry& note =
      segments.back().notes.try_emplace(key, AemSegment::Entry{"", line}).first->second;
  note.value += trim(text.substr(equals + 1));
}

void AemMessage::add_row(std::string_view epoch, std::size_t line) {
  try {
    if (segments.back().row_count++ == 0) segments.back().first_row = rows.size();
    rows.push_back({CalendarTime::from_iso(epoch), {}, 0, line});
  } catch (const UsageError& error) {
    fail(line, error.what());
  }
}

void AemMessage::add_value(std::string_view text, std::size_t line) {
  AemRow& row = rows.back();
  const auto value = parse_number(text);
  if (!value)
    fail(line, fmt::format("{} is not a number; correct it, or remove the row", excerpt(text)));
  if (row.count < row.values.size()) row.values[row.count] = *value;
  ++row.count;
}

std::string aem_value(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

// Some line must give the keyword a value. A table may mention it in a comment or in a cell.
bool looks_like_aem_text(std::string_view start) {
  constexpr std::string_view key = "CCSDS_AEM_VERS";
  if (start.starts_with(utf8_byte_order_mark)) start.remove_prefix(utf8_byte_order_mark.size());
  for (std::size_t at = 0, end = 0; at < start.size(); at = end + 1) {
    end = std::min(start.find_first_of("\r\n", at), start.size());
    const std::string_view line = trim(start.substr(at, end - at));
    if (equals_ignoring_case(line.substr(0, key.size()), key) &&
        trim(line.substr(key.size())).starts_with('='))
      return true;
  }
  return false;
}

AemMessage parse_aem_text(const File& file) {
  // The marker that ends each part of the message, in their order.
  constexpr std::array<std::string_view, 4> markers = {"META_START", "META_STOP", "DATA_START",
                                                       "DATA_STOP"};
  constexpr std::size_t in_metadata = 1;
  constexpr std::size_t in_data = 3;
  AemMessage message{file.name()};
  LineReader lines(file);
  std::size_t part = 0;
  while (const auto raw = lines.next()) {
    const std::string_view line = trim(*raw);
    const std::size_t number = lines.line_number();
    if (line.empty()) continue;
    if (is_comment(line)) {
      const std::string_view text = trim(line.substr(std::string_view("COMMENT").size()));
      if (part == in_metadata) message.add_comment(text, number);
      if (message.segments.empty() && text.starts_with(aem_signature)) message.is_ours = true;
      continue;
    }
    const std::size_t equals = line.find('=');
    if (equals_ignoring_case(line, markers.at(part))) {
      if (message.version == 0) message.fail(number, "CCSDS_AEM_VERS must come first");
      if (part == 0) message.segments.push_back({number});
      part = (part + 1) % markers.size();
    } else if (part == in_data && line[0] >= '0' && line[0] <= '9') {
      const std::vector<std::string_view> fields = words(line);
      message.add_row(fields[0], number);
      for (std::size_t k = 1; k < fields.size(); ++k) message.add_value(fields[k], number);
    } else if (equals != std::string_view::npos &&
               (part == in_metadata || message.segments.empty())) {
      const std::string key = to_upper(trim(line.substr(0, equals)));
      if (part == in_metadata) message.add_metadata(key, line.substr(equals + 1), number);
      if (part != in_metadata && std::ranges::count(metadata_keywords(), key) > 0)
        message.misplaced[key] = {std::string(trim(line.substr(equals + 1))), number};
      if (key == "CCSDS_AEM_VERS") message.set_version(trim(line.substr(equals + 1)), number);
    } else {
      message.fail(number,
                   fmt::format("expected {}{}, but found {}", part == in_data ? "a row or " : "",
                               markers.at(part), excerpt(line)));
    }
  }
  if (part != 0 || message.segments.empty()) {
    message.fail(lines.line_number(),
                 fmt::format("the file ends before {}. It was cut short; fetch it again.",
                             markers.at(part)));
  }
  return message;
}

}  // namespace attitude::detail
