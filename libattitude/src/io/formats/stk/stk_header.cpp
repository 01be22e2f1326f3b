#include "io/formats/stk/stk_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

constexpr std::array<std::string_view, 12> stk_months = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
// Our own notes take a few kilobytes. This keeps a file of nothing else from filling the memory.
constexpr std::size_t most_stk_note_bytes = std::size_t{1} << 20U;

bool stk_starts_with(std::string_view text, std::string_view start) {
  return equals_ignoring_case(text.substr(0, start.size()), start);
}

// STK takes its keywords in any letter case.
std::string stk_keyword(const StkHeader& header, std::string_view word, std::size_t line) {
  static const std::vector<std::string> known = split(
      "AttitudeDeviations,BlockingFactor,CentralBody,CoordinateAxes,CoordinateAxesEpoch,"
      "InitialEulerAngle,InitialQuaternion,InitialYPRAngle,InterpolationMethod,InterpolationOrder,"
      "MessageLevel,NumberOfAttitudePoints,RepeatPattern,ScenarioEpoch,SegmentBoundaryTimes,"
      "Sequence,TimeFormat,TrendingControlStep,TrendingControlTimes,WrittenBy",
      ',');
  for (const std::string& name : known) {
    if (equals_ignoring_case(word, name)) return name;
  }
  if (parse_number(word)) {
    header.fail(line,
                "this is a row, but no line before it names the layout; add one, such as "
                "AttitudeTimeQuaternions");
  }
  constexpr std::size_t longest_compared = 64;
  header.fail(line,
              fmt::format("{} is no keyword that is known here; the nearest is {}. Correct "
                          "it, or put # before it.",
                          excerpt(word), nearest_word(word.substr(0, longest_compared), known)));
}

void add_stk_keyword(StkHeader& header, std::string_view word, std::string_view value,
                     std::size_t line) {
  const std::string key = stk_keyword(header, word, line);
  const auto [entry, is_new] =
      header.keywords.try_emplace(key, StkHeader::Entry{join(split(value, '\t'), " "), line});
  if (is_new || equals_ignoring_case(entry->second.value, value)) return;
  header.fail(line, fmt::format("{} is {}, but line {} gave it as {}; remove one of them", key,
                                excerpt(value), entry->second.line, excerpt(entry->second.value)));
}

void add_stk_gap(StkHeader& header, std::string_view text, std::size_t line) {
  const std::vector<std::string_view> ends = words(text);
  const auto end = [&ends](std::size_t k) {
    return ends.size() == 2 ? parse_number(ends[k]).value_or(std::nan("")) : std::nan("");
  };
  if (!(end(0) <= end(1)) || !std::isfinite(end(1) - end(0)))
    header.fail(line,
                "a gap has two times, of which the earlier comes first; correct or remove it");
  header.gaps.push_back({end(0), end(1)});
}

// Passes over a list of times, up to its END.
void skip_stk_block(const StkHeader& header, LineReader& lines, std::string_view name) {
  const std::size_t start = lines.line_number();
  while (const auto line = lines.next()) {
    const std::vector<std::string_view> found = words(stk_content(*line));
    if (found.size() == 2 && equals_ignoring_case(found[0], "END") &&
        equals_ignoring_case(found[1], name))
      return;
  }
  header.fail(start, fmt::format("this block has no end; add END {}", name));
}

}  // namespace

std::string StkHeader::word(const std::string& key, std::string_view otherwise) const {
  return has(key) ? to_upper(keywords.at(key).value) : std::string(otherwise);
}

std::size_t StkHeader::count(const std::string& key) const {
  const double number = parse_number(keywords.at(key).value).value_or(-1.0);
  if (!(number >= 0.0 && number < 1e15) || number != std::floor(number))
    fail(key, "give a whole number");
  return static_cast<std::size_t>(number);
}

CalendarTime StkHeader::date(const std::string& key) const {
  try {
    return parse_stk_date(keywords.at(key).value);
  } catch (const UsageError& error) {
    fail(key, error.what());
  }
}

std::string StkHeader::quoted(const std::string& key) const {
  const Entry& entry = keywords.at(key);
  return fmt::format("{}, line {}: {} is {}", file, entry.line, key,
                     entry.value.empty() ? "stated" : excerpt(entry.value));
}

void StkHeader::fail(std::size_t line, std::string_view problem) const {
  throw InputError(fmt::format("{}, line {}: {}", file, line, problem));
}

