// A telemetry file that came to the archive, and what planning needs to know of it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "archive/store/record.hpp"

namespace attitude::pipeline {

/// A survey closes gaps of up to half a day, since so short a gap cannot leave a whole day empty.
inline constexpr double survey_bridge_seconds = 43200.0;
/// Samples of one file that are further apart than this are taken to have nothing to do with each
/// other, as when a clock has been reset.
inline constexpr double unrelated_seconds = 30 * 86400.0;
/// Survey::coverage has no more spans than this.
inline constexpr std::size_t most_surveyed_spans = 64;

/// Survey::kind of every orbit file.
inline constexpr std::string_view orbit_kind = "orbit";

/// Samples of a delivery that belong together. Most deliveries are one piece.
struct Piece {
  std::int64_t samples = 0;   ///< The rows that cleaning keeps.
  std::vector<double> marks;  ///< The times of evenly spaced samples, with the first and last.

  TimeSpan extent() const { return {marks.front(), marks.back()}; }
};

/// It is made so that a delivery is read only once.
struct Survey {
  std::string reading;    ///< A hash of the settings that it was read with; empty if it was not.
  std::string problem;    ///< Why it cannot be read; empty if it can.
  std::string kind;       ///< Its clock, frame and angles, in words. An archive holds one kind.
  std::string clock;      ///< For clock_from_text().
  std::int64_t rows = 0;  ///< In the file.
  std::int64_t bad_rows = 0;
  double longest_step = 0.0;    ///< In seconds, among the steps that are not gaps.
  std::vector<Piece> pieces;    ///< In order of time. There is one or more unless it has a problem.
  std::vector<TimeSpan> spans;  ///< The time that calls for days' products, with short gaps closed.

  /// Version 0.1.0 did not find the rest, and took every delivery for one piece.
  bool is_detailed = false;
  /// The times of lone samples outside the pieces, which are probably wrong.
  std::vector<double> strays;
  /// Where its pieces have an attitude. Beyond `most_surveyed_spans`, the shortest gaps are closed.
  std::vector<TimeSpan> coverage;
  /// Its clock's UTCFINIT, if the settings ask that dates allow for it.
  std::optional<double> drift;
  /// For a file of TLEs, the lines of its sets.
  std::string elements;

  TimeSpan extent() const { return {pieces.front().extent().start, pieces.back().extent().stop}; }
  const std::vector<TimeSpan>& best_coverage() const { return is_detailed ? coverage : spans; }
  /// Whether a piece or a stray reaches into the span.
  bool reaches(const TimeSpan& span) const {
    const auto touches = [&span](const TimeSpan& own) {
      return own.start <= span.stop && own.stop >= span.start;
    };
    return std::ranges::any_of(pieces, touches, &Piece::extent) ||
           std::ranges::any_of(strays, [&](double time) {
             return touches({time, time});
           });
  }
};

/// The archive's own copy of a delivery, as it was when its hash was last found right.
struct KeptCopy {
  std::string name;
  std::string stamp;  ///< Its size, times and inode. It is hashed again only if these change.
};

/// What can replace a delivery when its file comes to hold something else.
enum class Tenure {
  usual,     ///< Any correction, even a shorter one.
  outlived,  ///< Its name has since been used for other times, so only a correction of all of it.
  restored,  ///< Nothing: a user has put it back after it was replaced.
};

/// The contents of a telemetry file, known by their hash. Renaming or copying the file gives no new
/// delivery, but changing it does.
struct Delivery {
  Ingredient input;
  bool accepted = false;  ///< It was once fit for use, so products may depend on it.
  Survey survey;
  bool unsaved = false;
  /// When its file had last been modified as it was taken in, in nanoseconds of Unix time; or 0.
  std::int64_t modified = 0;
  bool newest_wins = false;  ///< Its source says that it outranks the older ones that it overlaps.
  std::string contents;      ///< The hash of its bytes once unpacked; empty until that is needed.
  KeptCopy copy;
  Tenure tenure = Tenure::usual;
  /// Where its file was last seen, if that has a lower priority than `input.path`.
  std::string seen_at;
  bool is_orbit = false;  ///< Its source is one of orbit files.

  // These are not stored: each run finds them afresh.
  std::string present_at;  ///< A file in a source folder that has these contents, if there is one.
  std::string backup_of;   ///< If all such files are backups, as a.fits.bak is: the path of a.fits.
  std::string exclusion;   ///< "withdrawn", "replaced" or empty.
  std::string problem;
  bool is_foundling = false;  ///< Only its kept copy told of it.

  bool is_present() const { return !present_at.empty(); }
  bool is_usable() const { return exclusion.empty() && problem.empty(); }
  bool is_telemetry() const { return is_usable() && !is_orbit; }
};

}  // namespace attitude::pipeline
