// Most of a slice that turns far lies nowhere near the limit. So it is tried at five times, whose
// second differences show how far the margin can stray from a straight line between them. Only the
// quarters that this leaves in doubt are tried again, in the same way.
#include "aspect/crossings.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "aspect/slices.hpp"
#include "core/lists.hpp"

namespace attitude::detail {
namespace {

// A tenth of the microsecond that is promised, since both ends of an interval have this error.
constexpr double crossing_seconds = 1e-7;
// A smaller bend of a margin is rounding. In degrees, this is 0.4 microarcsec.
constexpr double least_bend = 1e-10;

// A crossing lies between a time that passes and one that does not.
struct Bracket {
  TimedValue good;
  TimedValue bad;
  double first_width = 0.0;
  std::size_t part = 0;  // Which of the passing parts ends at the crossing.

  double width() const { return std::abs(bad.time - good.time); }
  double middle() const { return std::midpoint(good.time, bad.time); }
  bool is_closed() const {
    return width() <= crossing_seconds || middle() == good.time || middle() == bad.time;
  }

  // The secant's crossing, moved towards the middle so that both ends close in: the truncation of
  // the ITP method (Oliveira and Takahashi 2020, ACM Trans. Math. Softw. 47, 5; from memory).
  double guess() const {
    const double secant =
        good.time + (bad.time - good.time) * good.value / (good.value - bad.value);
    const double push = std::max(0.05 * width() * width() / first_width, 0.4 * crossing_seconds);
    if (!(std::abs(middle() - secant) > push)) return middle();
    const double time = secant + std::copysign(push, middle() - secant);
    return time == good.time || time == bad.time ? std::nextafter(time, middle()) : time;
  }
};

class CrossingSearch {
 public:
  CrossingSearch(const Margins& margins, Angle finest)
      : margins_(margins), finest_(finest.radians()) {}

  // In order of time. Some touch each other.
  std::vector<TimeSpan> passing(std::span<const Slice> slices) {
    std::vector<Slice> doubtful = try_slices(slices);
    while (!doubtful.empty()) doubtful = try_slices(doubtful);
    close_brackets();
    std::ranges::stable_sort(parts_, {}, &TimeSpan::start);
    return std::move(parts_);
  }

 private:
  std::vector<double> margins_at(std::span<const double> times) const {
    // A Track would start threads of its own for more, and this runs on one of several already.
    constexpr std::size_t most_at_once = 16384;
    std::vector<double> all;
    all.reserve(times.size());
    for (std::size_t first = 0; first < times.size(); first += most_at_once) {
      check_in();
      const auto some =
          margins_(times.subspan(first, std::min(most_at_once, times.size() - first)));
      all.insert(all.end(), some.begin(), some.end());
    }
    return all;
  }

  // A fine slice is tried in its middle, where the interpolation error peaks, and never again.
  int pieces_of(const Slice& slice) const {
    // Each quarter must still hold a few distinct times. A double has 16 digits.
    const double least_seconds =
        std::max(8.0 * crossing_seconds, 4e-15 * std::abs(slice.span.stop));
    return slice.turn > finest_ && slice.span.duration() > least_seconds ? 4 : 2;
  }

  // Returns the pieces that are still in doubt.
  std::vector<Slice> try_slices(std::span<const Slice> slices) {
    std::vector<double> times;
    times.reserve(5 * slices.size());
    for (const Slice& slice : slices) {
      // Just inside the ends, as rates and flags change at a sample.
      const int pieces = pieces_of(slice);
      times.push_back(std::nextafter(slice.span.start, slice.at(0.5)));
      for (int k = 1; k < pieces; ++k) times.push_back(slice.at(static_cast<double>(k) / pieces));
      times.push_back(std::nextafter(slice.span.stop, slice.at(0.5)));
    }
    const std::vector<double> margins = margins_at(times);
    std::vector<Slice> doubtful;
    std::size_t first = 0;
    for (const Slice& slice : slices) {
      const int pieces = pieces_of(slice);
      const auto m = std::span(margins).subspan(first, pieces + 1);
      // A smooth margin strays by an eighth of this, and the corner that an angle has at 0 by half.
      double bend = 0.0;
      for (int k = 1; pieces > 2 && k < pieces; ++k)
        bend = std::max(bend, std::abs(m[k - 1] - 2.0 * m[k] + m[k + 1]));  // This skips NaN.
      for (int k = 0; k < pieces; ++k) {
        const TimeSpan piece{slice.at(static_cast<double>(k) / pieces),
                             slice.at(static_cast<double>(k + 1) / pieces)};
        const bool crosses = (m[k] >= 0.0) != (m[k + 1] >= 0.0);
        const double clearance = crosses ? std::abs(m[k + 1] - m[k]) / 2.0
                                         : std::min(std::abs(m[k]), std::abs(m[k + 1]));
        if (bend > least_bend && clearance <= bend) {
          doubtful.push_back({piece, slice.turn / pieces});
        } else if (crosses) {
          add_crossing(piece, {times[first + k], m[k]}, {times[first + k + 1], m[k + 1]});
        } else if (m[k] >= 0.0) {
          add_whole(piece);
        }
      }
      first += m.size();
    }
    return doubtful;
  }

