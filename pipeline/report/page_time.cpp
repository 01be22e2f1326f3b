#include "report/page_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/wording.hpp"

namespace attitude::pipeline {

PageTime::PageTime(const Track& track, const TimeSpan& extent)
    : track_(track),
      extent_(extent),
      has_dates_(utc_of(track, extent.start) && utc_of(track, extent.stop)),
      origin_(has_dates_ ? std::floor(unix_milliseconds(extent.start)) : extent.start) {}

std::string PageTime::place_of(double time) const {
  time = std::clamp(time, extent_.start, extent_.stop);
  return fmt::format("{}", has_dates_
                               ? std::round((unix_milliseconds(time) - origin_) * 100.0) / 100.0
                               : std::round((time - origin_) * 1e5) / 1e5);
}

std::string PageTime::text(double time) const {
  const auto utc = utc_of(track_, time);
  return utc ? fmt::format("{} {}", utc->substr(0, 10), utc->substr(11, 8))
             : fmt::format("{:.3f} s", time);
}

std::string PageTime::full_text(double time) const {
  return text(time) + (utc_of(track_, time) ? " UTC" : "");
}

std::string PageTime::heading(std::string_view name) const {
  return fmt::format("{}{}", name, has_dates_ ? " (UTC)" : "");
}

Html PageTime::link(const TimeSpan& span, const Html& content, std::string_view plot,
                    Attributes more) const {
  more.emplace_back("href", "#plots");
  more.emplace_back("data-from", place_of(span.start));
  if (span.stop > span.start) more.emplace_back("data-to", place_of(span.stop));
  if (!plot.empty()) more.emplace_back("data-plot", plot);
  return element_with("a", more, content);
}

double PageTime::unix_milliseconds(double time) const {
  constexpr int mjd_of_1970 = 40587;
  const CalendarTime utc = track_.series().clock().value().to_calendar(time, TimeScale::utc);
  return (static_cast<double>(utc.mjd - mjd_of_1970) * 86400.0 + std::min(utc.seconds, 86400.0)) *
         1e3;
}

}  // namespace attitude::pipeline
