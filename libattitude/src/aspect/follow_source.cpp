// A broken line is fitted to the events' offsets from the source, with Tukey's biweight so that the
// background has little say (Beaton and Tukey 1974, Technometrics 16, 147). The number of its
// pieces is chosen by Ronchetti's (1985) robust form of Akaike's criterion. Both are from memory.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "aspect/frames.hpp"
#include "attitude/aspect/correction.hpp"
#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "core/watch.hpp"
#include "series/rows.hpp"

namespace attitude {
namespace {

using Eigen::Vector3d;

// With fewer of the source's events for each offset, the fit would follow single photons.
constexpr double least_events_for_offset = 12.0;
// The biweight ends at this many half-light radii. It then keeps 90% of the precision of a mean.
constexpr double cut_in_half_lights = 4.0;
// Beyond this share of the radius, all events count as background.
constexpr double inner_share = 0.8;

struct NearEvent {
  double time;
  Vector3d offset;  // The turn about the body's axes that takes it to the source, in arcsec.
};

struct SourceImage {
  double events = 0.0;
  double half_light = 0.0;
  double significance = 0.0;
};

// A broken line, and the piece of it that each event lies on.
struct BrokenLine {
  std::vector<double> knots;
  std::vector<Vector3d> values;
  std::vector<std::uint32_t> pieces;  // For each event, the knot before it.

  double part_of(std::size_t event, double time) const {
    const std::size_t k = pieces[event];
    return (time - knots[k]) / (knots[k + 1] - knots[k]);
  }
  Vector3d miss_of(std::size_t i, const NearEvent& event) const {
    const double part = part_of(i, event.time);
    return event.offset - (1.0 - part) * values[pieces[i]] - part * values[pieces[i] + 1];
  }
};

double biweight_root(double square, double cut) {
  return std::max(1.0 - square / (cut * cut), 0.0);
}

class SourceFollower {
 public:
  SourceFollower(std::vector<NearEvent> events, double radius)
      : events_(std::move(events)), radius_(radius) {
    std::ranges::stable_sort(events_, {}, &NearEvent::time);
    find_stretches();
    const auto outer =
        std::ranges::count_if(events_, [this](const NearEvent& event) { return is_outer(event); });
    background_ =
        static_cast<double>(outer) / ((1.0 - inner_share * inner_share) * radius * radius);
  }

  bool has_events() const { return !events_.empty(); }

  // Knots with the same number of events between them, or else `step` seconds.
  BrokenLine line_for(double events_in_piece, std::optional<double> step) const {
    BrokenLine line{.pieces = std::vector<std::uint32_t>(events_.size())};
    for (const detail::Run& run : stretches_) {
      const TimeSpan span{events_[run.begin].time, events_[run.end - 1].time};
      const auto size = static_cast<double>(run.size());
      const double pieces = std::clamp(
          std::round(step ? span.duration() / *step : size / events_in_piece), 1.0, size);
      std::size_t knot = line.knots.size();
      line.knots.push_back(span.start);
      for (std::size_t k = 1; static_cast<double>(k) < pieces; ++k) {
        const double share = static_cast<double>(k) / pieces;
        const double time = step ? std::lerp(span.start, span.stop, share)
                                 : events_[run.begin + static_cast<std::size_t>(share * size)].time;
        if (time > line.knots.back() && time < span.stop) line.knots.push_back(time);
      }
      line.knots.push_back(span.stop);
      for (std::size_t i = run.begin; i < run.end; ++i) {
        while (events_[i].time > line.knots[knot + 1]) ++knot;
        line.pieces[i] = static_cast<std::uint32_t>(knot);
      }
    }
    line.values.assign(line.knots.size(), Vector3d::Zero());
    return line;
  }

  // The weights start wide and close in, so that the line finds the source wherever it wanders.
  SourceImage fit(BrokenLine& line) const {
    constexpr int last_rounds = 5;
    double cut = 1.5 * radius_;
    SourceImage image;
    for (int settled = 0; settled < last_rounds;) {
      detail::check_in();
      improve(line, cut);
      improve(line, cut);
      image = image_about(line);
      const double least = cut_for(image);
      settled += cut / 2.0 <= least ? 1 : 0;
      cut = std::max(cut / 2.0, least);
    }
    return image;
  }

  double cut_for(const SourceImage& image) const {
    return std::clamp(cut_in_half_lights * image.half_light, 1e-6 * radius_, inner_share * radius_);
  }