void StkHeader::fail(const std::string& key, std::string_view problem) const {
  throw InputError(fmt::format("{}: {}", quoted(key), problem));
}

std::string_view stk_content(std::string_view line) { return trim(line.substr(0, line.find('#'))); }

bool looks_like_stk(std::string_view start) {
  if (start.starts_with(utf8_byte_order_mark)) start.remove_prefix(utf8_byte_order_mark.size());
  for (std::size_t at = 0, end = 0; at < start.size(); at = end + 1) {
    end = std::min(start.find_first_of("\r\n", at), start.size());
    const std::vector<std::string_view> found = words(stk_content(start.substr(at, end - at)));
    if (found.empty()) continue;
    if (stk_starts_with(found[0], "stk.v.") ||
        (found.size() == 2 && equals_ignoring_case(found[0], "BEGIN") &&
         equals_ignoring_case(found[1], "Attitude")))
      return true;
  }
  return false;
}

StkHeader read_stk_header(const File& file, LineReader& lines) {
  StkHeader header{.file = file.name()};
  header.notes.file = file.name();
  header.notes.segments.push_back({.line = 1});
  bool has_begun = false;
  std::size_t note_bytes = 0;
  while (const auto line = lines.next()) {
    const std::size_t number = lines.line_number();
    const std::string_view content = stk_content(*line);
    if (content.empty()) {
      const std::string_view comment = trim(line->substr(line->find('#') + 1));
      if (comment.starts_with(stk_gap_note)) {
        add_stk_gap(header, comment.substr(stk_gap_note.size()), number);
      } else if (comment.starts_with(aem_note_prefix)) {
        note_bytes += comment.size();
        if (note_bytes > most_stk_note_bytes)
          header.fail(number,
                      "the comments that start with \"attitude.\" exceed 1 MiB; remove them");
        header.notes.add_comment(comment, number);
      }
      continue;
    }
    const std::vector<std::string_view> found = words(content);
    if (found.empty() || (!has_begun && stk_starts_with(content, "stk.v."))) continue;
    const std::string_view value = trim(content.substr(content.find(found[0]) + found[0].size()));
    if (equals_ignoring_case(found[0], "BEGIN") && !has_begun) {
      if (!equals_ignoring_case(value, "Attitude")) {
        header.fail(number, fmt::format("this STK file holds {}, and no attitude; give one that "
                                        "has BEGIN Attitude, whose name ends in .a",
                                        excerpt(value)));
      }
      has_begun = true;
    } else if (equals_ignoring_case(found[0], "BEGIN")) {
      const std::string name = stk_keyword(header, value, number);
      add_stk_keyword(header, name, "", number);
      skip_stk_block(header, lines, name);
    } else if (equals_ignoring_case(found[0], "END")) {
      break;
    } else if (stk_starts_with(content, "AttitudeTime")) {
      header.layout = {std::string(content), number};
      return header;
    } else {
      add_stk_keyword(header, found[0], value, number);
    }
  }
  header.fail(lines.line_number(),
              "the file ends before any rows, or a line such as AttitudeTimeQuaternions that "
              "announces them; export it again");
}

CalendarTime parse_stk_date(std::string_view text) {
  text = trim(text);
  if (text.size() > 1 && text.front() == '"' && text.back() == '"')
    text = text.substr(1, text.size() - 2);
  std::vector<std::string_view> parts = words(text);
  if (parts.size() == 5 && equals_ignoring_case(parts.back(), "UTCG")) parts.pop_back();
  for (std::size_t month = 0; parts.size() == 4 && month < stk_months.size(); ++month) {
    if (!equals_ignoring_case(parts[1], stk_months.at(month))) continue;
    const std::string_view hour = parts[3].find(':') == 1 ? "0" : "";
    return CalendarTime::from_iso(
        fmt::format("{}-{:02}-{:0>2}T{}{}", parts[2], month + 1, parts[0], hour, parts[3]));
  }
  if (text.find('-') != 4) throw UsageError("give a date in UTC, such as 1 Jun 2002 12:00:00.0");
  return CalendarTime::from_iso(text);
}

std::string stk_midnight(std::int64_t mjd) {
  const std::string iso = CalendarTime{mjd, 0.0}.as_iso();
  return fmt::format("{} {} {} 00:00:00.000000", std::stoi(iso.substr(8, 2)),
                     stk_months.at(std::stoul(iso.substr(5, 2)) - 1), iso.substr(0, 4));
}

}  // namespace attitude::detail
