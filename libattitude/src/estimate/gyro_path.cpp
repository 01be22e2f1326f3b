#include "estimate/gyro_path.hpp"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "series/gaps.hpp"

namespace attitude {
namespace {
constexpr std::array<std::string_view, 3> gyro_output_names = {"rate", "increment", "angle"};
}

std::string_view to_string(GyroOutput output) {
  return gyro_output_names.at(static_cast<int>(output));
}

GyroOutput parse_gyro_output(std::string_view text) {
  return detail::parse_enum<GyroOutput>(text, gyro_output_names, "what a gyro measures");
}

namespace detail {
namespace {

using Eigen::Vector3d;

void check_gyro(const Gyro& gyro) {
  const auto require = [&gyro](bool holds, std::string_view what) {
    if (!holds) throw UsageError(fmt::format("{}: {}", gyro.name, what));
  };
  const auto is_at_least_zero = [](double value) { return value >= 0.0 && std::isfinite(value); };
  require(gyro.values.size() == gyro.axes.size() * gyro.times.size(),
          fmt::format(
              "there are {} values for {} times and {} axes; give one for each axis at each time",
              gyro.values.size(), gyro.times.size(), gyro.axes.size()));
  require(gyro.radians_per_unit != 0.0 && std::isfinite(gyro.radians_per_unit),
          "radians_per_unit must be a number other than 0");
  require(gyro.angle_random_walk > 0.0 && std::isfinite(gyro.angle_random_walk),
          "angle_random_walk must be above 0, in arcsec/sqrt(s)");
  require(is_at_least_zero(gyro.rate_random_walk),
          "rate_random_walk must be 0 or more, in arcsec/s^1.5");
  require(std::isfinite(gyro.lag), "lag must be a finite number of seconds");
  require(is_at_least_zero(gyro.wraps_at.value_or(0.0)), "wraps_at must be 0 or more");
  require(gyro.wraps_at.value_or(0.0) == 0.0 || gyro.measures == GyroOutput::angle,
          "wraps_at is for a gyro that measures an accumulated angle");
  require(gyro.bias_uncertainty.value_or(1.0) > 0.0 &&
              std::isfinite(gyro.bias_uncertainty.value_or(1.0)),
          "bias_uncertainty must be above 0, in arcsec/s");
  require(
      std::ranges::all_of(gyro.motion_between_rows.value_or(Vector3d::Zero()), is_at_least_zero),
      "motion_between_rows must be 0 or more, in arcsec");
  require(gyro.max_gap.value_or(1.0) > 0.0, "max_gap must be above 0");
}

// Its rows are the unit vectors of the axes.
Eigen::MatrixX3d axes_that_span(const Gyro& gyro) {
  Eigen::MatrixX3d axes(std::ssize(gyro.axes), 3);
  for (Eigen::Index k = 0; k < axes.rows(); ++k) {
    const Vector3d& axis = gyro.axes[static_cast<std::size_t>(k)];
    axes.row(k) = axis / axis.norm();
  }
  // Axes within about a degree of one plane would magnify every error a hundred times.
  constexpr double least_eigenvalue = 1e-4;
  const Eigen::Matrix3d normal = axes.transpose() * axes;
  if (axes.allFinite() &&
      Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(normal).eigenvalues()[0] >
          least_eigenvalue)
    return axes;
  throw UsageError(fmt::format(
      "{}: its {} axes do not span space, so some turns would go unseen. Give three or more "
      "that are not zero and do not lie in one plane",
      gyro.name, gyro.axes.size()));
}

// The numbers of the rows that can be used, in order of time.
std::vector<std::size_t> usable_gyro_rows(const Gyro& gyro) {
  const std::size_t width = gyro.axes.size();
  std::vector<std::size_t> rows;
  rows.reserve(gyro.times.size());
  for (std::size_t row = 0; row < gyro.times.size(); ++row) {
    const auto values = std::span(gyro.values).subspan(width * row, width);
    // The first increment leads from a time that is not known, so it may be blank.
    const bool may_be_blank = row == 0 && gyro.measures == GyroOutput::increment;
    if (is_plausible_time(gyro.times[row]) &&
        (may_be_blank ||
         std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e30; })))
      rows.push_back(row);
  }
  const auto time_of = [&gyro](std::size_t row) { return gyro.times[row]; };
  if (!std::ranges::is_sorted(rows, {}, time_of)) std::ranges::stable_sort(rows, {}, time_of);
  rows.erase(std::unique(rows.begin(), rows.end(),
                         [&](std::size_t a, std::size_t b) { return time_of(a) == time_of(b); }),
             rows.end());
  return rows;
}

// A counter of whole numbers wraps at a power of two if it fills most of that range, and its large
// steps are small ones once the range is taken from them.
double range_of_counter(const Gyro& gyro, std::span<const std::size_t> rows) {
  const std::size_t width = gyro.axes.size();
  const auto value = [&](std::size_t i, std::size_t axis) {
    return gyro.values[width * rows[i] + axis];
  };
  double largest = 0.0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    for (std::size_t axis = 0; axis < width; ++axis) {
      if (value(i, axis) != std::floor(value(i, axis))) return 0.0;
      largest = std::max(largest, std::abs(value(i, axis) - value(i - 1, axis)));
    }
  }
  constexpr double least_range = 256.0;
  const double range = std::exp2(std::ceil(std::log2(largest + 1.0)));
  if (range < least_range) return 0.0;
  // Without a wrap, successive steps are alike as they stand. With one, only beside the range.
  std::size_t explained = 0;
  std::size_t unexplained = 0;
  for (std::size_t i = 2; i < rows.size(); ++i) {
    for (std::size_t axis = 0; axis < width; ++axis) {
      const double change = value(i, axis) - 2.0 * value(i - 1, axis) + value(i - 2, axis);
      if (std::abs(change) < range / 2.0) continue;
      ++(std::abs(std::remainder(change, range)) < range / 16.0 ? explained : unexplained);
    }
  }
  return explained > unexplained ? range : 0.0;
}

