#include "aspect/exposure_pieces.hpp"

#include <fmt/format.h>

#include <numbers>

#include "aspect/slices.hpp"
#include "attitude/core/error.hpp"

namespace attitude {
namespace {

using LiveRows = std::span<const Livetime::Row>;

void check_live_rows(LiveRows rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& [span, seconds] = rows[i];
    if (span.duration() > 0.0 && seconds >= 0.0 && std::isfinite(span.duration() + seconds) &&
        (i == 0 || span.start >= rows[i - 1].span.stop))
      continue;
    throw UsageError(fmt::format(
        "row {} of the livetime has {} s from {} to {} s. Rows must be in order, of some length "
        "and without overlap, and their seconds at least 0.",
        i + 1, seconds, span.start, span.stop));
  }
}

// Calls `take` with each part of the span in which the livetime is even and not 0, and its seconds.
template <class Take>
void for_each_live_part(const TimeSpan& span, const std::optional<Livetime>& livetime,
                        const Take& take) {
  if (!livetime) return take(span, span.duration());
  auto row = std::ranges::partition_point(
      livetime->rows, [&span](const Livetime::Row& one) { return one.span.stop <= span.start; });
  for (; row != livetime->rows.end() && row->span.start < span.stop; ++row) {
    const TimeSpan part{std::max(span.start, row->span.start), std::min(span.stop, row->span.stop)};
    // A whole row is multiplied by exactly 1.
    const double seconds = row->seconds * (part.duration() / row->span.duration());
    if (seconds > 0.0) take(part, seconds);
  }
}

// With Kahan's compensation, so that the sum of a column comes out to its last digit.
double live_seconds_in(std::span<const TimeSpan> spans, const std::optional<Livetime>& livetime) {
  double sum = 0.0;
  double excess = 0.0;
  for (const TimeSpan& span : spans) {
    for_each_live_part(span, livetime, [&](const TimeSpan& /*part*/, double seconds) {
      const double term = seconds - excess;
      const double next = sum + term;
      excess = (next - sum) - term;
      sum = next;
    });
  }
  return sum;
}

// Checks the livetime, and gives those of its held times that can be held.
std::vector<TimeSpan> checked_held_times(const Track& track,
                                         const std::optional<Livetime>& livetime) {
  if (!livetime) return {};
  check_live_rows(livetime->rows);
  const auto possible = unanswered_row_ends(track, livetime->rows);
  if (total_duration(subtract(livetime->held, possible)) > 0.0)
    throw UsageError("only the times that unanswered_row_ends() gives can be held");
  std::vector<TimeSpan> held = unite(livetime->held);
  std::erase_if(held, [](const TimeSpan& span) { return span.duration() == 0.0; });
  return held;
}

// The longest turn of a piece, in radians. Over a turn d, a parabola misses the square of a small
// angle by under d^4 / 300, so that this keeps the finest angle to 2 parts in 100,000.
double longest_piece_turn(Angle finest) {
  constexpr double least = 1e-4;
  constexpr double most = 0.05;  // This times a crossing to a thousandth of a second in 30.
  return std::clamp(0.3 * std::sqrt(finest.radians()), least, most);
}

double longest_piece_seconds(const Track& track, const detail::PieceLimits& limits) {
  // In a low orbit the zenith moves by 2.3 degrees in the first, and the Moon by 0.6 in the second.
  constexpr double with_orbit = 32.0;
  constexpr double with_dates = 3600.0;
  if (limits.needs_orbit) return with_orbit;
  return limits.has_moving_target || track.aberration() != nullptr ? with_dates : HUGE_VAL;
}

}  // namespace

std::vector<TimeSpan> unanswered_row_ends(const Track& track, LiveRows rows) {
  // A row's time may have been rounded on its way from another clock.
  constexpr double rounding = 1e-6;
  const auto spans = track.spans();
  std::vector<TimeSpan> ends;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const double last = spans[i].stop;
    const auto row = std::ranges::partition_point(
        rows, [last](const Livetime::Row& one) { return one.span.stop <= last + rounding; });
    if (row == rows.end() || row->span.start > last + rounding ||
        row->span.start < last - track.options().extrapolate - rounding)
      continue;
    // A span that was cut short can end where a row starts but no sample lies.
    const auto times = track.series().times();
    const auto sample = std::ranges::lower_bound(times, row->span.start - rounding);
    if (sample == times.end() || *sample > row->span.start + rounding) continue;
    ends.push_back(
        {last, std::min(row->span.stop, i + 1 < spans.size() ? spans[i + 1].start : HUGE_VAL)});
  }
  return ends;
}

