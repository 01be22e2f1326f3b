#include "archive/plan/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "attitude/io/verify.hpp"
#include "base/numbers.hpp"
#include "io/load/held_orbit.hpp"

namespace attitude::pipeline {
namespace {

// One epoch stated on two time scales gives the same text.
std::string epoch_text(const std::optional<Clock>& clock) {
  if (!clock) return "an unknown epoch";
  if (clock->is_spice_et) return "SPICE's ET";
  const bool skips = clock->scale == TimeScale::utc && clock->skips_leap_seconds;
  const TimeScale scale = skips ? TimeScale::utc : TimeScale::tt;
  return fmt::format("epoch {} {}", clock->to_calendar(0.0, scale).as_iso(), to_string(scale));
}

// Equal for deliveries that can be merged.
std::string kind_of(const Track& track, const std::optional<Clock>& clock) {
  const auto& instrument = track.options().instrument;
  return fmt::format("{}, {}, {}", epoch_text(clock), track.series().frame(),
                     instrument ? instrument->describe() : "no angles");
}

// The marks let the Timeline count samples without the file. More would place a window's edge more
// finely, but enlarge the ledger, and change which inputs the stored products should have.
Piece piece_of(std::span<const double> times) {
  constexpr std::size_t least_samples_in_part = 16;
  constexpr std::size_t most_parts = 32;
  const std::size_t parts =
      std::clamp<std::size_t>(times.size() / least_samples_in_part, 1, most_parts);
  Piece piece{std::ssize(times)};
  piece.marks.reserve(parts + 1);
  for (std::size_t k = 0; k <= parts; ++k)
    piece.marks.push_back(times[k * (times.size() - 1) / parts]);
  return piece;
}

// Parts the samples where they are unrelated, and takes the isolated ones off the ends of each
// part.
void find_pieces(const Series& series, Survey& survey) {
  const auto times = series.times();
  const auto is_isolated = [&series](std::size_t i) {
    return (series.flags()[i] & flag::isolated) != 0;
  };
  for (std::size_t begin = 0, end = 1; begin < times.size(); begin = end++) {
    while (end < times.size() && times[end] - times[end - 1] <= unrelated_seconds) ++end;
    std::size_t first = begin;
    std::size_t last = end;
    while (first < last && is_isolated(first)) survey.strays.push_back(times[first++]);
    while (first < last && is_isolated(last - 1)) survey.strays.push_back(times[--last]);
    if (first < last) survey.pieces.push_back(piece_of(times.subspan(first, last - first)));
  }
  std::ranges::sort(survey.strays);
  if (!survey.pieces.empty()) return;
  // With no others beside them, lone samples are all the telemetry that there is.
  survey.strays.clear();
  survey.pieces.push_back(piece_of(times));
}

void find_coverage(const Track& track, Survey& survey) {
  std::vector<TimeSpan> extents;
  std::vector<TimeSpan> nearby;
  for (const Piece& piece : survey.pieces) {
    const auto [start, stop] = extents.emplace_back(piece.extent());
    nearby.push_back({start - unrelated_seconds, stop + unrelated_seconds});
  }
  survey.coverage = intersect(track.spans(), extents);
  // A lone sample that is near the others, in a table whose times are in order, may well be true.
  const bool is_in_order = track.series().report().out_of_order == 0;
  survey.spans = with_gaps_closed(is_in_order ? intersect(track.spans(), nearby) : survey.coverage,
                                  survey_bridge_seconds);
  if (survey.coverage.size() <= most_surveyed_spans) return;
  std::vector<double> gaps(survey.coverage.size() - 1);
  for (std::size_t i = 0; i < gaps.size(); ++i)
    gaps[i] = survey.coverage[i + 1].start - survey.coverage[i].stop;
  std::vector<std::size_t> open(gaps.size());
  std::iota(open.begin(), open.end(), 0);
  std::ranges::stable_sort(open, std::greater(), [&gaps](std::size_t i) { return gaps[i]; });
  open.resize(most_surveyed_spans - 1);
  std::ranges::sort(open);
  std::vector<TimeSpan> fewer = {survey.coverage.front()};
  for (const std::size_t i : open) {
    fewer.back().stop = survey.coverage[i].stop;
    fewer.push_back(survey.coverage[i + 1]);
  }
  fewer.back().stop = survey.coverage.back().stop;
  survey.coverage = std::move(fewer);
}

Survey survey_of(const Track& track) {
  const Series& series = track.series();
  const CleaningReport& report = series.report();
  const auto times = series.times();
  Survey survey{.is_detailed = true};
  if (const auto& clock = series.clock()) {
    survey.clock = clock_as_text(*clock);
    if (clock->apply_drift) survey.drift = clock->utc_correction;
  }
  survey.kind = kind_of(track, clock_from_text(survey.clock));
  survey.rows = static_cast<std::int64_t>(report.rows_read);
  survey.bad_rows = static_cast<std::int64_t>(report.dropped_as_bad() + report.dropped_conflict);

  auto gap = series.gaps().begin();
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (gap != series.gaps().end() && *gap == i) {
      ++gap;
    } else {
      survey.longest_step = std::max(survey.longest_step, times[i + 1] - times[i]);
    }
  }
  find_pieces(series, survey);
  find_coverage(track, survey);
  return survey;
}

// A delivery that is stuck throughout has no sample, but shows that the rows beside it belong to a
// long run. It must be an input wherever it is near.
Survey survey_of_stuck(const fs::path& path, LoadOptions options) {
  options.settings["max_stuck_run"] = "none";
  Survey survey = survey_of(detail::load_without_orbit(Input(path), options).track);
  survey.bad_rows = survey.rows;
  for (Piece& piece : survey.pieces) piece = {0, {piece.marks.front(), piece.marks.back()}};
  return survey;
}

}  // namespace