// An increment stands for an unknown time if a row before it is missing.
bool may_lack_a_row(std::span<const double> times, std::size_t step) {
  constexpr std::size_t neighbours = 3;
  const auto median_step = [times](std::size_t begin, std::size_t end) {
    std::array<double, neighbours> steps{};
    for (std::size_t i = begin; i < end; ++i) steps.at(i - begin) = times[i + 1] - times[i];
    return begin == end ? 0.0 : median_of(std::span(steps).first(end - begin));
  };
  const double usual =
      std::max(median_step(step - std::min(step, neighbours), step),
               median_step(step + 1, std::min(step + 1 + neighbours, times.size() - 1)));
  return usual > 0.0 && times[step + 1] - times[step] > 1.75 * usual;
}

std::vector<Run> arcs_of_gyro(const Gyro& gyro, std::span<const double> times) {
  std::vector<std::size_t> gaps;
  if (!gyro.max_gap) gaps = find_gaps(times, {}, {}).open;
  std::vector<Run> arcs;
  for (std::size_t first = 0, end = 1; end <= times.size(); ++end) {
    const auto is_gap = [&](std::size_t step) {
      if (gyro.max_gap)
        return times[step + 1] - times[step] > *gyro.max_gap + time_rounding(times[step]);
      return std::ranges::binary_search(gaps, step) ||
             (gyro.measures == GyroOutput::increment && may_lack_a_row(times, step));
    };
    if (end < times.size() && !is_gap(end - 1)) continue;
    if (end - first > 1) arcs.push_back({first, end});
    first = end;
  }
  return arcs;
}

// The slope at `row` of the polynomial through up to five rows of the arc, from the change of its
// value in each step.
template <class Change>
Vector3d slope_at(std::span<const double> times, const Run& arc, std::size_t row, std::size_t reach,
                  Change change) {
  const std::size_t count = std::min(2 * reach + 1, arc.size());
  const std::size_t first = std::clamp(row - std::min(row, reach), arc.begin, arc.end - count);
  std::array<Vector3d, 4> differences;
  for (std::size_t k = 0; k + 1 < count; ++k)
    differences.at(k) = change(first + k) / (times[first + k + 1] - times[first + k]);
  // Newton's form, whose k-th product and its slope are carried along.
  Vector3d slope = Vector3d::Zero();
  double product = 1.0;
  double product_slope = 0.0;
  for (std::size_t order = 1; order < count; ++order) {
    const double since = times[row] - times[first + order - 1];
    product_slope = product_slope * since + product;
    product *= since;
    slope += product_slope * differences[0];
    for (std::size_t k = 0; k + order + 1 < count; ++k)
      differences.at(k) = (differences.at(k + 1) - differences.at(k)) /
                          (times[first + k + order + 1] - times[first + k]);
  }
  return slope;
}

// The trapezium, with the end correction of Euler and Maclaurin.
void integrate_rates(GyroPath& path, const Run& arc) {
  const auto change = [&path](std::size_t step) {
    return Vector3d(path.rates[step + 1] - path.rates[step]);
  };
  Vector3d before = slope_at(path.times, arc, arc.begin, 1, change);
  for (std::size_t step = arc.begin; step + 1 < arc.end; ++step) {
    const double length = path.times[step + 1] - path.times[step];
    const Vector3d after = slope_at(path.times, arc, step + 1, 1, change);
    path.turns[step] = length / 2.0 * (path.rates[step] + path.rates[step + 1]) +
                       length * length / 12.0 * (before - after);
    before = after;
  }
}

