// Divided differences, with repeated nodes for Hermite's polynomial: Stoer and Bulirsch,
// Introduction to Numerical Analysis, sections 2.1.3 and 2.1.5 (from memory).
#include "orbit/arcs.hpp"

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "core/watch.hpp"
#include "orbit/constants.hpp"

namespace attitude::detail {
namespace {

// Over a step this short, a cubic follows a low orbit to 2 cm, and more rows would add only noise.
constexpr double short_orbit_step = 32.0;
// Positions are often rounded to a metre, and some to 250 m, so rows that are closer than this say
// little about the velocity.
constexpr double least_node_seconds = 15.0;

Eigen::Vector3d gravity_at(const Eigen::Vector3d& position) {
  const double distance = position.norm();
  return position * (-earth_gm / (distance * distance * distance));
}

// The first row is the one that starts the step. The others are taken from both sides in turn, and
// are at least `spacing` apart, since close ones would magnify their rounding.
std::vector<std::size_t> rows_around(const Arc& arc, std::size_t step, double spacing,
                                     std::size_t wanted) {
  const std::span<const double> times = arc.times;
  std::vector<std::size_t> rows = {step};
  rows.reserve(wanted);
  auto early = times.begin() + static_cast<std::ptrdiff_t>(step);
  auto late = early;
  for (std::size_t before = 0; before != rows.size() && rows.size() < wanted;) {
    before = rows.size();
    if (const auto next = std::lower_bound(late + 1, times.end(), *late + spacing);
        next != times.end())
      rows.push_back((late = next) - times.begin());
    if (rows.size() == wanted) break;
    if (const auto next = std::upper_bound(times.begin(), early, *early - spacing);
        next != times.begin())
      rows.push_back((early = next - 1) - times.begin());
  }
  return rows;
}

bool is_too_long_to_follow(const Arc& all, std::size_t step) {
  // In radians of the orbit. The polynomials then stray by about 10 m and 200 m in a low one.
  const double most_turn = all.has_velocity(step) && all.has_velocity(step + 1) ? 0.8 : 0.55;
  const double nearest = std::min(all.positions[step].norm(), all.positions[step + 1].norm());
  return (all.times[step + 1] - all.times[step]) * std::sqrt(earth_gm / nearest) / nearest >
         most_turn;
}

bool is_long_for_its_neighbours(std::span<const double> times, std::size_t step) {
  constexpr std::size_t neighbours = 5;
  constexpr double most_ratio = 3.0;
  const auto median_step = [times](std::size_t begin, std::size_t end) {
    std::array<double, neighbours> steps{};
    for (std::size_t i = begin; i < end; ++i) steps.at(i - begin) = times[i + 1] - times[i];
    return begin == end ? 0.0 : median_of(std::span(steps).first(end - begin));
  };
  // The margin is for the rounding of the times, where exactly two rows are missing.
  const double third = 0.999 * (times[step + 1] - times[step]) / most_ratio;
  return times.size() > 2 && third > median_step(step - std::min(step, neighbours), step) &&
         third > median_step(step + 1, std::min(step + 1 + neighbours, times.size() - 1));
}

}  // namespace

std::vector<Arc> arcs_of(const OrbitRows& rows) {
  const Arc all{rows.times, rows.positions, rows.velocities};
  const auto is_gap = [&](std::size_t step) {
    constexpr double rounding = 1e-6;
    if (rows.max_gap) return all.times[step + 1] - all.times[step] > *rows.max_gap + rounding;
    return is_too_long_to_follow(all, step) ||
           (!rows.usable && is_long_for_its_neighbours(all.times, step));
  };
  std::vector<Arc> arcs;
  for (std::size_t first = 0, end = 1; end <= all.times.size(); ++end) {
    check_in_at(end);
    if (end < all.times.size() && !is_gap(end - 1)) continue;
    arcs.push_back(
        {all.times.subspan(first, end - first), all.positions.subspan(first, end - first),
         all.velocities.empty() ? all.velocities : all.velocities.subspan(first, end - first)});
    first = end;
  }
  return arcs;
}

StepCurve::StepCurve(const Arc& arc, double time) {
  if (arc.times.size() == 1) {
    factors_.fill(Eigen::Vector3d::Zero());
    start_ = stop_ = arc.times[0];
    factors_[0] = arc.positions[0];
    count_ = 2;
    const Eigen::Vector3d velocity =
        arc.has_velocity(0) ? arc.velocities[0] : Eigen::Vector3d::Constant(std::nan(""));
    velocity_ = {velocity, factors_[1], factors_[1]};
    return;
  }
  const auto next = std::upper_bound(arc.times.begin() + 1, arc.times.end() - 1, time);
  const auto step = static_cast<std::size_t>(next - arc.times.begin() - 1);
  start_at(arc, step);
  if (velocity_ || step + 2 == arc.times.size()) return;
  StepCurve following;
  following.start_at(arc, step + 1);
  velocity_drift_ = (following.at(stop_).velocity - polynomial(length_).velocity) / length_;
}

void StepCurve::start_at(const Arc& arc, std::size_t step) {
  factors_.fill(Eigen::Vector3d::Zero());
  start_ = arc.times[step];
  stop_ = arc.times[step + 1];
  length_ = stop_ - start_;
  if (arc.has_velocity(step) && arc.has_velocity(step + 1)) {
    fit_with_velocities(arc, step);
  } else {
    fit_without_velocities(arc, step);
  }
}

void StepCurve::fit(const Arc& arc, std::span<const std::size_t> rows, bool with_velocities) {
  const std::size_t repeats = with_velocities ? 2 : 1;
  count_ = repeats * rows.size();
  for (std::size_t k = 0; k < count_; ++k) {
    nodes_.at(k) = arc.times[rows[k / repeats]] - start_;
    factors_.at(k) = arc.positions[rows[k / repeats]];
  }
  for (std::size_t order = 1; order < count_; ++order) {
    for (std::size_t k = count_ - 1; k >= order; --k) {
      if (with_velocities && order == 1 && k % 2 == 1) {
        factors_[k] = arc.velocities[rows[k / 2]];
      } else {
        factors_[k] = (factors_[k] - factors_[k - 1]) / (nodes_[k] - nodes_[k - order]);
      }
    }
  }
}

void StepCurve::fit_with_velocities(const Arc& arc, std::size_t step) {
  if (length_ > short_orbit_step) {
    std::vector<std::size_t> rows = rows_around(arc, step, length_ / 2.0, most_nodes / 2);
    std::erase_if(rows, [&arc](std::size_t row) { return !arc.has_velocity(row); });
    fit(arc, rows, true);
    return;
  }
  fit(arc, std::array{step, step + 1}, true);
  // The curve's own slope would show the rounding of the positions. This passes through both
  // velocities, and bends as gravity changes.
  const Eigen::Vector3d bend =
      (gravity_at(arc.positions[step + 1]) - gravity_at(arc.positions[step])) / (2.0 * length_);
  const Eigen::Vector3d& first = arc.velocities[step];
  velocity_ = {first, (arc.velocities[step + 1] - first) / length_ - bend * length_, bend};
}

void StepCurve::fit_without_velocities(const Arc& arc, std::size_t step) {
  const double spacing =
      std::max(length_ / 2.0, std::min(least_node_seconds, arc.extent().duration() / 3.0));
  const std::vector<std::size_t> rows =
      rows_around(arc, step, spacing, length_ > short_orbit_step ? most_nodes : 6);
  if (rows.size() > 3) {
    fit(arc, rows, false);
  } else {
    // So few rows would give a line or a parabola, which misses by kilometres. This is the cubic
    // through two of them that has gravity's acceleration at both.
    fit(arc, std::array{step, rows.size() > 1 ? rows[1] : step + 1}, false);
    const double apart = nodes_[1];
    const Eigen::Vector3d first = gravity_at(factors_[0]);
    const Eigen::Vector3d second = gravity_at(factors_[0] + apart * factors_[1]);
    factors_[2] = (2.0 * first + second) / 6.0;
    factors_[3] = (second - first) / (6.0 * apart);
    count_ = 4;
  }
  drift_ = (arc.positions[step + 1] - polynomial(length_).position) / length_;
}

OrbitState StepCurve::polynomial(double since_start) const {
  OrbitState state{factors_[count_ - 1], Eigen::Vector3d::Zero()};
  for (std::size_t k = count_ - 1; k-- > 0;) {
    const double since_node = since_start - nodes_[k];
    state.velocity = state.position + since_node * state.velocity;
    state.position = factors_[k] + since_node * state.position;
  }
  return state;
}

OrbitState StepCurve::at(double time) const {
  const double since = time - start_;
  OrbitState state = polynomial(since);
  state.position += since * drift_;
  state.velocity += since * velocity_drift_;
  if (velocity_) {
    const auto& [constant, linear, quadratic] = *velocity_;
    state.velocity = constant + since * (linear + since * quadratic);
  }
  return state;
}

}  // namespace attitude::detail