double total_exposure(const Track& track, std::span<const TimeSpan> spans,
                      const std::optional<Livetime>& livetime) {
  return live_seconds_in(
      unite(detail::answered_parts(track, spans), checked_held_times(track, livetime)), livetime);
}

double detail::for_each_piece_block(
    const Track& track, std::span<const TimeSpan> spans, const std::optional<Livetime>& livetime,
    const PieceLimits& limits, const std::function<void(std::span<const ExposurePiece>)>& take) {
  // Their directions then fit the second-level cache, where a map reads them once for each ring.
  constexpr std::size_t block_pieces = 4096;
  const std::vector<TimeSpan> held = checked_held_times(track, livetime);
  std::vector<TimeSpan> parts = answered_parts(track, spans);
  double without_orbit = 0.0;
  if (limits.needs_orbit) {
    without_orbit = live_seconds_in(subtract(parts, track.orbit().spans()), livetime);
    parts = intersect(parts, track.orbit().spans());
  }

  std::vector<ExposurePiece> pieces;
  const auto add = [&](const TimeSpan& span, double seconds) {
    pieces.push_back({span, seconds});
    if (pieces.size() < block_pieces) return;
    take(pieces);
    pieces.clear();
  };
  const double most_turn = longest_piece_turn(limits.finest_angle);
  const double most_seconds = longest_piece_seconds(track, limits);
  // The cubic of the other methods is no parabola over a whole step, however little it turns.
  const Method method = track.options().method;
  const double least_in_slice = method == Method::slerp || method == Method::nearest ? 1.0 : 4.0;
  for (const StepBlock& block : step_blocks(track, parts, usual_block_steps)) {
    for (const Slice& slice : slices_of(track, block, {})) {
      const double in_slice =
          std::max({slice.turn / most_turn, slice.span.duration() / most_seconds, least_in_slice});
      for_each_live_part(slice.span, livetime, [&](const TimeSpan& span, double seconds) {
        const double count = std::ceil(in_slice * (span.duration() / slice.span.duration()));
        const Slice part{span};
        for (std::size_t k = 0; static_cast<double>(k) < count; ++k) {
          const auto done = static_cast<double>(k);
          add({part.at(done / count), part.at((done + 1.0) / count)}, seconds / count);
        }
      });
    }
    report_progress(block.samples_passed, track.series().size());
  }
  for (const TimeSpan& span : held) {
    // The held times of two lone samples in a row are one span.
    const auto answered = track.spans();
    auto before = std::ranges::upper_bound(answered, span.start, {}, &TimeSpan::stop) - 1;
    for (; before != answered.end() && before->stop < span.stop; ++before) {
      const double next = before + 1 == answered.end() ? HUGE_VAL : (before + 1)->start;
      for_each_live_part({std::max(span.start, before->stop), std::min(span.stop, next)}, livetime,
                         [&](const TimeSpan& /*part*/, double seconds) {
                           add({before->stop, before->stop}, seconds);
                         });
    }
  }
  if (!pieces.empty()) take(pieces);
  return without_orbit;
}

std::vector<double> detail::fit_times(std::span<const ExposurePiece> pieces) {
  std::vector<double> times;
  times.reserve(3 * pieces.size());
  for (const ExposurePiece& piece : pieces) {
    const Slice slice{piece.span};
    for (const double w : {-fit_offset, 0.0, fit_offset}) times.push_back(slice.at(0.5 + w));
  }
  return times;
}

std::vector<Eigen::Vector3d> detail::zenith_vectors(const Track& track,
                                                    std::span<const double> times) {
  std::vector<Eigen::Vector3d> vectors(times.size());
  track.orbit().evaluate(times, vectors);
  for (Eigen::Vector3d& vector : vectors) vector /= vector.norm();
  return vectors;
}

void detail::check_cone_radius(Angle radius, std::string_view what) {
  if (radius.radians() > 0.0 && radius.radians() <= std::numbers::pi) return;
  throw UsageError(fmt::format("{} is {:g} degrees; it must be above 0, and at most 180", what,
                               radius.degrees()));
}

}  // namespace attitude
