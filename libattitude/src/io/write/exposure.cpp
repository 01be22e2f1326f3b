#include "attitude/io/exposure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "aspect/bounds.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"
#include "attitude/io/with_orbit.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/write/livetime.hpp"

namespace attitude {
namespace {

// Less than this is the rounding of times, and no loss.
constexpr double least_lost_seconds = 1e-3;

bool exposure_needs_orbit(const Track& track, const ExposureRequest& request) {
  return (request.map && request.map->zenith_cut) ||
         (request.target && (request.off_axis.zenith_cut || request.target->needs_orbit(track)));
}

// The times asked for, the GTI files and the rules hold for the end of a row as for any time. A
// limit on the attitude holds if the last good time reaches the last answer.
std::vector<TimeSpan> row_ends_to_hold(const Track& track, const GoodTimes& good,
                                       std::span<const Livetime::Row> rows) {
  std::vector<TimeSpan> ends = unanswered_row_ends(track, rows);
  const AttitudeLimits& limits = good.limits;
  if (limits.steady || limits.without_flags != 0 || !detail::bounds_of(limits).empty()) {
    std::erase_if(ends, [&good](const TimeSpan& end) {
      return !std::ranges::binary_search(good.spans, end.start, {}, &TimeSpan::stop);
    });
  }
  ends = intersect(ends, good.allowed);
  std::erase_if(ends, [](const TimeSpan& end) { return end.duration() == 0.0; });
  return ends;
}

Livetime take_livetime(const Dataset& dataset, Exposure& found) {
  const ExposureRequest& request = found.request;
  GoodTimes& good = found.good;
  detail::Housekeeping tables(dataset, request.housekeeping);
  Livetime livetime{detail::read_livetime(tables, request.livetime, found.diagnostics)};
  tables.report_unused(found.diagnostics, good.files);
  for (const Input& file : request.housekeeping) {
    if (std::ranges::count(good.files, file.path) == 0) good.files.push_back(file.path);
  }
  std::vector<TimeSpan> covered;
  for (const Livetime::Row& row : livetime.rows) {
    if (covered.empty() || covered.back().stop != row.span.start) covered.push_back(row.span);
    covered.back().stop = row.span.stop;
  }
  found.without_livetime = total_duration(subtract(good.spans, covered));
  // Between the rows of the attitude's own table the detector was off, which is no surprise.
  if (found.without_livetime > least_lost_seconds && tables.has_used_a_file()) {
    found.diagnostics.push_back(
        {.code = "column_incomplete",
         .text =
             fmt::format("the column {} has no rows for {:.1f} s of the time, which is left out",
                         request.livetime, found.without_livetime),
         .size = found.without_livetime,
         .unit = "s"});
  }
  livetime.held = row_ends_to_hold(dataset.track, good, livetime.rows);
  return livetime;
}

void warn_of_exposure_without_orbit(Exposure& found) {
  const InstrumentExposure& first = found.instruments[0];
  const double lost = std::max(first.off_axis ? first.off_axis->without_orbit : 0.0,
                               first.map ? first.map->without_orbit : 0.0);
  if (lost <= least_lost_seconds) return;
  found.diagnostics.push_back(
      {.code = "exposure_without_orbit",
       .text = fmt::format("{:.1f} s of the exposure are left out, because the orbit has no answer "
                           "for them",
                           lost),
       .advice = "To cover them, give {}.",
       .cures = {{"orbit"}},
       .size = lost,
       .unit = "s"});
}

}  // namespace

Exposure find_exposure(const Dataset& dataset, const GoodTimes& good,
                       const ExposureRequest& request) {
  if (!request.target && !request.map)
    throw UsageError("exposure is that of a target or of a field of view; give either, or both");
  if (request.livetime.empty() && !request.housekeeping.empty())
    throw UsageError("a housekeeping file needs a column of livetime to read; name one");
  dataset.track.require_pointings();
  const Dataset used = exposure_needs_orbit(dataset.track, request) ? with_orbit(dataset) : dataset;
  Exposure found{request, good};
  if (used.track.options().orbit) found.good.orbit_files = used.orbit_files;
  // The limits may have needed the same orbit, and have then said what there is to say of it.
  for (const Diagnostic& one : used.diagnostics) {
    const auto is_same = [&one](const Diagnostic& other) { return other.text == one.text; };
    if (std::ranges::none_of(dataset.diagnostics, is_same) &&
        std::ranges::none_of(good.diagnostics, is_same))
      found.diagnostics.push_back(one);
  }
  std::optional<Livetime> livetime;
  if (!request.livetime.empty()) livetime = take_livetime(dataset, found);
  for (const std::filesystem::path& path : found.good.files) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored)) found.hashes[path] = hash_file(path);
  }
  found.seconds = total_exposure(used.track, good.spans, livetime);
  if (livetime && !livetime->held.empty()) {
    found.held_seconds = total_exposure(used.track, {}, livetime);
    found.good.spans = unite(good.spans, livetime->held);
    found.good.criteria.push_back(
        {"with the attitude held to the end of each last row", found.good.exposure()});
  }
  const auto add = [&](const std::string& name, const Track& track) {
    InstrumentExposure& one = found.instruments.emplace_back(InstrumentExposure{name});
    if (request.target)
      one.off_axis =
          off_axis_exposure(track, good.spans, *request.target, request.off_axis, livetime);
    if (request.map) one.map = exposure_map(track, good.spans, *request.map, livetime);
  };
  add(detail::name_of_first_instrument(dataset), used.track);
  for (const auto& [name, track] : used.further_instruments) add(name, track);
  warn_of_exposure_without_orbit(found);
  return found;
}

}  // namespace attitude
