#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "attitude/io/product.hpp"

namespace attitude::detail {

/// The times of an output's rows. They are made or fetched a block at a time, and never all held.
struct RowTimes {
  std::size_t count = 0;
  /// Gives the times from row `first` on. Several threads may call it at once.
  std::function<void(std::size_t first, std::span<double> times)> fill;
  /// The track's spans, cut to the window.
  std::vector<TimeSpan> spans;
  /// For each of them, the earliest row in it; NaN if there is none.
  std::vector<double> earliest_in_span;
  std::optional<TimeSpan> extent;
  Settings provenance;
  std::vector<std::string> warnings;
};

/// `track` and `options` must outlive the result.
RowTimes row_times(const Track& track, const ProductOptions& options);

/// The times in a text file or an event table, on the track's clock. Sets no spans and no extent.
RowTimes read_times_file(const Input& input, const Track& track);

/// Finds the span that holds each of a run of times, fastest when they come in order.
class SpanFinder {
 public:
  explicit SpanFinder(std::span<const TimeSpan> spans) : spans_(spans) {}

  /// The number of spans if none holds it.
  std::size_t operator()(double time) {
    return time >= spans_[last_].start && time <= spans_[last_].stop ? last_ : search(time);
  }

 private:
  std::size_t search(double time);

  std::span<const TimeSpan> spans_;
  std::size_t last_ = 0;
};

}  // namespace attitude::detail
