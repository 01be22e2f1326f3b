#include "attitude/io/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "aspect/bounds.hpp"
#include "attitude/core/error.hpp"
#include "io/write/housekeeping.hpp"
#include "series/findings.hpp"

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
  const Direction target = all.target.value_or(Direction());
  for (const auto& [quantity, limit, value] : detail::bounds_of(all)) {
    add(fmt::format(fmt::runtime(limit->criterion), fmt::arg("limit", value),
                    fmt::arg("ra", target.ra.degrees()), fmt::arg("dec", target.dec.degrees())),
        {.target = all.target, .bounds = {{limit->name, value}}});
  }
  return each;
}

// A table's own settings, for the record of what was selected.
std::string settings_text(const Input& file) {
  std::string text;
  for (const auto& [key, value] : file.settings) text += fmt::format(", with {} = {}", key, value);
  return text;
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
      good.diagnostics.push_back(
          {"no_good_time", fmt::format("no time is left after \"{}\"", text)});
    good.criteria.push_back({std::move(text), good.exposure()});
  };
  keep("has an attitude", {track.spans().begin(), track.spans().end()});
  if (selection.spans) keep("in the times asked for", intersect(good.spans, *selection.spans));
  for (const Input& file : selection.gti_files) {
    keep(fmt::format("in the GTIs of {}{}", file.path.string(), settings_text(file)),
         intersect(good.spans, detail::read_gti_file(file, dataset, good.diagnostics)));
    good.files.push_back(file.path);
  }
  detail::Housekeeping columns(dataset, selection.housekeeping);
  for (const std::string& rule : selection.where)
    keep(rule + (selection.housekeeping.empty() ? "" : settings_text(selection.housekeeping[0])),
         intersect(good.spans, columns.spans_where(rule, good.spans, good.diagnostics)));
  columns.report_unused(good.diagnostics);
  for (const Input& file : selection.housekeeping) good.files.push_back(file.path);
  for (const auto& [text, limit] : one_by_one(selection.limits))
    keep(text, good_times(track, good.spans, limit));
  good.warnings = detail::messages_of(good.diagnostics);
  return good;
}

}  // namespace attitude
