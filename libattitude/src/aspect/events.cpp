#include "attitude/aspect/events.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "aspect/frames.hpp"
#include "attitude/core/error.hpp"
#include "attitude/core/fit.hpp"
#include "core/parallel.hpp"
#include "core/statistics.hpp"

namespace attitude {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

void check_one_for_each_time(std::span<const double> times, std::span<const Vector3d> directions) {
  if (directions.size() == times.size()) return;
  throw UsageError(fmt::format("there are {} times but {} directions; give one for each time",
                               times.size(), directions.size()));
}

// Calls `visit` with each row and its matrix ICRS from instrument, which is NaN without an
// attitude.
template <class Visit>
std::vector<Flags> for_each_frame(const Track& track, std::span<const double> times, Visit visit) {
  track.require_pointings();
  std::vector<Flags> flags(times.size());
  detail::for_each_chunk(
      times.size(), 4096, track.options().threads, [&](const detail::Chunk& chunk) {
        std::vector<double> matrices(9 * chunk.size());
        track.evaluate(
            times.subspan(chunk.begin, chunk.size()),
            {.matrices = matrices, .flags = std::span(flags).subspan(chunk.begin, chunk.size())},
            1);
        const Rotation* alignment = nullptr;
        Matrix3d body_from_instrument = Matrix3d::Identity();
        for (std::size_t row = chunk.begin; row < chunk.end; ++row) {
          if (const Rotation* const now = &track.body_from_instrument(times[row]);
              now != alignment) {
            alignment = now;
            body_from_instrument = now->as_matrix();
          }
          visit(row, Matrix3d(Matrix3d::Map(&matrices[9 * (row - chunk.begin)]).transpose() *
                              body_from_instrument));
        }
      });
  return flags;
}

Vector3d as_seen(const Track& track, const Vector3d& catalogue, double time) {
  return track.aberration() != nullptr ? track.aberration()->apparent(catalogue, time) : catalogue;
}

// NaN for a vector that is zero or not finite.
Vector3d unit_or_nan(const Vector3d& v) { return v / v.norm(); }

// `seen_at` gives where the target is seen in a row.
template <class SeenAt>
InstrumentPositions in_instrument_frame(const Track& track, std::span<const double> times,
                                        SeenAt seen_at) {
  InstrumentPositions seen{std::vector<double>(times.size()), std::vector<double>(times.size())};
  seen.flags =
      for_each_frame(track, times, [&](std::size_t row, const Matrix3d& icrs_from_instrument) {
        const Vector3d v = icrs_from_instrument.transpose() * seen_at(row);
        seen.theta[row] = std::atan2(v.head<2>().norm(), v.z()) * degrees_per_radian;
        seen.phi[row] = detail::longitude_of(v);
      });
  return seen;
}

// In arcsec.
std::vector<double> misses_under(const Rotation& rotation, const std::vector<Vector3d>& from,
                                 const std::vector<Vector3d>& to) {
  const Matrix3d matrix = rotation.as_matrix();
  std::vector<double> misses(from.size());
  for (std::size_t i = 0; i < from.size(); ++i) {
    const Vector3d turned = matrix * from[i];
    misses[i] =
        2.0 * std::atan2((turned - to[i]).norm(), (turned + to[i]).norm()) * arcsec_per_radian;
  }
  return misses;
}

RotationFit fit_without_outliers(const std::vector<Vector3d>& from, const std::vector<Vector3d>& to,
                                 std::vector<double>& weights) {
  constexpr int most_rounds = 50;
  constexpr double rounding_arcsec = 1e-6;
  weights.assign(from.size(), 1.0);
  RotationFit fit = fit_rotation(from, to, weights);
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<double> misses = misses_under(fit.rotation, from, to);
    // The first rounds keep the better half alone, so that many outliers on one side cannot hold
    // the fit.
    const double limit = std::max(
        detail::median_of(std::vector(misses)) * (round < 5 && from.size() > 10 ? 1.0 : 3.0),
        rounding_arcsec);
    std::vector<double> kept(misses.size());
    std::transform(misses.begin(), misses.end(), kept.begin(),
                   [limit](double miss) { return miss <= limit ? 1.0 : 0.0; });
    if (kept == weights && round >= 5) break;
    weights = std::move(kept);
    fit = fit_rotation(from, to, weights);
  }
  return fit;
}

}  // namespace

