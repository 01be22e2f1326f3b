#include "io/load/orbit_settling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "io/load/assemble.hpp"
#include "io/load/own_orbit.hpp"
#include "orbit/earth_frames.hpp"
#include "series/track_changes.hpp"

namespace attitude::detail {
namespace {

// That of a parabola which grazes the Earth. No orbital frame turns faster.
constexpr double fastest_frame_radians = 1.8e-3;

bool has_given_orbit(const LoadOptions& options) {
  return options.orbit || !options.orbits.empty();
}

bool is_moving_frame(const std::string& name) {
  return moving_frame_named(name) || Frame(name).name() == "LVLH";
}

// Empty if the frame stays as it is.
std::optional<Frame> frame_to_turn_to(const Dataset& dataset, const LoadOptions& options) {
  const std::string own = unambiguous_frame(dataset);
  std::optional<Frame> wanted = SettingValues(dataset.profile).output_frame.get();
  // A product's profile says what it was written against, and not what is wanted now.
  const bool is_history = !options.settings.contains("output_frame") && !dataset.inputs.empty() &&
                          dataset.inputs[0].is_product;
  if (is_moving_frame(own) && has_given_orbit(options) && (!wanted || is_history)) wanted = Frame();
  if (!wanted || !(is_moving_frame(own) || is_moving_frame(wanted->name()))) return std::nullopt;
  const bool is_same =
      moving_frame_named(own) && moving_frame_named(own) == moving_frame_named(wanted->name());
  return is_same ? std::nullopt : wanted;
}

// ICRS from a frame that moves or is fixed to the sky.
AttitudeAt icrs_from_any_frame(const std::string& name, const Track& track,
                               const std::shared_ptr<const EarthFrames>& earth) {
  const std::optional<MovingFrame> moving = moving_frame_named(name);
  if (!moving) {
    return [fixed = Frame(name).icrs_from_frame({}).as_quaternion()](std::span<const double>,
                                                                     std::span<Quaternion> found) {
      std::ranges::fill(found, fixed);
    };
  }
  if (moving == MovingFrame::itrf) {
    return [earth](std::span<const double> times, std::span<Quaternion> found) {
      EarthFrames::Cursor cursor(*earth);
      for (std::size_t i = 0; i < times.size(); ++i)
        found[i] = quaternion_of_axes(cursor.itrf_from_icrs(times[i])).conjugate();
    };
  }
  return [frame = *moving, orbit = track.orbit()](std::span<const double> times,
                                                  std::span<Quaternion> found) {
    std::ranges::copy(orbit.icrs_from_frame(frame, times), found.begin());
  };
}

AttitudeAt change_of_frame(AttitudeAt icrs_from_old, AttitudeAt icrs_from_new) {
  return [icrs_from_old = std::move(icrs_from_old), icrs_from_new = std::move(icrs_from_new)](
             std::span<const double> times, std::span<Quaternion> found) {
    std::vector<Quaternion> other(times.size());
    icrs_from_old(times, found);
    icrs_from_new(times, other);
    for (std::size_t i = 0; i < times.size(); ++i) {
      found[i] = other[i].conjugate() * found[i];
      if (found[i].is_finite()) continue;
      throw InputError(fmt::format(
          "the moving frame is not defined at {} s: the time has no date, or the orbit has decayed "
          "by "
          "then.\nCheck the attitude's clock, or give an orbit that is nearer to that time.",
          times[i]));
    }
  };
}

// The input's own samples, and the ends of the spans. A step in which the frame could turn far gets
// more, so that a reader of the rows alone cannot lose a turn.
std::vector<double> rows_for_turned(const Track& before, const Track& after) {
  constexpr double longest_step = 300.0;
  const std::span<const double> samples = before.series().times();
  std::vector<double> times(std::ranges::lower_bound(samples, before.spans().front().start),
                            std::ranges::upper_bound(samples, before.spans().back().stop));
  for (const TimeSpan& span : after.spans()) {
    const auto end = std::ranges::upper_bound(samples, span.stop);
    double last = span.start;
    const auto fill_up_to = [&](double time) {
      const double pieces = std::ceil((time - last) / longest_step);
      for (std::size_t k = 1; static_cast<double>(k) < pieces; ++k)
        times.push_back(std::lerp(last, time, static_cast<double>(k) / pieces));
      last = time;
    };
    std::for_each(std::ranges::lower_bound(samples, span.start), end, fill_up_to);
    fill_up_to(span.stop);
    if (span.duration() > longest_step && end - std::ranges::lower_bound(samples, span.start) < 2)
      times.insert(times.end(), {span.start, span.stop});
  }
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

std::shared_ptr<const EarthFrames> earth_frames_for(Dataset& dataset, const LoadOptions& options) {
  const Track& track = dataset.track;
  if (!track.series().clock())
    throw InputError(
        "the Earth-fixed frame moves with the date, but the times have no epoch.\nState it with "
        "--mjdref and --time-scale.");
  EarthOrientation earth;
  if (track.options().orbit) {
    earth = track.orbit().earth_orientation();
  } else if (options.earth_orientation) {
    earth = read_earth_orientation(*options.earth_orientation);
    dataset.orbit_files.push_back({.path = *options.earth_orientation,
                                   .hash = Source::open(*options.earth_orientation).hash.get(),
                                   .format = "iers",
                                   .rows = earth.days().size()});
  }
  const auto doubt = earth_orientation_doubt(earth, track);
  if (doubt && std::ranges::count(dataset.diagnostics, doubt->code, &Diagnostic::code) == 0)
    dataset.diagnostics.push_back(*doubt);
  return std::make_shared<const EarthFrames>(earth, *track.series().clock());
}

// The tolerance is otherwise for SPICE kernels alone, so the reader has said that it does not
// apply.
Angle take_sampling_tolerance(Dataset& dataset, const LoadOptions& options) {
  const SettingValues given(Profile(), with_roles(options.settings, role::spice));
  const std::string key(given.sampling_tolerance.key());
  std::erase_if(dataset.diagnostics, [&key](const Diagnostic& one) {
    return one.code == "setting_not_applied" && !one.cures.empty() && one.cures[0].key == key;
  });
  if (given.sampling_tolerance.is_forced()) dataset.profile.set(key, options.settings.at(key));
  return Angle::from_arcsec(*given.sampling_tolerance);
}

void turn_dataset(Dataset& dataset, const Frame& wanted, const LoadOptions& options) {
  const std::string own = unambiguous_frame(dataset);
  if (is_moving_frame(own) && !moving_frame_named(own)) {
    throw ConventionError(fmt::format(
        "{}the frame LVLH has two meanings: CCSDS has Z towards the Earth, and STK has X away from "
        "it.\nState --frame VVLH for the first, or --frame RSW for the second.",
        dataset.inputs.empty() ? "" : dataset.inputs[0].path.string() + ": "));
  }
  const std::array ends = {moving_frame_named(own), moving_frame_named(wanted.name())};
  const bool is_orbital =
      std::ranges::any_of(ends, [](const auto& end) { return end && end != MovingFrame::itrf; });
  if (is_orbital) dataset = with_orbit(std::move(dataset));
  const Track before = dataset.track;
  const auto earth = std::ranges::count(ends, MovingFrame::itrf) > 0
                         ? earth_frames_for(dataset, options)
                         : nullptr;
  FrameTurn turn{wanted.name(),
                 {before.spans().begin(), before.spans().end()},
                 change_of_frame(icrs_from_any_frame(own, before, earth),
                                 icrs_from_any_frame(wanted.name(), before, earth)),
                 fastest_frame_radians};
  if (is_orbital) {
    turn.spans.assign(before.orbit().spans().begin(), before.orbit().spans().end());
    // A lone position has no velocity, and so no frame.
    std::erase_if(turn.spans, [](const TimeSpan& span) { return span.duration() == 0.0; });
    if (intersect(turn.spans, before.spans()).empty())
      throw InputError(
          fmt::format("the frame {} needs the orbit, which has no stretch of time in common with "
                      "the attitude; give one that has, with --orbit FILE",
                      ends[0] ? own : wanted.name()));
  }
  dataset.track = in_moving_frame(before, turn, take_sampling_tolerance(dataset, options));
  dataset.row_times =
      std::make_shared<const std::vector<double>>(rows_for_turned(before, dataset.track));
  for (auto& further : dataset.further_instruments)
    further.second = dataset.track.with_instrument(further.second.options().instrument.value());
  // The samples are joined by slerp, so the way in which they were made is recorded here.
  const TrackOptions& made_by = before.options();
  std::string account = fmt::format("Turned from {} to {} after interpolation by {}", own,
                                    wanted.name(), to_string(made_by.method));
  if (made_by.max_gap) account += fmt::format(" with max_gap {} s", *made_by.max_gap);
  if (made_by.extrapolate > 0.0) account += fmt::format(", extrapolated {} s", made_by.extrapolate);
  dataset.profile.set({{"output_frame", wanted.name()}, {"description", account}});
  std::erase_if(dataset.diagnostics, [](const Diagnostic& one) { return one.code == "no_sky"; });
  word_diagnostics(dataset);
}

}  // namespace

bool turns_moving_frame(const Dataset& dataset, const LoadOptions& options) {
  return frame_to_turn_to(dataset, options).has_value();
}

Dataset with_orbit_and_frame(Dataset dataset, const LoadOptions& options) {
  const Settings of_positions = with_roles(options.settings, role::orbit);
  dataset.orbit_options = {options.earth_orientation, options.leap_seconds, of_positions,
                           dataset.track.series().facts().object_id};
  if (options.orbit) {
    dataset = with_orbit(std::move(dataset), *options.orbit);
  } else if (!options.orbits.empty()) {
    OrbitOptions reading = dataset.orbit_options;
    if (const auto rule = options.settings.find("utc_seconds"); rule != options.settings.end())
      reading.settings.insert(*rule);
    dataset = with_orbit(std::move(dataset), load_orbit(options.orbits, reading));
  }
  const TrackOptions& track = dataset.track.options();
  const bool names_positions =
      std::ranges::any_of(of_positions, [](const auto& entry) { return entry.second != "none"; });
  if (track.orbital_aberration || names_positions ||
      (options.settings.contains("seen_from") && track.sees_from_spacecraft))
    dataset = with_orbit(std::move(dataset));
  if (const auto wanted = frame_to_turn_to(dataset, options))
    turn_dataset(dataset, *wanted, options);
  if (!options.earth_orientation || !dataset.orbit_files.empty()) return dataset;
  if (const auto own = own_orbit(dataset)) return with_orbit(std::move(dataset), *own);
  dataset.diagnostics.push_back({"setting_not_applied",
                                 "there is no orbit, and no frame is fixed to the Earth",
                                 "So {} does not apply.",
                                 {{"earth_orientation"}}});
  word_diagnostics(dataset);
  return dataset;
}

}  // namespace attitude::detail
