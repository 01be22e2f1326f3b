#include "io/formats/spice/ck_writer_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "io/formats/ephemeris.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t ck_rows_at_once = 4096;
// SPICE has no answer for a time that is one rounding outside an interval, and each program rounds
// on its own way to ET. So intervals are this much wider at each end, which also covers a date that
// was rounded to the microsecond.
constexpr double ck_margin_seconds = 6e-7;
// SPICE goes the shorter way between records. A step that comes near half a turn is therefore
// divided into parts of at most a quarter.
constexpr double ck_longest_turn = 0.9 * std::numbers::pi;
constexpr double ck_divided_turn = 0.5 * std::numbers::pi;

// The times of the job's rows in order, which are counted as they are fetched.
class CkRowTimes {
 public:
  explicit CkRowTimes(const ProductJob& job)
      : job_(job), block_(job.dataset.track, job.rows, {}, job.columns) {}

  /// The next, unless it is after `limit`.
  std::optional<double> next_until(double limit) {
    if (rest_.empty() && fetched_ < job_.rows.count) {
      const std::size_t count = std::min(ck_rows_at_once, job_.rows.count - fetched_);
      block_.compute(fetched_, count);
      rest_ = block_.values(job_.columns[0]);
      fetched_ += count;
      if (job_.options.progress) job_.options.progress("writing", fetched_, job_.rows.count);
    }
    if (rest_.empty() || rest_.front() > limit) return std::nullopt;
    const double time = rest_.front();
    rest_ = rest_.subspan(1);
    return time;
  }
  void add_counts_to(ProductReport& report) const { block_.add_counts_to(report); }

 private:
  const ProductJob& job_;
  ProductRows block_;
  std::span<const double> rest_;
  std::size_t fetched_ = 0;
};

class CkRecordMaker {
 public:
  CkRecordMaker(const ProductJob& job, const SpacecraftClock& clock, const Rotation& base_from_ours,
                CkSegmentWriter& segments)
      : job_(job),
        clock_(clock),
        to_et_(job.dataset.track.series().clock().value(),
               spice_clock(job.dataset.track.series().clock().value().leap_seconds)),
        base_from_ours_(base_from_ours),
        segments_(segments) {
    for (std::size_t k = 0; k < clock.partition_starts.size(); ++k)
      last_tick_ += std::round(clock.partition_ends[k]) - std::round(clock.partition_starts[k]);
  }

  void write_interval(std::size_t number, CkRowTimes& rows) {
    const std::vector<TimeSpan>& spans = job_.rows.spans;
    const TimeSpan& span = spans[number];
    // A margin takes at most a third of a gap, so that the gap stays.
    const double before = number > 0 ? span.start - spans[number - 1].stop : HUGE_VAL;
    const double after = number + 1 < spans.size() ? spans[number + 1].start - span.stop : HUGE_VAL;
    // A window is half-open, so a span that it has cut may have no answer at its very end.
    const double stop = job_.dataset.track.at(span.stop).sky_from_body
                            ? span.stop
                            : std::nextafter(span.stop, -HUGE_VAL);
    check_covered(span.start);
    check_covered(stop);
    segments_.start_interval();
    write_end(span.start, -std::min(ck_margin_seconds, before / 3.0));
    std::vector<double> times = {span.start};
    while (const std::optional<double> time = rows.next_until(span.stop)) {
      if (*time > span.start && *time < stop) times.push_back(*time);
      if (times.size() < ck_rows_at_once) continue;
      write_steps(times, stop);
      times.erase(times.begin(), times.end() - 1);
    }
    if (stop > span.start) times.push_back(stop);
    write_steps(times, stop);
    write_end(stop, std::min(ck_margin_seconds, after / 3.0));
  }

  Flags flags() const { return flags_; }
  double stray_arcsec() const { return stray_arcsec_; }

 private:
  double ticks_at(double time) const { return clock_.ticks_at(to_et_(time)); }

  void check_covered(double time) const {
    const double ticks = ticks_at(time);
    if (ticks >= std::max(0.0, clock_.records.front().ticks) && ticks <= last_tick_) return;
    const auto date = [this](double at) {
      return spice_clock().to_iso(clock_.et_at(at), TimeScale::tt, 1);
    };
    throw InputError(fmt::format(
        "{}: the time {} s is outside the spacecraft clock {}, which runs from {} to {} TT. Check "
        "the attitude's epoch and --spice-id, or give a clock that covers it with --kernel.",
        job_.file.name(), time, clock_.id, date(0.0), date(last_tick_)));
  }

