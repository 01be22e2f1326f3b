#include "series/sampling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/angle.hpp"
#include "attitude/core/error.hpp"
#include "core/watch.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// Slerp's error in a short step is a cubic that is 0 at both ends. Its largest value is under 1.1
// times the largest at the three quarters, and the rest of this margin is for higher terms.
constexpr double probe_margin = 1.15;
constexpr std::size_t probes_in_step = 3;
constexpr std::size_t steps_at_once = 512;

class Sampler {
 public:
  Sampler(const AttitudeAt& attitude, double tolerance, MadeSamples& made)
      : attitude_(attitude), tolerance_(tolerance), made_(made) {}

  // Appends what follows the first of these times, which is the last sample so far.
  void refine(std::span<const double> times) {
    check_in();
    const std::size_t steps = times.size() - 1;
    constexpr std::size_t stride = probes_in_step + 1;
    std::vector<double> probes(stride * steps + 1, times.back());
    for (std::size_t k = 0; k + 1 < probes.size(); ++k) {
      const std::size_t i = k / stride;
      probes[k] = times[i] + (times[i + 1] - times[i]) * static_cast<double>(k % stride) / stride;
    }
    std::vector<Quaternion> values(probes.size());
    attitude_(probes, values);
    for (std::size_t i = 0; i < steps; ++i) {
      const double error = error_of(std::span(probes).subspan(stride * i, stride + 1),
                                    std::span(values).subspan(stride * i, stride + 1));
      // The error falls with the square of the step. Samples must stay distinct in time.
      constexpr double most_pieces = steps_at_once;
      const double room =
          std::floor((times[i + 1] - times[i]) / (8.0 * std::max(time_rounding(times[i]), 1e-7)));
      const double pieces =
          std::min({std::ceil(1.05 * std::sqrt(error / tolerance_)), most_pieces, room});
      if (error > tolerance_ && pieces >= 2.0) {
        divide(times[i], times[i + 1], static_cast<std::size_t>(pieces));
      } else {
        add(times[i + 1], values[stride * (i + 1)], error);
      }
    }
  }

 private:
  // The probes' times are rounded, so each is placed by the time that it really has.
  static double error_of(std::span<const double> times, std::span<const Quaternion> values) {
    const Eigen::Vector3d arc = arc_between(values.front(), values.back());
    double worst = 0.0;
    for (std::size_t k = 1; k <= probes_in_step; ++k) {
      const double part = (times[k] - times.front()) / (times.back() - times.front());
      worst = std::max(worst, arc_between(values.front() * turn_of(arc * part), values[k]).norm());
    }
    return probe_margin * 2.0 * worst * arcsec_per_radian;
  }

  void divide(double start, double stop, std::size_t pieces) {
    std::vector<double> times(pieces + 1, stop);
    for (std::size_t k = 0; k < pieces; ++k)
      times[k] = start + (stop - start) * static_cast<double>(k) / static_cast<double>(pieces);
    refine(times);
  }

  void add(double time, const Quaternion& value, double error) {
    if (made_.times.size() >= most_made_samples) {
      throw InputError(fmt::format(
          "following this attitude to {} arcsec takes over {} samples; choose a larger sampling "
          "tolerance, or a shorter time",
          tolerance_, most_made_samples));
    }
    made_.errors.back() = std::max(made_.errors.back(), static_cast<float>(error));
    made_.times.push_back(time);
    made_.quaternions.push_back(value);
    made_.errors.push_back(static_cast<float>(error));
  }

  const AttitudeAt& attitude_;
  double tolerance_;
  MadeSamples& made_;
};

}  // namespace

void sample_to_tolerance(std::span<const double> knots, const AttitudeAt& attitude,
                         double tolerance_arcsec, MadeSamples& made) {
  if (knots.empty()) return;
  made.times.push_back(knots[0]);
  attitude(knots.first(1), {&made.quaternions.emplace_back(), 1});
  made.errors.push_back(0.0F);
  Sampler sampler(attitude, tolerance_arcsec, made);
  for (std::size_t first = 0; first + 1 < knots.size(); first += steps_at_once)
    sampler.refine(knots.subspan(first, std::min(steps_at_once + 1, knots.size() - first)));
}

}  // namespace attitude::detail
