#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/message.hpp"
#include "time/dates.hpp"

namespace attitude::detail {

std::string CcsdsMetadata::get(const std::string& key) const {
  if (!has(key)) {
    message.fail(segment.line, fmt::format("the segment that starts here has no {}, and it is "
                                           "never guessed; add it to the metadata",
                                           key));
  }
  return to_upper(segment.metadata.at(key).value);
}

void CcsdsMetadata::fail(const std::string& key, std::string_view problem) const {
  const CcsdsSegment::Entry& entry = segment.metadata.at(key);
  message.fail(entry.line, fmt::format("{} is {}: {}", key, excerpt(entry.value), problem));
}

SegmentTimes::SegmentTimes(const CcsdsMetadata& metadata, const Clock* clock,
                           const LeapSeconds& leap_seconds)
    : metadata_(metadata), system_(metadata.get("TIME_SYSTEM")) {
  try {
    if (!is_relativistic_scale(system_)) scale_ = parse_time_scale(system_);
  } catch (const UsageError&) {
    metadata.fail("TIME_SYSTEM",
                  "the message does not say how that relates to a date. Write it in UTC, TAI, "
                  "TT, GPS, TDB, TCB or TCG.");
  }
  clock_ = clock != nullptr ? *clock : clock_for_dates(scale_, leap_seconds);
}

double SegmentTimes::seconds(const CalendarTime& date, std::size_t line) const {
  try {
    return clock_.from_calendar(date, scale_) - ahead_of_tt(system_, date);
  } catch (const UsageError& error) {
    metadata_.message.fail(line, error.what());
  }
}

double SegmentTimes::keyword(const std::string& key, double otherwise) const {
  if (!metadata_.has(key)) return otherwise;
  try {
    return seconds(CalendarTime::from_iso(metadata_.get(key)),
                   metadata_.segment.metadata.at(key).line);
  } catch (const UsageError& error) {
    metadata_.fail(key, error.what());
  }
}

double SegmentTimes::keyword_if_valid(const std::string& key, double otherwise) const {
  try {
    return keyword(key, otherwise);
  } catch (const InputError&) {
    return otherwise;
  }
}

}  // namespace attitude::detail
