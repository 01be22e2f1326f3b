// The pointing errors of ECSS-E-ST-60-10C, as statistics over time, and the spectrum of the jitter.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/series/diagnostic.hpp"
#include "attitude/series/track.hpp"

namespace attitude {

/// The errors are against the mean attitude, unless `target` or `commanded` is set.
struct StabilityOptions {
  /// In seconds. Empty, they are those of 1, 10, 100 and 1000 s that the samples allow.
  std::vector<double> windows = {};
  /// From the start of one window to that of the next, for the drift. Unset, it is the window.
  std::optional<double> separation = {};
  double confidence = 0.95;  ///< The share of the time for which an error is within its figure.
  /// Where the boresight should point. The turn about the boresight is then against its mean, or 0
  /// for a target that moves.
  std::optional<Target> target = {};
  std::optional<Track> commanded = {};  ///< In the same frame. Its clock may be another.
  /// The seconds between the errors that are worked from. Unset, it is the samples' usual step.
  std::optional<double> step = {};
  /// The seconds in a segment of the spectrum. Unset, it is a power of two of steps, up to 4096,
  /// that is at most a quarter of the longest span.
  std::optional<double> segment = {};
};

/// Without sign. Vectors are about the body's X, Y and Z. With no values, all figures are NaN; and
/// those of the boresight are if the track has no instrument.
struct ErrorSizes {
  std::size_t values = 0;
  Eigen::Vector3d axes_arcsec;  ///< At the confidence.
  double boresight_arcsec = 0.0;
  Eigen::Vector3d axes_rms_arcsec;
  double boresight_rms_arcsec = 0.0;
};

/// No window holds a gap, and no gap lies between the two windows of a drift.
struct WindowErrors {
  double window = 0.0;  ///< In seconds, as rounded to whole steps. So is `separation`.
  double separation = 0.0;
  ErrorSizes mean;      ///< MPE: the error's mean over a window.
  ErrorSizes relative;  ///< RPE: the error less that mean, at each time in the window.
  ErrorSizes drift;     ///< PDE: the difference between the means of two windows.
};

/// By Welch's method, with Hann windows that overlap by half and lose their mean.
struct JitterSpectrum {
  std::size_t segments = 0;                ///< With none, the rest is empty.
  std::vector<double> frequencies;         ///< In Hz, from 0.
  std::vector<Eigen::Vector3d> densities;  ///< One-sided, about the body's axes, in arcsec^2/Hz.
};

struct Stability {
  std::string reference;  ///< What the errors are against, in words.
  double confidence = 0.0;
  double step = 0.0;
  ErrorSizes absolute;  ///< APE: the error itself.
  std::vector<WindowErrors> windows;
  JitterSpectrum spectrum;
  std::vector<TimeSpan> spans;  ///< The time that was used.
  std::vector<Diagnostic> diagnostics;
};

/// It uses the parts of the spans that have an answer. Throws UsageError for an option out of
/// range, or if no time is left; and ConventionError for a commanded attitude in another frame.
Stability measure_stability(const Track& track, std::span<const TimeSpan> spans,
                            const StabilityOptions& options = {});
inline Stability measure_stability(const Track& track, const StabilityOptions& options = {}) {
  return measure_stability(track, track.spans(), options);
}

}  // namespace attitude
