#include "archive/plan/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "attitude/io/verify.hpp"
#include "base/numbers.hpp"

namespace attitude::pipeline {
namespace {

// The drift is left out: it differs from file to file, and days must meet exactly.
std::string clock_as_text(const Clock& clock) {
  return fmt::format("{} {} {} {:d}", clock.epoch.mjd, clock.epoch.seconds, to_string(clock.scale),
                     clock.skips_leap_seconds);
}

// Equal for deliveries that can be merged. One epoch stated on two time scales gives the same text.
std::string kind_of(const Track& track, const std::optional<Clock>& clock) {
  std::string kind = "an unknown epoch";
  if (clock) {
    const bool skips = clock->scale == TimeScale::utc && clock->skips_leap_seconds;
    const TimeScale scale = skips ? TimeScale::utc : TimeScale::tt;
    kind = fmt::format("epoch {} {}", clock->to_calendar(0.0, scale).as_iso(), to_string(scale));
  }
  const auto& instrument = track.options().instrument;
  return fmt::format("{}, {}, {}", kind, track.series().frame(),
                     instrument ? instrument->describe() : "no angles");
}

Survey survey_of(const Track& track) {
  const Series& series = track.series();
  const CleaningReport& report = series.report();
  const auto times = series.times();
  Survey survey;
  if (series.clock()) survey.clock = clock_as_text(*series.clock());
  survey.kind = kind_of(track, clock_from_text(survey.clock));
  survey.rows = static_cast<std::int64_t>(report.rows_read);
  survey.samples = std::ssize(times);
  survey.bad_rows = static_cast<std::int64_t>(report.dropped_as_bad() + report.dropped_conflict);

  auto gap = series.gaps().begin();
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (gap != series.gaps().end() && *gap == i) {
      ++gap;
    } else {
      survey.longest_step = std::max(survey.longest_step, times[i + 1] - times[i]);
    }
  }
  // The marks let the Timeline count samples without the file. More would place a window's edge
  // more finely, but enlarge the ledger, and change which inputs the stored products should have.
  constexpr std::size_t least_samples_in_part = 16;
  constexpr std::size_t most_parts = 32;
  const std::size_t parts =
      std::clamp<std::size_t>(times.size() / least_samples_in_part, 1, most_parts);
  for (std::size_t k = 0; k <= parts; ++k) {
    survey.marks.push_back(times[k * (times.size() - 1) / parts]);
  }
  for (const TimeSpan& span : track.spans()) {
    if (survey.spans.empty() || span.start - survey.spans.back() > survey_bridge_seconds) {
      survey.spans.insert(survey.spans.end(), {span.start, span.stop});
    }
    survey.spans.back() = span.stop;
  }
  return survey;
}

}  // namespace

Settings reading_settings(const Settings& settings) {
  Settings reading = settings;
  std::erase_if(reading, [](const auto& setting) {
    const std::string& key = setting.first;
    return key != "trust" && !key.starts_with("profile.") && !key.starts_with("settings.");
  });
  reading["leap_seconds"] = std::to_string(default_leap_seconds().steps().size());
  return reading;
}

std::optional<Survey> survey_file(const fs::path& path, const std::string& hash,
                                  const Settings& reading, int threads) {
  LoadOptions options = load_options_of(reading);
  options.threads = threads;
  Survey survey;
  try {
    const Dataset dataset = load(Input(path), options);
    if (dataset.inputs[0].hash != hash) return {};
    return survey_of(dataset.track);
  } catch (const OutputError&) {
    throw;  // A full temporary folder is not the fault of this delivery.
  } catch (const Error& error) {
    survey.problem = error.what();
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

std::optional<Clock> clock_from_text(const std::string& text) {
  const std::vector<std::string_view> parts = detail::words(text);
  if (parts.size() != 4) return {};
  Clock clock{{stored_integer(parts[0]), stored_number(parts[1])}, parse_time_scale(parts[2])};
  clock.skips_leap_seconds = parts[3] == "1";
  clock.leap_seconds = default_leap_seconds();
  return clock;
}

}  // namespace attitude::pipeline
