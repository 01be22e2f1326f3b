#pragma once

#include <Eigen/Core>
#include <memory>
#include <vector>

#include "attitude/series/track.hpp"
#include "core/memory.hpp"
#include "series/kernels.hpp"
#include "series/time_index.hpp"

namespace attitude::detail {

/// The step from one sample to the next: q[i + 1] = q[i] * exp(arc). It starts
/// uninitialised, so that the threads that fill the steps are the first to touch their memory.
struct Step {
  Eigen::Vector3d arc;  ///< Half the rotation vector, in the body frame.
  Flags flags;          ///< For every time strictly between the two samples.
  /// The step also has the spin that its rates give: q[i + 1] = q[i] * exp(arc) * exp(spin).
  bool wound;
};

using Steps = std::vector<Step, UntouchedAllocator<Step>>;

/// Bounds on the steps that are no gaps. While their product is small, no turn can be in doubt
/// because of a step that is far away.
struct Pace {
  double fastest = 0.0;  ///< Arc a second, of the steps whose rate may be trusted.
  double longest = 0.0;  ///< Seconds.
};

class Pages;

/// What a Track prepares once. All else is derived for the steps that a batch touches.
struct TrackData {
  Series series;
  Method method = Method::slerp;
  Steps steps;  ///< One a sample; the last stands for the times after the end.
  std::vector<TimeSpan> spans;
  TimeIndex index;
  std::optional<Angle> unresolved_rate;
  std::optional<LostTurn> lost_turn;
  Pace pace;
  const Kernels* kernels = nullptr;
  std::optional<TimeSpan> cut;  ///< If it is set, there is no answer outside it.
  /// If it is set, it gives the answers, and `series` has only one sample. See pages.hpp.
  std::shared_ptr<const Pages> pages;
};

/// Beside rates, a fine index would take a sample past 100 bytes.
inline TimeIndex index_of(const Series& series) {
  return {series.times(), series.rates().empty() ? std::size_t{1} : std::size_t{32}};
}

/// Fills `output` for the rows [begin, end), on the calling thread.
void evaluate_rows(const TrackData& track, const View& view, std::span<const double> times,
                   const TrackOutput& output, std::size_t begin, std::size_t end);

}  // namespace attitude::detail