Vector3d polar_direction(Angle theta, Angle phi) {
  return Direction{phi, 90.0_deg - theta}.as_vector();
}

Vector3d focal_plane_direction(double x, double y, double focal_length) {
  return unit_or_nan({-x / focal_length, -y / focal_length, 1.0});
}

SkyPositions to_sky(const Track& track, std::span<const double> times,
                    std::span<const Vector3d> directions) {
  check_one_for_each_time(times, directions);
  const Matrix3d from_icrs = coordinates_from_icrs(track.options().coordinates).as_matrix();
  SkyPositions sky{std::vector<double>(times.size()), std::vector<double>(times.size())};
  sky.flags =
      for_each_frame(track, times, [&](std::size_t row, const Matrix3d& icrs_from_instrument) {
        Vector3d v = icrs_from_instrument * unit_or_nan(directions[row]);
        if (track.aberration() != nullptr) v = track.aberration()->catalogue(v, times[row]);
        v = from_icrs * v;
        sky.ra[row] = detail::longitude_of(v);
        sky.dec[row] = std::atan2(v.z(), v.head<2>().norm()) * degrees_per_radian;
      });
  return sky;
}

InstrumentPositions to_instrument(const Track& track, std::span<const double> times,
                                  const Direction& target) {
  const Vector3d catalogue = detail::vector_of_target(target);
  return in_instrument_frame(
      track, times, [&](std::size_t row) { return as_seen(track, catalogue, times[row]); });
}

InstrumentPositions to_instrument(const Track& track, std::span<const double> times,
                                  MovingTarget target) {
  const std::vector<Vector3d> seen = Target(target).directions(track, times);
  return in_instrument_frame(track, times, [&seen](std::size_t row) { return seen[row]; });
}

AlignmentFit fit_alignment(const Track& track, std::span<const double> times,
                           std::span<const Vector3d> in_instrument,
                           std::span<const Vector3d> on_sky) {
  check_one_for_each_time(times, in_instrument);
  check_one_for_each_time(times, on_sky);
  if (!track.options().realignments.empty())
    throw UsageError("one alignment cannot be fitted across realignments; leave them out");
  std::vector<Vector3d> expected(times.size());
  for_each_frame(track, times, [&](std::size_t row, const Matrix3d& icrs_from_instrument) {
    expected[row] =
        icrs_from_instrument.transpose() * as_seen(track, unit_or_nan(on_sky[row]), times[row]);
  });
  std::vector<Vector3d> from;
  std::vector<Vector3d> to;
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (!expected[row].allFinite() || !unit_or_nan(in_instrument[row]).allFinite()) continue;
    from.push_back(unit_or_nan(in_instrument[row]));
    to.push_back(expected[row]);
  }
  std::vector<double> weights;
  RotationFit fit;
  try {
    fit = fit_without_outliers(from, to, weights);
  } catch (const UsageError& error) {
    throw InputError(fmt::format(
        "the {} events that have both positions and an attitude do not determine an alignment: {}",
        from.size(), error.what()));
  }
  const Instrument& old = track.options().instrument.value();
  const auto used = static_cast<std::size_t>(std::count(weights.begin(), weights.end(), 1.0));
  // Each event gives two numbers, and the fit takes three.
  const double sigma =
      fit.rms_residual.arcsec() *
      std::sqrt(static_cast<double>(used) / (2.0 * static_cast<double>(used) - 3.0));
  return {
      Instrument(old.body_from_instrument() * fit.rotation, old.roll_sense(), old.roll_offset()),
      fit.rotation.as_rotation_vector() * arcsec_per_radian,
      fit.covariance.diagonal().cwiseSqrt() * sigma,
      used,
      from.size() - used,
      detail::median_of(misses_under(Rotation(), from, to)),
      detail::median_of(misses_under(fit.rotation, from, to))};
}

}  // namespace attitude
