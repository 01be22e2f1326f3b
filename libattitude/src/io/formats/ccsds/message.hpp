// The one lexer for CCSDS ephemeris messages, as text (KVN) and as XML. Those of attitude (AEM,
// 504.0-B) and of orbits (OEM, 502.0-B) are both segments of keywords and dated rows.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/sky/calendar.hpp"
#include "attitude/sky/clock.hpp"
#include "io/bytes/file.hpp"

namespace attitude::detail {

/// How the comment in the header of our own messages starts, and how each of our notes does.
inline constexpr std::string_view aem_signature = "Written by attitude ";
inline constexpr std::string_view aem_note_prefix = "attitude.";

struct CcsdsRow {
  CalendarTime epoch;
  std::array<double, 8> values{};  ///< In the order of the text form.
  std::size_t count = 0;           ///< It includes any that `values` has no room for.
  std::size_t line = 0;
};

/// The rows of all segments. A row takes more memory than the sample that it becomes, so all but
/// the latest are kept in a scratch file.
class CcsdsRows {
 public:
  std::size_t size() const { return stored_ + latest_.size(); }
  void push_back(const CcsdsRow& row);
  CcsdsRow& back() { return latest_.back(); }
  void for_each(std::size_t first, std::size_t count,
                const std::function<void(const CcsdsRow&)>& visit) const;

 private:
  std::optional<File> scratch_;
  std::size_t stored_ = 0;
  std::vector<CcsdsRow> latest_;
};

/// A segment as it is written, before any of it is given a meaning.
struct CcsdsSegment {
  struct Entry {
    std::string value;
    std::size_t line = 0;
  };

  std::size_t line = 0;
  std::map<std::string, Entry> metadata;
  std::size_t first_row = 0;
  std::size_t row_count = 0;
  std::map<std::string, Entry> notes;  ///< From our own comments; see aem_notes.hpp.
};

/// The segments of a message. Each takes kilobytes, and may hold a single row, so all but the
/// latest are kept in a scratch file.
class CcsdsSegments {
 public:
  bool empty() const { return latest_.empty(); }
  void push_back(CcsdsSegment segment);
  const CcsdsSegment& front() const { return first_ ? *first_ : latest_.front(); }
  CcsdsSegment& back() { return latest_.back(); }
  const CcsdsSegment& back() const { return latest_.back(); }
  void for_each(const std::function<void(const CcsdsSegment&)>& visit) const;

 private:
  std::optional<File> scratch_;
  std::vector<std::size_t> block_ends_;  // In the scratch file.
  std::optional<CcsdsSegment> first_;    // Once it is no longer among the latest.
  std::vector<CcsdsSegment> latest_;
};

struct CcsdsMessage;

/// A number or the epoch of a state in XML.
struct XmlValue {
  std::size_t place = 0;  ///< Where it stands in the text form. The epoch's is 0.
  std::string text;
  std::size_t line = 0;
  std::string name;
  std::string label;  ///< For an angle or a rate of AEM version 1, such as X_ANGLE, if it has one.
};

/// What sets one kind of message apart.
struct CcsdsKind {
  std::string name;  ///< "AEM" or "OEM".
  int last_version = 0;
  std::string versions;               ///< As a message lists them.
  std::vector<std::string> keywords;  ///< Those of the metadata.
  /// In the text form, DATA_START and DATA_STOP enclose the rows. Otherwise the rows run up to the
  /// next segment or the end of the file, and blocks of covariances may follow them.
  bool has_data_markers = false;
  std::vector<std::string> units;  ///< Those that XML may state.
  std::string usual_units;         ///< As a message names them.
  /// Gives the value its place, and puts it among those of its state. Throws InputError.
  void (*add_xml_value)(const CcsdsMessage& message, XmlValue value,
                        std::vector<XmlValue>& state) = nullptr;
  /// Checks a whole state, which starts with its epoch, and leaves it in the order of the text
  /// form.
  void (*finish_xml_state)(const CcsdsMessage& message, std::vector<XmlValue>& state,
                           std::size_t line, bool follows_metadata) = nullptr;
};

struct CcsdsMessage {
  std::string file;
  const CcsdsKind* kind = nullptr;
  int version = 0;
  CcsdsSegments segments;
  CcsdsRows rows;
  bool is_ours = false;  ///< A comment in its header says that this program wrote it.
  bool has_covariances = false;
  /// Keywords of the metadata that stand in the header, where they have no effect.
  std::map<std::string, CcsdsSegment::Entry> misplaced;

  /// Throws an InputError that names the file and the line.
  [[noreturn]] void fail(std::size_t line, std::string_view problem) const;
  void set_version(std::string_view text, std::size_t line);
  void add_metadata(const std::string& key, std::string_view value, std::size_t line);
  /// Keeps a comment of the last segment's metadata, if it is one of our notes.
  void add_comment(std::string_view text, std::size_t line);
  /// Starts a row of the last segment; add_value() then fills it.
  void add_row(std::string_view epoch, std::size_t line);
  void add_value(std::string_view text, std::size_t line);
};

/// A segment's keywords, with errors that name their line.
struct CcsdsMetadata {
  const CcsdsMessage& message;
  const CcsdsSegment& segment;

  void for_each_row(const std::function<void(const CcsdsRow&)>& visit) const {
    message.rows.for_each(segment.first_row, segment.row_count, visit);
  }
  bool has(const std::string& key) const { return segment.metadata.contains(key); }
  /// In capitals. Throws InputError if it is missing.
  std::string get(const std::string& key) const;
  [[noreturn]] void fail(const std::string& key, std::string_view problem) const;
};

/// The dates of one segment, as seconds: on the clock that is given, or else since 2000.
class SegmentTimes {
 public:
  /// Throws InputError for a TIME_SYSTEM that gives no dates.
  SegmentTimes(const CcsdsMetadata& metadata, const Clock* clock, const LeapSeconds& leap_seconds);

  const Clock& clock() const { return clock_; }
  double seconds(const CalendarTime& date, std::size_t line) const;
  double keyword(const std::string& key, double otherwise) const;
  /// For a keyword that is only compared with the rows, and so is no reason to refuse the message.
  double keyword_if_valid(const std::string& key, double otherwise) const;

 private:
  const CcsdsMetadata& metadata_;
  std::string system_;
  TimeScale scale_ = TimeScale::tt;
  Clock clock_;
};

/// Each is given the first bytes of a text file. `kind` is as in "AEM".
bool looks_like_ccsds_text(std::string_view start, std::string_view kind);
bool looks_like_xml(std::string_view start);

/// What to tell a user who gave an "AEM" as an orbit, or an "OEM" as an attitude.
std::string misplaced_message(std::string_view found);

CcsdsMessage parse_ccsds_text(const File& file, const CcsdsKind& kind);
CcsdsMessage parse_ccsds_xml(const File& file, const CcsdsKind& kind);

}  // namespace attitude::detail
