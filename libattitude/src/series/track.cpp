#include "attitude/series/track.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/memory.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "series/gaps.hpp"
#include "series/given_rates.hpp"
#include "series/pages.hpp"
#include "series/rows.hpp"
#include "series/track_data.hpp"
#include "series/turns.hpp"
#include "series/view.hpp"

namespace attitude {
namespace {

using detail::Step;
using detail::Steps;
using detail::TrackData;

constexpr std::size_t rows_per_task = 16384;

void check_options(const TrackOptions& options) {
  if (options.max_gap && !(*options.max_gap > 0.0)) {
    throw UsageError(fmt::format("the longest gap is {} s; it must be above 0", *options.max_gap));
  }
  if (!(options.extrapolate >= 0.0) || !detail::is_plausible_time(options.extrapolate)) {
    throw UsageError(fmt::format("cannot extrapolate for {} s; give a finite time of 0 or more",
                                 options.extrapolate));
  }
  if (options.fastest_turn && !(options.fastest_turn->radians() > 0.0)) {
    throw UsageError("the fastest rate must be above 0");
  }
  double previous = -HUGE_VAL;
  for (const Realignment& change : options.realignments) {
    if (!(change.time > previous))
      throw UsageError("realignments must be in order of time, each time once");
    previous = change.time;
  }
}

// The steps that are gaps under these options.
std::vector<std::size_t> open_gaps(const Series& series, const TrackOptions& options) {
  std::vector<std::size_t> gaps;
  const auto times = series.times();
  if (!options.max_gap) gaps.assign(series.gaps().begin(), series.gaps().end());
  for (std::size_t i = 0; options.max_gap && i + 1 < times.size(); ++i) {
    if (times[i + 1] - times[i] > *options.max_gap + detail::time_rounding(times[i + 1]))
      gaps.push_back(i);
  }
  for (const Realignment& change : options.realignments) {
    const auto after = std::lower_bound(times.begin(), times.end(), change.time);
    if (after != times.begin() && after != times.end()) gaps.push_back(after - times.begin() - 1);
  }
  std::sort(gaps.begin(), gaps.end());
  gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
  return gaps;
}

Steps make_steps(const Series& series, const std::vector<std::size_t>& gaps, int threads) {
  const auto quaternions = series.quaternions();
  const auto flags = series.flags();
  auto steps = detail::large_vector<Step, Steps::allocator_type>(series.size());
  detail::for_each_chunk(
      series.size() - 1, 4 * rows_per_task, threads, [&](const detail::Chunk& chunk) {
        detail::KernelColumn<std::array<double, 4>> arcs;
        for (std::size_t i = chunk.begin; i < chunk.end;) {
          const std::size_t count =
              detail::arcs_between(quaternions.subspan(i, chunk.end + 1 - i), arcs);
          for (std::size_t k = 0; k < count; ++k, ++i) {
            detail::fetch_ahead(&steps[i]);
            steps[i].arc = Eigen::Vector3d(arcs[k].data());
            steps[i].flags = flags[i] | flags[i + 1];
            steps[i].wound = false;
          }
        }
      });
  for (const std::size_t i : series.gaps()) steps[i].flags |= flag::bridged;
  for (const std::size_t i : series.bridges()) steps[i].flags |= flag::bridged;
  for (const std::size_t i : gaps) steps[i].flags = flag::in_gap;
  steps.back() = {Eigen::Vector3d::Zero(), flag::out_of_range, false};
  return steps;
}

// Where the extrapolations from both sides of a gap would overlap, they meet in its middle.
std::vector<TimeSpan> make_spans(std::span<const double> times,
                                 const std::vector<std::size_t>& gaps, double extrapolate) {
  std::vector<TimeSpan> spans;
  spans.reserve(gaps.size() + 1);
  double start = times.front() - extrapolate;
  for (const std::size_t i : gaps) {
    const double stop =
        std::min(times[i] + extrapolate, times[i] + (times[i + 1] - times[i]) / 2.0);
    spans.push_back({start, stop});
    start = std::max(times[i + 1] - extrapolate, std::nextafter(stop, times[i + 1]));
  }
  spans.push_back({start, times.back() + extrapolate});
  return spans;
}

Orbit on_clock_of(const Series& series, const Orbit& orbit) {
  if (series.clock()) return orbit.on_clock(*series.clock());
  if (!orbit.clock()) return orbit;
  throw UsageError(
      "the orbit has dates, but the attitude's times have no epoch; state its clock with --mjdref "
      "and --time-scale");
}

void check_arrays(std::size_t rows, const TrackOutput& output) {
  const auto check = [rows](std::size_t size, std::size_t width, std::string_view name) {
    if (size == 0 || size == rows * width) return;
    throw UsageError(fmt::format("the array for {} holds {} values, but {} times need {}", name,
                                 size, rows, rows * width));
  };
  check(output.quaternions.size(), 4, "quaternions");
  check(output.matrices.size(), 9, "matrices");
  check(output.ra.size(), 1, "RA");
  check(output.dec.size(), 1, "Dec");
  check(output.roll.size(), 1, "roll");
  check(output.angular_velocities.size(), 3, "angular velocities");
  check(output.errors.size(), 1, "errors");
  check(output.flags.size(), 1, "flags");
}

}  // namespace

Track::Track(Series series, const TrackOptions& options) {
  check_options(options);
  const std::vector<std::size_t> gaps = open_gaps(series, options);
  if (!std::equal(gaps.begin(), gaps.end(), series.gaps().begin(), series.gaps().end())) {
    detail::make_signs_continuous(series.rows_.quaternions, gaps);
  }
  auto data = std::make_shared<TrackData>(TrackData{std::move(series), options.method});
  const auto times = data->series.times();
  data->kernels = &detail::kernels_for(options.vector_target);
  data->steps = make_steps(data->series, gaps, options.threads);
  data->unresolved_rate =
      detail::follow_given_rates(data->series, data->steps, data->series.rows_.quaternions);
  // Rows that define the attitude hide no turn, unless the user says that they may.
  const bool may_hide_turns = !data->series.rows_.is_prepared || options.fastest_turn;
  // Neither needs the other.
  detail::for_each_chunk(2, 1, times.size() > 16 * rows_per_task ? options.threads : 1,
                         [&](const detail::Chunk& job) {
                           if (job.begin == 0 && may_hide_turns)
                             data->lost_turn = detail::flag_ambiguous_turns(
                                 data->series, data->steps, options.fastest_turn, data->pace);
                           if (job.begin == 1) data->index = detail::index_of(data->series);
                         });
  data->spans = make_spans(times, gaps, options.extrapolate);
  data_ = std::move(data);
  set_view(options);
}

void Track::set_view(const TrackOptions& options) {
  std::shared_ptr<const AnnualAberration> earth;
  if (options.aberration) {
    const auto& clock = data_->series.clock();
    if (!clock)
      throw UsageError("aberration needs dates; state the clock with --mjdref and --time-scale");
    earth = std::make_shared<const AnnualAberration>(*clock, spans().front().start,
                                                     spans().back().stop);
  }
  TrackOptions resolved = options;
  resolved.vector_target = data_->kernels->target;
  if (options.orbit) resolved.orbit = on_clock_of(data_->series, *options.orbit);
  view_ =
      std::make_shared<const detail::View>(resolved, Frame(data_->series.frame()).is_icrs(), earth);
}

Track Track::viewed(const TrackOptions& options) const {
  Track other = *this;
  other.view_ = std::make_shared<const detail::View>(options, Frame(series().frame()).is_icrs(),
                                                     view_->aberration);
  return other;
}

Track Track::with_instrument(const Instrument& instrument) const {
  TrackOptions changed = options();
  changed.instrument = instrument;
  changed.realignments.clear();
  return viewed(changed);
}

Track Track::in_coordinates(Coordinates coordinates) const {
  TrackOptions changed = options();
  changed.coordinates = coordinates;
  return viewed(changed);
}

Track Track::with_orbit(const Orbit& orbit) const {
  TrackOptions changed = options();
  changed.orbit = on_clock_of(series(), orbit);
  return viewed(changed);
}

const Orbit& Track::orbit() const {
  if (const auto& held = options().orbit) return *held;
  throw UsageError(
      "this needs to know where the spacecraft is, and there is no orbit; add --orbit FILE");
}

const Rotation& Track::body_from_instrument(double time) const {
  if (!options().instrument) require_pointings();
  return view_->body_from_instrument(time);
}

const AnnualAberration* Track::aberration() const { return view_->aberration.get(); }

void Track::evaluate(std::span<const double> times, const TrackOutput& output,
                     std::optional<int> threads) const {
  check_arrays(times.size(), output);
  if (!output.ra.empty() || !output.dec.empty() || !output.roll.empty()) require_pointings();
  if (data_->pages) {
    detail::evaluate_in_pages(*data_->pages, *view_, times, output);
    return;
  }
  if (times.size() <= rows_per_task) {
    detail::evaluate_rows(*data_, *view_, times, output, 0, times.size());
    return;
  }
  // The tasks are long, so that two threads seldom wait for the same new page.
  const int wanted = threads.value_or(view_->options.threads);
  const std::size_t tasks = 16 * detail::worker_count(wanted);
  // The work can be stopped only between tasks, and the longest takes about a tenth of a second.
  const std::size_t task_rows =
      std::clamp(detail::padded_rows(times.size() / tasks + 1), rows_per_task, 8 * rows_per_task);
  detail::for_each_chunk(times.size(), task_rows, wanted, [&](const detail::Chunk& chunk) {
    detail::evaluate_rows(*data_, *view_, times, output, chunk.begin, chunk.end);
  });
}

Attitude Track::at(double time) const {
  Attitude attitude{time};
  std::array<double, 4> quaternion{};
  std::array<double, 3> angles{};
  float error = 0.0F;
  const std::size_t wanted = has_pointings() ? 1 : 0;
  evaluate({&time, 1}, {.quaternions = quaternion,
                        .ra = {angles.data(), wanted},
                        .dec = {&angles[1], wanted},
                        .roll = {&angles[2], wanted},
                        .angular_velocities = {attitude.angular_velocity.data(), 3},
                        .errors = {&error, 1},
                        .flags = {&attitude.flags, 1}});
  attitude.error_arcsec = error;
  if ((attitude.flags & flag::no_answer) != 0) return attitude;
  attitude.sky_from_body =
      Rotation::from_quaternion(Quaternion::from_array(quaternion, QuaternionOrder::xyzw));
  if (has_pointings() && !std::isnan(angles[0])) {
    attitude.pointing = {Angle::from_degrees(angles[0]), Angle::from_degrees(angles[1]),
                         Angle::from_degrees(angles[2])};
  }
  return attitude;
}

Pointings Track::pointing(std::span<const double> times) const {
  const auto column = [&times] { return detail::large_vector<double>(times.size()); };
  Pointings result{column(), column(), column(), detail::large_vector<Flags>(times.size())};
  evaluate(times, {.ra = result.ra, .dec = result.dec, .roll = result.roll, .flags = result.flags});
  return result;
}

std::vector<Quaternion> Track::quaternions(std::span<const double> times) const {
  static_assert(sizeof(Quaternion) == 4 * sizeof(double));
  auto result = detail::large_vector<Quaternion>(times.size());
  evaluate(times, {.quaternions = {reinterpret_cast<double*>(result.data()), 4 * result.size()}});
  return result;
}

std::vector<Eigen::Matrix3d> Track::matrices(std::span<const double> times) const {
  static_assert(sizeof(Eigen::Matrix3d) == 9 * sizeof(double));
  auto result = detail::large_vector<Eigen::Matrix3d>(times.size());
  evaluate(times, {.matrices = {reinterpret_cast<double*>(result.data()), 9 * result.size()}});
  for (Eigen::Matrix3d& matrix : result) matrix.transposeInPlace();  // Eigen stores by column.
  return result;
}

double Track::parse_time(std::string_view text) const {
  if (const auto seconds = detail::parse_number(text)) return *seconds;
  const double time = attitude::parse_time(text, series().clock());
  constexpr double microsecond = 1e-6;
  const auto span = std::partition_point(spans().begin(), spans().end(), [time](const TimeSpan& s) {
    return s.stop + microsecond < time;
  });
  if (span == spans().end() || time < span->start - microsecond) return time;
  return std::clamp(time, span->start, span->stop);
}

void Track::require_pointings() const {
  if (has_pointings()) return;
  if (!Frame(series().frame()).is_icrs()) {
    throw ConventionError(fmt::format(
        "there are no sky angles: the attitude is given in the frame {}, not in ICRS{}",
        series().frame(),
        Frame(series().frame()).kind() == Frame::Kind::fixed || moving_frame_named(series().frame())
            ? ". Add --output-frame ICRS."
            : ""));
  }
  throw ConventionError(
      "there are no sky angles: the track has no instrument. Give it a profile, or an "
      "instrument.");
}

std::span<const TimeSpan> Track::spans() const { return data_->spans; }
std::optional<Angle> Track::unresolved_rate() const { return data_->unresolved_rate; }
std::optional<LostTurn> Track::lost_turn() const { return data_->lost_turn; }
bool Track::has_pointings() const { return view_->recipe.has_value(); }
const Series& Track::series() const { return data_->series; }
const TrackOptions& Track::options() const { return view_->options; }

}  // namespace attitude