  struct Misfit {
    double loss = 0.0;
    double pull = 0.0;       // The sum of the squares of the events' influences, along one axis.
    double stiffness = 0.0;  // The sum of the influences' slopes.
  };
  Misfit misfit(const BrokenLine& line, double cut) const {
    Misfit sums;
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const double square = line.miss_of(i, events_[i]).squaredNorm();
      const double root = biweight_root(square, cut);
      sums.loss += cut * cut / 6.0 * (1.0 - root * root * root);
      sums.pull += root * root * root * root * square / 2.0;
      sums.stiffness += root * (3.0 * root - 2.0);
    }
    return sums;
  }

  // Only the knots at which the source stands out from the background.
  Offsets offsets_of(const BrokenLine& line, const SourceImage& image) const {
    std::vector<Counts> counts(line.knots.size());
    for (std::size_t i = 0; i < events_.size(); ++i) {
      for (const std::size_t k : {line.pieces[i], line.pieces[i] + 1})
        count(i, line, image, counts[k]);
    }
    const std::vector<TimeSpan> absent = spans_without_source(line, image);
    Offsets found;
    bool follows = false;
    auto stretch = stretches_.begin();
    for (std::size_t k = 0; k < line.knots.size(); ++k) {
      const double time = line.knots[k];
      if (time > events_[stretch->end - 1].time) {
        ++stretch;
        follows = false;
      }
      const auto gap = std::ranges::lower_bound(absent, time, {}, &TimeSpan::stop);
      const bool is_seen = counts[k].stands_out() && (gap == absent.end() || time < gap->start);
      if (is_seen) {
        found.times.push_back(time);
        found.arcsec.push_back(line.values[k]);
        if (!follows) found.measured.push_back({time, time});
        found.measured.back().stop = time;
      }
      follows = is_seen;
    }
    // The source was there too in the usual wait before its first event, and after its last.
    for (TimeSpan& span : found.measured)
      span = {span.start - longest_wait_ / 2.0, span.stop + longest_wait_ / 2.0};
    found.measured = subtract(found.measured, absent);
    return found;
  }

  SourceImage image_about(const BrokenLine& line) const {
    // Bins of equal ratio, as the image may be a thousand times smaller than the radius.
    constexpr int bins = 400;
    constexpr double bins_in_e_fold = 32.0;
    std::vector<double> within(bins);
    const double widest = inner_share * radius_;
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const double inwards =
          -0.5 * bins_in_e_fold *
          std::log(line.miss_of(i, events_[i]).squaredNorm() / (widest * widest));
      if (inwards >= 0.0) within[static_cast<std::size_t>(std::min(inwards, bins - 1.0))] += 1.0;
    }
    const auto radius_of = [&](int bin) { return widest * std::exp(-bin / bins_in_e_fold); };
    for (int bin = bins - 2; bin >= 0; --bin) within[bin] += within[bin + 1];
    const auto excess = [&](int bin) {
      return within[bin] - background_ * radius_of(bin) * radius_of(bin);
    };
    // All the source lies within three times the radius at which it stands out best. Further out,
    // the background's noise would be counted with it.
    const auto significance = [&](int bin) { return excess(bin) / std::sqrt(within[bin] + 1.0); };
    int best = 0;
    for (int bin = 1; bin < bins; ++bin) best = significance(bin) > significance(best) ? bin : best;
    const double events = std::max(
        excess(best), excess(std::max(best - static_cast<int>(bins_in_e_fold * std::log(3.0)), 0)));
    int half = bins - 1;
    while (half > 0 && excess(half) < events / 2.0) --half;
    return {events, radius_of(half), significance(best)};
  }

  std::size_t size() const { return events_.size(); }

 private:
  // The events in the core of the source's image, and how many of them the background explains.
  struct Counts {
    double inside = 0.0;
    double background = 0.0;
    double variance = 1.0;

    bool stands_out() const { return inside - background > 3.0 * std::sqrt(variance); }
    // The line was fitted to these events, so it passes through a few of them even without a
    // source.
    bool is_beyond_doubt() const { return inside - background > 4.0 * std::sqrt(inside + 1.0); }
  };

  void count(std::size_t i, const BrokenLine& line, const SourceImage& image,
             Counts& counts) const {
    const double core = std::min(1.5 * image.half_light, inner_share * radius_);
    const double share = core * core / ((1.0 - inner_share * inner_share) * radius_ * radius_);
    if (line.miss_of(i, events_[i]).norm() <= core) {
      counts.inside += 1.0;
    } else if (is_outer(events_[i])) {
      counts.background += share;
      counts.variance += share * (1.0 + share);
    }
  }