// The third difference of the rates is small while the cubic follows the motion. A tenth of it,
// times the step, is about what a sudden change of the rate or of the torque leaves.
void measure_roughness(GyroPath& path, const Run& arc, double walk) {
  constexpr double share = 0.1;
  constexpr double least_sigmas = 6.0;
  constexpr double noise_in_difference = 20.0;  // 1 + 9 + 9 + 1 variances.
  for (std::size_t step = arc.begin + 1; step + 2 < arc.end; ++step) {
    const double* const t = &path.times[step - 1];
    const Vector3d* const w = &path.rates[step - 1];
    const std::array<Vector3d, 3> slopes = {(w[1] - w[0]) / (t[1] - t[0]),
                                            (w[2] - w[1]) / (t[2] - t[1]),
                                            (w[3] - w[2]) / (t[3] - t[2])};
    const double length = t[2] - t[1];
    const Vector3d third =
        ((slopes[2] - slopes[1]) / (t[3] - t[1]) - (slopes[1] - slopes[0]) / (t[2] - t[0])) *
        (6.0 * length * length * length / (t[3] - t[0]));
    const double noise =
        noise_in_difference * walk * walk * path.shape.diagonal().maxCoeff() / length;
    if (third.cwiseAbs2().maxCoeff() > least_sigmas * least_sigmas * noise)
      path.roughness[step] =
          static_cast<float>(share * share * length * length * third.cwiseAbs2().maxCoeff());
  }
}

}  // namespace

GyroPath::GyroPath(Gyro& gyro) : integrates_rates(gyro.measures == GyroOutput::rate) {
  check_gyro(gyro);
  const Eigen::MatrixX3d axes = axes_that_span(gyro);
  shape = (axes.transpose() * axes).inverse();
  const Eigen::Matrix3Xd body_from_axes = shape * axes.transpose();
  const std::vector<std::size_t> rows = usable_gyro_rows(gyro);
  report = {gyro.times.size(), gyro.times.size() - rows.size()};
  times.resize(rows.size());
  std::ranges::transform(rows, times.begin(), [&gyro](std::size_t row) { return gyro.times[row]; });
  if (times.size() > 1) arcs = arcs_of_gyro(gyro, times);
  if (arcs.empty())
    throw InputError(fmt::format("{}: of its {}, no two that can be used follow each other",
                                 gyro.name, counted(report.rows, "row")));
  if (gyro.measures == GyroOutput::angle)
    report.wraps_at = gyro.wraps_at ? *gyro.wraps_at : range_of_counter(gyro, rows);

  turns.assign(times.size(), Vector3d::Zero());
  rates.assign(times.size(), Vector3d::Zero());
  roughness.assign(times.size(), 0.0F);
  const auto values_in = [&](std::size_t i) {
    return Eigen::VectorXd::Map(&gyro.values[gyro.axes.size() * rows[i]], axes.rows());
  };
  Eigen::VectorXd measured(axes.rows());
  double motion = 0.0;
  for (const Run& arc : arcs) {
    for (std::size_t i = arc.begin + (integrates_rates ? 0 : 1); i < arc.end; ++i) {
      check_in_at(i);
      measured = values_in(i);
      if (gyro.measures == GyroOutput::angle) measured -= values_in(i - 1);
      for (double& value : measured) {
        if (report.wraps_at == 0.0 || std::abs(value) <= report.wraps_at / 2.0) continue;
        value = std::remainder(value, report.wraps_at);
        ++report.wraps;
      }
      const Vector3d in_body = body_from_axes.lazyProduct(measured);
      (integrates_rates ? rates[i] : turns[i - 1]) = gyro.radians_per_unit * in_body;
      motion += measured.squaredNorm();
      contradiction += (measured - axes.lazyProduct(in_body)).squaredNorm();
    }
    if (integrates_rates) integrate_rates(*this, arc);
    for (std::size_t row = arc.begin; !integrates_rates && row < arc.end; ++row)
      rates[row] = slope_at(times, arc, row, 2, [this](std::size_t step) { return turns[step]; });
    measure_roughness(*this, arc, gyro.angle_random_walk / arcsec_per_radian);
  }
  contradiction = motion > 0.0 ? std::sqrt(contradiction / motion) : 0.0;
  gyro.times = std::vector<double>();
  gyro.values = std::vector<double>();
}

GyroPath::Point GyroPath::at(std::size_t step, double time) const {
  if (time == times[step]) return {Vector3d::Zero(), rates[step]};
  if (time == times[step + 1]) return {turns[step], rates[step + 1]};
  const double length = times[step + 1] - times[step];
  const double u = (time - times[step]) / length;
  const double v = 1.0 - u;
  return {u * u * (3.0 - 2.0 * u) * turns[step] +
              length * u * v * (v * rates[step] - u * rates[step + 1]),
          6.0 * u * v / length * turns[step] + v * (1.0 - 3.0 * u) * rates[step] +
              u * (3.0 * u - 2.0) * rates[step + 1]};
}

std::size_t GyroPath::step_at(const Run& arc, double time) const {
  const double* const next = std::upper_bound(&times[arc.begin + 1], &times[arc.end - 1], time);
  return static_cast<std::size_t>(next - times.data()) - 1;
}

}  // namespace detail
}  // namespace attitude
