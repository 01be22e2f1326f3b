// The header of an STK attitude file, as it is written. The format is that of "Attitude File Format
// (*.a)" in STK's help.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/time_span.hpp"
#include "attitude/sky/calendar.hpp"
#include "io/bytes/lines.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {

/// How the comment starts that states a gap in one of our own files.
inline constexpr std::string_view stk_gap_note = "attitude.gap =";

struct StkHeader {
  struct Entry {
    std::string value;
    std::size_t line = 0;
  };

  std::string file;
  /// By the names as STK's help spells them. A block, from BEGIN to END, has no value.
  std::map<std::string, Entry> keywords;
  Entry layout;  ///< The keyword that the rows follow, such as AttitudeTimeQuaternions.
  /// Our own comments. They are those of an AEM, and stand here as those of its one segment.
  CcsdsMessage notes;
  std::vector<TimeSpan> gaps;  ///< From our own comments, in the seconds of the rows.

  bool has(const std::string& key) const { return keywords.contains(key); }
  /// In capitals, or `otherwise` if the header lacks it.
  std::string word(const std::string& key, std::string_view otherwise = "") const;
  /// These two throw InputError if the value is of another kind.
  std::size_t count(const std::string& key) const;
  CalendarTime date(const std::string& key) const;

  /// "file, line 4: Sequence is "311""
  std::string quoted(const std::string& key) const;
  /// Each throws an InputError that names the file and the line.
  [[noreturn]] void fail(std::size_t line, std::string_view problem) const;
  [[noreturn]] void fail(const std::string& key, std::string_view problem) const;
};

/// It is given the first bytes of a text file.
bool looks_like_stk(std::string_view start);

/// Reads up to the line that names the layout. Throws InputError.
StkHeader read_stk_header(const File& file, LineReader& lines);

/// The line without its comment and its outer blanks.
std::string_view stk_content(std::string_view line);

/// Reads "1 Jun 2002 12:00:00.0" or ISO 8601, in quotes or not. Throws UsageError.
CalendarTime parse_stk_date(std::string_view text);
/// The start of a day, in the first of those forms.
std::string stk_midnight(std::int64_t mjd);

}  // namespace attitude::detail
