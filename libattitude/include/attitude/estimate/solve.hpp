// The attitude from gyros and stars: a multiplicative Kalman filter for the attitude and the gyro's
// bias, and a Rauch-Tung-Striebel smoother. The manual states the model.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "attitude/estimate/estimates.hpp"
#include "attitude/estimate/sensors.hpp"
#include "attitude/series/diagnostic.hpp"
#include "attitude/series/track.hpp"

namespace attitude {

struct SolveOptions {
  /// If not, each row rests only on the measurements up to its own time.
  bool smooths = true;
  /// The chance that a sound measurement is rejected. The default is a chi-squared of 21.1 for a
  /// tracker. 0 rejects none.
  double false_rejection = 1e-4;
  /// A row that is further than this many seconds from any measurement that was used gets
  /// flag::gyro_only.
  double max_coast = 60.0;
  int threads = 0;  ///< 0 means every core. No result depends on it.
};

/// How well one tracker or direction sensor agrees with the solution.
struct SensorReport {
  std::string name;
  std::size_t rows = 0;
  std::size_t used = 0;
  std::size_t rejected = 0;  ///< As outliers.
  std::size_t unusable = 0;  ///< Not finite, or no rotation.
  std::size_t outside = 0;   ///< At a time for which the gyro has no rows.
  /// The root mean square of the rows that were used, less the solution, about the sensor's axes.
  Eigen::Vector3d residual_arcsec = Eigen::Vector3d::Zero();
  /// The mean of the innovations' chi-squared for each degree of freedom. It is 1 if the noise is
  /// as stated, and NaN if no row was used.
  double normalized_innovation = 0.0;
};

struct GyroReport {
  std::size_t rows = 0;
  std::size_t unusable = 0;  ///< Not finite, or at a repeated time.
  std::size_t wraps = 0;
  double wraps_at = 0.0;  ///< The range that was stated or found; 0 if there is none.
};

struct SolveReport {
  GyroReport gyro;
  std::vector<SensorReport> sensors;  ///< The trackers, and then the direction sensors.
  std::vector<double> restarts;       ///< When the filter started again after losing the stars.
  /// How many times their formal errors the solutions from single trackers are apart, about the
  /// worst axis. Empty unless there are two trackers that overlap.
  std::optional<double> tracker_disagreement;
  /// What a person should hear about. The library prints nothing, so show these.
  std::vector<Diagnostic> diagnostics;
};

struct Solution {
  /// A sample at each of the gyro's times, less its lag, with the rate and the flags. Set its clock
  /// and frame before you make a track of it.
  Telemetry rows;
  Estimates estimates;
  SolveReport report;

  /// Hermite's method uses the gyro's rates between the rows.
  Track track(const TrackOptions& options = {.method = Method::hermite}) const;
};

/// Throws UsageError for a wrong size or noise, or axes that do not span space. Throws InputError
/// if the sensors have no time in common, if the measurements never fix an attitude, or if they
/// show that the gyro's sign or unit is wrong. Move the sensors in, so that their rows are held
/// once.
Solution solve(Sensors sensors, const SolveOptions& options = {});

/// What fit_sensors() is to fit.
struct FitChoice {
  bool alignment = true;  ///< Of each tracker after the first, against the first.
  bool lag = true;        ///< The gyro's.
  bool scale = true;      ///< One factor for all the gyro's axes.
};

struct FittedValue {
  std::string name;    ///< "lag", "scale", or "alignment_x" and so on.
  std::string sensor;  ///< Its name.
  std::string unit;    ///< "s", "arcsec", or empty for the scale.
  /// If not, the value stays as it was stated, and its error is NaN.
  bool is_determined = false;
  /// The gyro's lag; the factor on its unit; or the turn about the tracker's own axis that takes
  /// its stated mounting to the fitted one.
  double value = 0.0;
  double error = 0.0;  ///< The standard deviation.
};

struct SensorFit {
  std::vector<FittedValue> values;
  std::vector<Rotation> body_from_trackers;
  double gyro_lag = 0.0;
  double radians_per_unit = 0.0;
  std::vector<Diagnostic> diagnostics;

  /// Gives the sensors that were fitted the fitted values.
  void apply_to(Sensors& sensors) const;
};

/// Minimises the filter's normalised innovations. Throws as solve() does.
SensorFit fit_sensors(Sensors sensors, const FitChoice& choice = {},
                      const SolveOptions& options = {});

}  // namespace attitude
