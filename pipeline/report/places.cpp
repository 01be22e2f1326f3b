#include "report/places.hpp"

#include <algorithm>
#include <cmath>

#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

void add_incidents(Incidents& all, std::string_view kind, const Finding& finding,
                   const TimeSpan& window) {
  if (finding.rows == 0) return;
  const auto rank = [&](const Incident& incident) {
    Incident& worst = all.worst.try_emplace(kind, incident).first->second;
    if (incident.arcsec > worst.arcsec) worst = incident;
  };
  const double at = finding.worst_time;
  const Incident peak{kind, {at, at}, finding.worst_arcsec};
  const bool has_peak = at >= window.start && at < window.stop;
  if (has_peak) rank(peak);
  bool is_peak_listed = false;
  for (const Finding::Run& run : finding.runs) {
    if (run.span.stop < window.start || run.span.start >= window.stop) continue;
    const TimeSpan span{std::max(run.span.start, window.start),
                        std::min(run.span.stop, window.stop)};
    all.largest.push_back({kind, span, run.worst_arcsec});
    rank({kind, {span.start, span.start}, run.worst_arcsec});
    is_peak_listed = is_peak_listed || (span.start <= at && at <= span.stop);
    ++all.count;
  }
  std::size_t unranked = finding.run_count - finding.runs.size();
  all.count += unranked;
  if (unranked > 0 && has_peak && !is_peak_listed) {
    all.largest.push_back(peak);
    --unranked;
  }
  all.unranked += unranked;
}

Incidents ranked_incidents(Incidents all) {
  keep_largest(all.largest, most_rows_listed, [](const Incident& one) { return one.arcsec; });
  return all;
}

// These are read from the samples, because a sample between two gaps is in no step.
constexpr Flags flags_of_samples = flag::stuck | flag::isolated;

void note_flags(StepScan& scan, Flags flags, Flags flags_before, const TimeSpan& span) {
  if (flags == 0) return;
  for (const FlagInfo& info : all_flags()) {
    if ((flags & info.bit) == 0) continue;
    std::vector<TimeSpan>& spans = scan.flagged[info.name];
    if ((flags_before & info.bit) == 0) spans.push_back(span);
    spans.back().stop = span.stop;
  }
}

void scan_samples(const Series& series, StepScan& scan) {
  auto gap = std::ranges::lower_bound(series.gaps(), scan.first_sample);
  Flags before = 0;
  for (std::size_t i = scan.first_sample; i < scan.first_sample + scan.errors.size(); ++i) {
    const Flags flags = series.flags()[i] & flags_of_samples;
    note_flags(scan, flags, before, {series.times()[i], series.times()[i]});
    const bool ends_span = gap != series.gaps().end() && *gap == i;
    if (ends_span) ++gap;
    before = ends_span ? 0 : flags;
  }
}

}  // namespace

std::optional<Incident> Incidents::worst_of(const std::vector<std::string_view>& kinds) const {
  std::optional<Incident> found;
  for (const std::string_view kind : kinds) {
    const auto one = worst.find(kind);
    if (one != worst.end() && (!found || one->second.arcsec > found->arcsec)) found = one->second;
  }
  return found;
}

Incidents find_glitches(const Track& track, const TimeSpan& window) {
  Incidents all;
  add_incidents(all, "spike", track.series().report().spikes, window);
  add_incidents(all, "jump", track.series().report().jumps, window);
  return ranked_incidents(std::move(all));
}

Incidents find_disagreements(const Dataset& dataset, const TimeSpan& window) {
  Incidents all;
  for (const InputReport& input : dataset.inputs) {
    if (input.self_check) add_incidents(all, "own angles", input.self_check->disagreements, window);
  }
  add_incidents(all, "conflict", dataset.track.series().report().conflicts, window);
  add_incidents(all, "outranked", dataset.track.series().report().outranked, window);
  return ranked_incidents(std::move(all));
}

std::optional<TimeSpan> StepScan::longest(std::string_view flag) const {
  const auto found = flagged.find(flag);
  if (found == flagged.end()) return std::nullopt;
  return *std::ranges::max_element(found->second, {}, &TimeSpan::duration);
}

// The steps and their middles are those of measure_quality(), so that both find the same worst.
StepScan scan_steps(const Track& track, const TimeSpan& window) {
  constexpr std::size_t block_steps = 262144;  // Enough for many threads to share, in 4 MiB.
  constexpr float half_turn_arcsec = 180.0F * 3600.0F;
  const auto times = track.series().times();
  const std::size_t after_start = std::ranges::upper_bound(times, window.start) - times.begin();
  const std::size_t end_sample = std::ranges::lower_bound(times, window.stop) - times.begin();
  const std::size_t end = std::min(end_sample, times.size() - 1);
  StepScan scan;
  scan.first_sample = std::ranges::lower_bound(times, window.start) - times.begin();
  scan.errors.assign(end_sample - scan.first_sample, NAN);
  float worst = 0.0F;
  Flags before = 0;
  for (std::size_t first = std::max<std::size_t>(after_start, 1) - 1; first < end;
       first += block_steps) {
    std::vector<double> middles(std::min(block_steps, end - first));
    for (std::size_t i = 0; i < middles.size(); ++i) {
      middles[i] =
          std::clamp((times[first + i] + times[first + i + 1]) / 2.0, window.start, window.stop);
    }
    std::vector<float> errors(middles.size());
    std::vector<Flags> flags(middles.size());
    track.evaluate(middles, {.errors = errors, .flags = flags});
    for (std::size_t i = 0; i < middles.size(); ++i) {
      const std::size_t step = first + i;
      const float error = errors[i] > half_turn_arcsec ? half_turn_arcsec : errors[i];
      if (step >= scan.first_sample) scan.errors[step - scan.first_sample] = error;
      if (error > worst) {
        worst = error;
        scan.worst_error = Incident{"error", {middles[i], middles[i]}, error};
      }
      const Flags shown = flags[i] & ~(flag::no_answer | flag::no_sky | flags_of_samples);
      note_flags(scan, shown, before,
                 {std::max(times[step], window.start), std::min(times[step + 1], window.stop)});
      before = shown;
    }
  }
  scan_samples(track.series(), scan);
  return scan;
}

}  // namespace attitude::pipeline
