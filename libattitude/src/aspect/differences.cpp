#include "aspect/differences.hpp"

#include <algorithm>
#include <cmath>

#include "aspect/frames.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

// How many of the samples, less `offset`, come before a time.
std::size_t count_before(std::span<const double> samples, double offset, double time) {
  return std::partition_point(samples.begin(), samples.end(),
                              [=](double sample) { return sample - offset < time; }) -
         samples.begin();
}

}  // namespace

std::vector<std::span<const double>> runs_within(std::span<const double> samples, double offset,
                                                 std::span<const TimeSpan> spans) {
  std::vector<std::span<const double>> runs;
  if (samples.empty()) return runs;
  auto span = std::partition_point(spans.begin(), spans.end(), [&](const TimeSpan& one) {
    return one.stop < samples[0] - offset;
  });
  for (; span != spans.end() && !samples.empty(); ++span) {
    samples = samples.subspan(count_before(samples, offset, span->start));
    const std::size_t inside = count_before(samples, offset, std::nextafter(span->stop, HUGE_VAL));
    if (inside > 0) runs.push_back(samples.first(inside));
    samples = samples.subspan(inside);
  }
  return runs;
}

std::size_t size_of(std::span<const std::span<const double>> runs) {
  std::size_t size = 0;
  for (const auto run : runs) size += run.size();
  return size;
}

TrackPair::TrackPair(const Track& a, const Track& b, double offset, std::span<const TimeSpan> spans)
    : a_(a), b_(b), offset_(offset), spans_(spans), starts_{{0, 0}} {
  constexpr std::size_t block_samples = 1024;  // Of each track. A block then stays in the cache.
  const auto of_a = a.series().times();
  const auto of_b = b.series().times();
  sample_count_ =
      size_of(runs_within(of_a, 0.0, spans)) + size_of(runs_within(of_b, offset, spans));
  for (double stop = 0.0; stop < HUGE_VAL;) {
    const std::size_t i = starts_.back()[0] + block_samples;
    const std::size_t j = starts_.back()[1] + block_samples;
    stop = std::min(i < of_a.size() ? of_a[i] : HUGE_VAL,
                    j < of_b.size() ? of_b[j] - offset : HUGE_VAL);
    // The block holds its last time, so that it advances even if the offset rounds many to one.
    const double after = std::nextafter(stop, HUGE_VAL);
    starts_.push_back({count_before(of_a, 0.0, after), count_before(of_b, offset, after)});
  }
}

std::vector<double> TrackPair::times_in(std::size_t block) const {
  const auto times_of = [&](const Track& track, std::size_t which, double offset) {
    const std::size_t first = starts_[block].at(which);
    const auto samples =
        track.series().times().subspan(first, starts_[block + 1].at(which) - first);
    std::vector<double> times;
    times.reserve(samples.size());
    for (const auto run : runs_within(samples, offset, spans_))
      times.insert(times.end(), run.begin(), run.end());
    for (double& time : times) time -= offset;
    return times;
  };
  const std::vector<double> of_a = times_of(a_, 0, 0.0);
  const std::vector<double> of_b = times_of(b_, 1, offset_);
  std::vector<double> times(of_a.size() + of_b.size());
  times.erase(std::set_union(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(), times.begin()),
              times.end());
  return times;
}

// The frames that the track's three angles stand for if they are read in A's sense of roll and
// without its offset, so that another roll convention shows as a difference.
std::vector<Quaternion> TrackPair::frames_as_read(const Track& track, std::span<const double> times,
                                                  std::vector<Quaternion> attitudes) const {
  std::vector<Quaternion> frames = instrument_frames(track, times, std::move(attitudes));
  const Instrument& own = track.options().instrument.value();
  const RollSense sense = a_.options().instrument->roll_sense();
  if (own.roll_sense() == sense) {
    if (own.roll_offset() == Angle()) return frames;
    const Quaternion turn =
        Rotation::about_z(sense == RollSense::east ? -own.roll_offset() : own.roll_offset())
            .as_quaternion();
    for (Quaternion& frame : frames) frame = frame * turn;
    return frames;
  }
  // The opposite sense mirrors the roll about the north of A's coordinates.
  const Rotation to_coordinates = coordinates_from_icrs(a_.options().coordinates);
  const Instrument writer({}, own.roll_sense(), own.roll_offset());
  const Instrument reader({}, sense);
  for (Quaternion& frame : frames) {
    if (!frame.is_finite()) continue;
    const Pointing angles = writer.pointing(to_coordinates * Rotation::from_quaternion(frame));
    frame = (to_coordinates.inverse() * reader.sky_from_body(angles)).as_quaternion();
  }
  return frames;
}

std::vector<Difference> TrackPair::differences_at(std::span<const double> times) const {
  std::vector<double> on_clock_of_b(times.begin(), times.end());
  for (double& time : on_clock_of_b) time += offset_;
  const std::vector<Quaternion> of_a = attitudes_at(a_, times);
  const std::vector<Quaternion> of_b = attitudes_at(b_, on_clock_of_b);
  const bool on_sky = a_.has_pointings() && b_.has_pointings();
  const auto frames_of_a = on_sky ? frames_as_read(a_, times, of_a) : std::vector<Quaternion>();
  const auto frames_of_b =
      on_sky ? frames_as_read(b_, on_clock_of_b, of_b) : std::vector<Quaternion>();
  constexpr double arcsec_per_arc = 2.0 * arcsec_per_radian;
  std::vector<Difference> found;
  found.reserve(times.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    // The offset can round a time out of its span.
    if (std::isnan(of_a[i].w() + of_b[i].w())) continue;
    const Eigen::Vector3d turn = arc_between(of_a[i], of_b[i]).cwiseAbs() * arcsec_per_arc;
    Difference one{times[i], {turn.norm(), turn.x(), turn.y(), turn.z()}};
    if (on_sky) {
      const auto [x, y, z, w] = (frames_of_a[i].conjugate() * frames_of_b[i]).as_xyzw();
      one.sizes[4] = std::atan(std::sqrt((x * x + y * y) / (z * z + w * w))) * arcsec_per_arc;
      one.sizes[5] = std::abs(arc_between(frames_of_a[i], frames_of_b[i]).z()) * arcsec_per_arc;
    }
    found.push_back(one);
  }
  return found;
}

}  // namespace attitude::detail
