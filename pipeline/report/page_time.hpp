// Times as a report shows them: in words, and as places along its plots.
#pragma once

#include <string>
#include <string_view>

#include "attitude/series/track.hpp"
#include "report/html.hpp"

namespace attitude::pipeline {

class PageTime {
 public:
  /// `extent` is the time that the plots cover.
  PageTime(const Track& track, const TimeSpan& extent);

  const TimeSpan& extent() const { return extent_; }
  bool has_dates() const { return has_dates_; }
  /// What places are counted from: milliseconds of Unix time with dates, and otherwise seconds.
  double origin() const { return origin_; }
  /// The place along the plots, as a JSON number. A leap second stands still there, and a time
  /// outside the extent is at its edge.
  std::string place_of(double time) const;

  /// The date and time to the second, or else mission seconds.
  std::string text(double time) const;
  /// The same, followed by "UTC" if it is a date.
  std::string full_text(double time) const;
  /// The heading of a column of times.
  std::string heading(std::string_view name) const;

  /// A link that zooms the plots to `span`, which may be one instant. `plot` names the plot to
  /// bring into view on a small screen, by the key of its values.
  Html link(const TimeSpan& span, const Html& content, std::string_view plot = {},
            Attributes more = {}) const;

 private:
  double unix_milliseconds(double time) const;

  const Track& track_;
  TimeSpan extent_;
  bool has_dates_;
  double origin_;
};

}  // namespace attitude::pipeline