  void add(double ticks, const Rotation& ours_from_body, const Eigen::Vector3d& body_rate) {
    const Rotation base_from_body = base_from_ours_ * ours_from_body;
    segments_.add({ticks, base_from_body.as_quaternion(), base_from_body.apply(body_rate)});
  }

  // The record for the end of a span is moved out by the margin, and turns on to match.
  void write_end(double time, double margin) {
    const Attitude end = job_.dataset.track.at(time);
    const Eigen::Vector3d& rate = end.angular_velocity;
    const Rotation onward =
        rate.allFinite() ? Rotation::from_rotation_vector(rate * margin) : Rotation();
    flags_ |= end.flags;
    add(std::clamp(clock_.ticks_at(to_et_(time) + margin), 0.0, last_tick_),
        end.sky_from_body.value() * onward, rate);
  }

  // Writes the records that follow the first of `times`, but for one at the span's `stop`.
  void write_steps(std::span<const double> times, double stop) {
    const std::vector<SlerpStep> steps = steps_of(times);
    if (std::ranges::all_of(steps, [](const SlerpStep& s) { return s.turn < ck_longest_turn; })) {
      write_whole_steps(times, steps, stop);
      return;
    }
    std::vector<double> finer = {times.front()};
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const double turn = steps[i].turn;
      // The limit only keeps the conversion defined: no file has room for so many records.
      const auto parts = static_cast<std::size_t>(
          turn < ck_longest_turn ? 1.0 : std::min(std::ceil(turn / ck_divided_turn), 1e12));
      for (std::size_t k = 1; k <= parts; ++k) {
        const double part = static_cast<double>(k) / static_cast<double>(parts);
        finer.push_back(std::lerp(times[i], times[i + 1], part));
        if (finer.size() < ck_rows_at_once) continue;
        write_whole_steps(finer, steps_of(finer), stop);
        finer.erase(finer.begin(), finer.end() - 1);
      }
    }
    write_whole_steps(finer, steps_of(finer), stop);
  }

  std::vector<SlerpStep> steps_of(std::span<const double> times) const {
    check_in();
    return slerp_steps(job_, times, [this](double time) { return ticks_at(time); });
  }

  void write_whole_steps(std::span<const double> times, const std::vector<SlerpStep>& steps,
                         double stop) {
    for (const SlerpStep& step : steps) stray_arcsec_ = std::max(stray_arcsec_, step.stray_arcsec);
    std::vector<double> quaternions(4 * times.size());
    std::vector<double> rates(3 * times.size());
    std::vector<Flags> flags(times.size());
    job_.dataset.track.evaluate(
        times, {.quaternions = quaternions, .angular_velocities = rates, .flags = flags}, 1);
    for (std::size_t i = 1; i < times.size() && times[i] < stop; ++i) {
      const double* q = &quaternions[4 * i];
      flags_ |= flags[i];
      add(ticks_at(times[i]),
          Rotation::from_quaternion(Quaternion::from_xyzw(q[0], q[1], q[2], q[3])),
          Eigen::Vector3d(&rates[3 * i]));
    }
  }

  const ProductJob& job_;
  const SpacecraftClock& clock_;
  ClockConverter to_et_;
  Rotation base_from_ours_;
  CkSegmentWriter& segments_;
  double last_tick_ = 0.0;
  Flags flags_ = 0;
  double stray_arcsec_ = 0.0;
};

}  // namespace

void write_ck_records(const ProductJob& job, const SpacecraftClock& clock,
                      const Rotation& base_from_ours, CkSegmentWriter& segments,
                      ProductReport& report) {
  CkRowTimes rows(job);
  CkRecordMaker maker(job, clock, base_from_ours, segments);
  for (std::size_t k = 0; k < job.rows.spans.size(); ++k) maker.write_interval(k, rows);
  segments.flush();
  rows.add_counts_to(report);
  report_lost_flags(report, "a CK", maker.flags());
  report_stray(job, report, "SPICE", maker.stray_arcsec());
  if (segments.records_left_out() == 0) return;
  report.diagnostics.push_back(
      {"not_written",
       fmt::format("{}: the spacecraft clock {} does not advance between some rows, so the CK "
                   "lacks {}. To keep them, write FITS.",
                   job.file.name(), clock.id, counted(segments.records_left_out(), "record"))});
}

}  // namespace attitude::detail
