#include "attitude/orbit/orbit.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "orbit/orbit_data.hpp"
#include "time/dates.hpp"

namespace attitude {

/// The orbit for the times of one clock.
struct detail::OrbitView {
  OrbitView(const OrbitData& data, const std::optional<Clock>& wanted)
      : clock(wanted), spans(data.spans) {
    if (!clock) return;
    earth_frames.emplace(data.earth, *clock);
    if (!data.clock || is_one_counter(*data.clock, *clock) || clock->same_as(*data.clock)) return;
    to_own.emplace(*clock, *data.clock);
    const ClockConverter back(*data.clock, *clock);
    // A leap second has no time on some clocks, and a span that ends in one is cut by it.
    const auto end_at = [&back](double time, double inwards) {
      return std::isnan(back(time)) ? back(time + inwards) : back(time);
    };
    for (TimeSpan& span : spans) span = {end_at(span.start, 1.0), end_at(span.stop, -1.0)};
    std::erase_if(spans, [](const TimeSpan& span) { return !(span.start <= span.stop); });
  }

  double own_time(double time) const { return to_own ? (*to_own)(time) : time; }

  std::optional<Clock> clock;
  std::vector<TimeSpan> spans;
  std::optional<ClockConverter> to_own;
  std::optional<EarthFrames> earth_frames;
};

namespace {

using Eigen::Vector3d;

// Answers one time after another, on the data's own clock.
class OrbitCursor {
 public:
  explicit OrbitCursor(const detail::OrbitData& data) : data_(data) {
    if (data.icrs_from_teme) teme_.emplace(*data.icrs_from_teme, Eigen::Matrix3d::Zero());
  }

  OrbitState at(double time) {
    if (curve_ && curve_->is_for(time) && time >= used_->span.start && time < used_->span.stop)
      return curve_->at(time);
    // Converting between clocks rounds, and must not take the first or last row out of its arc.
    constexpr double rounding = 1e-6;
    for (const double tried : {time, time - rounding, time + rounding}) {
      if (const detail::UsedArc* const found = detail::arc_at(data_.arcs, tried)) {
        used_ = found;
        return curve_.emplace(found->arc, time).at(time);
      }
    }
    return from_elements(time);
  }

 private:
  OrbitState from_elements(double time) {
    const Vector3d nowhere = Vector3d::Constant(std::nan(""));
    if (!teme_) return {nowhere, nowhere};
    const std::size_t nearest = data_.nearest_elements(time);
    const double minutes = (time - data_.epochs[nearest]) / 60.0;
    if (!(std::abs(minutes) <= Orbit::most_days_from_epoch * 1440.0)) return {nowhere, nowhere};
    const OrbitState teme = data_.elements[nearest].teme_state(minutes);
    const Eigen::Matrix3d icrs_from_teme = detail::dated_frame_at(*teme_, time);
    return {icrs_from_teme * teme.position, icrs_from_teme * teme.velocity};
  }

