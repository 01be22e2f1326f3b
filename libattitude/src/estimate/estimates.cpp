#include "attitude/estimate/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace attitude {
namespace {

struct PlaceInArc {
  const Estimates::Arc* arc;
  std::size_t before;
  std::size_t after;
  double part;
};

std::optional<PlaceInArc> place_in_arc(const Estimates& all, double time) {
  const auto arc = std::ranges::lower_bound(
      all.arcs, time, {}, [](const Estimates::Arc& one) { return one.span.stop; });
  const auto next = std::ranges::lower_bound(all.times, time);
  if (arc == all.arcs.end() || !(time >= arc->span.start) || next == all.times.end())
    return std::nullopt;
  const auto after = static_cast<std::size_t>(next - all.times.begin());
  if (*next == time) return PlaceInArc{&*arc, after, after, 0.0};
  if (after == 0 || *(next - 1) < arc->span.start || *next > arc->span.stop) return std::nullopt;
  return PlaceInArc{&*arc, after - 1, after, (time - *(next - 1)) / (*next - *(next - 1))};
}

Eigen::Matrix3d unpacked_covariance(const std::array<double, 6>& p) {
  return Eigen::Matrix3d{{p[0], p[1], p[2]}, {p[1], p[3], p[4]}, {p[2], p[4], p[5]}};
}

}  // namespace

Eigen::Matrix3d Estimates::covariance(double time) const {
  const std::optional<PlaceInArc> place = place_in_arc(*this, time);
  if (!place) return Eigen::Matrix3d::Constant(std::nan(""));
  const auto [arc, before, after, part] = *place;
  Eigen::Matrix3d found = (1.0 - part) * unpacked_covariance(covariances[before]) +
                          part * unpacked_covariance(covariances[after]);
  found.diagonal() += std::pow(std::sin(std::numbers::pi * part), 2) * arc->variance_between_rows;
  return found;
}

Eigen::Vector3d Estimates::bias(double time) const {
  const std::optional<PlaceInArc> place = place_in_arc(*this, time);
  if (!place) return Eigen::Vector3d::Constant(std::nan(""));
  return (1.0 - place->part) * biases[place->before] + place->part * biases[place->after];
}

}  // namespace attitude
