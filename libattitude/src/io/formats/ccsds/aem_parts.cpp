#include "io/formats/ccsds/aem_parts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/lists.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// A part takes about a kilobyte besides its rows. This many stay apart, so that the warnings about
// any ordinary message name the very segment.
constexpr std::size_t aem_parts_kept_apart = 1000;
// Beside this many rows the kilobyte is nothing, and the spare room of a growing part stays small.
constexpr std::size_t most_joined_rows = 16384;

// Whether the rows are in order, and none has to be cut away.
bool is_plain_part(const Telemetry& rows, const TimeSpan& usable) {
  return !rows.times.empty() && std::ranges::is_sorted(rows.times) &&
         rows.times.front() >= usable.start && rows.times.back() <= usable.stop;
}

bool state_the_same(const Telemetry& a, const Telemetry& b) {
  const Clock& one = a.clock.value();
  const Clock& other = b.clock.value();
  return a.frame == b.frame && a.rates.empty() == b.rates.empty() && one.same_as(other) &&
         one.scale == other.scale && one.utc_correction == other.utc_correction &&
         one.apply_drift == other.apply_drift && one.is_corrected == other.is_corrected &&
         a.facts.body == b.facts.body && a.facts.object_id == b.facts.object_id &&
         a.facts.has_aberration == b.facts.has_aberration && a.facts.keywords == b.facts.keywords &&
         a.facts.processing == b.facts.processing;
}

bool can_join(const Contribution& found, const Telemetry& segment, const TimeSpan& usable) {
  if (found.parts.size() <= aem_parts_kept_apart) return false;
  const Telemetry& last = found.parts.back();
  // Segments that meet at one time need to be told apart later, by separate_segments().
  constexpr double least_pause = 1e-5;
  // A part that has breaks was found to be plain when it was first joined.
  return last.times.size() + segment.times.size() <= most_joined_rows &&
         is_plain_part(segment, usable) &&
         (!last.breaks.empty() || is_plain_part(last, found.usable.back())) &&
         segment.times.front() - last.times.back() >
             std::max(least_pause, 2.0 * time_rounding(segment.times.front())) &&
         state_the_same(last, segment);
}

}  // namespace

void add_aem_part(Telemetry segment, const TimeSpan& usable, Contribution& found) {
  if (!can_join(found, segment, usable)) {
    found.parts.push_back(std::move(segment));
    found.usable.push_back(usable);
    return;
  }
  Telemetry& last = found.parts.back();
  if (last.breaks.empty()) last.source += " and those after it";
  last.breaks.push_back({last.times.back(), segment.times.front()});
  append(last.times, segment.times);
  append(last.quaternions, segment.quaternions);
  append(last.rates, segment.rates);
  append(last.unbroken, segment.unbroken);
  found.usable.back() = {-HUGE_VAL, HUGE_VAL};
}

}  // namespace attitude::detail