// The drift is left out: it differs from file to file, and days must meet exactly.
std::string clock_as_text(const Clock& clock) {
  if (clock.is_spice_et) return "ET";
  return fmt::format("{} {} {} {:d}", clock.epoch.mjd, clock.epoch.seconds, to_string(clock.scale),
                     clock.skips_leap_seconds);
}

std::vector<TimeSpan> with_gaps_closed(std::span<const TimeSpan> spans, double longest) {
  std::vector<TimeSpan> closed;
  for (const TimeSpan& span : spans) {
    if (closed.empty() || span.start - closed.back().stop > longest) closed.push_back(span);
    closed.back().stop = span.stop;
  }
  return closed;
}

std::string frame_in_kind(const std::string& kind) {
  const std::vector<std::string> parts = detail::split(kind, ',');
  return parts.size() > 1 ? parts[1] : "";
}

Settings reading_settings(const Settings& settings) {
  Settings reading = settings;
  std::erase_if(reading, [](const auto& setting) {
    const std::string& key = setting.first;
    return key != "trust" && !key.starts_with("kernel") && !key.starts_with(place_prefix) &&
           !key.starts_with("profile.") && !key.starts_with("settings.");
  });
  reading["leap_seconds"] = std::to_string(default_leap_seconds().steps().size());
  return reading;
}

std::optional<Survey> survey_file(const fs::path& path, const std::string& hash,
                                  const Settings& reading, int threads) {
  LoadOptions options = load_options_of(reading);
  options.threads = threads;
  Survey survey{.is_detailed = true};
  try {
    try {
      const Dataset dataset = detail::load_without_orbit(Input(path), options);
      if (dataset.inputs[0].hash != hash) return {};
      // Its hash would not show a change of the files that it lists.
      if (!dataset.inputs[0].kernels.empty()) {
        throw InputError(fmt::format(
            "{}: a meta-kernel is no delivery. Deliver its CKs, and list its other kernels under "
            "the key kernels.",
            path.string()));
      }
      return survey_of(dataset.track);
    } catch (const InputError& error) {
      if (std::string_view(error.what()).find("dropped as stuck") == std::string_view::npos) throw;
      survey = survey_of_stuck(path, options);
    }
  } catch (const OutputError&) {
    throw;  // A full temporary folder is not the fault of this delivery.
  } catch (const Error& error) {
    survey.problem = in_configuration_words(error.what());
  }
  // A file that is still being written is not bad, so the problem stands only if it has not
  // changed.
  try {
    if (hash_file(path) == hash) return survey;
  } catch (const InputError&) {
    return {};
  }
  return {};
}

bool needs_detail(const Survey& survey, const Settings& reading) try {
  if (survey.is_detailed) return false;
  const bool may_drift = std::ranges::any_of(reading, [](const auto& setting) {
    return setting.first.ends_with(".clock_drift") &&
           detail::equals_ignoring_case(setting.second, "apply");
  });
  return may_drift || !survey.problem.empty() || survey.spans.size() != 1 ||
         survey.spans[0] != survey.extent() ||
         !survey.kind.starts_with(epoch_text(clock_from_text(survey.clock)) + ',');
} catch (const Error&) {
  return true;
}

std::optional<Clock> clock_from_text(const std::string& text) {
  if (text == "ET") return spice_clock(default_leap_seconds());
  const std::vector<std::string_view> parts = detail::words(text);
  if (parts.size() != 4) return {};
  Clock clock{{stored_integer(parts[0]), stored_number(parts[1])}, parse_time_scale(parts[2])};
  clock.skips_leap_seconds = parts[3] == "1";
  clock.leap_seconds = default_leap_seconds();
  return clock;
}

}  // namespace attitude::pipeline
