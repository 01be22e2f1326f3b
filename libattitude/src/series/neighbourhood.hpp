// Which samples around a step may say something about the motion inside it. Nothing here looks
// further than `stencil_steps` to either side, or across a gap, so late data change only nearby
// answers.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <optional>

#include "series/track_data.hpp"

namespace attitude::detail {

/// The number of steps from which Reach::interpolation_seconds is worked out. Stored archives
/// depend on its value.
inline constexpr std::size_t neighbour_steps = 2;

/// How many steps on each side of its own an answer, its angular velocity and its error estimate
/// can use. Eight reach past a packet of eight samples, or to four samples that each came twice.
inline constexpr std::size_t stencil_steps = 8;

/// The samples of a step with one of these flags do not show the true motion.
inline constexpr Flags faulty_samples = flag::spike | flag::jump | flag::stuck;

inline double step_length(const TrackData& track, std::size_t i) {
  const auto times = track.series.times();
  return times[i + 1] - times[i];
}

/// The spin that a wound step has besides its arc; zero for any other step.
Eigen::Vector3d spin_of(const TrackData& track, std::size_t i);

/// The mean angular velocity over step `i`, in the body frame, in rad/s.
Eigen::Vector3d mean_rate(const TrackData& track, std::size_t i);

/// Whether step `i` exists, and is known to turn along its arc and no further.
bool is_smooth(const TrackData& track, std::size_t i);

/// A step, and the step whose answer is being worked out. They differ where a very short step
/// borrows from a neighbour, which must then stay within the reach of the borrower.
struct Site {
  std::size_t step = 0;
  std::size_t centre = step;
};

/// A step with the legs before and after it. A leg leads from one chosen sample to the next. It is
/// one step, or several if that would be much shorter than the step in the middle.
///
/// A step's axis has the same components in the body frames at both its ends. The arcs are
/// therefore added and subtracted as they are, and a steady spin of any speed is a straight line.
struct Stencil {
  static constexpr std::size_t most_legs = 4;  ///< On each side.
  static constexpr std::size_t own = most_legs;
  static constexpr std::size_t size = 2 * most_legs + 1;

  std::size_t first = own;  ///< The legs from `first` to `last`, both included, are filled in.
  std::size_t last = own;
  std::array<Eigen::Vector3d, size> arcs;  ///< Half rotation vectors.
  std::array<double, size> seconds;

  bool has_both_sides() const { return first < own && last > own; }
  bool is_full() const { return first == 0 && last == size - 1; }
};

/// Takes up to `legs` on each side. It stops at a step that is not smooth. It also stops at faulty
/// samples, unless the step in the middle has them too, and so is flagged in any case.
Stencil stencil_of(const TrackData& track, Site site, std::size_t legs = Stencil::most_legs);

/// If it is true, the `count` steps from `first` on are smooth, and each has a full stencil whose
/// legs are single steps. It is quick, and true of most telemetry.
bool have_plain_stencils(const TrackData& track, std::size_t first, std::size_t count);

/// Consecutive steps that are all much shorter than the steps on both sides of them. The noise of
/// their samples would swamp their own rates.
struct CloseRun {
  std::size_t first = 0;  ///< Both included.
  std::size_t last = 0;
  bool has_step_before = false;  ///< At least one of the two is true.
  bool has_step_after = false;
};

/// The longest such run that holds step `i`, if there is one.
std::optional<CloseRun> close_run_at(const TrackData& track, std::size_t i);

}  // namespace attitude::detail