  // A piece of the line may reach far into an occultation, so shorter blocks are judged too. In
  // each, the source at its mean brightness would stand out by 8 sigma.
  std::vector<TimeSpan> spans_without_source(const BrokenLine& line,
                                             const SourceImage& image) const {
    const auto block = static_cast<std::size_t>(
        static_cast<double>(events_.size()) * std::min(std::pow(8.0 / image.significance, 2), 1.0));
    std::vector<TimeSpan> spans;
    for (std::size_t first = 0; block > 0 && first + block <= events_.size(); first += block) {
      Counts counts;
      const std::size_t end = first + 2 * block <= events_.size() ? first + block : events_.size();
      for (std::size_t i = first; i < end; ++i) count(i, line, image, counts);
      if (counts.is_beyond_doubt()) continue;
      // The source may have left at any time in the block before, and be back only in the next.
      spans.push_back({events_[first - std::min(first, block)].time,
                       events_[std::min(end + block, events_.size() - 1)].time});
    }
    return unite(spans);
  }

  bool is_outer(const NearEvent& event) const {
    return event.offset.norm() > inner_share * radius_;
  }

  // A wait that chance cannot explain ends a stretch. The events of one frame share their time.
  void find_stretches() {
    constexpr double most_usual_waits = 30.0;
    std::vector<double> waits;
    for (std::size_t i = 1; i < events_.size(); ++i) {
      if (events_[i].time > events_[i - 1].time)
        waits.push_back(events_[i].time - events_[i - 1].time);
    }
    longest_wait_ = waits.empty() ? 0.0 : most_usual_waits * detail::median_of(waits);
    std::size_t kept = 0;
    for (std::size_t first = 0, end = 1; end <= events_.size(); ++end) {
      if (end < events_.size() && events_[end].time - events_[end - 1].time <= longest_wait_)
        continue;
      if (static_cast<double>(end - first) >= 2.0 * least_events_for_offset &&
          events_[end - 1].time > events_[first].time) {
        stretches_.push_back({kept, kept + end - first});
        for (std::size_t i = first; i < end; ++i) events_[kept++] = events_[i];
      }
      first = end;
    }
    events_.resize(kept);
  }

  // One step of reweighted least squares, whose matrix is tridiagonal.
  void improve(BrokenLine& line, double cut) const {
    // This much of an event holds a knot that has none where it is.
    constexpr double inertia = 0.05;
    const std::size_t count = line.knots.size();
    std::vector<double> diagonal(count, inertia);
    std::vector<double> beside(count);
    std::vector<Vector3d> right(count, Vector3d::Zero());
    for (std::size_t i = 0; i < events_.size(); ++i) {
      const Vector3d miss = line.miss_of(i, events_[i]);
      const double weight = std::pow(biweight_root(miss.squaredNorm(), cut), 2);
      const double part = line.part_of(i, events_[i].time);
      const std::size_t k = line.pieces[i];
      diagonal[k] += weight * (1.0 - part) * (1.0 - part);
      diagonal[k + 1] += weight * part * part;
      beside[k] += weight * part * (1.0 - part);
      right[k] += weight * (1.0 - part) * miss;
      right[k + 1] += weight * part * miss;
    }
    for (std::size_t k = 1; k < count; ++k) {
      const double factor = beside[k - 1] / diagonal[k - 1];
      diagonal[k] -= factor * beside[k - 1];
      right[k] -= factor * right[k - 1];
    }
    Vector3d change = Vector3d::Zero();
    for (std::size_t k = count; k-- > 0;) {
      change = (right[k] - beside[k] * change) / diagonal[k];
      line.values[k] += change;
    }
  }

  std::vector<NearEvent> events_;
  std::vector<detail::Run> stretches_;
  double radius_;
  double longest_wait_ = 0.0;
  double background_ = 0.0;  // The events within a radius, over its square.
};

std::vector<NearEvent> events_near(const Track& track, std::span<const double> times,
                                   std::span<const Vector3d> on_sky, const Vector3d& source,
                                   Angle radius) {
  std::vector<NearEvent> events;
  constexpr std::size_t block = 16384;
  for (std::size_t first = 0; first < times.size(); first += block) {
    detail::check_in();
    const std::vector<Quaternion> attitudes =
        detail::attitudes_at(track, times.subspan(first, std::min(block, times.size() - first)));
    for (std::size_t i = 0; i < attitudes.size(); ++i) {
      const Vector3d seen = on_sky[first + i].normalized();
      if (!(detail::radians_between(seen, source) <= radius.radians()) || !attitudes[i].is_finite())
        continue;
      events.push_back(
          {times[first + i],
           arcsec_per_radian * (detail::matrix_of(attitudes[i]).transpose() * seen.cross(source))});
    }
  }
  return events;
}

