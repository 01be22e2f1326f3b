// The frames that follow the Earth's axis, for many times.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <functional>
#include <mutex>
#include <unordered_map>

#include "attitude/orbit/earth.hpp"
#include "attitude/sky/frames.hpp"

namespace attitude::detail {

/// Nutation is costly, so it is found once an hour and interpolated, which follows it to 1e-5
/// arcsec. The knots are multiples of this, so that no answer depends on the other times asked for.
inline constexpr double frame_knot_seconds = 3600.0;

/// Values at the knots, each made when it is first needed. Threads may share it.
template <class Value>
class KnotCache {
 public:
  explicit KnotCache(std::function<Value(double time)> make) : make_(std::move(make)) {}

  Value at(double knot) const {
    constexpr std::size_t most_knots = 16384;  // Nearly two years.
    const std::scoped_lock lock(mutex_);
    if (const auto found = values_.find(knot); found != values_.end()) return found->second;
    if (values_.size() >= most_knots) values_.clear();
    return values_[knot] = make_(knot * frame_knot_seconds);
  }

 private:
  std::function<Value(double)> make_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<double, Value> values_;
};

/// The two knots around the latest time. Each thread has its own.
template <class Value>
class KnotPair {
 public:
  /// `blank` stands in until the first move.
  KnotPair(const KnotCache<Value>& cache, const Value& blank)
      : before(blank), after(blank), cache_(cache) {}

  /// Returns how far the time is from `before` to `after`. It must be finite.
  double move_to(double time) {
    if (const double knot = std::floor(time / frame_knot_seconds); knot != knot_) {
      knot_ = knot;
      before = cache_.at(knot);
      after = cache_.at(knot + 1.0);
    }
    return (time - knot_ * frame_knot_seconds) / frame_knot_seconds;
  }

  Value before;
  Value after;

 private:
  const KnotCache<Value>& cache_;
  double knot_ = std::nan("");
};

/// ICRS from a frame of date, for times on one clock.
KnotCache<Eigen::Matrix3d> dated_frame_knots(const Frame& frame, const Clock& clock);
inline Eigen::Matrix3d dated_frame_at(KnotPair<Eigen::Matrix3d>& knots, double time) {
  const double part = knots.move_to(time);
  return knots.before + part * (knots.after - knots.before);
}

/// The three factors of ITRF from ICRS: IERS Conventions (2010), equation 5.1.
struct EarthTurn {
  Eigen::Matrix3d cirs_from_icrs = Eigen::Matrix3d::Zero();
  double angle = std::nan("");
  Eigen::Matrix3d itrf_from_tirs = Eigen::Matrix3d::Zero();

  /// NaN if the clock has no UTC for the time.
  static EarthTurn at(const EarthOrientation& earth, const Clock& clock, double time);
  Eigen::Matrix3d itrf_from_icrs() const;
};

/// The Earth-fixed frame for times on one clock. Threads may share it.
class EarthFrames {
 public:
  EarthFrames(const EarthOrientation& earth, const Clock& clock);

  /// Each thread has its own. It is quick for times that come in order.
  class Cursor {
   public:
    explicit Cursor(const EarthFrames& frames) : frames_(frames), knots_(frames.knots_, {}) {}
    /// NaN for a time that has no UTC.
    EarthTurn turn(double time);
    Eigen::Matrix3d itrf_from_icrs(double time) { return turn(time).itrf_from_icrs(); }

   private:
    const EarthFrames& frames_;
    KnotPair<EarthTurn> knots_;
  };

 private:
  std::function<EarthTurn(double)> exact_;
  KnotCache<EarthTurn> knots_;
};

/// NaN gives NaN.
Quaternion quaternion_of_axes(const Eigen::Matrix3d& matrix);

}  // namespace attitude::detail