  void add_whole(const TimeSpan& piece) {
    const bool last_is_open = !brackets_.empty() && brackets_.back().part + 1 == parts_.size();
    if (parts_.empty() || last_is_open || parts_.back().stop != piece.start)
      parts_.push_back(piece);
    parts_.back().stop = piece.stop;
  }

  void add_crossing(const TimeSpan& piece, const TimedValue& early, const TimedValue& late) {
    const bool ends = early.value >= 0.0;
    brackets_.push_back(
        {ends ? early : late, ends ? late : early, late.time - early.time, parts_.size()});
    parts_.push_back(piece);
  }

  void close_brackets() {
    // A smooth margin needs about six rounds. One that needs more has a step, and is bisected.
    constexpr int secant_rounds = 8;
    std::vector<double> times;
    for (int round = 0;; ++round) {
      for (const Bracket& one : brackets_) {
        TimeSpan& part = parts_[one.part];
        if (one.is_closed())
          (one.good.time < one.bad.time ? part.stop : part.start) = one.good.time;
      }
      std::erase_if(brackets_, [](const Bracket& one) { return one.is_closed(); });
      if (brackets_.empty()) return;
      times.resize(brackets_.size());
      for (std::size_t i = 0; i < times.size(); ++i)
        times[i] = round < secant_rounds ? brackets_[i].guess() : brackets_[i].middle();
      const std::vector<double> margins = margins_at(times);
      for (std::size_t i = 0; i < times.size(); ++i)
        (margins[i] >= 0.0 ? brackets_[i].good : brackets_[i].bad) =
            TimedValue{times[i], margins[i]};
    }
  }

  const Margins& margins_;
  double finest_;
  std::vector<TimeSpan> parts_;
  std::vector<Bracket> brackets_;
};

// Cuts long slices into pieces, and searches a bounded number of those at a time.
std::vector<TimeSpan> passing_in_pieces(std::span<const Slice> slices, const Margins& margins,
                                        Angle finest, double longest_seconds) {
  std::vector<TimeSpan> found;
  std::vector<Slice> pieces;
  const auto search = [&] {
    append(found, CrossingSearch(margins, finest).passing(pieces));
    pieces.clear();
  };
  for (const Slice& slice : slices) {
    const double count = std::max(std::ceil(slice.span.duration() / longest_seconds), 1.0);
    for (std::size_t k = 0; static_cast<double>(k) < count; ++k) {
      const auto first = static_cast<double>(k);
      pieces.push_back(
          {{slice.at(first / count), slice.at((first + 1.0) / count)}, slice.turn / count});
      if (pieces.size() == 4 * usual_block_steps) search();
    }
  }
  search();
  return found;
}

}  // namespace

std::vector<TimeSpan> passing_parts(const Track& track, std::span<const TimeSpan> spans,
                                    const Margins& margins, Angle finest, double longest_seconds) {
  std::vector<TimeSpan> parts;
  // The error is 0 at every sample, which must not leave a sliver there.
  const auto drop_sliver = [&parts] {
    if (!parts.empty() && parts.back().duration() <= 10.0 * crossing_seconds) parts.pop_back();
  };
  // The blocks are long, because each call for the Sun or the Moon consults the ephemeris anew.
  for_each_slice_block(
      track, spans, {.block_steps = 4 * usual_block_steps},
      [&](std::span<const Slice> slices) {
        return std::isinf(longest_seconds)
                   ? CrossingSearch(margins, finest).passing(slices)
                   : passing_in_pieces(slices, margins, finest, longest_seconds);
      },
      [&](const std::vector<TimeSpan>& found) {
        for (const TimeSpan& part : found) {
          if (parts.empty() || parts.back().stop < part.start) {
            drop_sliver();
            parts.push_back(part);
          }
          parts.back().stop = std::max(parts.back().stop, part.stop);
        }
      });
  drop_sliver();
  return parts;
}

}  // namespace attitude::detail
