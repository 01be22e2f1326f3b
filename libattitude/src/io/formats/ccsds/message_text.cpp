#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/formats/ccsds/message.hpp"

namespace attitude::detail {
namespace {

bool is_comment(std::string_view line) {
  return equals_ignoring_case(line.substr(0, 7), "COMMENT") &&
         (line.size() == 7 || line[7] == ' ' || line[7] == '\t');
}

void skip_covariances(LineReader& lines, CcsdsMessage& message) {
  const std::size_t first = lines.line_number();
  message.has_covariances = true;
  while (const auto line = lines.next()) {
    if (equals_ignoring_case(trim(*line), "COVARIANCE_STOP")) return;
    if (equals_ignoring_case(trim(*line), "META_START")) break;
  }
  message.fail(first,
               "these covariances have no COVARIANCE_STOP. Add it, or fetch the file again.");
}

}  // namespace

void CcsdsMessage::fail(std::size_t line, std::string_view problem) const {
  throw InputError(fmt::format("{}, line {}: {}", file, line, problem));
}

void CcsdsMessage::set_version(std::string_view text, std::size_t line) {
  const double number = parse_number(text).value_or(0.0);
  if (!(number >= 1.0 && number <= kind->last_version && number == std::floor(number))) {
    fail(line, fmt::format("this is {} version {}; versions {} can be read", kind->name,
                           excerpt(text), kind->versions));
  }
  version = static_cast<int>(number);
}

void CcsdsMessage::add_metadata(const std::string& key, std::string_view value, std::size_t line) {
  // A misspelt USEABLE_STOP_TIME or ATTITUDE_DIR must not pass as a keyword that is merely absent.
  const std::vector<std::string>& known = kind->keywords;
  if (std::find(known.begin(), known.end(), key) == known.end()) {
    fail(line, fmt::format("{} is no keyword of an {}'s metadata; did you mean {}?", excerpt(key),
                           kind->name, nearest_word(key.substr(0, 40), known)));
  }
  if (trim(value).empty()) return;
  if (!segments.back()
           .metadata.emplace(key, CcsdsSegment::Entry{std::string(trim(value)), line})
           .second) {
    fail(line, fmt::format("{} is given twice in this segment; remove one", key));
  }
}

void CcsdsMessage::add_comment(std::string_view text, std::size_t line) {
  text = trim(text);
  const std::size_t equals = text.find('=');
  if (!text.starts_with(aem_note_prefix) || equals == std::string_view::npos) return;
  const std::string key(trim(text.substr(0, equals).substr(aem_note_prefix.size())));
  CcsdsSegment::Entry& note =
      segments.back().notes.try_emplace(key, CcsdsSegment::Entry{"", line}).first->second;
  note.value += trim(text.substr(equals + 1));
}

void CcsdsMessage::add_row(std::string_view epoch, std::size_t line) {
  try {
    if (segments.back().row_count++ == 0) segments.back().first_row = rows.size();
    rows.push_back({CalendarTime::from_iso(epoch), {}, 0, line});
  } catch (const UsageError& error) {
    fail(line, error.what());
  }
}

void CcsdsMessage::add_value(std::string_view text, std::size_t line) {
  CcsdsRow& row = rows.back();
  const auto value = parse_number(text);
  if (!value)
    fail(line, fmt::format("{} is not a number; correct it, or remove the row", excerpt(text)));
  if (row.count < row.values.size()) row.values[row.count] = *value;
  ++row.count;
}

// Some line must give the keyword a value. A table may mention it in a comment or in a cell.
bool looks_like_ccsds_text(std::string_view start, std::string_view kind) {
  const std::string key = fmt::format("CCSDS_{}_VERS", kind);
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

std::string misplaced_message(std::string_view found) {
  return found == "OEM" ? "this is a CCSDS OEM, which holds an orbit and no attitude.\nGive it "
                          "with --orbit, beside a file of attitude."
                        : "this is a CCSDS AEM, which holds an attitude and no orbit.\nGive it as "
                          "the input, and give --orbit an OEM, TLEs or a table of positions.";
}

CcsdsMessage parse_ccsds_text(const File& file, const CcsdsKind& kind) {
  // The marker that ends each part of the message, in their order.
  constexpr std::array<std::string_view, 4> markers = {"META_START", "META_STOP", "DATA_START",
                                                       "DATA_STOP"};
  constexpr std::size_t in_metadata = 1;
  constexpr std::size_t in_data = 3;
  const std::string version_key = fmt::format("CCSDS_{}_VERS", kind.name);
  CcsdsMessage message{file.name(), &kind};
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
    const bool is_open_ended = part == in_data && !kind.has_data_markers;
    if (is_open_ended && equals_ignoring_case(line, markers[0])) part = 0;
    const std::string_view awaited = markers.at(is_open_ended ? 0 : part);
    if (equals_ignoring_case(line, awaited)) {
      if (message.version == 0) message.fail(number, version_key + " must come first");
      if (part == 0) message.segments.push_back({number});
      part = part == in_metadata && !kind.has_data_markers ? in_data : (part + 1) % markers.size();
    } else if (is_open_ended && equals_ignoring_case(line, "COVARIANCE_START")) {
      skip_covariances(lines, message);
    } else if (part == in_data && line[0] >= '0' && line[0] <= '9') {
      const std::vector<std::string_view> fields = words(line);
      message.add_row(fields[0], number);
      for (std::size_t k = 1; k < fields.size(); ++k) message.add_value(fields[k], number);
    } else if (equals != std::string_view::npos &&
               (part == in_metadata || message.segments.empty())) {
      const std::string key = to_upper(trim(line.substr(0, equals)));
      if (part == in_metadata) message.add_metadata(key, line.substr(equals + 1), number);
      if (part != in_metadata && std::ranges::count(kind.keywords, key) > 0)
        message.misplaced[key] = {std::string(trim(line.substr(equals + 1))), number};
      if (key == version_key) message.set_version(trim(line.substr(equals + 1)), number);
    } else {
      message.fail(number, fmt::format("expected {}{}, but found {}",
                                       part == in_data ? "a row or " : "", awaited, excerpt(line)));
    }
  }
  if (part != (kind.has_data_markers ? 0 : in_data) || message.segments.empty()) {
    message.fail(lines.line_number(),
                 fmt::format("the file ends before {}. It was cut short; fetch it again.",
                             markers.at(part)));
  }
  return message;
}

}  // namespace attitude::detail
