// A paged Track does not hold its samples: it fetches those of the times that it is asked for. Its
// answers, spans, options and report are those of the whole, but series() has only the first
// sample. It is therefore never given to a caller of the library.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "series/track_data.hpp"

namespace attitude::detail {

/// A page is an ordinary Track that has the whole's answers for a stretch of time. Every function
/// may be called by several threads at once.
class Pages {
 public:
  Pages() = default;
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  virtual ~Pages() = default;

  /// Where each page starts, and where the last stops: from minus infinity to infinity.
  virtual std::span<const double> seams() const = 0;
  virtual Track page(std::size_t number) const = 0;
  /// Tells of a question that goes to and fro among many pages.
  virtual void note_disorder() const = 0;

  /// For each page, how many samples of the whole lie before it, and then the number of all.
  virtual std::span<const std::size_t> samples_before() const = 0;
  /// The time of each span's first sample, and then that of the very last sample.
  virtual std::span<const double> span_samples() const = 0;

  std::size_t number_at(double time) const;
  /// The times of the whole's samples, from number `first` on.
  void sample_times(std::size_t first, std::span<double> times) const;
};

struct TrackAccess {
  static const TrackData& data(const Track& track) { return *track.data_; }
  /// `whole` has the one sample, and all that a paged Track holds but its method and kernels.
  static Track paged(TrackData whole, const TrackOptions& options);
  static Track with_threads(const Track& track, int threads);
  /// Leaves it no answer outside the window, and throws InputError if it has none inside.
  /// The answers end at `last`, or else at the window's stop. Nobody else may hold the track yet.
  static void cut_to(const Track& track, const TimeSpan& window, std::optional<double> last = {});
  /// A track with these data, whose index is made here, and with the aberration of `track`.
  static Track with_data(const Track& track, TrackData data, const TrackOptions& options);
  /// The samples [begin, end) with their gaps, and the report and the window of the whole.
  static Series slice(const Series& series, std::size_t begin, std::size_t end);
  static Telemetry& rows(Series& series) { return series.rows_; }
  /// What the samples carry, to be changed. Nobody else may hold the track yet.
  static std::vector<float>& errors(const Track& track);
  /// Likewise its report and its facts.
  static CleaningReport& report(const Track& track);
  static SourceFacts& facts(const Track& track);
  /// Gives the other sign to the span that holds this sample. Nobody else may hold the track yet.
  static void negate_span(const Track& track, std::size_t sample);
};

/// How many pages it has: 0 unless it is paged.
std::size_t page_count(const Track& track);

/// A Track whose series() has the samples around this time: a page, or the track itself.
Track samples_around(const Track& track, double time);

/// The middle one of those of five pages.
std::optional<SlerpLoss> typical_slerp_loss(const Pages& pages);

void evaluate_in_pages(const Pages& pages, const View& view, std::span<const double> times,
                       const TrackOutput& output);

}  // namespace attitude::detail