// Of lines with ever more pieces, the one that would predict further events best.
BrokenLine best_line(const SourceFollower& follower, BrokenLine coarsest, SourceImage image) {
  constexpr double more_pieces = 1.5;
  // A finer line must earn this many times the gain that chance alone would give it.
  constexpr double caution = 1.25;
  constexpr int most_worse = 4;
  const auto events = static_cast<double>(follower.size());
  BrokenLine best = std::move(coarsest);
  std::size_t last_size = best.knots.size();
  int worse = 0;
  for (double in_piece = events / 2.0;
       in_piece * image.events / events >= least_events_for_offset;) {
    BrokenLine line = follower.line_for(in_piece, {});
    in_piece /= more_pieces;
    if (line.knots.size() == std::exchange(last_size, line.knots.size())) continue;
    const SourceImage sharper = follower.fit(line);
    const double cut = std::min(follower.cut_for(image), follower.cut_for(sharper));
    const SourceFollower::Misfit own = follower.misfit(line, cut);
    const double by_chance =
        2.0 * static_cast<double>(line.knots.size() - best.knots.size()) * own.pull / own.stiffness;
    if (own.stiffness > 0.0 && follower.misfit(best, cut).loss - own.loss > caution * by_chance) {
      best = std::move(line);
      image = sharper;
      worse = 0;
    } else if (++worse >= most_worse) {
      // A wander that is faster than all the lines so far shows only in a much finer one.
      in_piece /= more_pieces;
    }
  }
  return best;
}

}  // namespace

SourceFit follow_source(const Track& track, std::span<const double> times,
                        std::span<const Eigen::Vector3d> on_sky, const Direction& source,
                        const FollowOptions& options) {
  const detail::Stage stage("following the source");
  if (on_sky.size() != times.size())
    throw UsageError(fmt::format("there are {} times but {} positions; give one for each",
                                 times.size(), on_sky.size()));
  if (!(options.radius.degrees() > 0.0 && options.radius.degrees() <= 2.0))
    throw UsageError("the radius must be above 0, and at most 2 degrees");
  if (!(options.step.value_or(1.0) > 0.0))
    throw UsageError("the time between offsets must be above 0");
  if (!Frame(track.series().frame()).is_icrs()) track.require_pointings();
  std::vector<NearEvent> events =
      events_near(track, times, on_sky, detail::vector_of_target(source), options.radius);
  SourceFit found{.events_near = events.size()};
  const SourceFollower follower(std::move(events), options.radius.arcsec());
  const auto refuse = [&] {
    throw InputError(fmt::format(
        "no source stands out within {:g} arcsec of RA {}, Dec {}: {} events lie there and have an "
        "attitude.\n"
        "Check the source's place, the events' columns and clock, and the radius.",
        options.radius.arcsec(), source.ra.degrees(), source.dec.degrees(), found.events_near));
  };
  if (!follower.has_events()) refuse();
  BrokenLine line = follower.line_for(HUGE_VAL, {});
  SourceImage image = follower.fit(line);
  constexpr double least_significance = 6.0;
  if (image.significance < least_significance) refuse();
  line = options.step ? follower.line_for(HUGE_VAL, options.step)
                      : best_line(follower, std::move(line), image);
  image = options.step ? follower.fit(line) : follower.image_about(line);
  if (options.step &&
      image.events < least_events_for_offset / 2.0 * static_cast<double>(line.knots.size())) {
    throw InputError(
        fmt::format("the source has only {:.0f} events for {} offsets.\nChoose a longer time "
                    "between them, or leave that open.",
                    image.events, line.knots.size()));
  }
  found.offsets = follower.offsets_of(line, image);
  if (found.offsets.times.empty()) refuse();
  const SourceFollower::Misfit misfit = follower.misfit(line, follower.cut_for(image));
  found.error_arcsec =
      std::sqrt(static_cast<double>(line.knots.size()) * misfit.pull) / misfit.stiffness;
  found.source_events = image.events;
  found.half_light_after_arcsec = image.half_light;
  Eigen::Vector3d mean = Eigen::Vector3d::Zero();
  for (const Eigen::Vector3d& offset : found.offsets.arcsec)
    mean += offset / static_cast<double>(found.offsets.arcsec.size());
  line.values.assign(line.values.size(), mean);
  found.half_light_before_arcsec = follower.image_about(line).half_light;
  return found;
}

}  // namespace attitude
