#include "attitude/io/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "attitude/core/error.hpp"
#include "io/write/housekeeping.hpp"

namespace attitude {
namespace {

// Each limit alone, in words, so that the report can say what it cost.
std::vector<std::pair<std::string, AttitudeLimits>> one_by_one(const AttitudeLimits& all) {
  std::vector<std::pair<std::string, AttitudeLimits>> each;
  const auto add = [&each](std::string text, const AttitudeLimits& limit) {
    each.emplace_back(std::move(text), limit);
  };
  if (all.steady)
    add(fmt::format("steady to {:g} arcsec/s", all.steady->rate.arcsec()), {.steady = all.steady});
  if (const Flags flags = all.without_flags; flags != 0)
    add(fmt::format("not flagged {}", fmt::join(flag_names(flags), ", ")),
        {.without_flags = flags});
  if (const auto limit = all.max_off_axis) {
    const Direction target = all.target.value_or(Direction());
    add(fmt::format("within {:g} arcsec of {}, {}", limit->arcsec(), target.ra.degrees(),
                    target.dec.degrees()),
        {.target = all.target, .max_off_axis = limit});
  }
  if (const auto limit = all.max_turn_rate)
    add(fmt::format("rate <= {:g} arcsec/s", limit->arcsec()), {.max_turn_rate = limit});
  if (const auto limit = all.max_error_arcsec)
    add(fmt::format("error <= {:g} arcsec", *limit), {.max_error_arcsec = limit});
  if (const auto limit = all.min_sun_angle)
    add(fmt::format("Sun angle >= {:g} deg", limit->degrees()), {.min_sun_angle = limit});
  if (const auto limit = all.max_sun_angle)
    add(fmt::format("Sun angle <= {:g} deg", limit->degrees()), {.max_sun_angle = limit});
  if (const auto limit = all.min_moon_angle)
    add(fmt::format("Moon angle >= {:g} deg", limit->degrees()), {.min_moon_angle = limit});
  return each;
}

}  // namespace

GoodTimes select_times(const Dataset& dataset, const Selection& selection) {
  if (!selection.housekeeping.empty() && selection.where.empty())
    throw UsageError("a housekeeping file needs a rule to apply; add one, as --where \"ELV > 5\"");
  const Track& track = dataset.track;
  GoodTimes good{.is_screened = !selection.where.empty() || !selection.gti_files.empty()};
  const auto keep = [&good](std::string text, std::vector<TimeSpan> spans) {
    std::erase_if(spans, [](const TimeSpan& span) { return span.duration() == 0.0; });
    const bool was_some = !good.spans.empty();
    good.spans = std::move(spans);
    if (was_some && good.spans.empty())
      good.warnings.push_back(fmt::format("no time is left after \"{}\"", text));
    good.criteria.push_back({std::move(text), good.exposure()});
  };
  keep("has an attitude", {track.spans().begin(), track.spans().end()});
  if (selection.spans) keep("in the times asked for", intersect(good.spans, *selection.spans));
  for (const Input& file : selection.gti_files) {
    keep(fmt::format("in the GTIs of {}", file.path.string()),
         intersect(good.spans, detail::read_gti_file(file, track.series().clock(), good.warnings)));
    good.files.push_back(file.path);
  }
  detail::Housekeeping columns(dataset, selection.housekeeping);
  for (const std::string& rule : selection.where)
    keep(rule, intersect(good.spans, columns.spans_where(rule, good.spans, good.warnings)));
  for (const Input& file : selection.housekeeping) good.files.push_back(file.path);
  for (const auto& [text, limit] : one_by_one(selection.limits))
    keep(text, good_times(track, good.spans, limit));
  return good;
}

}  // namespace attitude