  const detail::OrbitData& data_;
  const detail::UsedArc* used_ = nullptr;
  std::optional<detail::StepCurve> curve_;
  std::optional<detail::KnotPair<Eigen::Matrix3d>> teme_;
};

// Its columns are the frame's axes. CCSDS 500.0-G-4, section 4.3.7 (from memory).
Eigen::Matrix3d orbital_axes(MovingFrame frame, const OrbitState& state) {
  const auto unit = [](const Vector3d& v) { return Vector3d(v / v.norm()); };
  const Vector3d normal = unit(state.position.cross(state.velocity));
  const Vector3d first = unit(frame == MovingFrame::tnw ? state.velocity : state.position);
  Eigen::Matrix3d axes;
  if (frame == MovingFrame::vvlh) {
    axes << normal.cross(first), -normal, -first;
  } else {
    axes << first, normal.cross(first), normal;
  }
  return axes;
}

// The most days from an epoch at which elements are used within some times, and when that is.
std::pair<double, double> farthest_from_epoch(const detail::OrbitData& data,
                                              std::vector<TimeSpan> times) {
  std::vector<TimeSpan> from_rows;
  from_rows.reserve(data.arcs.size());
  for (const detail::UsedArc& used : data.arcs) from_rows.push_back(used.span);
  times = subtract(intersect(times, data.spans), from_rows);
  std::pair<double, double> farthest;
  const auto look_at = [&](double time) {
    const double days = std::abs(time - data.epochs[data.nearest_elements(time)]) / 86400.0;
    farthest = std::max(farthest, {days, time});
  };
  for (const TimeSpan& span : times) {
    look_at(span.start);
    look_at(span.stop);
    const std::size_t last = data.nearest_elements(span.stop);
    for (std::size_t i = data.nearest_elements(span.start); i < last; ++i)
      look_at((data.epochs[i] + data.epochs[i + 1]) / 2.0);
  }
  return farthest;
}

}  // namespace

std::string_view to_string(MovingFrame frame) {
  constexpr std::array<std::string_view, 4> names = {"VVLH", "RSW", "TNW", "ITRF"};
  return names.at(static_cast<int>(frame));
}

std::optional<MovingFrame> moving_frame_named(std::string_view name) {
  const std::string upper = detail::to_upper(detail::trim(name));
  const auto is_among = [&upper](std::string_view names) {
    return std::ranges::count(detail::words(names), upper) > 0;
  };
  if (is_among("VVLH LVLH_CCSDS LVLH_ROTATING")) return MovingFrame::vvlh;
  if (is_among("RSW RTN QSW RIC RSW_ROTATING")) return MovingFrame::rsw;
  if (is_among("TNW TNW_ROTATING")) return MovingFrame::tnw;
  // The realisations of ITRF, such as ITRF-97, differ by 0.003 arcsec at most.
  const bool is_realisation =
      upper.starts_with("ITRF") && upper.find_first_not_of("-_ 0123456789", 4) == std::string::npos;
  if (is_realisation || is_among("ITRS ECEF ECF WGS84")) return MovingFrame::itrf;
  return std::nullopt;
}

Orbit::Orbit(std::vector<OrbitRows> sources, std::vector<ElementSet> elements,
             EarthOrientation earth)
    : data_(std::make_shared<const detail::OrbitData>(std::move(sources), std::move(elements),
                                                      std::move(earth))),
      view_(std::make_shared<const detail::OrbitView>(*data_, data_->clock)) {}

OrbitState Orbit::at(double time) const { return OrbitCursor(*data_).at(view_->own_time(time)); }

void Orbit::evaluate(std::span<const double> times, std::span<Vector3d> positions,
                     std::span<Vector3d> velocities) const {
  for (const std::size_t size : {positions.size(), velocities.size()}) {
    if (size != 0 && size != times.size())
      throw UsageError(
          fmt::format("an array holds {} vectors, but there are {} times", size, times.size()));
  }
  OrbitCursor cursor(*data_);
  for (std::size_t i = 0; i < times.size(); ++i) {
    detail::check_in_at(i + 1);
    const OrbitState state = cursor.at(view_->own_time(times[i]));
    if (!positions.empty()) positions[i] = state.position;
    if (!velocities.empty()) velocities[i] = state.velocity;
  }
}

std::vector<Geodetic> Orbit::geodetic(std::span<const double> times) const {
  detail::EarthFrames::Cursor earth(earth_frames());
  OrbitCursor cursor(*data_);
  std::vector<Geodetic> places(times.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    detail::check_in_at(i + 1);
    Vector3d position = cursor.at(view_->own_time(times[i])).position;
    if (position.allFinite()) position = earth.itrf_from_icrs(times[i]) * position;
    places[i] = Geodetic::from_itrf(position);
  }
  return places;
}

std::vector<Quaternion> Orbit::icrs_from_frame(MovingFrame frame,
                                               std::span<const double> times) const {
  std::optional<detail::EarthFrames::Cursor> earth;
  if (frame == MovingFrame::itrf) earth.emplace(earth_frames());
  OrbitCursor cursor(*data_);
  std::vector<Quaternion> found(times.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    detail::check_in_at(i + 1);
    found[i] =
        earth
            ? detail::quaternion_of_axes(earth->itrf_from_icrs(times[i])).conjugate()
            : detail::quaternion_of_axes(orbital_axes(frame, cursor.at(view_->own_time(times[i]))));
  }
  return found;
}

Orbit Orbit::on_clock(const Clock& clock) const {
  Orbit other = *this;
  other.view_ = std::make_shared<const detail::OrbitView>(*data_, clock);
  return other;
}

std::vector<Diagnostic> Orbit::diagnostics(std::span<const TimeSpan> times) const {
  std::vector<Diagnostic> found = data_->diagnostics;
  if (data_->elements.empty()) return found;
  std::vector<TimeSpan> own = intersect(times, spans());
  for (TimeSpan& span : own) span = {view_->own_time(span.start), view_->own_time(span.stop)};
  std::erase_if(own, [](const TimeSpan& span) { return std::isnan(span.duration()); });
  const auto [days, time] = farthest_from_epoch(*data_, own);
  if (days <= usual_days_from_epoch) return found;
  found.push_back(
      {.code = "elements_far",
       .text = fmt::format(
           "the nearest TLE, of epoch {}, is used up to {:.1f} days from it. The error "
           "of a low orbit grows by kilometres a day",
           elements()[data_->nearest_elements(time)].epoch().as_iso().substr(0, 19), days),
       .advice = "Give elements of a nearer epoch with {}.",
       .cures = {{"orbit"}},
       .size = days * 86400.0,
       .unit = "s"});
  return found;
}

const detail::EarthFrames& Orbit::earth_frames() const {
  if (view_->earth_frames) return *view_->earth_frames;
  throw UsageError(
      "the Earth's rotation needs dates; state the clock with --mjdref and --time-scale");
}

std::size_t Orbit::size() const {
  std::size_t rows = 0;
  for (const OrbitRows& table : data_->tables) rows += table.times.size();
  return rows;
}

const std::optional<Clock>& Orbit::clock() const { return view_->clock; }
std::span<const TimeSpan> Orbit::spans() const { return view_->spans; }
const EarthOrientation& Orbit::earth_orientation() const { return data_->earth; }
bool Orbit::rests_on_earth_orientation() const { return data_->rests_on_earth; }
std::span<const ElementSet> Orbit::elements() const { return data_->elements; }
std::vector<OrbitRows> Orbit::as_rows() const { return data_->tables; }

}  // namespace attitude
