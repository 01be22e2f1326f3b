// The differences between two tracks at the samples of both, a block at a time.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "attitude/series/track.hpp"

namespace attitude::detail {

/// In arcsec and without sign: the attitude's, its parts about X, Y and Z, the boresight's and the
/// roll's. The last two are 0 unless both tracks have pointings.
struct Difference {
  static constexpr std::size_t kinds = 6;

  double time = 0.0;
  std::array<double, kinds> sizes{};
};

/// All times are on A's clock.
class TrackPair {
 public:
  /// B's clock reads `offset` more than A's, and `spans` are where both have an answer. The
  /// arguments must outlive this.
  TrackPair(const Track& a, const Track& b, double offset, std::span<const TimeSpan> spans);

  std::size_t blocks() const { return starts_.size() - 1; }
  /// At least the number of times in all blocks, and at most twice that.
  std::size_t sample_count() const { return sample_count_; }
  /// The times in a block at which either track has a sample, in order.
  std::vector<double> times_in(std::size_t block) const;
  /// Leaves out the times at which a track has no answer. It uses the calling thread alone.
  std::vector<Difference> differences_at(std::span<const double> times) const;

 private:
  std::vector<Quaternion> frames_as_read(const Track& track, std::span<const double> times,
                                         std::vector<Quaternion> attitudes) const;

  const Track& a_;
  const Track& b_;
  double offset_;
  std::span<const TimeSpan> spans_;
  std::size_t sample_count_ = 0;
  std::vector<std::array<std::size_t, 2>> starts_;  // Each block's first sample of A and of B.
};

/// The runs of `samples` that, less `offset`, lie in the spans.
std::vector<std::span<const double>> runs_within(std::span<const double> samples, double offset,
                                                 std::span<const TimeSpan> spans);
std::size_t size_of(std::span<const std::span<const double>> runs);

}  // namespace attitude::detail
