// Every answer, whatever the method and wherever the time falls, has one form: a sample times the
// exponential of a polynomial. A Piece holds that form for a stretch of time.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <optional>
#include <span>

#include "series/error_estimate.hpp"
#include "series/step_batch.hpp"
#include "series/step_rates.hpp"
#include "series/track_data.hpp"

namespace attitude::detail {

/// The estimated error along a Piece, in arcsec.
struct PieceError {
  double carried = 0.0;  ///< What the samples brought with them from an earlier interpolation.
  double turn = 0.0;     ///< The turn over a step, which Method::nearest ignores.
  StepError of_step;
  double side = -1.0;  ///< -1 within a step, and 1 beyond it.

  double at(double u) const { return carried + u * turn + of_step.at(u * (1.0 + side * u)); }
};

/// With u = (time - origin) * per_second:
///   quaternion = base * exp(u (arc[0] + u (arc[1] + u arc[2])))
///   error      = error.at(u)
struct Piece {
  double after = 0.0;  ///< It holds strictly between `after` and `before`.
  double before = 0.0;
  double origin = 0.0;
  double per_second = 0.0;
  Quaternion base;
  Cubic arc;  ///< Only the cubic methods read the last two.
  PieceError error;
  Flags flags = 0;
  std::size_t step = 0;  ///< The step whose motion it has, or `no_step`.

  static constexpr std::size_t no_step = ~std::size_t{0};
};

/// Finds the Piece for each of a run of times, fastest when they come in order.
class PieceFinder {
 public:
  PieceFinder(const TrackData& track, bool with_errors);

  /// Makes piece() the one for `time`, which may be any value. `later` has the times that will be
  /// asked for next. They change no answer, but let several steps be worked out together.
  void move_to(double time, std::span<const double> later);
  const Piece& piece() const { return piece_; }
  /// In rad/s, at a time that piece() was found for.
  Eigen::Vector3d angular_velocity(double time);

 private:
  void hold(std::size_t sample);
  void interpolate(double time, std::span<const double> later);
  void wind(double time);
  void leave_samples(double time);
  void extrapolate(std::size_t sample, double direction);
  void refuse(Flags why);
  std::size_t step_at_sample(std::size_t sample) const;
  bool is_answered(std::size_t step) const;
  double carried_error(std::size_t sample) const;

  const TrackData& track_;
  std::span<const double> times_;
  bool with_errors_;
  std::size_t sample_ = 0;  // The last sample at or before the last time.
  Piece piece_;
  StepBatch batch_;
  std::optional<StepRates> rates_;  // Of the last step whose angular velocity was asked for.
};

}  // namespace attitude::detail
