// CCSDS 504.0-B attitude ephemeris messages, versions 1 and 2, as text (KVN) and as XML.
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
#include "io/bytes/file.hpp"

namespace attitude::detail {

/// How the comment in the header of our own messages starts, and how each of our notes does.
inline constexpr std::string_view aem_signature = "Written by attitude ";
inline constexpr std::string_view aem_note_prefix = "attitude.";

struct AemRow {
  CalendarTime epoch;
  std::array<double, 8> values{};  ///< In the order of the text form.
  std::size_t count = 0;
  std::size_t line = 0;
};

/// The rows of all segments. A row takes more memory than the sample that it becomes, so all but
/// the latest are kept in a scratch file.
class AemRows {
 public:
  std::size_t size() const { return stored_ + latest_.size(); }
  void push_back(const AemRow& row);
  AemRow& back() { return latest_.back(); }
  void for_each(std::size_t first, std::size_t count,
                const std::function<void(const AemRow&)>& visit) const;

 private:
  std::optional<File> scratch_;
  std::size_t stored_ = 0;
  std::vector<AemRow> latest_;
};

/// A segment as it is written, before any of it is given a meaning.
struct AemSegment {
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
class AemSegments {
 public:
  bool empty() const { return latest_.empty(); }
  void push_back(AemSegment segment);
  const AemSegment& front() const { return first_ ? *first_ : latest_.front(); }
  AemSegment& back() { return latest_.back(); }
  const AemSegment& back() const { return latest_.back(); }
  void for_each(const std::function<void(const AemSegment&)>& visit) const;

 private:
  std::optional<File> scratch_;
  std::vector<std::size_t> block_ends_;  // In the scratch file.
  std::optional<AemSegment> first_;      // Once it is no longer among the latest.
  std::vector<AemSegment> latest_;
};

struct AemMessage {
  std::string file;
  int version = 0;
  AemSegments segments;
  AemRows rows;
  bool is_ours = false;  ///< A comment in its header says that this program wrote it.
  /// Keywords of the metadata that stand in the header, where they have no effect.
  std::map<std::string, AemSegment::Entry> misplaced;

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

/// The text as a keyword's value can hold it, with a question mark for any byte but printable
/// ASCII.
std::string aem_value(std::string text);

/// Each is given the first bytes of a text file.
bool looks_like_aem_text(std::string_view start);
bool looks_like_xml(std::string_view start);

AemMessage parse_aem_text(const File& file);
AemMessage parse_aem_xml(const File& file);

}  // namespace attitude::detail
